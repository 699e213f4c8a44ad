"""What is known of the scenarios' best cycle times, and so of any line's regret.

A line's regret is the largest, over its stations, of the station's worst load minus the best cycle
time when its worker is slow on its tasks. The pool bounds that from below, the floors from above.
"""

import math
from collections import defaultdict
from functools import cache, partial

from alb._preprocess.root import examine
from alb._solve.auto.regret import targets
from alb._solve.auto.regret.asking import Asker
from alb._solve.auto.regret.pool import Pool
from alb._solve.balance import EMPTY, Balance, Load, load_time
from alb._solve.questions.question import Question, within
from alb._solve.run import Regret, Run

#: The scenario in which nobody is slow.
NOMINAL = EMPTY


class Scenarios:
    """Asks the search about scenarios, remembers the answers, and reports lines to the run."""

    def __init__(self, run: Run) -> None:
        self.run = run
        self.instance = instance = run.instance
        self.pool = Pool(instance)
        self.asker = Asker(run)
        self.worst_load = cache(self._worst_load)
        self._deviation: list[list[int]] = instance.deviation.tolist()
        self._nominal_floor = examine(instance.with_times(instance.nominal)).bound or 0
        #: By worker and slow tasks: a cycle time that no line is below.
        self._floors: dict[int, dict[frozenset[int], int]] = defaultdict(dict)
        self._annealed: set[Load] = set()

    def first_line(self) -> Balance | None:
        """Find a fair line for the nominal times, or else prove that there is none."""
        longest = self.instance.horizon
        found = self._attempt(NOMINAL, longest, math.inf)
        if found is False:
            self.run.exhaust()
        if not found:
            return None
        self.report(self.pool.best_in(NOMINAL)[1])
        self.sketch(NOMINAL)
        return self.pool.best_in(NOMINAL)[1]

    def shown_regret(self, balance: Balance) -> int:
        """The regret that the pool shows the line to have at least."""
        return max(map(self._shown_at, _staffed(balance)))

    def regret(self, balance: Balance) -> Regret:
        """The least proved upper bound on the line's regret, with the worst case found so far."""
        self.pool.add(balance)
        at_most = max(map(self._most_at, _staffed(balance)))
        worker, tasks, _ = worst = max(_staffed(balance), key=self._shown_at)
        slow = Load(worker, tuple(task for task in tasks if self._deviation[worker][task]))
        return Regret(at_most, at_most == self._shown_at(worst), slow, self.pool.best_in(worst)[1])

    def report(self, balance: Balance) -> None:
        self.run.offer(balance, self.regret(balance))

    def prove(self, bound: int) -> None:
        """Record a bound that the pool proves. If it closes the gap, the witness must show it."""
        if self.run.best:
            self.report(self.run.best)
        self.run.prove(bound)

    def sketch(self, slow: Load) -> None:
        """Quickly find a fair line for the scenario."""
        ceiling = partial(self.pool.ceiling, slow)
        targets.sketch(self._floor(slow), ceiling, partial(self._attempt, slow))

    def improve(self, slow: Load, effort: float) -> None:
        """Look for the scenario's best line. With enough effort, floor and ceiling meet."""
        floor, ceiling = partial(self._floor, slow), partial(self.pool.ceiling, slow)
        targets.descend(floor, ceiling, partial(self._attempt, slow), effort)

    def challenge(self, balance: Balance, effort: float, enough: float = math.inf) -> None:
        """At each station, find a rival that shows more regret, or prove that there is none.

        Stop once the line is shown to have ``enough`` regret. Offer it with what is then known.
        """
        for load in sorted(_staffed(balance), key=self.worst_load, reverse=True):
            while (shown := self.shown_regret(balance)) < enough:
                target = self.worst_load(load) - shown - 1
                # If even the nominal times do not allow the target, that settles later stations.
                slow = NOMINAL if target < self.pool.ceiling(NOMINAL) else load
                if target < self._floor(load) or not self._attempt(slow, target, effort):
                    break
                self.improve(slow, effort)
        self.report(balance)

    def anneal(self, slow: Load) -> None:
        """Make one short try at a better line for the scenario, unless it has had one."""
        if slow not in self._annealed:
            self._annealed.add(slow)
            ceiling, best = self.pool.best_in(slow)
            if line := self.asker.anneal(self._question(slow, ceiling - 1), best):
                self.pool.add(line)

    def strike(self, loads: Balance, regret: int, enough: int) -> int:
        """Anneal rivals to show that loads have more regret. Count those, up to ``enough``."""
        struck = 0
        for load in sorted(loads, key=self._shown_at, reverse=True):
            if self._shown_at(load) <= regret < self._most_at(load) and not self.run.over:
                self.anneal(load)
                struck += self._shown_at(load) > regret
            if struck == enough:
                break
        return struck

    def tighten(self, balance: Balance, effort: float) -> None:
        """Lower the line's upper bound, in case time ends before its regret is known."""
        if not self.regret(balance).exact:
            self._raise_floor(NOMINAL, effort)
            self._raise_floor(max(_staffed(balance), key=self._most_at), effort)
            self.report(balance)

    def evaluate(self, balance: Balance) -> None:
        """Offer a line with ever better bounds on its regret, until that is exact."""
        self.report(balance)
        self.sketch(NOMINAL)
        for effort, side_effort in targets.rounds(self.run):
            self.challenge(balance, effort)
            if self.regret(balance).exact:
                return
            if side_effort:
                self.tighten(balance, side_effort)

    def _floor(self, slow: Load) -> int:
        """A task that is no longer slow lowers the best cycle time by at most its deviation."""
        delay_of = self._deviation[slow.worker].__getitem__
        inherited = (
            floor - sum(map(delay_of, tasks.difference(slow.tasks)))
            for tasks, floor in self._floors[slow.worker].items()
        )
        return max([self._nominal_floor, *inherited])

    def _raise_floor(self, slow: Load, effort: float) -> None:
        attempt = partial(self._attempt, slow)
        targets.ascend(self._floor(slow), self.pool.ceiling(slow), attempt, effort)

    def _most_at(self, load: Load) -> int:
        return self.worst_load(load) - self._floor(load)

    def _worst_load(self, load: Load) -> int:
        return load_time(self.instance, load) + self._delay(load)

    def _delay(self, slow: Load) -> int:
        return sum(self._deviation[slow.worker][task] for task in slow.tasks)

    def _shown_at(self, load: Load) -> int:
        return self.worst_load(load) - self.pool.ceiling(load)

    def _question(self, slow: Load, cycle_time: int) -> Question:
        return within(self.instance.with_slow(slow.worker, slow.tasks), cycle_time)

    def _attempt(self, slow: Load, cycle_time: int, effort: float) -> bool | None:
        pose = partial(self._question, slow, cycle_time)
        line, refuted = self.asker.ask((slow, cycle_time), pose, effort)
        if line:
            self.pool.add(line)
            return True
        if not refuted:
            return None
        floors, tasks = self._floors[slow.worker], frozenset(slow.tasks)
        floors[tasks] = max(floors.get(tasks, 0), cycle_time + 1)
        self._nominal_floor = max(self._nominal_floor, cycle_time + 1 - self._delay(slow))
        return False


def _staffed(balance: Balance) -> list[Load]:
    return [load for load in balance if load.tasks]
