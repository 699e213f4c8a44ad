"""Expressions and conditions over a case's labels."""

from collections.abc import Callable
from functools import cache
from typing import Any

from jinja2 import StrictUndefined, TemplateError
from jinja2.sandbox import SandboxedEnvironment

from alb._errors import InputError
from alb._pipeline.configuration.schema import Condition, Labels, Scalar
from alb._pipeline.configuration.spelling import hint, nearest

_ENVIRONMENT = SandboxedEnvironment(undefined=StrictUndefined)
_ENVIRONMENT.globals.clear()


def evaluate(value: Any, labels: Labels) -> Any:
    """Replace each text that starts with ``$`` by its value."""
    if isinstance(value, dict):
        return {key: evaluate(item, labels) for key, item in value.items()}
    if isinstance(value, list):
        return [evaluate(item, labels) for item in value]
    if not (isinstance(value, str) and value.startswith("$")):
        return value
    try:
        found = _compiled(value[1:])(labels)
        str(found)  # raises if it is an unknown label
    except (TemplateError, ArithmeticError, TypeError, ValueError) as error:
        raise InputError(f"{value}: {error}; the labels are {', '.join(labels)}") from None
    return found


def scalar(value: Scalar, labels: Labels) -> Scalar:
    found = evaluate(value, labels)
    if found is not None and not isinstance(found, int | float | str):
        raise InputError(f"{value}: a label holds one number or text, not {found!r}")
    return found


def fitting(condition: Condition | None, cases: list[Labels]) -> list[bool]:
    """Say for each case whether it meets the condition."""
    if condition is None:
        return [True] * len(cases)
    if isinstance(condition, str):
        return [bool(evaluate(condition, labels)) for labels in cases]
    refuse_unknown_labels(list(condition), cases)
    return [
        all(labels.get(name) in values for name, values in condition.items()) for labels in cases
    ]


def refuse_unknown_labels(names: list[str], cases: list[Labels]) -> None:
    for name in names:
        if cases and not any(name in labels for labels in cases):
            meant = hint(nearest(name, cases[0])) or f"; they have {', '.join(cases[0])}"
            raise InputError(f"no case has the label {name!r}{meant}")


@cache
def _compiled(text: str) -> Callable[[Labels], Any]:
    return _ENVIRONMENT.compile_expression(text, undefined_to_none=False)
