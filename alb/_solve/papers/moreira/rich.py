"""RICH, the robust insertion constructive heuristic of Moreira et al. (2015)."""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import Literal, get_args

import numpy as np
from pydantic import Field, field_validator

from alb._errors import InputError
from alb._preprocess.instance import Instance, Ints
from alb._preprocess.root import loads_alone
from alb._solve.balance import Balance, from_arrays
from alb._solve.faults import fault_in
from alb._solve.method import Method, Scope, Settings
from alb._solve.papers.adjacency import Adjacency, adjacency_of
from alb._solve.papers.moreira.priority_rules import RULES, Criteria, Priorities
from alb._solve.papers.moreira.rich_kernels import REGULAR, LineArrays, Tasks, insert_best
from alb._solve.papers.moreira.survey import Construction, Variant, survey
from alb._solve.papers.worst_case import SlowTasks, slow_tasks_of
from alb._solve.run import Run

Direction = Literal["forward", "backward"]


class RichSettings(Settings):
    rule: str = Field("all", description="A priority rule, such as TdL, T3.3% or 2F+PW, or all.")
    graph: Direction | Literal["both"] = Field(
        "both", description="The direction of the precedence arcs: forward, backward or both."
    )
    insertion: Direction | Literal["both"] = Field(
        "both", description="The order of placing workers: forward, backward or both."
    )
    survey: bool = Field(False, description="Try every rule and variant, and record how each did.")

    @field_validator("rule")
    @classmethod
    def _known(cls, rule: str) -> str:
        if rule != "all" and rule not in RULES:
            raise ValueError(f"unknown rule {rule!r}: choose all, or from {', '.join(RULES)}")
        return rule


def _solve(run: Run, settings: RichSettings) -> None:
    if not _regular_workers(run.instance):
        able = "auto" if run.instance.problem.protection == "quota" else "auto, mip-br, mip-mmc"
        raise InputError(
            "the method rich needs an unlimited worker who can do every task within the cycle "
            f"time; for this problem use: {able}"
        )
    found = []
    for line in lines(run, settings):
        if run.offer(line.balance):
            run.statistics |= line.variant._asdict()
        found.append(line)
        if run.settled and not settings.survey:
            break
    if run.best is None:
        run.reason = "the heuristic found no place for every required worker"
    elif settings.survey and not run.limits.reached:
        run.statistics |= survey(found)


def lines(run: Run, settings: RichSettings) -> Iterator[Construction]:
    """The line of each rule and variant that gives one, until the limits."""
    rules = RULES if settings.rule == "all" else [settings.rule]
    for regular, graph in product(_regular_workers(run.instance)[:1], _chosen(settings.graph)):
        inserter = _Inserter(run.instance, regular, graph, run.limits.stop)
        for rule in rules:
            ranks = inserter.ranks(rule)
            initial = inserter.regular_line(ranks)
            for insertion in _chosen(settings.insertion):
                line = inserter.insert_all(ranks, initial, insertion)
                if run.limits.reached:
                    return
                # A required regular worker may be left idle.
                if line and not fault_in(run.instance, balance := inserter.balance(line)):
                    yield Construction(Variant(rule, graph, insertion), balance, initial.station_of)


def _regular_workers(instance: Instance) -> list[int]:
    """Those who could staff a whole line alone, quickest first."""
    able = instance.unlimited & (loads_alone(instance) <= instance.cycle_time).all(axis=1)
    return sorted(np.flatnonzero(able).tolist(), key=lambda worker: instance.nominal[worker].sum())


def _chosen(direction: Direction | Literal["both"]) -> Iterable[Direction]:
    return get_args(Direction) if direction == "both" else [direction]


