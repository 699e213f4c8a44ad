"""Find a line that no rival shows to have more than some regret, and seek rivals on the way."""

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve import tuning
from alb._solve.auto.regret.scenarios import Scenarios
from alb._solve.auto.regret.table.descent import NO_LINE, descend, new_descent
from alb._solve.auto.regret.table.loads import (
    COLUMNS,
    MOST_TASKS,
    TASKS,
    WORKER,
    Table,
    list_loads,
)
from alb._solve.auto.regret.table.pricing import Shortlist, shortlist
from alb._solve.balance import Balance, Load
from alb._solve.kernels.bits import unpack
from alb._solve.questions.outcome import Outcome
from alb._solve.rules import regret
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.techniques import ON_LOADS_ALONE, Technique


def table_for(encoded: EncodedQuestion, scenarios: Scenarios) -> "TableSearch | None":
    """For the question's regret and any below, unless that leaves too many loads."""
    limits = scenarios.run.limits
    covered = (
        all(rule is regret.RULE or ON_LOADS_ALONE in rule.keeps for rule in encoded.rules)
        and Technique.COVERING in encoded.techniques
        and len(encoded.kinds) == encoded.question.instance.worker_count
        and len(encoded.work) <= MOST_TASKS
        and not encoded.test.delayed
    )
    # A quarter of the memory is for the loads, as much for pricing them, and as much for dead ends.
    most = min(tuning.MOST_TABLED_LOADS, limits.memory_bytes // 4 // (8 * COLUMNS))
    loads = list_loads(encoded, most, limits.stop) if covered else None
    return None if loads is None else TableSearch(encoded, loads, scenarios)


class TableSearch:
    def __init__(self, encoded: EncodedQuestion, loads: Ints, scenarios: Scenarios) -> None:
        self._encoded, self._scenarios, self._run = encoded, scenarios, scenarios.run
        self.regret = encoded.question.regret
        self._loads, self._members = loads, np.zeros(len(encoded.work), np.int64)
        room = self._run.limits.memory_bytes // 4 // (8 * len(encoded.root) + 32)
        self._descent = new_descent(encoded, min(room, tuning.DEAD_ENDS_PER_LOAD * len(loads)) + 1)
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
            table, left = self._table(regret), float(min(end, self._renew_at) - self._spent)
            stations, steps = descend(self._descent, table, listed, left, self._run.limits.stop)
            self._own_work += steps
            if stations == NO_LINE:
                return Outcome(exhaustive=True)
            if stations > 0:
                line = self._decode(listed.entries[self._descent.cursors[:stations] - 1])
                if not self._scenarios.strike(line, regret, enough=1):
                    return Outcome(line)
        return Outcome()

    def _renew(self, regret: int) -> None:
        """Solve the relaxation. While rivals strike out the loads that it likes, it will gain."""
        table, stop = self._table(regret), self._run.limits.stop
        self._listed, work = shortlist(table, self._encoded, self._listed, stop)
        self._own_work, struck = self._own_work + work, 0
        if len(self._listed.entries) > tuning.SHORT_ENOUGH:
            liked = self._decode(self._listed.favourites)
            struck = self._scenarios.strike(liked, regret, enough=len(liked))
        life = tuning.SHORTLIST_LIFE * work if struck < tuning.STRUCK_TO_RENEW else -1
        self._renew_at = self._spent + life

    def _table(self, regret: int) -> Table:
        return Table(self._loads, self._scenarios.pool.rivals(regret), self._members)

    def _decode(self, entries: Ints) -> Balance:
        return tuple(
            Load(int(row[WORKER]), self._encoded.members(unpack(row[TASKS, None])))
            for row in self._loads[entries]
        )
