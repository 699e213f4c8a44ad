"""Fill the stations level by level, and keep the best states of each.

A beam search that made and kept every state is exhaustive.
"""

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve import tuning
from alb._solve.balance import EMPTY, Balance, Load
from alb._solve.bounds.bounds import Bounds
from alb._solve.bounds.completion.bound import WHOLE_STATION
from alb._solve.bounds.knapsack import DUAL_TOTAL
from alb._solve.bounds.multipliers import MULTIPLIED_TOTAL
from alb._solve.kernels.bits import unpack
from alb._solve.kernels.memory import Memory, slots_for
from alb._solve.kernels.repeated import repeated
from alb._solve.questions.level import Level
from alb._solve.questions.outcome import Outcome
from alb._solve.run import Limits
from alb._solve.stations.assess import DISCARDED, assess
from alb._solve.stations.children import PARENT, SCORE, clear, new_children
from alb._solve.stations.data import WAITING, Expansion, new_scratch, search_data
from alb._solve.stations.expand import expand
from alb._solve.stations.guide import set_guide, task_order, total_weights
from alb._solve.stations.subset_rule import undominated
from alb._solve.team import in_parallel

#: The work of a level that has no state.
_LEVEL_OVERHEAD = 2000
_NO_MULTIPLIERS = np.empty((0, 0), np.float32)


