"""How the CPU time divides between the master and the evaluation of regrets (5.3)."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal

from alb._solve.run import Run


class TimeSplit:
    """Keeps the run's statistics current, since a limit may end it at any time."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._seconds = {"master": 0.0, "evaluation": 0.0}

    def add(self, part: Literal["master", "evaluation"], seconds: float) -> None:
        self._seconds[part] += seconds
        statistics = self._run.statistics
        statistics |= {f"{name}_seconds": round(own, 4) for name, own in self._seconds.items()}
        if both := sum(self._seconds.values()):
            statistics["master_percent"] = round(100 * self._seconds["master"] / both, 2)

    @contextmanager
    def evaluating(self) -> Iterator[None]:
        started = time.process_time()
        try:
            yield
        finally:
            self.add("evaluation", time.process_time() - started)
