"""Lines to start the annealing from, as loads by kind of worker.

They keep precedence, the allowed stations, the workforce and the question's size and cost. Their
loads may fail the test, and they may move too many tasks.
"""

from random import Random

import numpy as np

from alb._preprocess.instance import Bools, Ints
from alb._solve import tuning
from alb._solve.balance import EMPTY, Balance, Load, listed
from alb._solve.questions.graph import BACK, FRONT
from alb._solve.questions.question import by_groups
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.rules.moves import stations_today


def from_line(encoded: EncodedQuestion, balance: Balance, random: Random) -> list[Load] | None:
    """Make a line small and cheap enough, whatever that does to its loads."""
    instance = encoded.question.unmerged.instance
    kind_of = {worker: kind for kind, twins in enumerate(encoded.kinds) for worker in twins}
    loads = [
        by_groups(instance, load)._replace(worker=kind_of[load.worker]) if load.tasks else EMPTY
        for load in listed(instance, balance)
    ]
    return _fit(encoded, loads, random)


def from_nothing(encoded: EncodedQuestion, random: Random) -> list[Load] | None:
    """Spread the work evenly, the most urgent task first, or leave it where it is today."""
    instance, work = encoded.question.instance, encoded.work
    operators = _least_operators(encoded)
    posts = min(encoded.stations, int(encoded.crew.most.sum()) + instance.named_stations)
    stations = max(posts - int((operators - 1).sum()), 1)
    if instance.problem.cycle_time is not None and not instance.maximises:
        needed = int(work.sum()) / encoded.capacity * encoded.operators
        roomy = int(needed * random.uniform(1, tuning.MOST_STARTING_ROOM)) + 1
        stations = min(stations, max(roomy, instance.named_stations))
    stations = min(stations, len(work) + instance.named_stations)
    if (placed := _spread(encoded, stations)) is None:
        return None
    held = [np.flatnonzero(placed == station) for station in range(stations)]
    loads = _staff(encoded, held, operators, random)
    return loads and _fit(encoded, loads, random)


def station_of(loads: list[Load]) -> Ints:
    tasks = [task for load in loads for task in load.tasks]
    return np.repeat(np.arange(len(loads)), [len(load.tasks) for load in loads])[np.argsort(tasks)]


def costs_of(encoded: EncodedQuestion) -> Ints:
    real = encoded.test.real
    return real.costs.each if real else np.zeros(len(encoded.kinds), np.int64)


def spent_on(encoded: EncodedQuestion, loads: list[Load]) -> tuple[Ints, int, int]:
    """The operators by kind; and the size and the cost that are left."""
    employed = np.zeros(len(encoded.kinds), np.int64)
    for load in loads:
        employed[load.worker] += load.operators * (load.worker >= 0)
    size = encoded.stations - sum(load.operators for load in loads)
    return employed, size, (encoded.question.cost or 0) - int(employed @ costs_of(encoded))


def _least_operators(encoded: EncodedQuestion) -> Ints:
    """By task. Changes that add operators are rare, so a start has those that long tasks need."""
    fits = encoded.test.nominal <= encoded.test.capacity[:, None]
    return np.asarray(1 + fits.reshape(encoded.operators, -1, fits.shape[1]).any(1).argmax(0))


def _allowed(encoded: EncodedQuestion, stations: int) -> Bools:
    """By task and station."""
    real = encoded.test.real
    allowed = real.allowed if real else np.ones((len(encoded.work), 1), np.bool_)
    return allowed[:, np.minimum(np.arange(stations), allowed.shape[1] - 1)]


def _spread(encoded: EncodedQuestion, stations: int) -> Ints | None:
    graph, work, allowed = encoded.graph, encoded.work, _allowed(encoded, stations)

    def neighbours(side: int, task: int) -> Ints:
        return graph.before[side, graph.start[side, task] : graph.start[side, task + 1]]

    latest, placed = np.full(len(work), stations - 1), np.zeros(len(work), np.int64)
    for task in reversed(range(len(work))):
        choices = np.flatnonzero(
            allowed[task, : latest[neighbours(BACK, task)].min(initial=stations) + 1]
        )
        if len(choices) == 0:
            return None
        latest[task] = choices[-1]
    today = stations_today(encoded.question)
    filled, even = np.zeros(stations), work.sum() / stations
    for task in np.argsort(latest, kind="stable").tolist():
        first = placed[neighbours(FRONT, task)].max(initial=0)
        choices = first + np.flatnonzero(allowed[task, first : latest[task] + 1])
        beyond_even = np.maximum(filled[choices] + work[task] / 2, even)
        misfit = abs(choices - today[task]) if today[task] >= 0 else beyond_even
        placed[task] = choices[misfit.argmin()]
        filled[placed[task]] += work[task]
    return placed


