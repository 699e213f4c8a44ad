"""The native line file, as YAML or JSON."""

import json
import re
from collections.abc import Callable
from decimal import Decimal
from functools import cache
from itertools import islice
from typing import Any

from alb._errors import InputError
from alb._files.documents import JsonSyntaxError, Null, load_json, load_yaml
from alb._files.source import text_lines
from alb._files.validate import LINE_PARTS, Place, key_path, refuse_later_format, validate
from alb._model.limits import MAX_PAIRS
from alb._model.line import LINE_FORMAT, Frozen, Line, Time

_JSON_START = re.compile(r'\s*+(\{|\[\s*+[][{"\d])')
_TASKS_KEY = re.compile(r"""^[^\S\n]*+["']?tasks["']? *+:[^\S\n]*+($|[#[&*!])""", re.MULTILINE)
_YAML_LINE = re.compile(r"""[#%{]|---|-( |$)|["']?[\w -]+["']? *:( |$)""")
#: Names that every YAML reader takes for text, or for the whole number that they spell.
_BARE = re.compile(
    r"(?!(?i:null|true|false|yes|no|on|off)\Z)[A-Za-z_][\w.-]*( [\w.-]+)*|0|[1-9][0-9]*", re.ASCII
)
#: The lists that are written one entry to a row.
_ROWS = ("workers", "products", "tasks", "apart", "together", "current")
#: The keys whose values are by name. A name without a value is left out.
_BY_NAME = ("limits", "times", "uses")


def recognises(text: str) -> bool:
    if _JSON_START.match(text) or _TASKS_KEY.search(text):
        return True
    return all(_YAML_LINE.match(line.text[:200]) for line in islice(text_lines(text), 5))


def parse(text: str) -> Line:
    data, lines = _load(text)
    if not isinstance(data, dict):
        raise InputError("a line file holds keys with values, among them 'tasks'")
    refuse_later_format(data, LINE_FORMAT)
    if "status" in data and "tasks" not in data:
        raise InputError("this is a result, where a line was expected")

    def locate(place: Place) -> str:
        number = next((lines[place[:n]] for n in (3, 2, 1) if place[:n] in lines), None)
        return (f"line {number}, " if number else "") + _describe(data, place)

    return validate(Line, _tidy(data), locate)


def _load(text: str) -> tuple[Any, dict[Place, int]]:
    if not _JSON_START.match(text):
        return load_yaml(text)
    try:
        return load_json(text, numbers_as_text=True), {}
    except JsonSyntaxError as error:
        try:
            return load_yaml(text)
        except InputError:
            if re.match(r"\s*+\{\s*+\w", text):  # keys without quotes: YAML was meant
                raise
            raise error from None


def _tidy(data: Any) -> Any:
    """Drop optional keys that were left empty, and let one task stand without brackets."""
    data = _without_nulls(data, Line)
    for key, (model, limit) in LINE_PARTS.items():
        if isinstance(data.get(key), list):
            if len(data[key]) > limit:
                what = f"{key} stations" if key == "current" else key
                raise InputError(f"{len(data[key]):,} {what} are more than the limit of {limit:,}")
            data[key] = [_without_nulls(item, model) for item in data[key]]
    for key, part in (("tasks", "after"), ("current", "tasks")):
        count = 0
        for item in data[key] if isinstance(data.get(key), list) else ():
            tasks = item.get(part) if isinstance(item, dict) else None
            if isinstance(tasks, str):
                item[part] = [tasks]
            count += len(tasks) if isinstance(tasks, list) else 0
        if count > MAX_PAIRS:
            what = "precedence relations" if part == "after" else "tasks in 'current'"
            raise InputError(f"more than the limit of {MAX_PAIRS:,} {what}")
    return data


def _without_nulls(item: Any, model: type[Frozen]) -> Any:
    if not isinstance(item, dict):
        return item
    optional, tidied = _optional_keys(model), {}
    for key, value in item.items():
        if key in optional and _is_null(value):
            continue
        if key in _BY_NAME and isinstance(value, dict):
            value = {name: own for name, own in value.items() if not _is_null(own)}
        elif key in ("stations", "uncertain_stations") and isinstance(value, list):
            value = list(map(_switch_as_text, value))
        tidied[key] = _switch_as_text(value)
    return tidied


@cache
def _optional_keys(model: type[Frozen]) -> set[str]:
    return {key for key, field in model.model_fields.items() if not field.is_required()}


def _is_null(value: object) -> bool:
    return value is None or isinstance(value, Null)


def _switch_as_text(value: Any) -> Any:
    """JSON's true would pass for the number 1. As text it passes only where a switch belongs."""
    return json.dumps(value) if isinstance(value, bool) else value


def _describe(data: dict[str, Any], place: Place) -> str:
    match place:
        case "tasks", int(index), *_ if isinstance(task := data["tasks"][index], dict):
            if isinstance(task.get("id"), str):
                return f"{key_path(place)} (task {task['id']!r})"
    return key_path(place)


def to_yaml(line: Line) -> str:
    """Spell ``line`` as YAML, one task to a row, with every number exact."""
    rows = []
    for key, value in _plain(line).items():
        if key in _ROWS:
            rows += [f"{key}:", *(f"  - {_flow(item, _yaml_text)}" for item in value)]
        else:
            rows.append(f"{key}: {_flow(value, _yaml_text)}")
    return "\n".join(rows) + "\n"


def to_json(line: Line) -> str:
    """Spell ``line`` as JSON, one task to a row, with every number exact."""
    parts = []
    for key, value in _plain(line).items():
        if key in _ROWS:
            items = ",\n".join(f"    {_flow(item, _quoted)}" for item in value)
            parts.append(f'  "{key}": [\n{items}\n  ]')
        else:
            parts.append(f'  "{key}": {_flow(value, _quoted)}')
    return "{\n" + ",\n".join(parts) + "\n}\n"


def _plain(line: Line) -> dict[str, Any]:
    return {"format": line.least_format} | _given(line)


def _given(item: Frozen) -> dict[str, Any]:
    """The fields that differ from their defaults."""
    fields = type(item).model_fields
    return {key: value for key, value in item if value != fields[key].default}


def _flow(value: Any, spell: Callable[[str], str]) -> str:
    """Spell a value on one row. The libraries' writers would pass decimals through floats."""
    match value:
        case Time(nominal, None):
            return f"{nominal:f}"
        case str():
            return spell(value)
        case Decimal():
            return f"{value:f}"
        case tuple():
            return "[" + ", ".join(_flow(item, spell) for item in value) + "]"
        case Frozen():
            return _flow(_given(value), spell)
        case dict():
            pairs = (f"{spell(key)}: {_flow(item, spell)}" for key, item in value.items())
            return "{" + ", ".join(pairs) + "}"
    return json.dumps(value)


def _yaml_text(text: str) -> str:
    if _BARE.fullmatch(text):
        return text
    escaped = (
        c if c.isprintable() else f"\\U{ord(c):08x}" for c in json.dumps(text, ensure_ascii=False)
    )
    return "".join(escaped)


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=not text.isprintable())
