"""When to anneal the best line, and for how long."""

from alb._preprocess.instance import Instance
from alb._solve import tuning
from alb._solve.local_search.search import anneal_line
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.run import Run


def annealing_pays(instance: Instance) -> bool:
    """Elsewhere the beam finds lines as good, and annealing only delays the proof."""
    unlike = instance.workforce in ("distinct", "mixed")
    long = unlike and instance.task_count > tuning.ANNEALING_LEAST_TASKS
    by_time = instance.problem.objective == "cycle-time"
    return bool(instance.rules) or (by_time and (long or bool(instance.deviation.any())))


class Improver:
    """Its share of the work grows while it finds better lines, and shrinks while it does not."""

    def __init__(self, run: Run, aim: int) -> None:
        self._run, self._aim = run, aim
        self.spent = self._tries = 0
        self._share = tuning.ANNEALING_SHARES[1]
        #: The work of the other searches at which the next try is due.
        self._due_at = float(tuning.ANNEALING_WORK)

    def is_due(self, spent_by_others: int) -> bool:
        lost = self._run.best is None and not self._tries
        return spent_by_others >= (tuning.WORK_WITHOUT_A_LINE if lost else self._due_at)

    def step(self, encoded: EncodedQuestion, spent_by_others: int) -> None:
        """Try for a line that answers the question."""
        run, (least, _, most) = self._run, tuning.ANNEALING_SHARES
        size = len(encoded.work)
        work = min(
            max(tuning.ANNEALING_WORK_PER_TASK * size, int(tuning.ANNEALING_GROWTH * self.spent)),
            tuning.MOST_ANNEALING_WORK_PER_TASK * size,
        )
        anew = self._tries % tuning.TRIES_PER_RESTART == 1
        start, work = (None, work * tuning.RESTART_WORK) if anew else (run.best, work)
        outcome = anneal_line(encoded, start, self._aim, work, self._tries, run.limits)
        better = outcome.balance is not None and run.offer(outcome.balance)
        least = tuning.LONG_LINE_SHARE if size > tuning.LONG_LINE else least
        self._share = (
            min(self._share * 4, most)
            if better
            else max(self._share * tuning.ANNEALING_DECAY, least)
        )
        if run.best is None:
            self._share = 1.0
        self._due_at = min(self._due_at, spent_by_others) + outcome.work / self._share
        self.spent, self._tries = self.spent + outcome.work, self._tries + 1
        run.count("annealed", better)
