"""How a line is read from its file. ``alb --help`` reads this, so it imports nothing slow."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from os import PathLike, fspath
from typing import Any, Self

from alb._errors import InputError

#: What a table's column can be.
ROLES = (
    *("task", "time", "worst", "predecessors", "successors", "workers", "uncertain", "apart"),
    *("stations", "together", "products", "sd", "variance", "current", "uses", "efficiency"),
)


def _about(flag: str, metavar: str | None, help: str) -> dict[str, str | None]:
    return {"flag": flag, "metavar": metavar, "help": help}


@dataclass(frozen=True)
class Reading:
    """The options for reading a line, each declared once.

    A field is a flag of the commands, a keyword of ``alb.read``, a key of an experiment's
    ``files`` step, and part of the record in a result.
    """

    columns: Mapping[str, str] = field(
        default_factory=dict,
        metadata=_about("--column", "ROLE=HEADING", f"Name a column. Roles: {', '.join(ROLES)}."),
    )
    sheet: str | None = field(
        default=None, metadata=_about("--sheet", "NAME", "The workbook's sheet to read.")
    )
    in_order: bool = field(
        default=False, metadata=_about("--in-order", None, "Each row comes after the one above.")
    )
    arcs: str | None = field(
        default=None, metadata=_about("--arcs", "SHEET-OR-FILE", "A list of arcs, or a 0/1 matrix.")
    )
    skills: str | None = field(
        default=None,
        metadata=_about("--skills", "SHEET-OR-FILE", "Each worker's efficiency at each task."),
    )
    mix: Mapping[str, str] = field(
        default_factory=dict, metadata=_about("--mix", "PRODUCT=SHARE,…", "The products' shares.")
    )
    limits: Mapping[str, str] = field(
        default_factory=dict,
        metadata=_about("--limit", "RESOURCE=N", "The most of a resource at a station."),
    )

    def updated(self, options: Mapping[str, Any]) -> Self:
        """These options, outranked by those given. Pairs may also be spelled as flags are."""
        values = {option.name: getattr(self, option.name) for option in fields(self)}
        if unknown := options.keys() - values.keys():
            raise TypeError(f"got an unexpected keyword argument {min(unknown)!r}")
        for option in fields(self):
            own, value = values[option.name], options.get(option.name)
            if value is None or value is False:
                continue
            if isinstance(own, Mapping):
                value = {**own, **_pairs(option.metadata["flag"], value)}
            elif isinstance(value, PathLike):
                value = fspath(value)
            elif not isinstance(value, bool if isinstance(own, bool) else str):
                raise InputError(f"{option.metadata['flag']} cannot be {value!r}")
            values[option.name] = value
        return type(self)(**values)

    @property
    def given(self) -> dict[str, Any]:
        """The options that differ from their defaults, by keyword."""
        return {name: value for name, value in vars(self).items() if value or value == ""}

    def as_flags(self) -> list[str]:
        words = []
        for name, value in self.given.items():
            if isinstance(value, Mapping):
                words += [w for key in value for w in (FLAGS[name], f"{key}={value[key]}")]
            else:
                words += [FLAGS[name]] if value is True else [FLAGS[name], value]
        return words

    @classmethod
    def recorded(cls, columns: Mapping[str, Any], reading: Mapping[str, Any]) -> Self:
        """The options behind these two keys of a result. ``Origin.record`` writes them."""
        if unknown := reading.keys() - FLAGS.keys():
            raise InputError(f"the result has the unknown reading option {min(unknown)!r}")
        named = {role: str(heading) for role, heading in columns.items()}
        return cls().updated({"sheet": named.pop("sheet", None), "columns": named, **reading})


#: The flag of each reading option, by its keyword.
FLAGS: dict[str, str] = {option.name: option.metadata["flag"] for option in fields(Reading)}


def _pairs(flag: str, value: object) -> dict[str, str]:
    if isinstance(value, Mapping):
        return {str(key): "" if text is None else str(text) for key, text in value.items()}
    pairs = {}
    for text in map(str, value if isinstance(value, list | tuple) else [value]):
        parts = text.split(",")
        for part in parts if all("=" in part for part in parts) else [text]:
            key, equals, rest = part.partition("=")
            if not equals:
                raise InputError(f"{flag} takes KEY=VALUE, not {part!r}")
            pairs[key.strip()] = rest.strip()
    return pairs


@dataclass(frozen=True)
class Origin:
    """It travels with a line but is no part of it, so any two origins compare equal."""

    reading: Reading = field(default_factory=Reading, compare=False)
    #: What the reader guessed or left out, in sentences.
    assumptions: tuple[str, ...] = field(default=(), compare=False)
    #: The unit of the times, where the file shows it: "s", "min", "h" or "TMU".
    unit: str = field(default="", compare=False)
    decimal_commas: bool = field(default=False, compare=False)

    def record(self) -> dict[str, Any]:
        """The keys of a result that tell how its line was read."""
        others = self.reading.given
        columns = dict(others.pop("columns", {}))
        if "sheet" in others:
            columns["sheet"] = others.pop("sheet")
        return {"columns": columns, "reading": others, "assumptions": self.assumptions}
