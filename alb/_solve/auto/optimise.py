"""Move the target until the best line meets the bound."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache, lru_cache, partial

from alb._solve.auto.candidate_values import Ladder
from alb._solve.auto.strategy import FIRST_WIDTH, Approach, Strategy
from alb._solve.encoding.graph import build_graph
from alb._solve.outcome import Outcome
from alb._solve.run import Run
from alb._solve.stations.prepared import Prepared
from alb._solve.tasks.partner import TaskPartner, partner_for

#: The bound is first raised after this much work, and then whenever the work has grown so much.
_RAISING_WORK, _RAISING_GROWTH = 1_000_000, 8
#: Once the task tree has done this much work, a share of that goes to each try at the bound.
_PROBING_WORK, _PROBING_SHARE = 6_000_000, 1 / 64
#: Tasks times workers.
_SMALL = 300


def optimise(run: Run) -> None:
    """Solve a run for stations, cycle time or a radius."""
    descent = _Descent(run)
    while not run.over:
        descent.step()


def try_if_small(run: Run) -> None:
    """One step of the task tree settles most small lines with distinct workers."""
    instance = run.instance
    if instance.problem.objective == "cycle-time" and instance.nominal.size <= _SMALL:
        _Descent(run).ask_partner()


class _Descent:
    """Asks for ever better lines, at ever greater widths."""

    def __init__(self, run: Run) -> None:
        self._run, self._ladder = run, Ladder(run.instance)
        self._strategy = Strategy(run.instance, run.limits)
        graph = cache(lambda: build_graph(run.instance))
        self._prepared = lru_cache(4)(lambda rung: Prepared(self._ladder.question(rung), graph()))
        self._sketched = run.instance.problem.objective == "stations"
        self._raise_at = _RAISING_WORK
        #: By number of stations, since its tree holds for any shorter cycle time.
        self._partners: dict[int, TaskPartner | None] = {}
        self._partner_spent = 0
        self._greedy_rung = self._gap()[0] - 1
        #: A stride that is likely to succeed, once one has failed.
        self._stride: Fraction | None = None

    def step(self) -> None:
        """Do the next piece of work. Raises ``MemoryError`` if the limit allows no more."""
        strategy = self._strategy
        if self.ask_partner():
            return
        if self._run.value is None:
            self._find_any_line()
        elif not self._sketched:
            self._sketched = True
            for width in (1, FIRST_WIDTH):
                ask = partial(self._ask, approach=strategy.favourite(), width=width)
                self._bisect(ask, hopeful=False)
        elif strategy.spent > self._raise_at:
            self._raise_at = _RAISING_GROWTH * strategy.spent
            self._raise_bound()
        else:
            self._improve(strategy.next_approach())

    def ask_partner(self) -> bool:
        """Give the task-oriented search a step if one is due to it, and say whether one was."""
        low, rung = self._gap()
        question = self._ladder.question(rung)
        if question.stations not in self._partners:
            self._partners = {question.stations: partner_for(question, self._run.limits)}
        partner = self._partners[question.stations]
        if partner is None or self._partner_spent >= self._strategy.due_to_partner():
            return False
        capacity = int(question.capacity[0])
        by_time = self._run.instance.problem.objective == "cycle-time"
        outcome = partner.step(capacity, enough=int(low) if by_time else capacity)
        self._partner_spent += outcome.work
        self._record(rung, outcome)
        if by_time and partner.exhausted:
            self._run.exhaust()
        return True

    def _find_any_line(self) -> None:
        """Loads are hard to list at a loose cycle time, so that is raised only as far as needed."""
        strategy, top = self._strategy, self._ladder.top
        if self._greedy_rung < top:
            by_time = self._run.instance.problem.objective == "cycle-time"
            doubled = 2 * max(self._greedy_rung, self._gap()[0]) + 1
            self._greedy_rung = min(doubled, top) if by_time else top
            self._ask(self._greedy_rung, strategy.favourite(), width=1)
        elif not (outcome := self._ask(top, approach := strategy.next_approach())).decided:
            strategy.widen(approach, outcome)

    def _raise_bound(self) -> None:
        """Spend a little on the rungs that are easy to refute, for the case that time runs out."""
        approach = self._strategy.favourite()
        narrow = max(min(approach.width, 1 << 20) // 256, FIRST_WIDTH)
        self._bisect(partial(self._ask, approach=approach, width=narrow), hopeful=True)
        if self._partner_spent > _PROBING_WORK:
            self._bisect(self._probe, hopeful=True)

    def _probe(self, rung: Fraction) -> Outcome:
        """Ask a task tree of its own, since the partner's cannot go back to a looser rung."""
        question, outcome = self._ladder.question(rung), Outcome(cut_levels=1)
        probe, capacity = partner_for(question, self._run.limits), int(question.capacity[0])
        effort = _PROBING_SHARE * self._partner_spent
        while probe and probe.spent < effort and not (outcome.decided or self._run.over):
            self._record(rung, outcome := probe.step(capacity, enough=capacity))
        return outcome

    def _bisect(self, ask: Callable[[Fraction], Outcome], hopeful: bool) -> None:
        """Narrow the gap with quick tries. An open answer counts as "yes" if ``hopeful``."""
        ladder = self._ladder
        low, high = self._gap()
        while low <= high and not self._run.over:
            rung = ladder.floor((low + high) / 2)
            outcome = ask(rung)
            if outcome.balance or (hopeful and not outcome.refuted):
                high = min(ladder.below(rung), self._gap()[1])
            else:
                low = ladder.above(rung)

    def _improve(self, approach: Approach) -> None:
        """Try the nearest rung, and from each success on ever longer strides.

        Widen once the nearest rung fails, or a second stride does.
        """
        stride, failures = Fraction(0), 0
        while not self._run.over and self._strategy.spent <= self._raise_at:
            low, nearest = self._gap()
            rung = self._ladder.floor(max(nearest - stride, (low + nearest) / 2))
            outcome = self._ask(rung, approach, None if rung == nearest else approach.width)
            if outcome.balance:
                first = (nearest - low) / 64 if self._stride is None else self._stride
                stride = 2 * stride or max(first, nearest - self._gap()[1])
                continue
            if rung != nearest:
                self._stride, failures = stride / 4, failures + 1
            stride = Fraction(0)
            if not outcome.refuted and (rung == nearest or failures > 1):
                self._strategy.widen(approach, outcome)
                return

    def _gap(self) -> tuple[Fraction, Fraction]:
        """The lowest rung not refuted, and the highest that would be an improvement."""
        run, ladder = self._run, self._ladder
        low = ladder.rung(run.bound)
        return low, ladder.top if run.value is None else ladder.below(ladder.rung(run.value))

    def _ask(self, rung: Fraction, approach: Approach, width: int | None = None) -> Outcome:
        prepared = self._prepared(rung)
        if width is None:
            outcome = self._strategy.attempt(prepared, rung, approach)
        else:
            outcome = self._strategy.glance(prepared, rung, approach, width)
        self._record(rung, outcome)
        return outcome

    def _record(self, rung: Fraction, outcome: Outcome) -> None:
        run = self._run
        run.count("nodes", outcome.nodes)
        if outcome.balance:
            run.offer(outcome.balance)
        elif outcome.refuted and rung == self._ladder.top:
            run.exhaust()
        elif outcome.refuted:
            run.prove(self._ladder.value(self._ladder.above(rung)))
