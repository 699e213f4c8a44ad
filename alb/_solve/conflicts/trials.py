"""Solves of changed questions, within the time that an explanation may take."""

from collections.abc import Callable
from dataclasses import dataclass

from alb._errors import InputError
from alb._model.line import Line
from alb._model.problem import Problem
from alb._model.result import Result
from alb._solve.clock import CLOCK

#: Solves for at most so many seconds. With True, it stops at the first line.
Solver = Callable[[Line, Problem, float, bool], Result]

_UNKNOWN = Result(status="unknown")


@dataclass(frozen=True)
class Trials:
    solver: Solver
    #: On the solves' clock.
    deadline: float
    seconds_each: float

    @property
    def remaining(self) -> float:
        return self.deadline - CLOCK.now()

    def first_line(self, line: Line, problem: Problem) -> Result:
        return self._solve(line, problem, True)

    def best_line(self, line: Line, problem: Problem) -> Result:
        return self._solve(line, problem, False)

    def _solve(self, line: Line, problem: Problem, first: bool) -> Result:
        if (seconds := min(self.remaining, self.seconds_each)) <= 0:
            return _UNKNOWN
        try:
            return self.solver(line, problem, seconds, first)
        except (InputError, MemoryError):  # the changed question is beyond some limit
            return _UNKNOWN
