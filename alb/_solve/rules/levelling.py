"""A limit on the sum of operators times load squared. It is a total of the state.

A fuller load is no longer a better one, so most dominance rules are off. The work left adds least
if it is spread evenly over all operators that can still be had.
"""

import math
from fractions import Fraction
from typing import NamedTuple

from alb._solve.kernels.jit import inline
from alb._solve.questions.question import Question
from alb._solve.rules import parallel
from alb._solve.rules.rule import Rule
from alb._solve.techniques import RELAXATIONS, Technique

RULE = Rule(
    binds=lambda question: question.squares is not None,
    keeps=RELAXATIONS
    | Technique.SUBSET
    | Technique.TWINS
    | Technique.LOCAL_SEARCH
    | Technique.BACKWARD,
    has_total=True,
)


class Squares(NamedTuple):
    """Loads are scaled to whole numbers. If their squares would overflow, they are rounded down.

    That passes a few more lines, so a refutation still holds.
    """

    #: What the mean over the mix and a product's peak are multiplied by; 0 without the rule.
    mean: float
    peak: float
    #: A multiple of every number of operators.
    parts: int
    most: int


def encode(question: Question) -> Squares:
    if question.squares is None:
        return Squares(0.0, 0.0, 1, 0)
    most = parallel.most_operators(question)
    parts, factor = math.lcm(*range(1, most + 1)), question.instance.peak_factor
    scale = Fraction(factor.denominator)
    exact = True
    while (question.squares + most * (question.cycle_time + 1) ** 2) * scale**2 * parts > 1 << 62:
        scale, exact = scale / 2, False
    down = 1.0 if exact else 1 - 1e-12
    limit = math.ceil(question.squares * scale**2 * parts) - 1
    return Squares(float(scale) * down, float(scale * factor) * down, parts, limit)


@inline
def square_of(squares: Squares, mean: int, peak: int, operators: int) -> int:
    load = int(max(mean * squares.mean, peak * squares.peak))
    return load * load * (squares.parts // operators)


@inline
def least_squares(squares: Squares, work: float, operators: int) -> float:
    """Just below what this much work adds at least."""
    if operators == 0:
        return math.inf if work > 0 else 0.0
    return (work * squares.mean) ** 2 * squares.parts / operators * (1 - 1e-12)
