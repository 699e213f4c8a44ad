"""The workforce as the search sees it: twins merged into kinds, and their use kept in the state."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Instance, Ints
from alb._solve.kernels.bits import words_for
from alb._solve.kernels.jit import inline
from alb._solve.questions.question import Question
from alb._solve.techniques import Technique

_UNLIMITED = 1 << 20


class Crew(NamedTuple):
    """By kind: the fewest and the most stations it staffs, and where a state counts them."""

    least: Ints
    most: Ints
    word: Ints
    shift: Ints
    mask: Ints


def time_traits(question: Question) -> list[Ints]:
    """Rows by worker. A worker with no larger figure than another passes all loads of the other."""
    return [
        -question.capacity[:, None],
        *question.nominal,
        *(question.nominal + question.deviation),
    ]


def group_twins(traits: Ints, techniques: Technique) -> list[list[int]]:
    """Group the workers with the same ``traits``."""
    if Technique.TWINS not in techniques:
        return [[worker] for worker in range(len(traits))]
    groups: dict[bytes, list[int]] = {}
    for worker, own in enumerate(traits):
        groups.setdefault(own.tobytes(), []).append(worker)
    return list(groups.values())


def build_crew(question: Question, kinds: list[list[int]]) -> tuple[Crew, int]:
    """Return the crew, and the number of words that the tasks and its counters take."""
    instance = question.instance
    counts, required = instance.counts.tolist(), instance.required.tolist()
    word, free_bits = words_for(instance.task_count) - 1, 0
    rows = []
    for workers in kinds:
        least, most = sum(required[w] for w in workers), sum(counts[w] for w in workers)
        if most >= min(question.stations, instance.task_count * instance.problem.parallel):
            most = _UNLIMITED
        bits = (least if most == _UNLIMITED else most).bit_length()
        if bits > free_bits:
            word, free_bits = word + 1, 62
        free_bits -= bits
        rows.append((least, most, word, free_bits, (1 << bits) - 1))
    least_, most_, word_, shift, mask = np.array(rows, np.int64).T.copy()
    return Crew(least_, most_, word_, shift, mask), word + 1


def name_workers(instance: Instance, twins: list[int], stations: int) -> list[int]:
    """Share a kind's stations among its workers, the required ones first."""
    named = [worker for worker in twins if instance.required[worker]]
    for worker in twins:
        spare = int(instance.counts[worker] - instance.required[worker])
        named += [worker] * min(spare, stations - len(named))
    return named


@inline
def used(crew: Crew, state: Ints, kind: int) -> int:
    return state[crew.word[kind]] >> crew.shift[kind] & crew.mask[kind]


@inline
def owed(crew: Crew, state: Ints, kind: int) -> int:
    """How many stations this kind must still get."""
    return max(crew.least[kind] - used(crew, state, kind), 0)


@inline
def available(crew: Crew, state: Ints, kind: int) -> int:
    return crew.most[kind] - used(crew, state, kind)


@inline
def total_owed(crew: Crew, state: Ints) -> int:
    total = 0
    for kind in range(len(crew.least)):
        total += owed(crew, state, kind)
    return total


@inline
def employ(crew: Crew, state: Ints, kind: int) -> None:
    """Count a station. An unlimited kind is counted only until it is owed no more."""
    if crew.most[kind] != _UNLIMITED or owed(crew, state, kind):
        state[crew.word[kind]] += 1 << crew.shift[kind]
