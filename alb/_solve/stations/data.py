"""A question in the form that kernels read, and the scratch space that they work in."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from alb._preprocess.instance import Ints
from alb._solve.bounds.completion.bound import Completions
from alb._solve.bounds.knapsack import Knapsack, new_knapsack
from alb._solve.encoding.crew import Crew
from alb._solve.encoding.graph import Graph
from alb._solve.rules.load_test import LoadTest

Singles = NDArray[np.float32]


class Model(NamedTuple):
    test: LoadTest
    graph: Graph
    crew: Crew
    #: Each task's earliest station, and its latest.
    windows: Ints
    #: Price lists that hold for every state.
    price_lists: Ints
    #: For wages. By kind and task: the share of a station that it takes. By side and task: what
    #: is added to its price, so that tasks with many followers go early.
    shares: Singles
    urgency: Ints
    completions: Completions
    #: By side and two tasks: 1 if the first is harder, -1 if it is not, 0 until that is asked.
    verdicts: NDArray[np.int8]
    #: Whether it matters where a station is. The last word of a state then counts stations.
    positional: bool


class Scratch(NamedTuple):
    """What one thread needs while it works on one state."""

    sack: Knapsack
    #: The tasks left, those that are ready, and the set of those with a follower left.
    tasks: Ints
    ready: Ints
    leading: Ints
    #: By task: the direct predecessors still to be taken, the least time up to its end, and the
    #: position of the candidate that it hangs on.
    waiting: Ints
    finish: Ints
    hangs_on: Ints
    stack: Ints
    #: By position among the candidates: the worst times from there on.
    rest: Ints
    #: The ready tasks left out of the load; by depth, their number and the load's floor.
    skipped: Ints
    skipped_counts: Ints
    floors: Ints
    #: The price list that guides this state. By list and kind: the price that a load must reach.
    guide: Ints
    needs: Ints
    #: By kind: their stations in a bound; if one is owed, the tasks left that they can do.
    roster: Ints
    doable: Ints
    child: Ints
    #: A set of tasks, to look up in the table of completions.
    key: Ints
    #: By station.
    due: Ints
    floats: Singles


def new_scratch(model: Model, words: int, stations: int) -> Scratch:
    size, kinds = model.test.nominal.shape[1], len(model.crew.least)
    shapes = {
        "leading": model.graph.ancestors.shape[2],
        "guide": model.price_lists.shape[1],
        "needs": (len(model.price_lists), kinds + 1),
        "roster": kinds,
        "doable": kinds,
        "child": words,
        "key": model.graph.ancestors.shape[2],
        "due": stations,
    }
    return Scratch(
        sack=new_knapsack(size, int(model.test.capacity.max()), 1 << 15),
        floats=np.zeros((4, max(model.shares.shape)), np.float32),
        **{name: np.zeros(shapes.get(name, size + 1), np.int64) for name in Scratch._fields[1:-1]},
    )
