"""What the searches need to know of a rule."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from alb._preprocess.instance import Floats, Ints
from alb._solve.questions.question import Question
from alb._solve.techniques import NONE, Technique


def _nothing(_: Question) -> tuple[()]:
    return ()


@dataclass(frozen=True)
class Rule:
    #: Whether a question has the rule at all.
    binds: Callable[[Question], bool]
    #: The techniques that it vouches for. All others are off.
    keeps: Technique = NONE
    #: Whether it matters where a station is. States then know their place, and stations may stay
    #: empty.
    positional: bool = False
    #: Whether it needs the words for totals in each state.
    has_total: bool = False
    #: Figures by task. In Jackson's rule, a task replaces another only if it has none smaller.
    task_traits: Callable[[Question], Iterable[Ints]] = _nothing
    #: Rows by worker. Twins have the same.
    worker_traits: Callable[[Question], Iterable[Ints]] = _nothing
    #: Dual solutions: duals by task, and by number of operators and worker a load's best value.
    duals: Callable[[Question], Iterable[tuple[Ints, Ints]]] = _nothing
    #: By worker and task: shares of a station with one operator that add up to at most 1 for any
    #: load that passes, and tell more than the times do.
    shares: Callable[[Question], Floats | None] = lambda _: None


def in_force(name: str) -> Callable[[Question], bool]:
    return lambda question: name in question.instance.rules


def alike(rows: Ints) -> list[Ints]:
    """Traits by which a task can replace another only if their rows are the same."""
    labels = np.unique(rows, axis=0, return_inverse=True)[1].reshape(-1)
    return [labels, -labels]
