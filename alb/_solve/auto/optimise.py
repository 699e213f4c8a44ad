"""Move the target until the best line meets the bound."""

from collections.abc import Callable
from fractions import Fraction
from functools import cached_property, lru_cache, partial

from alb._preprocess.groups import merge_groups
from alb._solve import tuning
from alb._solve.auto.candidate_values import CandidateValues
from alb._solve.auto.improver import Improver, annealing_pays
from alb._solve.auto.levelling import Leveller
from alb._solve.auto.strategy import Approach, Strategy
from alb._solve.bounds.bounds import Bounds
from alb._solve.local_search.state import ANY, ROOMIEST
from alb._solve.questions.graph import Graph, build_graph
from alb._solve.questions.outcome import Outcome
from alb._solve.rules.catalogue import sound_for
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.run import Run
from alb._solve.tasks.partner import TaskPartner, partner_for
from alb._solve.techniques import Technique


def optimise(run: Run) -> None:
    """Solve a run for any objective but the regret."""
    descent = _Descent(run)
    leveller = Leveller(run, descent.graph) if run.instance.problem.level else None
    while not (run.finished or run.limits.reached):
        if leveller and leveller.is_due(descent.spent):
            leveller.step()
        elif run.settled:
            return
        else:
            descent.step()


def try_if_small(run: Run) -> None:
    """One step of the task-oriented search settles most small lines with distinct workers."""
    instance = run.instance
    if instance.problem.objective == "cycle-time" and instance.nominal.size <= tuning.SMALL_LINE:
        _Descent(run).ask_partner()


