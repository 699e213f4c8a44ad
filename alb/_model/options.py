"""The options that pose a problem, each declared once.

An entry here is a flag of the commands, a keyword of ``alb.solve`` and ``alb.check``, a label of
an experiment, and a key of ``Problem``, which results and outside solvers are given. This module
imports nothing slow, since ``alb --help`` reads it.
"""

import inspect
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Any, ClassVar, Literal, TypeVar, get_args

from alb._model.limits import MAX_MOVES, MAX_OPERATORS, MAX_STATIONS

Objective = Literal["stations", "cycle-time", "cost", "radius-l1", "radius-linf", "regret"]
OBJECTIVES: tuple[Objective, ...] = get_args(Objective)

#: What a caller may give for an option. None, and False for a switch, mean that it is not given.
Given = bool | int | float | str | Decimal | Fraction | None


@dataclass(frozen=True)
class Option:
    """An option whose value is a word. Subclasses are the other kinds."""

    metavar: str | None
    help: str
    #: Its type as a keyword and as a flag, and its value when it is not given.
    keyword_type: ClassVar[object] = str | None
    flag_type: ClassVar[object] = str | None
    absent: ClassVar[Given] = None


@dataclass(frozen=True)
class Switch(Option):
    keyword_type = flag_type = bool
    absent = False


@dataclass(frozen=True)
class Whole(Option):
    least: int
    most: int
    keyword_type = flag_type = int | None

    def __get_pydantic_core_schema__(self, annotation: object, _: object) -> Any:
        from pydantic_core import core_schema

        return _or_none(core_schema.int_schema(ge=self.least, le=self.most), annotation)


@dataclass(frozen=True)
class Exact(Option):
    """A fraction. As a flag and in a file it is text, such as ``2.5`` or ``1/3``."""

    may_be_infinite: bool = False
    keyword_type = "Number | None"

    def read(self, value: object) -> Fraction | float:
        from alb._model.numbers import to_fraction

        if self.may_be_infinite and str(value).strip().lower() in ("inf", "infinity"):
            return math.inf
        return to_fraction(value)

    def __get_pydantic_core_schema__(self, annotation: object, _: object) -> Any:
        from pydantic_core import core_schema

        from alb._model.numbers import to_text

        spelling = core_schema.plain_serializer_function_ser_schema(
            lambda value: "inf" if value == math.inf else to_text(value)
        )
        schema = core_schema.no_info_after_validator_function(
            self.read, core_schema.any_schema(), serialization=spelling
        )
        return _or_none(schema, annotation)


def _or_none(schema: Any, annotation: object) -> Any:
    from pydantic_core import core_schema

    return core_schema.nullable_schema(schema) if type(None) in get_args(annotation) else schema


class Options:
    """The options with their types and defaults in a posed problem."""

    objective: Annotated[Objective, Option("NAME", f"One of {', '.join(OBJECTIVES)}.")]
    cycle_time: Annotated[Fraction | None, Exact("C", "The cycle time to keep.")] = None
    stations: Annotated[
        int | None, Whole("M", "The most stations to use.", least=1, most=MAX_STATIONS)
    ] = None
    quota: Annotated[
        Fraction | None, Exact("SHARE", "This share of a station's tasks may be slow.")
    ] = None
    budget: Annotated[
        Fraction | None, Exact("TASKS", "This many of a station's tasks may be slow.")
    ] = None
    reliability: Annotated[
        Fraction | None, Exact("P", "Each station ends in time with this probability.")
    ] = None
    deviation: Annotated[
        Fraction | None, Exact("F", "A time without an interval may take 1 + F times as long.")
    ] = None
    reuse_workers: Annotated[bool, Switch(None, "Make every count unlimited.")] = False
    peak: Annotated[
        Fraction | float,
        Exact("F", "One product may take F cycle times if the mix fits: 1 (default) to inf.", True),
    ] = Fraction(1)
    parallel: Annotated[
        int, Whole("K", "The most operators at a station (default 1).", least=1, most=MAX_OPERATORS)
    ] = 1
    max_moves: Annotated[
        int | None,
        Whole("N", "The most tasks that leave their current station.", least=0, most=MAX_MOVES),
    ] = None
    level: Annotated[bool, Switch(None, "Of the best lines, take the most even one.")] = False


class Shorthands:
    """Other ways to give an option. A posed problem holds only what they come to."""

    demand: Annotated[Fraction, Exact("N", "The pieces to make. The cycle time is TIME / N.")]
    available: Annotated[Fraction, Exact("TIME", "The time for the demand, in the tasks' unit.")]


#: Everything that a caller may give, by its keyword.
OPTIONS: dict[str, Option] = {
    name: annotation.__metadata__[0]
    for holder in (Options, Shorthands)
    for name, annotation in inspect.get_annotations(holder).items()
}

_Function = TypeVar("_Function", bound=Callable[..., object])


def flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def given(options: Mapping[str, Given]) -> dict[str, Given]:
    """The options that are given. An unknown keyword is a ``TypeError``, as in any call."""
    if unknown := options.keys() - OPTIONS.keys():
        raise TypeError(f"got an unexpected keyword argument {min(unknown)!r}")
    return {
        name: value
        for name, value in options.items()
        if value is not None and value is not OPTIONS[name].absent
    }


def lists_options(function: _Function) -> _Function:
    """Spell out ``**options`` in the signature and the docstring, for ``help`` and editors."""
    keywords = [keyword(name, kind.keyword_type, kind.absent) for name, kind in OPTIONS.items()]
    signature = inspect.signature(function)
    first, *others, _ = signature.parameters.values()
    ordered = sorted([first, *keywords, *others], key=lambda parameter: parameter.kind)
    function.__signature__ = signature.replace(parameters=ordered)  # type: ignore[attr-defined]
    entries = (f"    {name}: {option.help}" for name, option in OPTIONS.items())
    function.__doc__ = "\n".join([inspect.getdoc(function) or "", "", "The problem:", *entries])
    return function


def keyword(name: str, annotation: object, default: object) -> inspect.Parameter:
    return inspect.Parameter(
        name, inspect.Parameter.KEYWORD_ONLY, annotation=annotation, default=default
    )
