"""What the kernels of the station-oriented search read, and the scratch space that they work in."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from alb._preprocess.instance import Ints
from alb._solve.bounds.bounds import Bounds
from alb._solve.bounds.completion.bound import CompletionBound
from alb._solve.bounds.knapsack import Knapsack, new_knapsack
from alb._solve.bounds.multipliers import Singles, time_shares
from alb._solve.kernels.memory import Slots
from alb._solve.kernels.simd import Rows32
from alb._solve.questions.crew import Crew
from alb._solve.questions.graph import Graph
from alb._solve.questions.level import Level
from alb._solve.rules.load_test import LoadTest
from alb._solve.stations.children import Children
from alb._solve.stations.guide import urgency_of
from alb._solve.techniques import Technique

#: The kind of worker at a station that stays empty, and the row of a level at which a state waits.
NOBODY, WAITING = -1, -2


class Dominance(NamedTuple):
    """Which dominance rules are sound for the question."""

    maximal_load: bool
    jackson: bool
    subset: bool


class SearchData(NamedTuple):
    """An ``EncodedQuestion`` and its ``Bounds``, which explain the fields."""

    test: LoadTest
    graph: Graph
    crew: Crew
    positional: bool
    totals: int
    #: The first of the rows with the most operators, on which workers can do the most tasks.
    roomiest: int
    #: Up to this station, one may have to stay empty.
    named_stations: int
    dominance: Dominance
    harder: NDArray[np.int8]
    task_traits: Ints
    windows: Ints
    duals: Ints
    packing: Rows32
    completion: CompletionBound
    #: For multipliers.
    shares: Singles
    urgency: Ints


def search_data(bounds: Bounds) -> SearchData:
    encoded = bounds.encoded
    sound = (Technique[name.upper()] in encoded.techniques for name in Dominance._fields)
    shares, urgency = np.zeros((0, 0), np.float32), np.zeros((0, 0), np.int64)
    if bounds.uses_multipliers:
        shares = time_shares(encoded)
        urgency = urgency_of(encoded.graph.ancestors)
    return SearchData(
        test=encoded.test,
        graph=encoded.graph,
        crew=encoded.crew,
        positional=encoded.positional,
        totals=encoded.totals,
        roomiest=len(encoded.kinds) * (encoded.operators - 1),
        named_stations=encoded.question.instance.named_stations,
        dominance=Dominance(*sound),
        harder=encoded.harder,
        task_traits=encoded.task_traits,
        windows=bounds.windows,
        duals=bounds.duals,
        packing=bounds.packing,
        completion=bounds.completion,
        shares=shares,
        urgency=urgency,
    )


class Expansion(NamedTuple):
    """The making of one level's children by one thread."""

    level: Level
    #: The states remembered so far, and the scores of this level's.
    slots: Slots
    states: Ints
    scores: Ints
    children: Children
    #: The most steps for one worker's loads, and for all.
    steps: int
    level_steps: int
    #: A greedy search takes the first good loads, so no rule may discard one for a later one.
    greedy: bool
    #: What a child's score loses for each unit of its completion bound, and of its totals.
    need_weight: int
    move_weight: float
    square_weight: float
    stop: Ints


class Parent(NamedTuple):
    """A state about to be expanded."""

    node: int
    state: Ints
    level: Level
    tasks: Ints
    #: How many tasks are ready, and for how many the next station is the last chance.
    ready: int
    due: int
    #: The stations owed to required workers.
    reserved: int
    #: By the completion bound.
    need: int


class Post(NamedTuple):
    """Who staffs the next station."""

    kind: int
    operators: int
    row: int
    capacity: int


class Scratch(NamedTuple):
    """What one thread needs while it works on one state."""

    sack: Knapsack
    #: The tasks left, and those that are ready.
    tasks: Ints
    ready: Ints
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
    #: The dual solution that guides this state. By solution and kind: what an operator takes from
    #: the slack, and the value that a load needs.
    guide: Ints
    charges: Ints
    needs: Ints
    #: For totals. By position among the candidates: the moves if all before it are left out, and
    #: what taking it adds to them. Then figures that hold for all loads.
    passed: Ints
    moves: Ints
    totals: Ints
    #: By kind: their stations in a bound; if one is owed, the tasks left that they can do.
    roster: Ints
    doable: Ints
    child: Ints
    #: A set of tasks, to look up its completion bound.
    key: Ints
    #: By station.
    due: Ints
    floats: Singles
    #: For the bin-packing bound.
    excess: Rows32


def new_scratch(data: SearchData, words: int, stations: int) -> Scratch:
    size, kinds = data.test.nominal.shape[1], len(data.crew.least)
    shapes = {
        "guide": data.duals.shape[1],
        "totals": 3,
        "charges": (len(data.duals), kinds + 1),
        "needs": (len(data.duals), kinds + 1),
        "roster": kinds,
        "doable": kinds,
        "child": words,
        "key": data.graph.ancestors.shape[2],
        "due": stations,
    }
    return Scratch(
        sack=new_knapsack(data.test, 1 << 15),
        floats=np.zeros((3, max(data.shares.shape)), np.float32),
        excess=np.zeros((1, data.packing.shape[1]), np.int32),
        **{name: np.zeros(shapes.get(name, size + 1), np.int64) for name in Scratch._fields[1:-2]},
    )
