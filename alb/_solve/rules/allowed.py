"""The stations that a task may be at. Elsewhere it is no candidate, so no load needs a test.

Stations have numbers, so they are filled from the front.
"""

import numpy as np

from alb._preprocess.instance import Bools, Ints
from alb._solve.kernels.jit import inline
from alb._solve.questions.question import Question
from alb._solve.rules.rule import Rule, alike, in_force
from alb._solve.rules.together import summed
from alb._solve.techniques import RELAXATIONS, SHIFTS, SWAPS, Technique

RULE = Rule(
    binds=in_force("allowed stations"),
    keeps=RELAXATIONS | SHIFTS | SWAPS | Technique.LOCAL_SEARCH,
    positional=True,
    task_traits=lambda question: alike(np.packbits(encode(question), axis=1).astype(np.int64)),
)


def encode(question: Question) -> Bools:
    """By task and station. The last column stands for all later stations."""
    allowed = question.instance.allowed
    if question.before_merging:
        allowed = summed(question, ~allowed.T * np.int16(1)).T == 0
    return np.ascontiguousarray(allowed)


@inline
def may_be_at(allowed: Bools, task: int, station: int) -> bool:
    return bool(allowed[task, min(station, allowed.shape[1] - 1)])


def windows(allowed: Bools, stations: int) -> tuple[Ints, Ints]:
    """Each task's first and last allowed station, of so many. Without any, the first is later."""
    open_ended = allowed[:, -1] & (stations >= allowed.shape[1])
    within = allowed[:, :stations]
    last = np.where(open_ended, stations, within.shape[1] - within[:, ::-1].argmax(axis=1)) - 1
    return np.where(within.any(axis=1), within.argmax(axis=1), stations), last
