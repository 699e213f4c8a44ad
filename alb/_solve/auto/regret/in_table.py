"""Find a line that no rival shows to have more than some regret, and seek rivals on the way.

Where workers can take each other's places, nearly every load has a scenario and a rival of its own.
The table remembers what the rivals have shown of each load, and its search never starts afresh: a
new rival only strikes loads out, so a dead end stays one.
"""

from dataclasses import replace

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve import tuning
from alb._solve.auto.regret.scenarios import Scenarios
from alb._solve.bounds.bounds import Bounds
from alb._solve.bounds.completion.task_sets import count_task_sets
from alb._solve.questions.graph import FRONT
from alb._solve.questions.outcome import Outcome
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.table.loads import (
    Table,
    Worth,
    bytes_per_load,
    can_be_tabled,
    list_loads,
    new_table,
)
from alb._solve.table.pricing import Shortlist, shortlist, standing
from alb._solve.table.search import TableSearch, loads_at
from alb._solve.techniques import Technique

_ENDLESS = 1 << 50


def table_for(encoded: EncodedQuestion, scenarios: Scenarios) -> "RegretTable | None":
    """For the question's regret and any below, unless that leaves too many loads."""
    limits, question = scenarios.run.limits, encoded.question
    if not (
        can_be_tabled(question, limits.techniques)
        and len(encoded.kinds) == question.instance.worker_count
        and len(encoded.work) <= tuning.TABLE_LEADING_TASKS
        and not encoded.test.delayed
    ):
        return None
    # Half of the memory is for the loads, and a quarter for dead ends.
    most = min(tuning.MOST_TABLED_LOADS, limits.memory_bytes // 2 // bytes_per_load(encoded))
    any_worth = Worth(0 * encoded.work, np.zeros(len(encoded.kinds), np.int64))
    loads, _ = list_loads(encoded, any_worth, most, _ENDLESS, limits.stop)
    return None if loads is None else RegretTable(encoded, loads, scenarios)


class RegretTable:
    def __init__(self, encoded: EncodedQuestion, loads: Ints, scenarios: Scenarios) -> None:
        self._encoded, self._scenarios, self._run = encoded, scenarios, scenarios.run
        self.regret, self._loads, limits = encoded.question.regret, loads, scenarios.run.limits
        self._room = replace(limits, memory_bytes=limits.memory_bytes // 2)
        self._search = TableSearch(Bounds(encoded), dominance=False)
        either = Technique.BACKWARD in encoded.techniques
        self._side = count_task_sets(encoded.question.instance).better_side if either else FRONT
        #: The latest shortlist, and the work at which a new one is worth its cost.
        self._listed: Shortlist | None = None
        self._own_work = self._renew_at = 0

    @property
    def _spent(self) -> int:
        return self._own_work + self._scenarios.asker.spent

    def ask(self, regret: int, effort: float) -> Outcome:
        """The line has stood one short try at a rival for each of its loads."""
        end = self._spent + effort
        while self._spent < end and not self._run.over:
            listed = self._listed
            if listed is None or listed.regret != regret or self._spent > self._renew_at:
                self._renew(regret)
                continue
            left = min(end, self._renew_at) - self._spent
            outcome = self._search.run(self._table(regret), listed, self._side, left, self._room)
            self._own_work += outcome.work
            line = outcome.balance
            if outcome.refuted or (line and not self._scenarios.strike(line, regret, enough=1)):
                return outcome
        return Outcome()

    def _renew(self, regret: int) -> None:
        """Solve the relaxation. While rivals strike out the loads that it likes, it will gain."""
        encoded, table, last = self._encoded, self._table(regret), self._listed
        duals, columns = None, np.zeros(0, np.int64)
        if last:
            duals, columns = last.duals, standing(table, last.columns[::-1], tuning.KEPT_COLUMNS)
        listed, work = shortlist(
            table, encoded, duals, tuning.REGRET_PASSES, self._run.limits.stop, columns[::-1].copy()
        )
        self._listed, self._own_work, struck = listed, self._own_work + work, 0
        if len(listed.entries) > tuning.SHORT_ENOUGH:
            favourites = loads_at(self._loads, standing(table, listed.entries, len(encoded.work)))
            liked = tuple(load._replace(tasks=encoded.members(load.tasks)) for load in favourites)
            struck = self._scenarios.strike(liked, regret, enough=len(liked))
        life = tuning.SHORTLIST_LIFE * work if struck < tuning.STRUCK_TO_RENEW else -1
        self._renew_at = self._spent + life

    def _table(self, regret: int) -> Table:
        return new_table(self._encoded, self._loads, self._scenarios.pool.rivals(regret))
