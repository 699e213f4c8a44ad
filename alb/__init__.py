"""Assembly line balancing with different workers or robots and uncertain task times.

The names in ``__all__`` are the public interface. Everything else is private and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from alb._check import check
    from alb._errors import InputError
    from alb._files import read
    from alb._model.line import Line
    from alb._model.result import Result
    from alb._simulate import simulate
    from alb._solve.driver import solve

__all__ = ["InputError", "Line", "Result", "check", "read", "simulate", "solve"]
__version__ = "0.1.0"

# Imported on first use, so that `alb --help` does not wait for pydantic and NumPy.
_HOMES = {
    "InputError": "alb._errors",
    "Line": "alb._model.line",
    "Result": "alb._model.result",
    "check": "alb._check",
    "read": "alb._files",
    "simulate": "alb._simulate",
    "solve": "alb._solve.driver",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'alb' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
