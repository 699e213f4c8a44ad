"""One pass of the search: fill the stations level by level, keeping the best states of each.

A pass that never had to drop a state or cut an enumeration short is exhaustive.
"""

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.balance import Balance, Load
from alb._solve.bounds.completion.bound import WHOLE_STATION
from alb._solve.bounds.duals import Level
from alb._solve.bounds.knapsack import TOTAL_PRICE
from alb._solve.bounds.multipliers import WAGE_BILL
from alb._solve.encoding.graph import FRONT
from alb._solve.kernels.bits import unpack
from alb._solve.kernels.memory import Memory, slots_for
from alb._solve.outcome import Outcome
from alb._solve.run import Limits
from alb._solve.stations.assess import DISCARDED, assess
from alb._solve.stations.child import Expansion
from alb._solve.stations.children import PARENT, SCORE, Brood, empty, new_brood
from alb._solve.stations.data import new_scratch
from alb._solve.stations.expand import expand
from alb._solve.stations.prepared import Prepared
from alb._solve.stations.subset_rule import undominated
from alb._solve.team import in_parallel

#: The steps of enumeration that a level may take for each unit of width and kind of worker.
_STEPS_PER_WIDTH = 5000
_LEAST_STEPS = 500
_NODES_PER_THREAD = 64
_LEVEL_OVERHEAD = 2000


