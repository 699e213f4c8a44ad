"""The one flag of a sweep that has several values, and the problem for each."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial

from alb._cli.options import Asked
from alb._errors import InputError
from alb._model.durations import to_duration
from alb._model.line import Line
from alb._model.numbers import to_fraction, to_text
from alb._model.options import flag
from alb._model.problem import Problem, pose

_MAX_VALUES = 200

#: The only text is "inf".
Value = Fraction | str


def variation_of(
    line: Line, asked: Asked, variable: Sequence[str]
) -> tuple[str, dict[Value, Problem]]:
    several = [name for name in variable if {",", ":"} & set(str(asked[name]))]
    if len(several) != 1:
        raise InputError(
            f"give several values to exactly one of {', '.join(map(flag, variable))}, "
            "as in --budget 0,1,2 or --quota 0:1:0.25"
        )
    [varied] = several
    read = partial(to_duration, origin=line.origin) if varied == "cycle_time" else to_fraction
    try:
        values = _values(str(asked[varied]), read)
    except ValueError as error:
        raise InputError(f"{flag(varied)}: {error}") from None
    problems = {}
    for value in values:
        spelt = value if isinstance(value, str) else to_text(value)
        problems[value] = pose(line, **asked | {varied: spelt})
        if getattr(problems[value], "cycle_time" if varied == "demand" else varied) is None:
            raise InputError(f"varying {flag(varied)} changes nothing under this objective")
    return varied, problems


def _values(text: str, read: Callable[[str], Fraction]) -> list[Value]:
    values: list[Value]
    if ":" in text:
        first, last, step, *extra = *map(read, text.split(":")), Fraction(1)
        if len(extra) > 1 or not step or last < first:
            raise ValueError("a range is FROM:TO or FROM:TO:STEP, and runs upwards")
        count = min((last - first) // step, _MAX_VALUES) + 1
        values = [first + index * step for index in range(count)]
    else:
        parts = (part.strip() for part in text.split(","))
        values = [*dict.fromkeys("inf" if part.lower() == "inf" else read(part) for part in parts)]
    if len(values) > _MAX_VALUES:
        raise ValueError(f"more than the limit of {_MAX_VALUES} values")
    return values
