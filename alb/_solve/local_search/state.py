"""All that one try of the annealing reads and changes."""

from typing import NamedTuple

from alb._preprocess.instance import Floats, Ints
from alb._solve.kernels.jit import inline
from alb._solve.local_search.layout import Layout
from alb._solve.questions.crew import Crew
from alb._solve.questions.graph import Graph
from alb._solve.rules.load_test import LoadTest

#: What to look for: any line that passes, the one with the most room, or the most level one.
ANY, ROOMIEST, MOST_LEVEL = range(3)

# Entries of ``Annealing.tally``: the stations that miss the goal; the moves, the size and the cost
# that can still be spent; and the state of the random numbers.
FAILING, MOVES_LEFT, SIZE_LEFT, COST_LEFT, RANDOM = range(5)
# Entries of ``Annealing.gauges``: the ratio that every station must keep; the temperature; the
# energy of a fault and of a squared ratio; the sum of squares, and that of the best line; and room
# for the rates of two stations.
GOAL, TEMPERATURE, FAULT_WEIGHT, SQUARE_WEIGHT, SQUARES, BEST_SQUARES, NEW_RATES = range(7)


class Annealing(NamedTuple):
    test: LoadTest
    graph: Graph
    crew: Crew
    layout: Layout
    #: By kind: what an operator costs, and how many are employed.
    costs: Ints
    employed: Ints
    most_operators: int
    aim: int
    tally: Ints
    gauges: Floats
    #: By station: the weight of its overload and its faults.
    blames: Floats
    #: The best line: by task its station, then by station its kind, and its operators.
    best: Ints
    #: The tasks of the latest change, and as much room again.
    shifted: Ints
    #: Quantiles of the rise in energy that is accepted, in temperatures.
    heats: Floats


@inline
def fails(work: Annealing, station: int) -> bool:
    return bool(work.layout.ratios[station] > work.gauges[GOAL] or work.layout.faults[station] > 0)


@inline
def draw(work: Annealing, count: int) -> int:
    """A number below ``count``, from a linear congruential generator's high bits."""
    work.tally[RANDOM] = work.tally[RANDOM] * 6364136223846793005 + 1442695040888963407
    return (work.tally[RANDOM] >> 33 & 0x7FFFFFFF) * count >> 31
