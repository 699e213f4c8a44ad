"""When a table of completions is worth making, and for which questions it holds."""

import math
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from weakref import WeakSet

from alb._preprocess.instance import Instance
from alb._solve.bounds.completion.bound import NO_COMPLETIONS
from alb._solve.bounds.completion.compute import table_work, tabulate
from alb._solve.bounds.completion.task_sets import Lattice, estimate_lattice
from alb._solve.bounds.relaxed_workers import sweeps_exactly
from alb._solve.outcome import Outcome
from alb._solve.run import Limits
from alb._solve.stations.prepared import Prepared
from alb._solve.subsets.programme import Sweep

#: The first table is made once the tries have cost this share of it. Sweeps, which prune little,
#: get theirs early. A later one saves less, and waits longer.
_DUE, _DUE_TO_SWEEPS, _DUE_AGAIN = 1.0, 0.25, 2.0
#: With more sets of tasks, a table is too far off to plan for.
_MOST_SETS = 5e8
#: A table bounds little if reusable workers get by with a smaller share of the stations.
_USEFUL_SHARE = 0.83


class TableKeeper:
    """Keeps the latest table, which holds for its own rung and all below."""

    def __init__(self, instance: Instance, limits: Limits, for_sweeps: bool) -> None:
        self._instance, self._limits = instance, limits
        self._due = _DUE_TO_SWEEPS if for_sweeps else _DUE
        self._table = NO_COMPLETIONS
        self._rung: Fraction | None = None
        self._borrowers: WeakSet[Prepared] = WeakSet()
        # A table ignores apart pairs, so with many it bounds little.
        self._possible = len(instance.apart) <= instance.task_count
        #: The latest rung on which a table was found not to be useful.
        self._useless_at: Fraction | None = None

    @property
    def has_table(self) -> bool:
        return self._rung is not None

    @property
    def expects_table(self) -> bool:
        return self.lattice.sets <= _MOST_SETS and self._possible and self._useless_at is None

    @cached_property
    def lattice(self) -> Lattice:
        return estimate_lattice(self._instance)

    @property
    def room(self) -> Limits:
        """The limits, less the memory of the table."""
        left = self._limits.memory_bytes - self._table.nbytes
        return replace(self._limits, memory_bytes=max(left, 1))

    def lend(self, prepared: Prepared, rung: Fraction) -> None:
        if self._rung is not None and rung <= self._rung:
            prepared.use_completions(self._table)
            self._borrowers.add(prepared)

    def is_due(self, prepared: Prepared, rung: Fraction, spent: int, planned: int) -> bool:
        """Whether the tries, with the one planned, cost enough, and a table would save more."""
        if not self._possible or rung in (self._rung, self._useless_at):
            return False
        work = table_work(prepared, self.lattice.sets, self.room)
        if self.has_table:
            return prepared.spent + planned > _DUE_AGAIN * work
        if work == math.inf or spent + planned <= self._due * work:
            return False
        if not sweeps_exactly(prepared):
            used = Sweep(prepared, self.lattice.better_side, 256, self.room).stations_used()
            if used <= _USEFUL_SHARE * prepared.stations:
                self._useless_at = rung
        return rung != self._useless_at

    def make(self, prepared: Prepared, rung: Fraction, side: int) -> Outcome:
        """Refute the question, or keep a table for the searches from one side."""
        outcome, table = tabulate(prepared, side, self.room)
        outcome.tabulated = True
        self._possible = not outcome.out_of_memory
        if table is not None:
            self._table, self._rung = table, rung
            for borrower in self._borrowers:  # so that the old table's memory is freed
                borrower.use_completions(NO_COMPLETIONS)
        return outcome
