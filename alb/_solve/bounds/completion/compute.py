"""Make the table of completions: the stations that reusable machines need for every set."""

import math

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.bounds.completion.blocks import Blocks, list_blocks
from alb._solve.bounds.completion.bound import Completions
from alb._solve.bounds.completion.labels import build_steps, fill
from alb._solve.bounds.relaxed_workers import build_machines, can_sweep, count_machines
from alb._solve.kernels.simd import SHORT_LANES
from alb._solve.outcome import Outcome
from alb._solve.run import Limits
from alb._solve.stations.prepared import Prepared
from alb._solve.team import in_turns

#: With more stations, a mark has too few bits left for the room.
_MOST_STATIONS = 1023
#: A thread takes about so many sets at a time.
_SETS_PER_SHARE = 20_000
#: Two neighbouring layers seldom hold a smaller share of all sets.
_LEAST_HEIGHT = 0.15
_OVERHEAD = 100_000


def table_work(prepared: Prepared, sets: float, limits: Limits) -> float:
    """What a table of so many sets will cost; infinite if it cannot be made."""
    if not can_sweep(prepared) or prepared.stations > _MOST_STATIONS:
        return math.inf
    lanes = count_machines(prepared) * (1 + prepared.model.positional)
    lanes += -lanes % SHORT_LANES
    return _work(sets, lanes) if sets <= _most_sets(lanes, limits) else math.inf


def _most_sets(lanes: int, limits: Limits) -> float:
    return limits.memory_bytes / 2 / (1 + _LEAST_HEIGHT * lanes)


def _work(sets: float, lanes: int) -> int:
    return _OVERHEAD + int(sets * (1 + lanes / SHORT_LANES) / 4)


def tabulate(prepared: Prepared, side: int, limits: Limits) -> tuple[Outcome, Completions | None]:
    """A table for the searches from one side, unless the question is refuted or a limit reached."""
    machines, kinds = build_machines(prepared, 1 - side)
    steps, scale = build_steps(machines, len(kinds))
    size, lanes = steps.times.shape
    instance, graph = prepared.question.instance, prepared.model.graph
    blocks = list_blocks(instance, graph, 1 - side, _most_sets(lanes, limits), limits)
    if blocks is None:
        return Outcome(cut_levels=1, out_of_memory=True), None
    (rows, height), sets = _place_layers(blocks), int(blocks.starts[-1])
    if sum(part.nbytes for part in blocks) + 2 * (sets + height * lanes) > limits.memory_bytes:
        return Outcome(cut_levels=1, out_of_memory=True), None
    table = Completions(blocks, np.empty(sets, np.uint16), scale, side)
    marks = np.empty((height, lanes), np.uint16)

    def work(share: Ints) -> None:
        fill(steps, table, share, rows, marks, np.zeros((3, size), np.int64), limits.stop)

    for layer in np.split(np.arange(len(rows)), blocks.layers[1:-1]):
        ends = 1 + np.flatnonzero(np.diff(blocks.starts[layer] // _SETS_PER_SHARE))
        in_turns(work, np.split(layer, ends), limits.threads)
        if limits.reached:
            return Outcome(cut_levels=1), None
    refuted = not table.marks[-1] >> scale.bits
    outcome = Outcome(cut_levels=not refuted, nodes=sets, work=_work(sets, lanes))
    return outcome, None if refuted else table


def _place_layers(blocks: Blocks) -> tuple[Ints, int]:
    """Each block's first row of marks, and the rows in all.

    A layer needs only the one before it, so the layers take turns at the top and the bottom.
    """
    firsts = blocks.starts[blocks.layers]
    sizes = np.diff(firsts)
    height = int((sizes + np.append(sizes[1:], 0)).max())
    tops = np.arange(len(sizes)) % 2 * (height - sizes)
    return blocks.starts[:-1] + (tops - firsts[:-1]).repeat(np.diff(blocks.layers)), height