class _Inserter:
    """Algorithm 1, on the precedence graph in one direction."""

    def __init__(self, instance: Instance, regular: int, graph: Direction, stop: Ints) -> None:
        self.instance, self.stop = instance, stop
        self.step = 1 if graph == "forward" else -1
        special = [w for w in np.flatnonzero(instance.required).tolist() if w != regular]
        self.workers = np.array([regular, *special], np.int64)
        both_ways = np.concatenate([instance.apart, instance.apart[:, ::-1]])
        self.tasks = Tasks(
            nominal=instance.nominal[self.workers],
            deviation=instance.deviation[self.workers],
            successors=adjacency_of(instance.arcs[:, :: self.step], instance.task_count),
            apart=adjacency_of(both_ways, instance.task_count),
            slow=slow_tasks_of(instance),
            cycle_time=instance.cycle_time,
        )
        self.criteria = self._criteria()

    def ranks(self, rule: str) -> Ints:
        return self._ranks(RULES[rule](self.criteria))

    def insert_all(self, ranks: Ints, line: LineArrays, insertion: Direction) -> LineArrays | None:
        """Insert the workers into a regular line one by one, each in a segment."""
        waiting = list(range(1, len(self.workers)))
        start, end = 0, _count(line)  # the stations that may still change
        while waiting:
            others = len(waiting) - 1
            for first, last in _segments(start, end, len(waiting), insertion):
                spare = others if insertion == "forward" else 0
                found, worker, station = insert_best(
                    self.tasks, ranks, line, np.array(waiting), first, last, end, spare, self.stop
                )
                if worker >= 0:
                    break
            else:
                return None
            line = found
            waiting.remove(worker)
            start, end = (station + 1, _count(line)) if insertion == "forward" else (0, station)
        return line

    def balance(self, line: LineArrays) -> Balance:
        staff = self.workers[line.worker_at[: _count(line)]]
        return from_arrays(line.station_of.tolist(), staff)[:: self.step]

    def regular_line(self, ranks: Ints) -> LineArrays:
        """Step 1: redo a line that has everything at one station."""
        heap = LineArrays(*np.zeros((3, self.instance.task_count), np.int64))
        regular = np.array([REGULAR])
        return insert_best(self.tasks, ranks, heap, regular, 0, 0, 1, 0, self.stop)[0]

    def _criteria(self) -> Criteria:
        """All stations rank by the regular times, lest special workers get their slowest tasks."""
        instance, times = self.instance, self.tasks.nominal[REGULAR]
        stations = _count(self.regular_line(self._ranks(times * 1.0)))
        earliest, latest = instance.windows(instance.cycle_time, stations)
        latest = np.maximum(earliest, latest)
        if self.step > 0:
            return Criteria(times, instance.precedes, (earliest, latest), instance.cycle_time)
        windows = (latest.max() - latest, latest.max() - earliest)
        return Criteria(times, instance.precedes.T, windows, instance.cycle_time)

    def _ranks(self, priorities: Priorities) -> Ints:
        """Each task's place in the rule's order. The file's order breaks ties."""
        return np.lexsort((self.instance.file_order, -priorities)).argsort().astype(np.int64)


def _segments(start: int, end: int, workers: int, insertion: Direction) -> list[tuple[int, int]]:
    """Step 2: the first and last candidate station (62), and then all, should those not do."""
    if insertion == "backward":
        earliest = workers - 1  # each of the others needs a station before
        return [(max(end + -end // workers, earliest), end - 1), (earliest, end - 1)]
    length = (end - start) // workers + 1 if start else -(-end // workers)
    return [(start, min(start + length, end) - 1), (start, end - 1)]


def _count(line: LineArrays) -> int:
    return int(line.station_of.max()) + 1


def warm_up() -> None:
    row, table = np.zeros(1, np.int64), np.zeros((1, 1), np.int64)
    tasks = Tasks(table, table, Adjacency(row, row), Adjacency(row, row), SlowTasks(row, 0, 1), 1)
    insert_best(tasks, row, LineArrays(row, row, row), row[:0], 0, 0, 1, 0, row)


RICH = Method(
    solve=_solve,
    summary="Insert required workers into a line built by priority rules",
    source="Moreira et al. (2015), 3",
    exact=False,
    scope=Scope(("stations",), ("none", "quota", "budget"), ("identical", "mixed")),
    settings=RichSettings,
    warm_up=warm_up,
)
