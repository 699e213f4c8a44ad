"""How a line was read from its file."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Origin:
    """It travels with a line but is no part of it, so any two origins compare equal."""

    #: The reading options that were given, by keyword of ``alb.read``.
    options: Mapping[str, Any] = field(default_factory=dict, compare=False)
    #: What the reader guessed or left out, in sentences.
    assumptions: tuple[str, ...] = field(default=(), compare=False)
    #: The unit of the times, where the file shows it: "s", "min", "h" or "TMU".
    unit: str = field(default="", compare=False)
    decimal_commas: bool = field(default=False, compare=False)
