"""The default method: "at most this regret" as a test of each station's load.

The pool's test passes every line that really has at most that regret, so finding no line proves a
lower bound. A line that is found is challenged, which adds to the pool or confirms its regret.
Proofs cost far more than finds, so every question gets a small effort before any gets a large one.
"""

from dataclasses import replace
from heapq import heappush, heapreplace

import numpy as np

from alb._solve import tuning
from alb._solve.auto.regret import targets
from alb._solve.auto.regret.in_table import RegretTable, table_for
from alb._solve.auto.regret.scenarios import NOMINAL, Scenarios
from alb._solve.balance import Balance, Load
from alb._solve.questions.question import Question, within_regret
from alb._solve.run import Run
from alb._solve.tasks.partner import has_partner


def minimise_regret(run: Run) -> None:
    scenarios = Scenarios(run)
    if line := scenarios.first_line():
        _Contest(scenarios, line).decide()


class _Contest:
    """The candidates. The favourite is the one that the pool shows to have the least regret."""

    def __init__(self, scenarios: Scenarios, first: Balance) -> None:
        self.scenarios, self.run, self.pool = scenarios, scenarios.run, scenarios.pool
        everything = tuple(range(self.run.instance.task_count))
        #: Each worker's hardest scenario. Its best cycle time caps their load.
        self._all_slow = [Load(w, everything) for w in range(self.run.instance.worker_count)]
        #: A heap, by the regret shown when last looked at. That can only have risen since.
        self._candidates: list[tuple[int, Balance]] = []
        self._enter(first)
        self._table: RegretTable | None = None
        self._table_is_possible = True
        by_tasks = has_partner(self._question(0), self.run.limits)
        self._table_work = tuning.TABLE_WORK * (tuning.TABLE_DELAY if by_tasks else 1)

    def decide(self) -> None:
        self._sketch()
        for effort, side_effort in targets.rounds(self.run):
            self.scenarios.improve(NOMINAL, effort)
            self._compete(effort)
            if side_effort:
                self._tighten(side_effort)

    def _sketch(self) -> None:
        """Quickly get fair caps, a fair candidate and a first bound."""
        for slow in self._all_slow:
            self.scenarios.sketch(slow)
        if len(self._all_slow) == 1:  # any load may then be the slow one, so all should be even
            self.scenarios.improve(self._all_slow[0], tuning.FIRST_EFFORT)
            self._enter(self.pool.best_in(self._all_slow[0])[1])
        targets.sketch(self._bound(), self._least_shown, self._attempt)
        targets.ascend(self._bound(), self._least_shown(), self._attempt, targets.PROBE)

    def _compete(self, effort: float) -> None:
        """Challenge each new favourite, until one withstands and no better one is found."""
        while not self.run.over:
            favourite, shown = self._favourite(), self._least_shown()
            self.scenarios.challenge(favourite, effort, enough=shown + 1)
            if self.scenarios.shown_regret(favourite) == shown:
                if self._table_is_due():
                    targets.climb(self._bound, shown, self._attempt_in_table, effort)
                else:
                    targets.descend(self._bound, self._least_shown, self._attempt, effort)
                if self._least_shown() == shown:
                    return

    def _tighten(self, effort: float) -> None:
        """Improve the caps, and the two bounds that a limit would leave."""
        self.scenarios.tighten(self._favourite(), effort)
        if not self._table_is_due():
            for slow in self._all_slow:
                self.scenarios.improve(slow, effort / 2)
            targets.ascend(self._bound(), self._least_shown(), self._attempt, effort)

    def _bound(self) -> int:
        return int(self.run.bound)

    def _enter(self, balance: Balance) -> None:
        self.scenarios.report(balance)
        heappush(self._candidates, (self.scenarios.shown_regret(balance), balance))

    def _least_shown(self) -> int:
        return self.scenarios.shown_regret(self._favourite())

    def _favourite(self) -> Balance:
        while True:
            earlier, balance = self._candidates[0]
            shown = self.scenarios.shown_regret(balance)
            if shown == earlier:
                return balance
            heapreplace(self._candidates, (shown, balance))

    def _attempt(self, regret: int, effort: float) -> bool | None:
        question = self._question(regret)
        key = regret, question.rivals, question.capacity.tobytes()
        return self._record(regret, *self.scenarios.asker.ask(key, lambda: question, effort))

    def _table_is_due(self) -> bool:
        return self._table_is_possible and self.scenarios.asker.spent > self._table_work

    def _attempt_in_table(self, regret: int, effort: float) -> bool | None:
        """A table for a higher regret is far larger, so it is made only when that is asked."""
        if self._table is None or self._table.regret < regret:
            self._table = None  # to free its memory
            question = self._question(min(int(regret * tuning.TABLE_ROOM), self._least_shown()))
            question = replace(question, rivals=question.rivals[: tuning.LISTING_RIVALS])
            self._table = table_for(self.scenarios.asker.encode(question), self.scenarios)
        if self._table is None:
            self._table_is_possible = False
            return None
        outcome = self._table.ask(regret, tuning.TABLE_EFFORT * effort)
        return self._record(regret, outcome.balance, outcome.refuted)

    def _record(self, regret: int, line: Balance | None, refuted: bool) -> bool | None:
        if line:
            self._enter(line)
            return True
        if refuted:
            self.scenarios.prove(regret + 1)
            return False
        return None

    def _question(self, regret: int) -> Question:
        """A rival that is never below the caps' cycle times adds nothing to them."""
        ceilings = np.array([self.pool.ceiling(slow) for slow in self._all_slow], np.int64)
        rivals = self.pool.faster_than(int(ceilings.max()))
        return within_regret(self.run.instance, regret, rivals, ceilings + regret)
