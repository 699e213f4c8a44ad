"""Which search to try next, how wide, and when a stronger bound has become worth its price.

Every choice goes by work counted, not by the clock, so that a solve can be repeated exactly.
"""

import math
from dataclasses import dataclass, field
from fractions import Fraction

from alb._preprocess.instance import Instance, Ints
from alb._solve.auto.completion_schedule import TableKeeper
from alb._solve.bounds.relaxed_workers import sweeps_exactly
from alb._solve.encoding.graph import BACK, FRONT
from alb._solve.outcome import Outcome
from alb._solve.run import Limits
from alb._solve.stations.beam import Pass
from alb._solve.stations.prepared import Prepared
from alb._solve.subsets.programme import Sweep

FIRST_WIDTH = 4
_GROWTH = 4
#: Below this, the work of a try is mostly overhead.
_LEVELLING_WORK = 3_000_000
#: The approaches that look less promising get this much less work.
_HANDICAP = 4
#: A sweep's layer is wider than a pass's level, as its sets are cheaper.
_SWEEP_WIDTH = 8
#: The work before the sets of tasks are counted.
_COUNTING_WORK = 300_000
_MOST_SWEPT_TASKS = 400
#: Scales the estimate of what solving the relaxation costs.
_RELAXING_WORK = 0.1
#: The task-oriented search settles small lines within this much work.
_HEAD_START = 400_000


@dataclass(eq=False)
class Approach:
    """Ever wider passes, or sweeps, from one end of the line."""

    side: int
    sweeps: bool
    width: int = FIRST_WIDTH
    spent: int = 0
    latest_work: int = 0
    #: By width: how far its failed try was from being exhaustive.
    shortfalls: dict[int, tuple[int, int]] = field(default_factory=dict)
    out_of_memory: bool = False


class Strategy:
    """Serves a series of questions about one instance. One on a lower rung is stricter."""

    def __init__(self, instance: Instance, limits: Limits) -> None:
        self._instance, self._limits = instance, limits
        # Sweeps choose among reusable workers at no cost, while passes list each one's loads.
        plain = not (instance.deviation.any() or instance.required.any() or len(instance.apart))
        robots = (
            plain and instance.workforce == "reusable" and instance.task_count <= _MOST_SWEPT_TASKS
        )
        stations = instance.problem.stations or instance.fastest.sum() / max(instance.cycle_time, 1)
        self._prefers_sweeps = robots and bool(instance.task_count >= 3 * stations)
        kinds = [self._prefers_sweeps, not self._prefers_sweeps][: 1 + robots]
        self._approaches = [Approach(side, sweeps) for sweeps in kinds for side in (FRONT, BACK)]
        self.spent = 0
        self._relaxed: Ints | None = None
        self._relaxations = 0
        self._keeper = TableKeeper(instance, limits, self._prefers_sweeps)

    def due_to_partner(self) -> float:
        """The work that the task-oriented search should have had before the next try here."""
        instance = self._instance
        # The tree is at its best with few workers, and a table with many.
        share = 3.0 if instance.task_count >= 6 * instance.stations else 1.0
        if self._keeper.has_table:
            share /= 3
        elif self.spent > _COUNTING_WORK and not self._keeper.expects_table:
            share = 3.0  # with no table to come, passes are for finding lines
        return _HEAD_START + share * (self.spent + self._planned())

    def favourite(self) -> Approach:
        """Of the preferred kind, the one whose tries came nearer to being exhaustive.

        With different workers, bounds bite late, and the shape of the graph tells more.
        """
        rivals = [each for each in self._approaches if each.sweeps == self._prefers_sweeps]
        different = self._prefers_sweeps or self._instance.workforce == "distinct"
        if different and self.spent > _COUNTING_WORK and self._keeper.lattice.sets < math.inf:
            return min(rivals, key=lambda each: each.side != self._keeper.lattice.better_side)
        widths = set.intersection(*(set(each.shortfalls) for each in rivals))
        return min(rivals, key=lambda each: each.shortfalls[max(widths)]) if widths else rivals[0]

    def next_approach(self) -> Approach:
        """The one whose turn it is. Raises ``MemoryError`` if none can be widened."""
        favourite = self.favourite()

        def burden(each: Approach) -> int:
            return (each.spent + _GROWTH * each.latest_work) * (
                1 if each is favourite else _HANDICAP
            )

        if usable := [each for each in self._approaches if not each.out_of_memory]:
            return min(usable, key=burden)
        raise MemoryError

    def widen(self, approach: Approach, failure: Outcome) -> None:
        """Record that an attempt left the question open."""
        if not failure.tabulated:
            approach.shortfalls[approach.width] = failure.cut_levels, failure.work
            # Work that grows more slowly than the width shows that little is left out.
            levelling = _LEVELLING_WORK < failure.work < 0.6 * _GROWTH * approach.latest_work
            approach.latest_work, approach.out_of_memory = failure.work, failure.out_of_memory
            approach.width *= _GROWTH ** (1 + levelling)

    def attempt(self, prepared: Prepared, rung: Fraction, approach: Approach) -> Outcome:
        """Try at the approach's full width, unless a stronger bound is due first."""
        if not approach.sweeps:
            self._relax_if_due(prepared)
        counted = self.spent > _COUNTING_WORK
        if counted and self._keeper.is_due(prepared, rung, self.spent, self._planned()):
            return self._tabulate(prepared, rung)
        return self.glance(prepared, rung, approach, approach.width)

    def glance(self, prepared: Prepared, rung: Fraction, approach: Approach, width: int) -> Outcome:
        """Try at any width, with the bounds at hand."""
        self._keeper.lend(prepared, rung)
        limits = self._keeper.room
        if approach.sweeps and width > 1 and sweeps_exactly(prepared):
            outcome = Sweep(prepared, approach.side, _SWEEP_WIDTH * width, limits).find_line()
        else:
            if self._relaxed is not None and not prepared.adopted:
                prepared.adopt(self._relaxed)
            outcome = Pass(prepared, approach.side, width, limits).run()
        prepared.spent += outcome.work
        approach.spent += outcome.work
        self.spent += outcome.work
        return outcome

    def _planned(self) -> int:
        """About half of what the next try will cost."""
        return 2 * max(each.latest_work for each in self._approaches)

    def _relax_if_due(self, prepared: Prepared) -> None:
        """The relaxation pays where stations hold few tasks, or times alone say little."""
        size, test = len(prepared.work), prepared.model.test
        promising = size < 5 * prepared.stations or test.protected or len(prepared.kinds) > 1
        if prepared.relaxation_solved or prepared.pays_wages or not promising:
            return
        # Solving it again for another rung pays less, the more often that has been done.
        done = self._relaxations
        spent = prepared.spent / done if done else self.spent + self._planned()
        if spent > _RELAXING_WORK * size**2 * (300 + size) * min(len(prepared.split.origin), 8):
            prepared.relax(40 * size, self._limits.stop)
            self._relaxed, self._relaxations = prepared.relaxed, done + 1

    def _tabulate(self, prepared: Prepared, rung: Fraction) -> Outcome:
        """With a table, only tries from its side go on, and far narrower ones do as well."""
        favourite, had_table = self.favourite(), self._keeper.has_table
        outcome = self._keeper.make(prepared, rung, favourite.side)
        self.spent += outcome.work
        if self._keeper.has_table and not had_table:
            narrow = max(favourite.width // _GROWTH**2, FIRST_WIDTH)
            self._approaches = [Approach(favourite.side, self._prefers_sweeps, narrow)]
        return outcome
