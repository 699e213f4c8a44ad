"""Dynamic programming over the sets of tasks that can be done first, adding one task at a time.

If any worker may staff any number of stations, only one way to do a set matters: on the fewest
stations, with the most room left at the last for each worker. That solves lines with reusable
workers without listing loads. It keeps only promising sets; the completion bound has all.
"""

import math

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve import tuning
from alb._solve.balance import EMPTY, Balance, Load
from alb._solve.bounds.bounds import Bounds
from alb._solve.bounds.completion.bound import WHOLE_STATION, needs_of
from alb._solve.bounds.relaxed_workers import can_relax, count_relaxed, relax_workers
from alb._solve.kernels.bits import members, pack, unpack
from alb._solve.kernels.memory import index_rows, slots_for
from alb._solve.kernels.simd import Rows32
from alb._solve.questions.graph import FRONT
from alb._solve.questions.outcome import Outcome
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.run import Limits
from alb._solve.subsets.layers import (
    ROOM,
    STATION,
    WEIGHT_LEFT,
    WORK_LEFT,
    Layer,
    absorb,
    advance,
    new_layer,
)
from alb._solve.team import in_parallel
from alb._solve.techniques import Technique

#: The work of a layer that has no set.
_LAYER_OVERHEAD = 1500
#: The guide counts so many parts to a unit of time.
_FINENESS = 16


def answers_exactly(encoded: EncodedQuestion) -> bool:
    """Whether the relaxed workers pass just the lines asked for. Otherwise they pass more."""
    return (
        Technique.DYNAMIC_PROGRAMME in encoded.techniques
        and not encoded.crew.mask.any()
        and can_relax(encoded)
        and not encoded.split.test.delayed
        and count_relaxed(encoded) <= tuning.PROGRAMME_MOST_WORKERS
    )


