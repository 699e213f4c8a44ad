"""Pairs of tasks that must not share a station."""

import math
from typing import Annotated

from pydantic import Field

from alb._generate.draws import Draws
from alb._generate.recipe import Step, changed
from alb._model.line import Line
from alb._model.values import Name


class Apart(Step):
    """A given number of different exclusion pairs (Gurevsky et al. 2013, 4)."""

    pairs: Annotated[int, Field(ge=0, le=1_000_000)]
    #: Pairs that are among them in any case. The rest are drawn uniformly.
    including: tuple[tuple[Name, Name], ...] = ()

    def apply(self, line: Line, draws: Draws) -> Line:
        possible = math.comb(len(line.tasks), 2)
        if not len(self.including) <= self.pairs <= possible:
            raise ValueError(f"pairs must be from {len(self.including)} to {possible} on this line")
        chosen = {frozenset(pair): pair for pair in self.including}
        for number in draws.distinct(self.pairs, possible):
            if len(chosen) < self.pairs:
                second = (math.isqrt(8 * number + 1) + 1) // 2
                pair = line.tasks[number - math.comb(second, 2)].id, line.tasks[second].id
                chosen.setdefault(frozenset(pair), pair)
        return changed(line, apart=tuple(chosen.values()))
