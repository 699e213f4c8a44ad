"""What the searches need to know of a rule."""

from collections.abc import Callable
from dataclasses import dataclass

from alb._solve.questions.question import Question
from alb._solve.techniques import NONE, Technique


@dataclass(frozen=True)
class Rule:
    #: Whether a question has the rule at all.
    binds: Callable[[Question], bool]
    #: The techniques that it vouches for. All others are off.
    keeps: Technique = NONE
    #: Whether it matters where a station is. States then know their place, and stations may stay
    #: empty.
    positional: bool = False
