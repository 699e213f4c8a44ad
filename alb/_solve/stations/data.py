"""What the kernels of the station-oriented search read, and the scratch space that they work in."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from alb._preprocess.instance import Ints
from alb._solve.bounds.bounds import Bounds
from alb._solve.bounds.completion.bound import CompletionBound
from alb._solve.bounds.knapsack import Knapsack, new_knapsack
from alb._solve.bounds.multipliers import Singles, time_shares
from alb._solve.questions.crew import Crew
from alb._solve.questions.graph import Graph
from alb._solve.rules.load_test import LoadTest
from alb._solve.stations.guide import urgency_of
from alb._solve.techniques import Technique


class Dominance(NamedTuple):
    """Which dominance rules are sound for the question."""

    maximal_load: bool
    jackson: bool
    no_successor: bool
    subset: bool


class SearchData(NamedTuple):
    """An ``EncodedQuestion`` and its ``Bounds``, which explain the fields."""

    test: LoadTest
    graph: Graph
    crew: Crew
    positional: bool
    dominance: Dominance
    harder: NDArray[np.int8]
    windows: Ints
    duals: Ints
    completion: CompletionBound
    #: For multipliers.
    shares: Singles
    urgency: Ints


def search_data(bounds: Bounds) -> SearchData:
    encoded = bounds.encoded
    sound = (Technique[name.upper()] in encoded.techniques for name in Dominance._fields)
    shares, urgency = np.zeros((0, 0), np.float32), np.zeros((0, 0), np.int64)
    if bounds.uses_multipliers:
        shares = time_shares(encoded.test, len(encoded.kinds))
        urgency = urgency_of(encoded.graph.ancestors)
    return SearchData(
        test=encoded.test,
        graph=encoded.graph,
        crew=encoded.crew,
        positional=encoded.positional,
        dominance=Dominance(*sound),
        harder=encoded.harder,
        windows=bounds.windows,
        duals=bounds.duals,
        completion=bounds.completion,
        shares=shares,
        urgency=urgency,
    )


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
    #: The dual solution that guides this state. By solution and kind: the value that a load needs.
    guide: Ints
    needs: Ints
    #: By kind: their stations in a bound; if one is owed, the tasks left that they can do.
    roster: Ints
    doable: Ints
    child: Ints
    #: A set of tasks, to look up its completion bound.
    key: Ints
    #: By station.
    due: Ints
    floats: Singles


def new_scratch(data: SearchData, words: int, stations: int) -> Scratch:
    size, kinds = data.test.nominal.shape[1], len(data.crew.least)
    shapes = {
        "leading": data.graph.ancestors.shape[2],
        "guide": data.duals.shape[1],
        "needs": (len(data.duals), kinds + 1),
        "roster": kinds,
        "doable": kinds,
        "child": words,
        "key": data.graph.ancestors.shape[2],
        "due": stations,
    }
    return Scratch(
        sack=new_knapsack(size, int(data.test.capacity.max()), 1 << 15),
        floats=np.zeros((3, max(data.shares.shape)), np.float32),
        **{name: np.zeros(shapes.get(name, size + 1), np.int64) for name in Scratch._fields[1:-1]},
    )
