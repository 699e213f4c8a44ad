"""Questions put to the search with a limited effort."""

from collections.abc import Callable, Hashable

from alb._preprocess.groups import merge_groups
from alb._solve import tuning
from alb._solve.auto.decision import Decision
from alb._solve.balance import Balance
from alb._solve.local_search.search import anneal_line
from alb._solve.local_search.state import ROOMIEST
from alb._solve.questions.graph import build_graph
from alb._solve.questions.question import Question
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.run import Run
from alb._solve.techniques import Technique

#: An open question may hold a completion bound, which grows with the work spent. This keeps
#: them all to a small part of the memory limit.
_BYTES_PER_STEP = 32


class Asker:
    """Keeps the latest open questions, so that asking again goes on where the search left off."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._graph = build_graph(merge_groups(run.instance))
        self.spent = 0
        self._open: dict[Hashable, Decision] = {}

    def ask(
        self, key: Hashable, pose: Callable[[], Question], effort: float
    ) -> tuple[Balance | None, bool]:
        """Return a line if one was found, and whether it is proved that there is none."""
        run = self._run
        if run.over:
            return None, False
        decision = self._open.pop(key, None) or Decision(pose(), run.limits, self._graph)
        self.spent += tuning.ASKING_WORK
        while decision.spent < effort and not run.over:
            outcome = decision.step()
            self.spent += outcome.work
            run.count("nodes", outcome.nodes)
            if outcome.decided:
                return outcome.balance, outcome.refuted
        self._open[key] = decision
        while self._holds_too_much():
            del self._open[next(iter(self._open))]
        return None, False

    def anneal(self, question: Question, start: Balance) -> Balance | None:
        """A short try for a line that answers the question with as much room as it can."""
        encoded, limits = self.encode(question), self._run.limits
        self.spent += tuning.ASKING_WORK
        if Technique.LOCAL_SEARCH not in encoded.techniques:
            return None
        work = tuning.RIVAL_WORK_PER_TASK * len(encoded.work)
        outcome = anneal_line(encoded, start, ROOMIEST, work, self.spent, limits)
        self.spent += outcome.work
        return outcome.balance

    def encode(self, question: Question) -> EncodedQuestion:
        return EncodedQuestion(question, self._graph, self._run.limits.techniques)

    def _holds_too_much(self) -> bool:
        held = _BYTES_PER_STEP * sum(decision.spent for decision in self._open.values())
        return len(self._open) > tuning.MOST_OPEN_QUESTIONS or held > self._run.limits.memory_bytes
