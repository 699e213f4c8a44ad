"""What makes a line meaningless, such as an unknown name. Rules that merely conflict do not."""

from collections import Counter
from collections.abc import Collection, Iterable
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import TYPE_CHECKING

from alb._model.limits import MAX_PAIRS, MAX_RESOURCES

if TYPE_CHECKING:
    from alb._model.line import Line

#: The keys and list indices that lead to a value.
Place = tuple[str | int, ...]


class LineError(ValueError):
    """An inconsistency in a line, with the path of keys and indices that leads to it."""

    def __init__(self, place: Place, cause: str) -> None:
        super().__init__(cause)
        self.place = place


def refuse_inconsistent(line: "Line") -> None:
    """Raise ``LineError`` at the first inconsistency."""
    if line.cycle_time == 0:
        raise LineError(("cycle_time",), "the cycle time must be above 0")
    _refuse_repeats("tasks", "task", [task.id for task in line.tasks])
    _refuse_repeats("workers", "worker", [worker.name for worker in line.workers])
    _refuse_repeats("products", "product", [product.name for product in line.products])
    if line.products and not any(product.share for product in line.products):
        raise LineError(("products",), "some product must have a share above 0")
    ids = {task.id for task in line.tasks}
    _check_sizes(line)
    _check_times(line)
    _check_precedence(line, ids)
    _check_groups(line, ids)
    _check_resources(line)
    _check_current(line, ids)


def _refuse_repeats(key: str, kind: str, names: list[str]) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            second = names.index(name, names.index(name) + 1)
            raise LineError((key, second), f"{kind} {name!r} is repeated")


def _refuse_unknown(place: Place, cause: str, names: Iterable[str], known: Collection[str]) -> None:
    for name in names:
        if name not in known:
            raise LineError(place, f"{cause} {name!r}")


def _check_sizes(line: "Line") -> None:
    for key, what, count in (
        ("together", "tasks in all groups", sum(map(len, line.together))),
        ("tasks", "allowed stations in all", sum(len(task.stations) for task in line.tasks)),
    ):
        if count > MAX_PAIRS:
            raise LineError((key,), f"more than the limit of {MAX_PAIRS:,} {what}")


def _check_times(line: "Line") -> None:
    workers = {worker.name for worker in line.workers}
    products = {product.name for product in line.products}
    for index, task in enumerate(line.tasks):
        place = ("tasks", index, "time" if task.times is None else "times")
        if task.time is None and task.times is None:
            raise LineError(place, "the key 'time' is missing")
        if task.time is not None and task.times is not None:
            raise LineError(place, "give 'time' for all products or 'times' for each, not both")
        if task.times is not None and not products:
            cause = "'times' is by product, but the line has no 'products': did you mean 'time'?"
            raise LineError(place, cause)
        cause = f"task {task.id!r} has a time for the unknown"
        _refuse_unknown(place, f"{cause} product", task.times or (), products)
        for times in task.all_times():
            if isinstance(times, dict):
                _refuse_unknown(place, f"{cause} worker", sorted(times.keys() - workers), ())


def _check_precedence(line: "Line", ids: set[str]) -> None:
    for index, task in enumerate(line.tasks):
        cause = f"task {task.id!r} comes after the unknown task"
        _refuse_unknown(("tasks", index, "after"), cause, task.after, ids)
    try:
        TopologicalSorter({task.id: task.after for task in line.tasks}).prepare()
    except CycleError as error:
        loop = error.args[1]
        position = {task.id: index for index, task in enumerate(line.tasks)}
        # An arc that points backwards in the file is the likeliest slip.
        _, culprit = max(pairwise(loop), key=lambda arc: position[arc[0]] - position[arc[1]])
        shown = loop if len(loop) <= 12 else [*loop[:6], "…", *loop[-5:]]
        cause = f"precedence loop: {' → '.join(shown)}"
        raise LineError(("tasks", position[culprit], "after"), cause) from None


def _check_groups(line: "Line", ids: set[str]) -> None:
    for index, pair in enumerate(line.apart):
        _refuse_unknown(("apart", index), "unknown task", pair, ids)
        if pair[0] == pair[1]:
            raise LineError(("apart", index), f"task {pair[0]!r} cannot be apart from itself")
    for index, group in enumerate(line.together):
        _refuse_unknown(("together", index), "unknown task", group, ids)


def _check_resources(line: "Line") -> None:
    too_many = f"more than the limit of {MAX_RESOURCES} resources"
    if len(line.limits) > MAX_RESOURCES:
        raise LineError(("limits",), too_many)
    first_use: dict[str, tuple[str, object]] = {}
    for index, task in enumerate(line.tasks):
        for resource, use in task.uses.items():
            other, earlier = first_use.setdefault(resource, (task.id, use))
            if isinstance(use, str) != isinstance(earlier, str):
                raise LineError(
                    ("tasks", index, "uses"),
                    f"the resource {resource!r} has numbers or names, not both: "
                    f"task {other!r} uses {earlier}, and task {task.id!r} uses {use}",
                )
        if len(first_use) > MAX_RESOURCES:
            raise LineError(("tasks", index, "uses"), too_many)


def _check_current(line: "Line", ids: set[str]) -> None:
    workers = {None, *(worker.name for worker in line.workers)}
    numbers: dict[str, int] = {}
    for index, station in enumerate(line.current):
        if station.worker not in workers:
            raise LineError(("current", index, "worker"), f"unknown worker {station.worker!r}")
        place = ("current", index, "tasks")
        _refuse_unknown(place, "unknown task", station.tasks, ids)
        for task in station.tasks:
            if task in numbers:
                raise LineError(place, f"task {task!r} is at station {numbers[task]} already")
            numbers[task] = index + 1
