"""Intervals around a line's times, and scenarios drawn from them."""

from abc import abstractmethod
from fractions import Fraction
from typing import Annotated

from pydantic import Field

from alb._generate.draws import Draws
from alb._generate.recipe import Grid, Step, with_times
from alb._model.line import Line, Time
from alb._model.numbers import Rational


class _Intervals(Step):
    @abstractmethod
    def interval(self, time: int, draws: Draws) -> tuple[int, int]: ...

    def apply(self, line: Line, draws: Draws) -> Line:
        grid = Grid(line)

        def widened(time: Time) -> Time:
            steps = grid.steps(time.nominal)
            low, high = self.interval(steps, draws) if steps else (0, 0)
            return Time(grid.value(low), grid.value(high))

        return with_times(line, widened)


class Stretch(_Intervals):
    """The interval from t to factor × t, rounded down (Gurevsky et al. 2013, 4)."""

    factor: Annotated[Rational, Field(ge=1)] = Fraction(3, 2)

    def interval(self, time: int, draws: Draws) -> tuple[int, int]:
        return time, int(self.factor * time)


class Delays(_Intervals):
    """A worst time of 1.05 to 1.5 times t, drawn for each task and worker."""

    def interval(self, time: int, draws: Draws) -> tuple[int, int]:
        return time, round(time * draws.real(105, 150) / 100)


class KasperskiZielinski(_Intervals):
    """A lower end from 1 to t, and an upper end up to t above it (Pereira 2018, 5.1.3)."""

    def interval(self, time: int, draws: Draws) -> tuple[int, int]:
        low = draws.between(1, time)
        return low, draws.between(low, low + time)


class Montemanni(_Intervals):
    """An upper end from 1 to t, and a lower end from 1 to the upper (Pereira 2018, 5.1.3)."""

    def interval(self, time: int, draws: Draws) -> tuple[int, int]:
        high = draws.between(1, time)
        return draws.between(1, high), high


class Scenario(Step):
    """One time drawn uniformly from each interval (Pereira 2018, 5.1.4)."""

    def apply(self, line: Line, draws: Draws) -> Line:
        grid = Grid(line)

        def drawn(time: Time) -> Time:
            low, high = grid.steps(time.nominal), grid.steps(time.worst or time.nominal)
            return Time(grid.value(draws.between(low, high)))

        return with_times(line, drawn)
