"""Questions put to the search with a limited effort."""

from collections.abc import Callable, Hashable

from alb._preprocess.groups import merge_groups
from alb._solve import tuning
from alb._solve.auto.decision import Decision
from alb._solve.balance import Balance
from alb._solve.questions.graph import build_graph
from alb._solve.questions.question import Question
from alb._solve.run import Run

#: An open question may hold a completion bound, which grows with the work spent. This keeps
#: them all to a small part of the memory limit.
_BYTES_PER_STEP = 32


class Asker:
    """Keeps the latest open questions, so that asking again goes on where the search left off."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._graph = build_graph(merge_groups(run.instance))
        self._open: dict[Hashable, Decision] = {}

    def ask(
        self, key: Hashable, pose: Callable[[], Question], effort: float
    ) -> tuple[Balance | None, bool]:
        """Return a line if one was found, and whether it is proved that there is none."""
        run = self._run
        if run.over:
            return None, False
        decision = self._open.pop(key, None) or Decision(pose(), run.limits, self._graph)
        while decision.spent < effort and not run.over:
            outcome = decision.step()
            run.count("nodes", outcome.nodes)
            if outcome.decided:
                return outcome.balance, outcome.refuted
        self._open[key] = decision
        while self._holds_too_much():
            del self._open[next(iter(self._open))]
        return None, False

    def _holds_too_much(self) -> bool:
        held = _BYTES_PER_STEP * sum(decision.spent for decision in self._open.values())
        return len(self._open) > tuning.MOST_OPEN_QUESTIONS or held > self._run.limits.memory_bytes
