"""Arguments and flags that several commands share. Numbers stay text, to be read exactly."""

from collections.abc import Callable, Mapping
from dataclasses import MISSING, fields
from functools import wraps
from inspect import Signature, signature
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from alb._errors import InputError
from alb._model.options import OPTIONS, Given, flag, keyword
from alb._model.origin import Reading

LineFile = Annotated[
    Path, Argument(metavar="LINE", help="A native file, a benchmark file or a table.")
]
StationsFile = Annotated[
    Path | None,
    Argument(
        metavar="[RESULT]",
        help="A result as JSON, or its edited CSV or workbook. Without one, today's line.",
    ),
]
Method = Annotated[str, Option(metavar="NAME", help="See `alb methods`.")]
Set = Annotated[
    list[str] | None, Option("--set", metavar="KEY=VALUE", help="A setting of the method.")
]
TimeLimit = Annotated[float, Option(metavar="SECONDS", help="Then return the best line found.")]
MemoryLimit = Annotated[float, Option(metavar="GB", help="The most memory for the search.")]
Threads = Annotated[int, Option(metavar="N", help="The most threads to use.")]
Seed = Annotated[int, Option(metavar="N", help="The seed of random choices.")]
Cycles = Annotated[
    int | None, Option(metavar="N", help="The cycles to simulate (default 100,000).")
]
Slow = Annotated[
    str | None,
    Option(metavar="P", help="A task takes its worst time with this chance, else the nominal one."),
]
Json = Annotated[bool, Option("--json", help="Print only JSON on standard output.")]


#: The values of the flags that pose the problem, as the keywords of ``pose``.
Asked = dict[str, Given]
#: The values of the flags that say how to read the line, as the keywords of ``read``.
ReadingFlags = dict[str, Any]
Command = Callable[..., None]
#: By the name of a flag's parameter, its annotation and its default.
Flags = Mapping[str, tuple[object, object]]


def posing(*only: str, **retyped: object) -> Callable[[Command], Command]:
    """Give a command the flags that pose a problem, all or ``only`` some, as its ``asked``.

    ``retyped`` has annotations for the flags that the command reads in a way of its own.
    """
    flags = {}
    for name in only or OPTIONS:
        option = OPTIONS[name]
        declared = Option(flag(name), metavar=option.metavar, help=option.help)
        flags[name] = retyped.get(name, Annotated[option.flag_type, declared]), option.absent
    return gathering("asked", flags)


def reading(command: Command) -> Command:
    """Give a command the flags that say how to read its line, as its ``reading``."""
    flags = {}
    for option in fields(Reading):
        about = option.metadata
        declared = Option(about["flag"], metavar=about["metavar"], help=about["help"])
        kind = option.type if option.default is not MISSING else list[str] | None
        flags[option.name] = Annotated[kind, declared], False if kind is bool else None
    return gathering("reading", flags)(command)


def gathering(parameter: str, flags: Flags) -> Callable[[Command], Command]:
    """Put ``flags`` in the place of a command's ``parameter``, which gets their values by name."""

    def decorate(command: Command) -> Command:
        @wraps(command)
        def gathered(**values: object) -> None:
            group = {name: values.pop(name) for name in flags}
            command(**values, **{parameter: group})

        parameters = []
        for own in signature(command).parameters.values():
            entries = flags if own.name == parameter else {own.name: (own.annotation, own.default)}
            parameters += [keyword(name, *entry) for name, entry in entries.items()]
        gathered.__signature__ = Signature(parameters)  # type: ignore[attr-defined]
        gathered.__annotations__ = {each.name: each.annotation for each in parameters}
        return gathered

    return decorate


def key_values(flag: str, pairs: list[str] | None) -> dict[str, str]:
    """Split the values of a repeated ``KEY=VALUE`` flag."""
    split = {}
    for pair in pairs or ():
        key, equals, value = pair.partition("=")
        if not equals:
            raise InputError(f"{flag} takes KEY=VALUE, not {pair!r}")
        split[key.strip()] = value.strip()
    return split