class _Descent:
    """Asks for ever better lines, at ever greater widths."""

    def __init__(self, run: Run) -> None:
        self._run, self._values = run, CandidateValues(run.instance)
        loosest = self._values.question(self._values.top)
        self._strategy = Strategy(loosest, run.limits)
        self._bounds = lru_cache(4)(self._new_bounds)
        self._sketched = run.instance.problem.objective == "stations"
        self._raise_at = tuning.RAISING_WORK
        #: By number of stations, since its tree holds for any shorter cycle time.
        self._partners: dict[int, TaskPartner | None] = {}
        self._partner_spent = 0
        self._greedy_target = self._gap()[0] - 1
        #: A stride that is likely to succeed, once one has failed.
        self._stride: Fraction | None = None
        self._next_stride = Fraction(0)
        whole = run.instance.problem.objective in ("stations", "cost")
        self._improver = Improver(run, ANY if whole else ROOMIEST)
        self._anneals = annealing_pays(run.instance) and Technique.LOCAL_SEARCH in sound_for(
            loosest, run.limits.techniques
        )

    @property
    def spent(self) -> int:
        return self._strategy.spent

    @cached_property
    def graph(self) -> Graph:
        return build_graph(merge_groups(self._run.instance))

    def _new_bounds(self, target: Fraction) -> Bounds:
        question, allowed = self._values.question(target), self._run.limits.techniques
        return Bounds(EncodedQuestion(question, self.graph, allowed))

    def step(self) -> None:
        """Do the next piece of work. Raises ``MemoryError`` if the limit allows no more."""
        strategy = self._strategy
        if self.ask_partner():
            return
        if self._annealing_is_due() and not (self._run.best and self._ascent_is_due()):
            self._improver.step(self._bounds(self._gap()[1]).encoded, strategy.spent)
        elif self._run.value is None:
            self._find_any_line()
        elif not self._sketched:
            self._sketched = True
            for width in (1, tuning.FIRST_WIDTH):
                ask = partial(self._ask, approach=strategy.favourite(), width=width)
                self._bisect(ask, hopeful=False)
        elif self._ascent_is_due():
            self._raise_bound_by_duals()
        elif strategy.spent > self._raise_at:
            self._raise_at = tuning.RAISING_GROWTH * strategy.spent
            self._raise_bound()
        else:
            self._improve(strategy.next_approach())

    def _annealing_is_due(self) -> bool:
        return self._anneals and self._improver.is_due(self._strategy.spent)

    def _ascent_is_due(self) -> bool:
        return self._strategy.covering.ascent_is_due(self._any_question, self._all_spent)

    @cached_property
    def _any_question(self) -> EncodedQuestion:
        return self._bounds(self._gap()[1]).encoded

    @property
    def _all_spent(self) -> int:
        return self._strategy.spent + self._improver.spent + self._partner_spent

    def ask_partner(self) -> bool:
        """Give the task-oriented search a step if one is due to it, and say whether one was."""
        low, target = self._gap()
        question = self._values.question(target)
        if question.stations not in self._partners:
            self._partners = {question.stations: partner_for(question, self._run.limits)}
        partner = self._partners[question.stations]
        if partner is None or self._partner_spent >= self._strategy.due_to_partner():
            return False
        capacity = int(question.capacity[0])
        by_time = self._run.instance.problem.objective == "cycle-time"
        outcome = partner.step(capacity, enough=int(low) if by_time else capacity)
        self._partner_spent += outcome.work
        self._record(target, outcome)
        if by_time and partner.exhausted:
            self._run.exhaust()
        return True

    def _find_any_line(self) -> None:
        """Loads are hard to list at a loose cycle time, so that is raised only as far as needed."""
        strategy, top = self._strategy, self._values.top
        if self._greedy_target < top:
            by_time = self._run.instance.problem.objective == "cycle-time"
            doubled = 2 * max(self._greedy_target, self._gap()[0]) + 1
            self._greedy_target = min(doubled, top) if by_time else top
            self._ask(self._greedy_target, strategy.favourite(), width=1)
        elif not (outcome := self._ask(top, approach := strategy.next_approach())).decided:
            strategy.widen(approach, outcome)

    def _raise_bound(self) -> None:
        """Spend a little on the targets that are easy to refute, in case time runs out."""
        strategy = self._strategy
        approach = strategy.favourite()
        narrow = max(min(approach.width, 1 << 20) // tuning.RAISING_NARROWNESS, tuning.FIRST_WIDTH)
        self._bisect(partial(self._ask, approach=approach, width=narrow), hopeful=True)
        if strategy.may_use_table:
            width = int(tuning.TABLE_RAISING_SHARE * strategy.spent / tuning.TABLE_EFFORT_PER_WIDTH)
            self._bisect(partial(self._ask, approach=strategy.by_table, width=width), hopeful=True)
        if self._partner_spent > tuning.PROBING_WORK:
            self._bisect(self._probe_by_tasks, hopeful=True)

    def _raise_bound_by_duals(self) -> None:
        """Find new duals, and the target at which their tightness is 1, by the secant method."""
        values, covering, spent = self._values, self._strategy.covering, self._all_spent
        low, high = self._gap()
        target, points = values.floor(low + (high - low) / 4), []
        covering.ascend(self._bounds(target), spent)
        for _ in range(tuning.SECANT_STEPS):
            bounds = self._bounds(target)
            covering.lend(bounds, tuning.VALUATION_SHARE * spent)
            self._record(target, Outcome(exhaustive=bounds.refute))
            low, high = self._gap()[0], high if bounds.refute else values.below(target)
            if low > high or self._run.over:
                return
            points.append((target, bounds.tightest))
            (first, at_first), (last, at_last) = points[-2:][0], points[-1]
            guess = (low + high) / 2 if len(points) > 1 or low < 0 else target * Fraction(at_last)
            if at_first != at_last:
                guess = last + (first - last) * Fraction((1 - at_last) / (at_first - at_last))
            target = values.floor(min(max(guess - abs(guess) / 4000, low), high))

    def _probe_by_tasks(self, target: Fraction) -> Outcome:
        """Ask a tree of its own, since the partner's cannot go back to a looser target."""
        question, outcome = self._values.question(target), Outcome()
        tree, capacity = partner_for(question, self._run.limits), int(question.capacity[0])
        effort = tuning.PROBING_SHARE * self._partner_spent
        while tree and tree.spent < effort and not (outcome.decided or self._run.over):
            self._record(target, outcome := tree.step(capacity, enough=capacity))
        return outcome

    def _bisect(self, ask: Callable[[Fraction], Outcome], hopeful: bool) -> None:
        """Narrow the gap with quick tries. An open answer counts as "yes" if ``hopeful``."""
        values = self._values
        low, high = self._gap()
        fine = abs(low) * Fraction(tuning.FINEST_BISECTION)
        while low <= high and not self._run.over:
            target = values.floor((low + high) / 2)
            outcome = ask(target)
            if outcome.balance or (hopeful and not outcome.refuted):
                high = min(values.below(target), self._gap()[1])
            else:
                low = values.above(target)
            if high - low < fine and values.above(low) < high:
                return

    def _improve(self, approach: Approach) -> None:
        """Try the nearest target, and from each success on ever longer strides.

        Widen once the nearest target fails, or a second stride does.
        """
        failures = 0
        while not self._run.over and self._strategy.spent <= self._raise_at:
            if self._annealing_is_due() or self._ascent_is_due():
                return
            low, nearest = self._gap()
            stride = self._next_stride
            target = self._values.floor(max(nearest - stride, (low + nearest) / 2))
            outcome = self._ask(target, approach, None if target == nearest else approach.width)
            if outcome.balance:
                first = (
                    (nearest - low) * Fraction(tuning.FIRST_STRIDE)
                    if self._stride is None
                    else self._stride
                )
                self._next_stride = 2 * stride or max(first, nearest - self._gap()[1])
                continue
            if target != nearest:
                self._stride, failures = stride / 4, failures + 1
            self._next_stride = Fraction(0)
            if not outcome.refuted and (target == nearest or failures > 1):
                self._strategy.widen(approach, outcome)
                return

    def _gap(self) -> tuple[Fraction, Fraction]:
        """The lowest target not refuted, and the highest that would be an improvement."""
        run, values = self._run, self._values
        low = values.target(run.bound)
        return low, values.top if run.value is None else values.below(values.target(run.value))

    def _ask(self, target: Fraction, approach: Approach, width: int | None = None) -> Outcome:
        bounds = self._bounds(target)
        if width is None:
            outcome = self._strategy.attempt(bounds, target, approach)
        else:
            outcome = self._strategy.probe(bounds, target, approach, width)
        self._record(target, outcome)
        return outcome

    def _record(self, target: Fraction, outcome: Outcome) -> None:
        run = self._run
        run.count("nodes", outcome.nodes)
        if outcome.balance:
            run.offer(outcome.balance)
        elif outcome.refuted and target == self._values.top:
            run.exhaust()
        elif outcome.refuted:
            run.prove(self._values.value(self._values.above(target)))
