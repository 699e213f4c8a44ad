"""Known lines, as upper bounds on the best cycle time of any scenario.

A scenario is a ``Load``: its worker takes the worst times on its tasks, and all else is nominal.
"""

import numpy as np

from alb._preprocess.groups import merge_groups
from alb._preprocess.instance import Instance, Ints
from alb._solve.balance import Balance, Load
from alb._solve.kernels.jit import lean_kernel
from alb._solve.questions.question import by_groups
from alb._solve.rules.regret import Rivals, cycle_time_when_slow, encode_lines

_NEVER = (1 << 63) - 1


class Pool:
    def __init__(self, instance: Instance) -> None:
        self._instance, self._merged = instance, merge_groups(instance)
        #: In the order in which they came, and the same encoded, with room for more.
        self._lines: list[Balance] = []
        self._encoded = encode_lines(self._merged, [])
        self._known: set[frozenset[Load]] = set()
        #: By scenario: the best cycle time, the line that has it, and the lines looked at.
        self._best: dict[Load, tuple[int, int, int]] = {}

    def add(self, balance: Balance) -> None:
        loads, count = frozenset(load for load in balance if load.tasks), len(self._lines)
        if loads in self._known:
            return
        tasks, cycle_times, _ = self._encoded
        if count == len(cycle_times):
            tasks = np.resize(tasks, (2 * count + 8, *tasks.shape[1:]))
            cycle_times = np.resize(cycle_times, len(tasks))
            self._encoded = Rivals(tasks, cycle_times, 0)
        merged = tuple(by_groups(self._instance, load) for load in balance)
        (tasks[count],), (cycle_times[count],), _ = encode_lines(self._merged, [merged])
        self._lines.append(balance)
        self._known.add(loads)

    def rivals(self, regret: int) -> Rivals:
        """All lines, each at the place that it always has."""
        count = len(self._lines)
        return Rivals(self._encoded.tasks[:count], self._encoded.cycle_times[:count], regret)

    def ceiling(self, slow: Load) -> int:
        """The best cycle time that a line of the pool has in the scenario."""
        return self.best_in(slow)[0]

    def best_in(self, slow: Load) -> tuple[int, Balance]:
        ceiling, best, seen = self._best.get(slow) or (_NEVER, 0, 0)
        if seen < len(self._lines):
            tasks = np.array(by_groups(self._instance, slow).tasks, np.int64)
            ceiling, best = _best_rival(self.rivals(0), seen, slow.worker, tasks, ceiling, best)
            self._best[slow] = ceiling, best, len(self._lines)
        return ceiling, self._lines[best]

    def faster_than(self, cycle_time: int) -> list[Balance]:
        """The lines whose nominal cycle time is below this one, the fastest first."""
        cycle_times = self.rivals(0).cycle_times
        order = np.argsort(cycle_times, kind="stable")[: (cycle_times < cycle_time).sum()]
        return [self._lines[rival] for rival in order]


@lean_kernel
def _best_rival(
    rivals: Rivals, first: int, worker: int, tasks: Ints, ceiling: int, best: int
) -> tuple[int, int]:
    for rival in range(first, len(rivals.cycle_times)):
        cycle_time = cycle_time_when_slow(rivals, rival, worker, tasks, len(tasks), ceiling)
        if cycle_time < ceiling:
            ceiling, best = cycle_time, rival
    return ceiling, best
