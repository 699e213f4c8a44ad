"""The rules of real lines, in one bundle.

A question without them has ``None`` instead. Kernels take the bundle as an argument and test for
that first, so Numba compiles them twice, and the plain version holds none of this code.
"""

from typing import NamedTuple

from alb._preprocess.instance import Bools
from alb._solve.questions.question import Question
from alb._solve.rules import allowed, cost, levelling, limits, moves, parallel, products, together


class RealRules(NamedTuple):
    members: together.Members
    allowed: Bools
    resources: limits.Resources
    mix: products.Mix
    #: The most at one station.
    operators: int
    costs: cost.Costs
    moves: moves.Moves
    squares: levelling.Squares


def encode(question: Question, workers: list[int]) -> RealRules | None:
    if not question.instance.rules:
        return None
    return RealRules(
        members=together.encode(question),
        allowed=allowed.encode(question),
        resources=limits.encode(question),
        mix=products.encode(question, workers),
        operators=parallel.most_operators(question),
        costs=cost.encode(question, workers),
        moves=moves.encode(question),
        squares=levelling.encode(question),
    )
