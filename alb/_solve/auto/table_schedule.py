"""The tables of loads for a series of questions. A stricter one's is a part of a looser one's."""

from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve import tuning
from alb._solve.bounds.bounds import Bounds
from alb._solve.bounds.duals import slack_of
from alb._solve.questions.graph import FRONT
from alb._solve.questions.outcome import Outcome
from alb._solve.questions.question import Question
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.run import Limits
from alb._solve.table.loads import (
    Table,
    Worth,
    bytes_per_load,
    can_be_tabled,
    list_loads,
    new_table,
    still_passing,
)
from alb._solve.table.pricing import Shortlist, only_listed, shortlist
from alb._solve.table.search import TableSearch
from alb._solve.techniques import Technique

#: Each of two tables has this part of the memory for its loads, and as much for its dead ends.
_MEMORY_PARTS = 6


def table_pays(question: Question, techniques: Technique) -> bool:
    """On longer lines with distinct workers, duals must be tuned to each state to say much."""
    instance = question.instance
    by_multipliers = instance.workforce == "distinct" and not instance.deviation.any()
    short = instance.task_count <= tuning.TABLE_LEADING_TASKS
    return can_be_tabled(question, techniques) and (short or not by_multipliers)


@dataclass
class _Tabled:
    target: Fraction
    encoded: EncodedQuestion
    table: Table
    listed: Shortlist
    search: TableSearch


class TableSchedule:
    """Keeps the latest question's table, and the one that it was taken from."""

    def __init__(self) -> None:
        self._held: list[_Tabled] = []
        #: The lowest target that had more loads than there is room for.
        self._too_many_at: Fraction | None = None

    @property
    def nbytes(self) -> int:
        return sum(
            len(each.table.loads) * bytes_per_load(each.encoded) + each.search.nbytes
            for each in self._held
        )

    def covers(self, target: Fraction) -> bool:
        return any(each.target >= target for each in self._held)

    def forget(self) -> None:
        self._held = []

    def search(
        self, bounds: Bounds, target: Fraction, side: int, effort: int, limits: Limits
    ) -> Outcome:
        """The listing gets this effort if there is no table yet, and so does the search."""
        if bounds.refute:
            return Outcome(exhaustive=True)
        limits = replace(limits, memory_bytes=limits.memory_bytes // _MEMORY_PARTS)
        tabled, work = self._nearest_to(bounds.encoded, target), 0
        if tabled is None or tabled.target != target:
            self._held = [tabled] if tabled else []
            loads, work = self._loads_for(bounds, target, tabled, effort, limits)
            if loads is None:
                return Outcome(work=work, out_of_memory=self._has_too_many(target))
            tabled, pricing = _priced(bounds, target, loads, tabled, limits)
            if limits.reached:
                return Outcome()
            self._held, work = [*self._held, tabled], work + pricing
        outcome = tabled.search.run(tabled.table, tabled.listed, side, effort, limits)
        return replace(outcome, work=outcome.work + work)

    def _nearest_to(self, encoded: EncodedQuestion, target: Fraction) -> _Tabled | None:
        alike = (each for each in self._held if each.encoded.kinds == encoded.kinds)
        no_stricter = (each for each in alike if each.target >= target)
        return min(no_stricter, key=lambda each: each.target, default=None)

    def _has_too_many(self, target: Fraction) -> bool:
        return self._too_many_at is not None and target >= self._too_many_at

    def _loads_for(
        self, bounds: Bounds, target: Fraction, looser: _Tabled | None, effort: int, limits: Limits
    ) -> tuple[Ints | None, int]:
        if looser:
            looser.search.rest()
            return still_passing(bounds.encoded, looser.table.loads), len(looser.table.loads)
        if self._has_too_many(target):
            return None, 0
        room = min(limits.memory_bytes // bytes_per_load(bounds.encoded), tuning.MOST_TABLED_LOADS)
        most = min(room, effort // tuning.EFFORT_PER_LOAD)
        loads, work = list_loads(bounds.encoded, _worth(bounds), most, effort, limits.stop)
        if loads is None and most == room and work < effort:
            self._too_many_at = target
        return loads, work


def _priced(
    bounds: Bounds, target: Fraction, loads: Ints, looser: _Tabled | None, limits: Limits
) -> tuple[_Tabled, int]:
    encoded, search = bounds.encoded, TableSearch(bounds)
    table, duals = new_table(encoded, loads), looser.listed.duals if looser else bounds.covering
    listed, work = shortlist(table, encoded, duals, tuning.TABLE_PASSES, limits.stop)
    if looser:
        search.inherit(looser.search)
    return _Tabled(target, encoded, *only_listed(table, listed), search), work


def _worth(bounds: Bounds) -> Worth:
    """No load of a line is further below its worker's best value than the whole slack."""
    encoded, size = bounds.encoded, len(bounds.encoded.work)
    solution = bounds.best_solution()
    slack = slack_of(encoded.crew, encoded.root, solution, size, encoded.level(0, FRONT))
    return Worth(solution[:size], np.maximum(solution[size:] - slack, 0))
