"""The rules that every line must keep, whatever the result says about it. One function each."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction

from alb._check.measure import Meter
from alb._model.numbers import to_text
from alb._model.result import Station

Stations = Sequence[Station]
#: A rule names each place where the stations break it.
Rule = Callable[[Meter, Stations], Iterator[str]]


def each_task_once(meter: Meter, stations: Stations) -> Iterator[str]:
    places = _places(stations)
    for task in meter.tasks:
        if task not in places:
            yield f"task {task!r} is missing: it is at no station"
    for task, numbers in places.items():
        if task not in meter.tasks:
            yield f"station {numbers[0]} has the unknown task {task!r}"
        elif len(numbers) > 1:
            yield f"task {task!r} is repeated: it is at stations {_listed(numbers)}"


def precedence(meter: Meter, stations: Stations) -> Iterator[str]:
    places = _places(stations)
    for task in meter.line.tasks:
        for earlier in task.after:
            if task.id in places and earlier in places and places[earlier][-1] > places[task.id][0]:
                yield (
                    f"precedence is broken: task {task.id!r} at station {places[task.id][0]} "
                    f"must come after task {earlier!r} at station {places[earlier][-1]}"
                )


def apart(meter: Meter, stations: Stations) -> Iterator[str]:
    places = _places(stations)
    for one, other in meter.line.apart:
        if shared := set(places.get(one, ())) & set(places.get(other, ())):
            yield f"tasks {one!r} and {other!r} must be apart, but share station {min(shared)}"


def together(meter: Meter, stations: Stations) -> Iterator[str]:
    places = _places(stations)
    for group in meter.line.together:
        numbers = sorted({number for task in group for number in places.get(task, ())})
        if len(numbers) > 1:
            tasks = _listed(map(repr, group))
            yield f"tasks {tasks} must be together, but are at stations {_listed(numbers)}"


def allowed_stations(meter: Meter, stations: Stations) -> Iterator[str]:
    places = _places(stations)
    for task in meter.line.tasks:
        for number in places.get(task.id, ()):
            if task.stations and number not in task.stations:
                allowed = _listed(sorted(set(task.stations)))
                yield f"task {task.id!r} is at station {number}, but is allowed only at {allowed}"


def limits(meter: Meter, stations: Stations) -> Iterator[str]:
    for number, station in enumerate(stations, 1):
        for resource, limit in meter.line.limits.items():
            if (used := meter.usage(station, resource)) > Fraction(limit):
                yield (
                    f"station {number} uses {to_text(used)} of {resource!r}, "
                    f"but the limit is {limit:f}"
                )


def staffed(meter: Meter, stations: Stations) -> Iterator[str]:
    for number, station in enumerate(stations, 1):
        if meter.line.workers and station.tasks and station.worker is None:
            yield f"station {number} has tasks but no worker"


def able_workers(meter: Meter, stations: Stations) -> Iterator[str]:
    for number, station in enumerate(stations, 1):
        if (worker := station.worker) is None:
            continue
        if worker not in meter.workers:
            yield f"station {number} has the unknown worker {worker!r}"
        elif not station.tasks:
            yield f"station {number} is empty, so its worker must be null, not {worker!r}"
        else:
            for task in station.tasks:
                if task in meter.tasks and not meter.can(worker, task):
                    yield f"station {number}: worker {worker!r} cannot do task {task!r}"


def timed_tasks(meter: Meter, stations: Stations) -> Iterator[str]:
    """Without workers there is no name to blame for a task that has no time."""
    if not meter.line.workers:
        for task in _places(stations):
            if task in meter.tasks and not meter.can(None, task):
                yield f"task {task!r} has no time: nobody can do it"


def operators(meter: Meter, stations: Stations) -> Iterator[str]:
    most = meter.problem.parallel
    for number, station in enumerate(stations, 1):
        count = station.operators
        if not station.tasks and count:
            yield f"station {number} is empty, so its operators must be 0, not {count}"
        elif station.tasks and not count:
            yield f"station {number} has tasks but no operator"
        elif count > most:
            yield f"station {number} has {count} operators, but --parallel allows {most}"


def required_workers(meter: Meter, stations: Stations) -> Iterator[str]:
    working = {station.worker for station in stations if station.tasks}
    for worker in meter.line.workers:
        if worker.required and worker.name not in working:
            yield f"worker {worker.name!r} is required, but has no task"


def worker_counts(meter: Meter, stations: Stations) -> Iterator[str]:
    posts: dict[str | None, list[int]] = defaultdict(list)
    for number, station in enumerate(stations, 1):
        if station.tasks:
            posts[station.worker] += [number] * station.operators
    for worker in () if meter.problem.reuse_workers else meter.line.workers:
        numbers = posts[worker.name]
        if worker.count != "unlimited" and len(numbers) > worker.count:
            yield (
                f"worker {worker.name!r} is used too often: at stations {_listed(numbers)}, "
                f"with a count of {worker.count}"
            )


def size(meter: Meter, stations: Stations) -> Iterator[str]:
    most, used = meter.problem.stations, meter.size(stations)
    if most is not None and used > most:
        plain = used == sum(1 for station in stations if station.tasks)
        counted = "" if plain else " (counting each operator, and empty stations in between)"
        yield f"too many stations: {used} are used{counted}, and at most {most} are allowed"


def cycle_time(meter: Meter, stations: Stations) -> Iterator[str]:
    if (most := meter.problem.cycle_time) is None:
        return
    for number, station in enumerate(stations, 1):
        if meter.can_measure([station]) and (load := meter.load(station)) > most:
            yield (
                f"station {number} is overloaded: its load {meter.spell(load)} "
                f"exceeds the cycle time {to_text(most)}"
            )


def moves(meter: Meter, stations: Stations) -> Iterator[str]:
    most = meter.problem.max_moves
    if most is not None and len(moved := meter.moved(stations)) > most:
        tasks = _listed(map(repr, moved))
        yield f"too many moves: {len(moved)} ({tasks}), but --max-moves allows {most}"


RULES: tuple[Rule, ...] = (
    each_task_once,
    precedence,
    apart,
    together,
    allowed_stations,
    limits,
    staffed,
    able_workers,
    timed_tasks,
    operators,
    required_workers,
    worker_counts,
    size,
    cycle_time,
    moves,
)


def broken_rules(meter: Meter, stations: Stations, rules: Iterable[Rule] = RULES) -> Iterator[str]:
    """Name each rule that the stations break."""
    for rule in rules:
        yield from rule(meter, stations)


def _places(stations: Stations) -> dict[str, list[int]]:
    """By task, the numbers of the stations that list it."""
    places = defaultdict(list)
    for number, station in enumerate(stations, 1):
        for task in station.tasks:
            places[task].append(number)
    return dict(places)


def _listed(items: Iterable[object]) -> str:
    return ", ".join(map(str, items))