class _Draft:
    """A layer being built, in arrays that an earlier layer no longer needs."""

    def __init__(self, arrays: Layer) -> None:
        self.arrays, self.slots = arrays, slots_for(0)
        self.count = self.room = 0

    def make_room(self, room: int) -> None:
        if room > len(self.arrays.done):
            old, self.arrays = self.arrays, new_layer(room + room // 2, *_widths(self.arrays))
            for name in Layer._fields:
                getattr(self.arrays, name)[: self.count] = getattr(old, name)[: self.count]
        if room > self.room:
            self.room, self.slots = room, index_rows(self.arrays.done[: self.count], room)

    def children(self) -> Layer:
        """The arrays, cut to the room that the slots were made for."""
        return self.arrays._replace(done=self.arrays.done[: self.room])


def _widths(layer: Layer) -> tuple[int, int]:
    return layer.done.shape[1], layer.rooms.shape[1]


def _weigh_tasks(encoded: EncodedQuestion, side: int) -> Ints:
    """What each task is likely to take of the line, and more if many others wait for it.

    A task that few workers do well is seldom done at its least time.
    """
    times = np.sort(np.minimum(encoded.test.nominal, encoded.capacity), axis=0)
    likely = np.exp(-np.arange(len(times)) / (tuning.LIKELY_WORKERS * len(times))) @ times
    likely *= encoded.stations * encoded.capacity / (likely.sum() or 1)
    followers = encoded.question.instance.precedes.sum(axis=1 if side == FRONT else 0)
    urgency = tuning.URGENCY * likely.mean() * followers / max(followers.max(), 1)
    return np.asarray(_FINENESS * (likely + urgency), np.int64)


class DynamicProgramme:
    """Keeps the ``width`` sets of each layer that promise the shortest line."""

    def __init__(self, bounds: Bounds, side: int, width: int, limits: Limits) -> None:
        encoded = self._encoded = bounds.encoded
        self._bounds, self._side, self._limits, self._width = bounds, side, limits, width
        self._workers, self._kinds = relax_workers(bounds, side)
        self._weights = _weigh_tasks(encoded, side)
        self._outcome = Outcome()
        # Layers in the making take half of the memory: the old, the new, and room to grow.
        row = 16 * encoded.task_words + 4 * self._workers.costs.shape[1] + 48
        self._most_rows = limits.memory_bytes // 2 // (4 * row)
        #: By layer: the sets kept, and the stations that each needs, in ``WHOLE_STATION``s.
        self._kept: list[tuple[Ints, Rows32]] = []

    def find_line(self) -> Outcome:
        """Answer a question that it ``answers_exactly``."""
        if self._run():
            self._outcome.balance = self._trace()
        return self._outcome

    def stations_used(self) -> float:
        """The stations that the relaxed workers were found to need; infinite without a line."""
        return self._kept[-1][1][0] / WHOLE_STATION if self._run() else math.inf

    def _run(self) -> bool:
        """Say whether all tasks were reached. If not, the outcome says whether they cannot be."""
        encoded, outcome = self._encoded, self._outcome
        if self._bounds.refute:
            outcome.exhaustive = True
            return False
        layer, nodes, growth, whole = self._first_layer(), np.arange(1), 2.0, True
        spares = [new_layer(1, *_widths(layer)) for _ in range(self._limits.threads)]
        self._kept.append((layer.done.copy(), np.zeros(1, np.int32)))
        for _ in encoded.work:
            threads = max(min(len(spares), len(nodes) // tuning.SETS_PER_THREAD), 1)
            drafts = [_Draft(spare) for spare in spares[:threads]]
            count, all_made = self._advance(layer, nodes, drafts, growth)
            spares[:threads] = [layer, *(draft.arrays for draft in drafts[1:])]
            layer, growth, width = drafts[0].arrays, count / len(nodes), self._affordable_width()
            nodes, lengths, needs = self._completable(layer, count)
            count = len(nodes)
            whole &= all_made and count <= width
            outcome.cut_levels += not all_made or count > width
            outcome.out_of_memory |= width < min(count, self._width)
            if count == 0:
                outcome.exhaustive = whole
                return False
            if count > width:
                nodes = nodes[np.sort(np.argpartition(lengths, width)[:width])]
            self._keep(layer, nodes, needs)
        return True

    def _first_layer(self) -> Layer:
        encoded, capacities = self._encoded, self._workers.capacities
        layer = new_layer(1, encoded.task_words, capacities.shape[1])
        layer.done[0], layer.labels[0], layer.rooms[0] = 0, 0, capacities[0]
        layer.ready[0] = pack(~encoded.graph.ancestors[self._side].any(axis=1))
        layer.labels[0, WORK_LEFT] = encoded.work.sum()
        layer.labels[0, WEIGHT_LEFT] = self._weights.sum()
        return layer

    def _affordable_width(self) -> int:
        """The sets kept take the other half of the memory."""
        sets = self._limits.memory_bytes // 2 // (16 * self._encoded.task_words + 24)
        return max(min(self._width, self._most_rows // 2, (sets - self._outcome.nodes) // 4), 1)

    def _advance(
        self, layer: Layer, nodes: Ints, drafts: list[_Draft], growth: float
    ) -> tuple[int, bool]:
        """Build the next layer in the first draft. Return its size, and whether it is whole."""
        size, graph = len(self._encoded.work), self._encoded.graph

        def work(thread: int, share: Ints) -> tuple[int, bool]:
            draft, scratch, steps = drafts[thread], np.zeros((2, size), np.int64), 0
            room = min(int(1.2 * growth * len(share)), self._most_rows // len(drafts)) + 2 * size
            while len(share) and not self._limits.reached:
                if draft.room and room * len(drafts) > self._most_rows:
                    self._outcome.out_of_memory = True
                    break
                draft.make_room(room)
                finished, draft.count, tried = advance(
                    self._workers, self._weights, graph, self._side, layer, share,
                    draft.children(), draft.count, draft.slots, scratch, self._limits.stop,
                )  # fmt: skip
                share, room, steps = share[finished:], room + room // 2, steps + tried
            return steps, len(share) == 0

        shares = np.array_split(nodes, len(drafts)) if len(drafts) > 1 else [nodes]
        steps, wholes = zip(*in_parallel(work, shares), strict=True)
        self._outcome.work += _LAYER_OVERHEAD + sum(steps)
        first, *others = drafts
        for other in others:
            first.make_room(first.count + other.count + 1)
            first.count = absorb(first.arrays, first.count, first.slots, other.arrays, other.count)
        return first.count, all(wholes)

    def _completable(self, layer: Layer, count: int) -> tuple[Ints, Ints, Ints]:
        """List the sets that the completion bound allows, and the length of their best line.

        Return the needs of all sets too.
        """
        encoded, labels = self._encoded, layer.labels[:count]
        station, room = labels[:, STATION], labels[:, ROOM]
        needs = (station + 1) * WHOLE_STATION - room * (WHOLE_STATION - 1) // encoded.capacity
        bound, test = self._bounds.completion, encoded.test
        # Both parts of a station would count the same delay, or without any room the whole station.
        if bound.side != self._side or test.delayed or not test.capacity.any():
            used = station * encoded.capacity - room
            return np.arange(count), _FINENESS * used + labels[:, WEIGHT_LEFT], needs
        left = encoded.root[: encoded.task_words] & ~layer.done[:count]
        lengths = needs + needs_of(bound, left)
        # The two open stations may be one. Either need is rounded up by less than 2.
        nodes = np.flatnonzero(lengths <= encoded.stations * WHOLE_STATION + 4)
        return nodes, lengths[nodes], needs

    def _keep(self, layer: Layer, nodes: Ints, needs: Ints) -> None:
        self._kept.append((layer.done.take(nodes, axis=0), needs[nodes].astype(np.int32)))
        self._outcome.nodes += len(nodes)

    def _trace(self) -> Balance:
        """Walk back: each station began at some kept set that needs fewer stations."""
        workers, size = self._workers, len(self._encoded.work)
        loads = [EMPTY] * self._encoded.stations
        (end,), (need,) = self._kept[-1]
        for sets, needs in reversed(self._kept[:-1]):
            station = (int(need) - 1) // WHOLE_STATION
            starts = np.flatnonzero(needs <= station * WHOLE_STATION)
            starts = starts[~(sets[starts] & ~end).any(axis=1)]
            if len(starts) == 0:
                continue
            held = members(end & ~sets[starts], size)
            costs = workers.costs[size * workers.uncertain[station] :][:size].astype(np.int64)
            for start, worker in np.argwhere(held @ costs + workers.capacities >= 0)[:1]:
                loads[station] = Load(self._kinds[worker], unpack(end & ~sets[starts[start]]))
                end, need = sets[starts[start]], needs[starts[start]]
        return self._encoded.decode(loads, self._side)