class BeamSearch:
    """At width 1 it is the construction heuristic: it takes the best load that it finds."""

    def __init__(self, bounds: Bounds, side: int, width: int, limits: Limits) -> None:
        set_guide(bounds, side)
        encoded = self._encoded = bounds.encoded
        self._refuted, self._data = bounds.refute, search_data(bounds)
        self._side, self._limits, self._weights = side, limits, total_weights(bounds)
        self._assess, self._branch = repeated(assess), repeated(expand)
        self._order = task_order(bounds, side)
        # The rules of real lines make each step dearer.
        self._step_work = 1 + encoded.test_work // 2 if encoded.test.real else 1
        words, kinds = len(encoded.root), len(encoded.kinds)
        threads = max(min(limits.threads, width // tuning.NODES_PER_THREAD), 1)
        # Half of the memory is for the level at hand, and half for the states remembered.
        per_width = threads * (56 * words + 300) + 8 * kinds
        self._width = max(min(width, limits.memory_bytes // 2 // per_width), 1)
        self._most_states = limits.memory_bytes // 2 // (Memory.bytes_per_state(words) + 8)
        self._outcome = Outcome(out_of_memory=self._width < width)
        self._scratches = [new_scratch(self._data, words, encoded.stations) for _ in range(threads)]
        self._children = [new_children(self._width, words) for _ in range(threads)]

        self._memory = Memory(encoded.root, encoded.totals)
        #: By level: the row in memory of its first state, and each state's parent and row.
        self._offsets = [0]
        self._origins: list[Ints] = []
        self._scores = np.zeros(1, np.int64)
        tuned = bounds.uses_multipliers and width > 1
        self._multipliers = bounds.root_multipliers if tuned else _NO_MULTIPLIERS
        self._by_multipliers = tuned and bounds.guided_by_multipliers

    def run(self) -> Outcome:
        outcome, whole = self._outcome, True
        for filled in range(0 if self._refuted else self._encoded.stations):
            level = self._encoded.level(filled, self._side)
            nodes = self._survivors(level)
            if len(nodes) == 0:
                break
            states, origins, all_made = self._expand(nodes, level)
            if outcome.balance or self._limits.reached:
                return outcome
            all_kept = self._descend(states, origins, level)
            whole &= all_made and all_kept
            outcome.cut_levels += not (all_made and all_kept)
        outcome.exhaustive = whole
        return outcome

    def _shares(self, nodes: Ints) -> list[Ints]:
        threads = max(min(len(self._children), len(nodes) // tuning.NODES_PER_THREAD), 1)
        return [np.ascontiguousarray(nodes[thread::threads]) for thread in range(threads)]

    def _job(self, thread: int, level: Level, nodes: int) -> Expansion:
        memory, steps = self._memory, self._width * tuning.STEPS_PER_WIDTH
        # By the completion bound, a station needed counts as two stations' share of all duals.
        total = MULTIPLIED_TOTAL if self._by_multipliers else DUAL_TOTAL
        need_weight = 2 * total // WHOLE_STATION // (level.last - level.first + 1)
        return Expansion(
            level,
            memory.slots,
            memory.states,
            self._scores,
            self._children[thread],
            steps=max(steps // max(nodes, 1), tuning.LEAST_STEPS),
            level_steps=steps * len(self._encoded.kinds),
            greedy=self._width == 1,
            need_weight=need_weight if self._data.completion.side == level.side else 0,
            move_weight=self._weights[0],
            square_weight=self._weights[1],
            stop=self._limits.stop,
        )

    def _survivors(self, level: Level) -> Ints:
        """Bound the states of the level, and list those worth expanding, the best first."""
        encoded, scores, multipliers = self._encoded, self._scores, self._multipliers

        def work(thread: int, nodes: Ints) -> None:
            scratch, job = self._scratches[thread], self._job(thread, level, len(scores))
            self._assess(self._data, scratch, job, self._offsets[-1], nodes, multipliers)

        in_parallel(work, self._shares(np.arange(len(scores))))
        tasks = len(encoded.work) * (level.last - level.first + 1) // encoded.stations
        per_node = 20 + tasks * (2 if len(multipliers) else 1)
        self._outcome.nodes += len(scores)
        self._outcome.work += _LEVEL_OVERHEAD + len(scores) * per_node
        return np.argsort(-scores, kind="stable")[: np.count_nonzero(scores != DISCARDED)]

    def _expand(self, nodes: Ints, level: Level) -> tuple[Ints, Ints, bool]:
        """Return the children's states and origins, and whether those are all."""
        order, offset = self._order, self._offsets[-1]
        multipliers = self._multipliers if self._by_multipliers else _NO_MULTIPLIERS

        def work(thread: int, share: Ints) -> bool:
            scratch, job = self._scratches[thread], self._job(thread, level, len(nodes))
            clear(job.children)
            return self._branch(self._data, scratch, job, offset, share, multipliers, order)

        wholes, states, origins = in_parallel(work, self._shares(nodes)), [], []
        for children in self._children[: len(wholes)]:
            count, _, _, steps, complete = children.tally.tolist()
            states.append(children.states[:count])
            origins.append(children.origins[:count])
            self._outcome.work += self._step_work * steps + 5 * count
            if complete:
                self._outcome.balance = self._trace(states[-1][-1], origins[-1][-1, PARENT:])
        return np.concatenate(states), np.concatenate(origins), all(wholes)

    def _descend(self, states: Ints, origins: Ints, level: Level) -> bool:
        """Make the best children the next level. Say whether there was room for all."""
        encoded, order = self._encoded, np.argsort(-origins[:, SCORE], kind="stable")
        if len(self._children) > 1:  # the subset rule would take twins for a sign that it pays
            order = Memory(encoded.root, encoded.totals).admit(states, order, len(order))
        if self._data.dominance.subset:
            slots = slots_for(len(order))
            order = undominated(
                encoded.crew, states, encoded.task_words, encoded.totals, order, slots
            )
        room = (self._most_states - self._memory.count) // min(level.last - level.first + 1, 4)
        width = max(min(self._width, room), 1)
        self._outcome.out_of_memory |= width < min(self._width, len(order))

        self._offsets.append(self._memory.count)
        admitted = self._memory.admit(states, order, width)
        origins = origins[admitted]
        self._origins.append(origins[:, PARENT:].astype(np.int32))
        self._scores = origins[:, SCORE].copy()
        if len(self._multipliers):
            self._multipliers = self._multipliers[origins[:, PARENT]]
        return bool(len(admitted) < width or admitted[-1] == order[-1])

    def _trace(self, state: Ints, origin: Ints) -> Balance:
        encoded, loads = self._encoded, []
        for depth in reversed(range(len(self._offsets))):
            node, row = origin.tolist()
            parent = self._memory.states[self._offsets[depth] + node]
            if row != WAITING:
                tasks = unpack((parent & ~state)[: encoded.task_words])
                further, kind = divmod(row, len(encoded.kinds))
                loads.append(Load(kind, tasks, 1 + further % encoded.operators) if tasks else EMPTY)
            if depth:
                state, origin = parent, self._origins[depth - 1][node]
        return encoded.decode(loads[::-1], self._side)
