"""RICH, the robust insertion constructive heuristic of Moreira et al. (2015)."""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import Any, Literal, get_args

import numpy as np
from pydantic import Field, field_validator

from alb._errors import InputError
from alb._preprocess.instance import Bools, Instance, Ints
from alb._preprocess.root import loads_alone
from alb._solve.balance import Balance, fault_in, from_arrays
from alb._solve.method import Method, Scope, Settings
from alb._solve.papers.moreira.priority_rules import RULES, Measures, Priorities
from alb._solve.papers.moreira.rich_kernels import REGULAR, Layout, Lists, Tasks, insert_best
from alb._solve.papers.worst_case import Protection, protection_of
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
    survey: bool = Field(
        False, description="Record each rule's stations, and the solution similarity index."
    )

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
    if settings.survey:
        _survey(run, settings)
    else:
        run.statistics |= offer_lines(run, settings)
    if run.best is None:
        run.reason = "the heuristic found no place for every required worker"


def offer_lines(run: Run, settings: RichSettings) -> dict[str, str]:
    """Offer the line of each rule and variant, if any. Returns the settings that gave the best."""
    winner: dict[str, str] = {}
    for inserter, variant in _variants(run, settings):
        if run.over:
            break
        line = inserter.build(variant["rule"], variant["insertion"])
        if line is not None and (run.value is None or _count(line) < run.value):
            balance = inserter.balance(line)
            if not fault_in(run.instance, balance):  # a required regular worker may be idle
                run.offer(balance)
                winner = variant
    return winner


def _survey(run: Run, settings: RichSettings) -> None:
    """Try everything, even once a line is optimal, and record what Table 7 and 4.2 report."""
    fewest: dict[str, int] = {}
    similarities = []
    for inserter, variant in _variants(run, settings):
        if run.limits.reached:
            return
        rule = variant["rule"]
        line = inserter.build(rule, variant["insertion"])
        if line is not None and not fault_in(run.instance, balance := inserter.balance(line)):
            if run.offer(balance):
                run.statistics |= variant
            fewest[rule] = min(_count(line), fewest.get(rule, _count(line)))
            before, after = _together(inserter.initial(rule)), _together(line)
            if before.any():
                similarities.append(100 * (before & after).sum() / before.sum())
    run.statistics["stations_by_rule"] = {**fewest}
    if similarities:
        run.statistics["similarity"] = round(float(np.mean(similarities)), 2)


def _together(line: Layout) -> Bools:
    """The pairs of tasks that share a station."""
    return np.triu(np.equal.outer(line.station_of, line.station_of), 1).astype(np.bool_)


def _variants(run: Run, settings: RichSettings) -> Iterator[tuple["_Inserter", dict[str, Any]]]:
    for regular, graph in product(_regular_workers(run.instance)[:1], _chosen(settings.graph)):
        inserter = _Inserter(run.instance, regular, graph, run.limits.stop)
        rules = RULES if settings.rule == "all" else [settings.rule]
        for rule, insertion in product(rules, _chosen(settings.insertion)):
            yield inserter, {"rule": rule, "graph": graph, "insertion": insertion}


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
            successors=_lists(instance.arcs[:, :: self.step], instance.task_count),
            apart=_lists(both_ways, instance.task_count),
            protection=protection_of(instance),
            cycle_time=instance.cycle_time,
        )
        self.measures = self._measures()

    def build(self, rule: str, insertion: Direction) -> Layout | None:
        """Start from a regular line and insert the workers one by one, each in a segment."""
        ranks = self._ranks(RULES[rule](self.measures))
        line = self._regular_line(ranks)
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
        return None if self.stop[0] else line

    def initial(self, rule: str) -> Layout:
        return self._regular_line(self._ranks(RULES[rule](self.measures)))

    def balance(self, line: Layout) -> Balance:
        staff = self.workers[line.worker_at[: _count(line)]]
        return from_arrays(line.station_of.tolist(), staff)[:: self.step]

    def _regular_line(self, ranks: Ints) -> Layout:
        """Step 1: redo a line that has everything at one station."""
        heap = Layout(*np.zeros((3, self.instance.task_count), np.int64))
        regular = np.array([REGULAR])
        return insert_best(self.tasks, ranks, heap, regular, 0, 0, 1, 0, self.stop)[0]

    def _measures(self) -> Measures:
        """All stations rank by the regular times, lest special workers get their slowest tasks."""
        instance, times = self.instance, self.tasks.nominal[REGULAR]
        stations = _count(self._regular_line(self._ranks(times * 1.0)))
        earliest, latest = instance.windows(instance.cycle_time, stations)
        latest = np.maximum(earliest, latest)
        if self.step > 0:
            return Measures(times, instance.precedes, (earliest, latest), instance.cycle_time)
        windows = (latest.max() - latest, latest.max() - earliest)
        return Measures(times, instance.precedes.T, windows, instance.cycle_time)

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


def _count(line: Layout) -> int:
    return int(line.station_of.max()) + 1


def _lists(pairs: Ints, size: int) -> Lists:
    pairs = pairs[np.argsort(pairs[:, 0])]
    return Lists(np.searchsorted(pairs[:, 0], np.arange(size + 1)), pairs[:, 1].copy())


def warm_up() -> None:
    row, table = np.zeros(1, np.int64), np.zeros((1, 1), np.int64)
    tasks = Tasks(table, table, Lists(row, row), Lists(row, row), Protection(row, 0, 1), 1)
    insert_best(tasks, row, Layout(row, row, row), row[:0], 0, 0, 1, 0, row)


RICH = Method(
    solve=_solve,
    summary="Insert required workers into a line built by priority rules",
    source="Moreira et al. (2015), 3",
    exact=False,
    scope=Scope(objectives=("stations",), workforces=("identical", "mixed")),
    settings=RichSettings,
    warm_up=warm_up,
)
