"""From plain data to model objects, with errors in a user's words."""

import reprlib
from collections.abc import Callable
from difflib import get_close_matches
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from alb._errors import InputError
from alb._model.limits import MAX_PRODUCTS, MAX_STATIONS, MAX_TASKS, MAX_WORKERS
from alb._model.line import CurrentStation, Frozen, Line, LineError, Product, Task, Worker

#: The keys and list indices that lead to a value.
Place = tuple[str | int, ...]
Model = TypeVar("Model", bound=BaseModel)

#: A line's lists of entries with keys, and the most entries in each.
LINE_PARTS: dict[str, tuple[type[Frozen], int]] = {
    "tasks": (Task, MAX_TASKS),
    "workers": (Worker, MAX_WORKERS),
    "products": (Product, MAX_PRODUCTS),
    "current": (CurrentStation, MAX_STATIONS),
}
_EXPECTED = {
    "tuple_type": "a list",
    "model_type": "keys with values",
    "dict_type": "keys with values",
    "bool_parsing": "true or false",
    "bool_type": "true or false",
    "int_parsing": "a whole number",
    "int_type": "a number",
}


def key_path(place: Place) -> str:
    """Spell a place as in ``tasks[2].time``."""
    return "".join(f"[{key}]" if isinstance(key, int) else f".{key}" for key in place).lstrip(".")


def validate(model: type[Model], data: Any, locate: Callable[[Place], str] = key_path) -> Model:
    """Build ``model`` from ``data``. ``locate`` tells where in the file a place is."""
    try:
        return model.model_validate(data)
    except ValidationError as error:
        faults = error.errors(include_url=False)
    # A misspelt key is also a missing one, and the misspelling is the better message.
    fault = next((fault for fault in faults if fault["type"] == "extra_forbidden"), faults[0])
    cause = fault.get("ctx", {}).get("error")
    place = cause.place if isinstance(cause, LineError) else fault["loc"]
    # For a number, pydantic adds the first of the types that it tried.
    where = locate(place[:-1] if place[-1:] == ("int",) else place)
    raise InputError(": ".join(filter(None, (where, _explain(model, fault)))))


def refuse_later_format(data: dict[str, Any], newest: int) -> None:
    """Say that a file is from a later version, rather than stumble over its new keys."""
    version = str(data.get("format", newest))
    if version.isdecimal() and float(version) > newest:
        raise InputError(
            f"format {version} is newer than format {newest}, which this version of alb reads: "
            "upgrade alb"
        )


def _explain(model: type[BaseModel], fault: ErrorDetails) -> str:
    kind, place, context = fault["type"], fault["loc"], fault.get("ctx", {})
    if kind == "extra_forbidden":
        return _unknown_key(model, place)
    if kind == "missing":
        return f"the key {place[-1]!r} is missing" if isinstance(place[-1], str) else "is missing"
    if kind == "too_long":
        return f"more than the limit of {context['max_length']:,} entries"
    if kind == "too_short":
        return "the list is empty"
    if kind in _EXPECTED:
        return f"expected {_EXPECTED[kind]}, not {reprlib.repr(fault['input'])}"
    return fault["msg"].removeprefix("Value error, ").replace("Input should", "it should")


def _unknown_key(model: type[BaseModel], place: Place) -> str:
    message = f"unknown key {place[-1]!r}"
    if model is not Line:
        return message
    keys = list((LINE_PARTS[str(place[0])][0] if len(place) > 1 else Line).model_fields)
    if close := get_close_matches(str(place[-1])[:50].lower(), keys, 1):
        return f"{message}: did you mean {close[0]!r}?"
    return f"{message}: the keys here are {', '.join(keys)}"
