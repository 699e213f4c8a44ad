"""Among the lines that are as good as the best one, find the most level."""

from dataclasses import replace
from fractions import Fraction

from alb._solve import tuning
from alb._solve.auto.candidate_values import CandidateValues
from alb._solve.auto.improver import Improver
from alb._solve.auto.strategy import Strategy
from alb._solve.balance import Value
from alb._solve.bounds.bounds import Bounds
from alb._solve.local_search.state import MOST_LEVEL
from alb._solve.questions.graph import Graph
from alb._solve.questions.question import Question
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.run import Run
from alb._solve.techniques import Technique

#: If the search rounds squares, it may return a line that is no better. Then it is asked for one
#: that is better by this share, and can prove nothing.
_CLEAR_GAIN = Fraction(1, 10**6)
_TOO_FINE = "the numbers have too many digits to prove the levelling"


class Leveller:
    """Asks for a smaller sum of squares until there is none. A better objective starts it anew."""

    def __init__(self, run: Run, graph: Graph) -> None:
        self._run, self._graph, self._values = run, graph, CandidateValues(run.instance)
        self._value: Value | None = None
        self._spent, self._improver = 0, Improver(run, MOST_LEVEL)
        self._gain, self._done = Fraction(0), False

    def is_due(self, spent_on_objective: int) -> bool:
        run = self._run
        if run.value is None or (self._done and run.value == self._value):
            return False
        return (
            run.settled
            or self._spent + self._improver.spent <= tuning.SHARE_TO_LEVEL * spent_on_objective
        )

    def step(self) -> None:
        """Do the next piece of work. Raises ``MemoryError`` if the limit allows no more."""
        run = self._run
        if run.value != self._value:
            self._value, self._gain, self._done = run.value, Fraction(0), False
            self._strategy = Strategy(self._question(), run.limits)
        question = self._question()
        encoded = EncodedQuestion(question, self._graph, run.limits.techniques)
        if Technique.LOCAL_SEARCH in encoded.techniques and self._improver.is_due(self._spent):
            self._improver.step(encoded, self._spent)
            return
        approach = self._strategy.next_approach()
        outcome = self._strategy.attempt(Bounds(encoded), question.squares or Fraction(0), approach)
        self._spent += outcome.work + 1
        run.count("nodes", outcome.nodes)
        if outcome.balance:
            if not run.offer(outcome.balance):
                self._gain = 2 * self._gain or _CLEAR_GAIN
        elif outcome.refuted:
            self._done = True
            if self._gain:
                run.reason = _TOO_FINE
            else:
                run.prove_level()
        else:
            self._strategy.widen(approach, outcome)

    def _question(self) -> Question:
        run = self._run
        assert run.value is not None
        question = self._values.question(self._values.target(run.value))
        return replace(question, squares=Fraction(run.squares) * (1 - self._gain))