class Pass:
    """A pass of width 1 is the construction heuristic: it takes the best load that it finds."""

    def __init__(self, prepared: Prepared, side: int, width: int, limits: Limits) -> None:
        prepared.guide(side)
        self._prepared, self._model, self._side, self._limits = (
            prepared,
            prepared.model,
            side,
            limits,
        )
        words, kinds = len(prepared.root), len(prepared.kinds)
        threads = max(min(limits.threads, width // _NODES_PER_THREAD), 1)
        # Half of the memory is for the level at hand, and half for the states remembered.
        per_width = threads * (56 * words + 300) + 8 * kinds
        self._width = max(min(width, limits.memory_bytes // 2 // per_width), 1)
        self._most_states = limits.memory_bytes // 2 // (Memory.bytes_per_state(words) + 8)
        self._outcome = Outcome(out_of_memory=self._width < width)
        self._scratches = [
            new_scratch(self._model, words, prepared.stations) for _ in range(threads)
        ]
        self._broods = [new_brood(self._width, words) for _ in range(threads)]

        self._memory = Memory(prepared.root)
        #: By level: the row in memory of its first state, and each state's parent and kind.
        self._offsets = [0]
        self._origins: list[Ints] = []
        self._scores = np.zeros(1, np.int64)
        pays_wages = prepared.pays_wages and width > 1
        self._wages = prepared.root_wages if pays_wages else np.empty((0, 0), np.float32)

    def run(self) -> Outcome:
        prepared, outcome = self._prepared, self._outcome
        for filled in range(0 if prepared.hopeless else prepared.stations):
            first = filled if self._side == FRONT else 0
            level = prepared.level(first, first + prepared.stations - filled - 1, self._side)
            nodes = self._survivors(level)
            if len(nodes) == 0 or self._limits.reached:
                break
            states, origins, cut = self._children(nodes, level)
            if outcome.balance or self._limits.reached:
                break
            outcome.cut_levels += self._descend(states, origins, level) or cut
        outcome.cut_levels += self._limits.reached
        return outcome

    def _shares(self, nodes: Ints) -> list[Ints]:
        threads = max(min(len(self._broods), len(nodes) // _NODES_PER_THREAD), 1)
        return [np.ascontiguousarray(nodes[thread::threads]) for thread in range(threads)]

    def _job(self, thread: int, level: Level, nodes: int) -> Expansion:
        prepared, memory, budget = self._prepared, self._memory, self._width * _STEPS_PER_WIDTH
        # By the table, a station needed counts as two stations' share of all prices.
        bill = WAGE_BILL if len(self._wages) else TOTAL_PRICE
        need_weight = 2 * bill // WHOLE_STATION // (level.last - level.first + 1)
        return Expansion(
            level,
            memory.slots,
            memory.states,
            self._broods[thread],
            steps=max(budget // max(nodes, 1), _LEAST_STEPS),
            level_steps=budget * len(prepared.kinds),
            greedy=self._width == 1,
            need_weight=need_weight if self._model.completions.side == level.side else 0,
            stop=self._limits.stop,
        )

    def _survivors(self, level: Level) -> Ints:
        """Bound the states of the level, and list those worth expanding, the best first."""
        prepared, scores = self._prepared, self._scores

        def work(thread: int, nodes: Ints) -> None:
            scratch, job = self._scratches[thread], self._job(thread, level, len(scores))
            assess(self._model, scratch, job, self._offsets[-1], nodes, self._wages, scores)

        in_parallel(work, self._shares(np.arange(len(scores))))
        tasks = len(prepared.work) * (level.last - level.first + 1) // prepared.stations
        per_node = 20 + tasks * (2 if len(self._wages) else 1)
        self._outcome.nodes += len(scores)
        self._outcome.work += _LEVEL_OVERHEAD + len(scores) * per_node
        return np.argsort(-scores, kind="stable")[: np.count_nonzero(scores != DISCARDED)]

    def _children(self, nodes: Ints, level: Level) -> tuple[Ints, Ints, bool]:
        """Return the children's states and origins, and whether any were lost."""
        order = self._prepared.orders[self._side]

        def work(thread: int, share: Ints) -> Brood:
            scratch, job = self._scratches[thread], self._job(thread, level, len(nodes))
            empty(job.brood)
            expand(self._model, scratch, job, self._offsets[-1], share, self._wages, order)
            return job.brood

        states, origins, cut = [], [], False
        for brood in in_parallel(work, self._shares(nodes)):
            count, _, was_cut, steps, complete = brood.tally.tolist()
            states.append(brood.states[:count])
            origins.append(brood.origins[:count])
            cut |= bool(was_cut)
            self._outcome.work += steps + 5 * count
            if complete:
                self._outcome.balance = self._trace(states[-1][-1], origins[-1][-1, PARENT:])
        return np.concatenate(states), np.concatenate(origins), cut

    def _descend(self, states: Ints, origins: Ints, level: Level) -> bool:
        """Make the best children the next level. Say whether any had to be dropped."""
        order = np.argsort(-origins[:, SCORE], kind="stable")
        if len(self._broods) > 1:  # the subset rule would take twins for a sign that it pays
            order = Memory(self._prepared.root).admit(states, order, len(order))
        words = self._prepared.task_words
        order = undominated(self._model.crew, states, words, order, slots_for(len(order)))
        room = (self._most_states - self._memory.count) // min(level.last - level.first + 1, 4)
        width = max(min(self._width, room), 1)
        self._outcome.out_of_memory |= width < min(self._width, len(order))

        self._offsets.append(self._memory.count)
        admitted = self._memory.admit(states, order, width)
        origins = origins[admitted]
        self._origins.append(origins[:, PARENT:].astype(np.int32))
        self._scores = origins[:, SCORE].copy()
        if len(self._wages):
            self._wages = self._wages[origins[:, PARENT]]
        return bool(len(admitted) == width and admitted[-1] != order[-1])

    def _trace(self, state: Ints, origin: Ints) -> Balance:
        loads = []
        for depth in reversed(range(len(self._offsets))):
            node, kind = origin.tolist()
            parent = self._memory.states[self._offsets[depth] + node]
            loads.append(Load(kind, unpack((parent & ~state)[: self._prepared.task_words])))
            if depth:
                state, origin = parent, self._origins[depth - 1][node]
        return self._prepared.name_workers(loads[::-1], self._side)