def _staff(
    encoded: EncodedQuestion, held: list[Ints], least_operators: Ints, random: Random
) -> list[Load] | None:
    """The fullest stations choose first, and the last ones go to those who are still owed one."""
    crew, kinds = encoded.crew, len(encoded.kinds)
    loads, employed = [EMPTY] * len(held), np.zeros(len(encoded.kinds), np.int64)
    used = [station for station, tasks in enumerate(held) if len(tasks)]
    used.sort(key=lambda station: -encoded.work[held[station]].sum())
    for done, station in enumerate(used):
        tasks, owed = held[station], np.maximum(crew.least - employed, 0)
        operators = int(least_operators[tasks].max())
        spare = employed + operators <= crew.most
        free = np.flatnonzero(spare & (owed > 0) if owed.sum() >= len(used) - done else spare)
        if len(free) == 0:
            return None
        noise = [random.uniform(1, 1.1) for _ in free]
        times = encoded.test.nominal[np.ix_(free + kinds * (operators - 1), tasks)]
        kind = int(free[(times.sum(axis=1) * noise).argmin()])
        loads[station] = Load(kind, tuple(tasks.tolist()), operators)
        employed[kind] += operators
    return loads if (employed >= crew.least).all() else None


def _fit(encoded: EncodedQuestion, loads: list[Load], random: Random) -> list[Load] | None:
    for _ in range(tuning.CUTS_TRIED):
        _, size, cost = spent_on(encoded, loads)
        if size >= 0 and cost >= 0:
            return _with_spare_stations(encoded, loads, random)
        if (cut := _cut(encoded, loads, random, for_size=size < 0)) and _is_legal(encoded, cut):
            loads = cut
    return None


def _cut(encoded: EncodedQuestion, loads: list[Load], random: Random, for_size: bool) -> list[Load]:
    """Take a cheaper worker, send an operator away, or give a station's tasks to the one before."""
    station, costs = random.randrange(len(loads)), costs_of(encoded)
    if for_size and encoded.positional and loads[station].operators == 1:
        station = len(loads) - 1  # any other would change the numbers of those after it
    before, (kind, tasks, operators), after = loads[:station], loads[station], loads[station + 1 :]
    cheaper = np.flatnonzero(costs < costs[kind]).tolist()
    if cheaper and tasks and not for_size and random.random() < 0.7:
        return [*before, Load(random.choice(cheaper), tasks, operators), *after]
    if operators > 1:
        return [*before, Load(kind, tasks, operators - 1), *after]
    if not before or not before[-1].tasks:
        return [] if tasks or after else before
    joined = before[-1]._replace(tasks=before[-1].tasks + tasks)
    return [*before[:-1], joined, *[EMPTY] * (encoded.positional and bool(after)), *after]


def _is_legal(encoded: EncodedQuestion, loads: list[Load]) -> bool:
    employed, real = spent_on(encoded, loads)[0], encoded.test.real
    if real and real.allowed.shape[1] > 1:
        columns = np.minimum(station_of(loads), real.allowed.shape[1] - 1)
        if not real.allowed[np.arange(len(columns)), columns].all():
            return False
    return bool(((encoded.crew.least <= employed) & (employed <= encoded.crew.most)).all())


def _with_spare_stations(encoded: EncodedQuestion, loads: list[Load], random: Random) -> list[Load]:
    """Staff the empty stations, and any more that the question allows, with whoever is free."""
    employed, size, cost = spent_on(encoded, loads)
    loads, costs, crew = list(loads), costs_of(encoded), encoded.crew
    for _ in range(min(size, len(loads))):
        loads.insert(len(loads) if encoded.positional else random.randint(0, len(loads)), EMPTY)
    for station, load in enumerate(loads):
        # One who is owed a station could seem to have it here, without a task.
        free = np.flatnonzero((employed < crew.most) & (costs <= cost) & (crew.least == 0))
        if not load.tasks and len(free):
            kind = int(random.choice(free))
            loads[station], cost = Load(kind, ()), cost - int(costs[kind])
            employed[kind] += 1
    return loads
