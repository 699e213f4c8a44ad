"""Answer one question, a step at a time."""

from fractions import Fraction
from functools import cached_property

from alb._solve import tuning
from alb._solve.auto.strategy import Strategy
from alb._solve.bounds.bounds import Bounds
from alb._solve.questions.graph import Graph, build_graph
from alb._solve.questions.outcome import Outcome
from alb._solve.questions.question import Question
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.run import Limits
from alb._solve.tasks.partner import partner_for


class Decision:
    def __init__(self, question: Question, limits: Limits, graph: Graph | None = None) -> None:
        self._question, self._graph, self._limits = question, graph, limits
        self._spent_here = 0
        self._partner = partner_for(question, limits)

    @cached_property
    def _strategy(self) -> Strategy:
        return Strategy(self._question, self._limits)

    @cached_property
    def _bounds(self) -> Bounds:
        graph = self._graph or build_graph(self._question.instance)
        return Bounds(EncodedQuestion(self._question, graph, self._limits.techniques))

    @property
    def spent(self) -> int:
        return self._spent_here + (self._partner.spent if self._partner else 0)

    def step(self) -> Outcome:
        """Try harder than before. Raises ``MemoryError`` if that cannot be done."""
        partner = self._partner
        if partner and (
            partner.spent < tuning.HEAD_START or partner.spent < self._strategy.due_to_partner()
        ):
            capacity = int(self._question.capacity.max())
            return partner.step(capacity, enough=capacity)
        strategy = self._strategy
        if strategy.spent:
            approach = strategy.next_approach()
            outcome = strategy.attempt(self._bounds, Fraction(0), approach)
            strategy.widen(approach, outcome)
        else:
            outcome = strategy.probe(self._bounds, Fraction(0), strategy.favourite(), width=1)
        self._spent_here = strategy.spent
        return outcome
