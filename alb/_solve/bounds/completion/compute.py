"""Compute the completion bound: the stations that the relaxed workers need for every task set."""

import math

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve import tuning
from alb._solve.bounds.bounds import Bounds
from alb._solve.bounds.completion.blocks import Blocks, list_blocks
from alb._solve.bounds.completion.bound import CompletionBound
from alb._solve.bounds.completion.labels import build_steps, fill
from alb._solve.bounds.relaxed_workers import can_relax, count_relaxed, relax_workers
from alb._solve.kernels.simd import SIMD_16
from alb._solve.questions.outcome import Outcome
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.run import Limits
from alb._solve.team import in_turns
from alb._solve.techniques import Technique

#: With more stations, a label has too few bits left for the room.
_MOST_STATIONS = 1023
#: Two neighbouring layers seldom hold a smaller share of all sets.
_LEAST_HEIGHT = 0.15
_OVERHEAD = 100_000


def completion_work(encoded: EncodedQuestion, sets: float, limits: Limits) -> float:
    """What the bound will cost for so many sets; infinite if it cannot be computed."""
    sound = Technique.COMPLETION_BOUND in encoded.techniques
    if not (sound and can_relax(encoded)) or encoded.stations > _MOST_STATIONS:
        return math.inf
    columns = count_relaxed(encoded) * len(encoded.question.nominal)
    columns += -columns % SIMD_16
    return _work(sets, columns) if sets <= _most_sets(columns, limits) else math.inf


def _most_sets(columns: int, limits: Limits) -> float:
    return limits.memory_bytes / 2 / (1 + _LEAST_HEIGHT * columns)


def _work(sets: float, columns: int) -> int:
    return _OVERHEAD + int(sets * (1 + columns / SIMD_16) / 4)


def compute_completion_bound(
    bounds: Bounds, side: int, limits: Limits
) -> tuple[Outcome, CompletionBound | None]:
    """The bound for searches from one side, unless the question is refuted or a limit reached."""
    workers, kinds = relax_workers(bounds, 1 - side)
    steps, scale = build_steps(workers, len(kinds))
    size, columns = steps.times.shape
    instance, graph = bounds.encoded.question.instance, bounds.encoded.graph
    blocks = list_blocks(instance, graph, 1 - side, _most_sets(columns, limits), limits)
    if blocks is None:
        return Outcome(out_of_memory=True), None
    (rows, height), sets = _place_layers(blocks), int(blocks.starts[-1])
    if sum(part.nbytes for part in blocks) + 2 * (sets + height * columns) > limits.memory_bytes:
        return Outcome(out_of_memory=True), None
    bound = CompletionBound(blocks, np.empty(sets, np.uint16), scale, side)
    labels = np.empty((height, columns), np.uint16)

    def work(share: Ints) -> bool:
        return fill(steps, bound, share, rows, labels, np.zeros((3, size), np.int64), limits.stop)

    for layer in np.split(np.arange(len(rows)), blocks.layers[1:-1]):
        ends = 1 + np.flatnonzero(np.diff(blocks.starts[layer] // tuning.SETS_PER_SHARE))
        if not in_turns(work, np.split(layer, ends), limits.threads):
            return Outcome(), None
    refuted = not bound.labels[-1] >> scale.bits
    outcome = Outcome(exhaustive=refuted, nodes=sets, work=_work(sets, columns))
    return outcome, None if refuted else bound


def _place_layers(blocks: Blocks) -> tuple[Ints, int]:
    """Each block's first row of labels, and the rows in all.

    A layer needs only the one before it, so the layers take turns at the top and the bottom.
    """
    firsts = blocks.starts[blocks.layers]
    sizes = np.diff(firsts)
    height = int((sizes + np.append(sizes[1:], 0)).max())
    tops = np.arange(len(sizes)) % 2 * (height - sizes)
    return blocks.starts[:-1] + (tops - firsts[:-1]).repeat(np.diff(blocks.layers)), height
