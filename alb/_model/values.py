"""The values in a line, and how each is read from plain data: names, times, counts and amounts."""

import re
import reprlib
from collections.abc import Callable, Mapping
from decimal import Decimal
from functools import lru_cache
from typing import Annotated, Literal, NamedTuple, TypeVar

from pydantic import BeforeValidator, FailFast, Field, PlainValidator

from alb._model.limits import MAX_STATIONS, MAX_TASKS
from alb._model.numbers import AS_IT_IS, to_decimal


class Time(NamedTuple):
    """A task time. ``worst`` is None unless it was given as an interval."""

    nominal: Decimal
    worst: Decimal | None = None


#: One time for everybody, or a time for each worker who can do the task.
Times = Time | dict[str, Time]

_Value = TypeVar("_Value")
_NUMERAL = re.compile(r"\s*[-+]?[.,]?\d[\d.,]*([eE][-+]?\d+)?\s*")


def _name(value: object) -> str:
    if type(value) is str and value.strip():
        return value
    if isinstance(value, bool) or not isinstance(value, str | int | float | Decimal):
        raise ValueError(f"{reprlib.repr(value)} is not a name: use text or a number")
    if not str(value).strip():
        raise ValueError("a name cannot be empty")
    return str(value)


@lru_cache(maxsize=1 << 16)
def _spelled_time(text: str) -> Time:
    """Large lines repeat a few thousand times millions of times, so they share the objects."""
    return Time(to_decimal(text))


def _number(value: object) -> Decimal:
    return _spelled_time(value).nominal if isinstance(value, str) else to_decimal(value)


def _time(value: object) -> Time:
    if isinstance(value, str):
        return _spelled_time(value)
    if not isinstance(value, list | tuple):
        return Time(to_decimal(value))
    if len(value) != 2:
        raise ValueError("an interval is written [nominal, worst]")
    nominal = _number(value[0])
    worst = None if value[1] is None else _number(value[1])
    if worst is not None and worst < nominal:
        raise ValueError(f"the worst time {worst} is below the nominal time {nominal}")
    return Time(nominal, worst)


def _times(value: object) -> Times:
    return _by_name("worker", value, _time) if isinstance(value, Mapping) else _time(value)


def _by_name(kind: str, values: object, read: Callable[[object], _Value]) -> dict[str, _Value]:
    if not isinstance(values, Mapping):
        raise ValueError(f"expected a value for each {kind}, not {reprlib.repr(values)}")
    found = {}
    for name, value in values.items():
        try:
            found[_name(name)] = read(value)
        except ValueError as error:
            raise ValueError(f"for {kind} {name!r}, {error}") from None
    return found


def _use(value: object) -> Decimal | str:
    """An amount or a name. Text that looks like a number is held to be one."""
    if isinstance(value, str) and not _NUMERAL.fullmatch(value):
        return _name(value)
    return to_decimal(value)


def _listed(value: object) -> object:
    return [value] if isinstance(value, str | int) else value


def _count(value: object) -> int | Literal["unlimited"]:
    if str(value).strip().lower() == "unlimited":
        return "unlimited"
    if str(value).isdecimal() and int(str(value)) > 0:
        return int(str(value))
    raise ValueError(f"{reprlib.repr(value)} is neither a whole number from 1 nor 'unlimited'")


Name = Annotated[str, PlainValidator(_name, json_schema_input_type=str)]
StationNumber = Annotated[int, Field(ge=1, le=MAX_STATIONS)]
StationNumbers = Annotated[
    tuple[StationNumber, ...], Field(max_length=MAX_STATIONS), FailFast(), BeforeValidator(_listed)
]
TaskIds = Annotated[tuple[Name, ...], Field(max_length=MAX_TASKS), FailFast()]
Count = Annotated[int | Literal["unlimited"], PlainValidator(_count)]
TaskTimes = Annotated[Times, PlainValidator(_times), AS_IT_IS]
ProductTimes = Annotated[
    dict[str, Times], PlainValidator(lambda values: _by_name("product", values, _times)), AS_IT_IS
]
Uses = Annotated[
    dict[str, Decimal | str],
    PlainValidator(lambda values: _by_name("resource", values, _use)),
    AS_IT_IS,
]
Limits = Annotated[
    dict[str, Decimal],
    PlainValidator(lambda values: _by_name("resource", values, to_decimal)),
    AS_IT_IS,
]
