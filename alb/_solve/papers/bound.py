"""What a bound is: a function, its settings, and the problems that it covers."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from alb._preprocess.instance import Instance
from alb._solve.method import Scope, Settings


@dataclass(frozen=True)
class Bound:
    """``compute(instance, settings)`` gives the bound in the instance's units, if there is one."""

    compute: Callable[[Instance, Any], float | Fraction | None]
    summary: str
    scope: Scope
    settings: type[Settings] = Settings
    warm_up: Callable[[], None] = lambda: None
