"""The columns that the user has named."""

import re
from difflib import get_close_matches

from alb._errors import InputError
from alb._files.sheets.grid import Column
from alb._files.table.headings import same
from alb._files.table.naming.layout import LISTS, Layout, refusal
from alb._files.words import stands_for
from alb._model.origin import ROLES, Reading

#: The roles that may have several columns, and what is written between their names.
_JOINTS = {"time": "+"} | dict.fromkeys(
    (*LISTS, "workers", "worst", "together", "products", "uses", "efficiency"), ","
)


def named_headings(reading: Reading) -> list[str]:
    """Check the roles in the ``--column`` flags, and list the headings that they name."""
    for role in reading.columns:
        if role not in ROLES:
            raise InputError(f"--column: unknown role {role!r}: the roles are {', '.join(ROLES)}")
    texts = reading.columns.values()
    return [part.strip() for text in texts for part in (text, *re.split("[,+]", text)) if part]


def apply_flags(layout: Layout, reading: Reading) -> None:
    given = {role: _look_up(role, text, layout) for role, text in reading.columns.items()}
    if reading.mix and not given.keys() & {"products", "workers"}:
        given["products"] = [_about(name, "--mix", layout) for name in reading.mix]
    for name in reading.limits:
        if not any(stands_for(name, c.heading or c.letter) for c in given.setdefault("uses", [])):
            given["uses"].append(_about(name, "--limit", layout))
    taken = [column for found in given.values() for column in found]
    if len(set(taken)) < len(taken):
        raise InputError("--column names the same column twice")
    kinds = [role for role in ("products", "efficiency") if given.get(role)]
    if given.get("workers") and kinds:
        raise InputError(f"a table cannot have columns for both workers and {kinds[0]}")
    layout.roles |= given
    layout.given = set(given)


def _look_up(role: str, text: str, layout: Layout) -> list[Column]:
    """No text says that there is no such column."""
    is_whole = any(same(column.heading) == same(text) for column in layout.columns)
    names = [text] if is_whole or role not in _JOINTS else text.split(_JOINTS[role])
    found, faults = [], []
    for name in filter(str.strip, names):
        try:
            found.append(_column(name, f"--column {role}", layout))
        except InputError as error:
            faults.append(str(error))
            found += _nearest(name, [column for column in layout.columns if column not in found])
    if faults:
        raise refusal(faults[0], role, found)
    return found


def _nearest(name: str, columns: list[Column]) -> list[Column]:
    by_heading = {same(column.heading): column for column in reversed(columns) if column.heading}
    return [by_heading[near] for near in get_close_matches(same(name[:100]), by_heading, 1)]


def _about(name: str, flag: str, layout: Layout) -> Column:
    """The column of a product or a resource, whose heading may say more than its name."""
    near = [column for column in layout.columns if stands_for(name, column.heading)]
    return near[0] if len(near) == 1 else _column(name, flag, layout)


def _column(name: str, flag: str, layout: Layout) -> Column:
    """Find a column by its heading, or else by its letter."""
    matches = [column for column in layout.columns if same(column.heading) == same(name)]
    matches = matches or [c for c in layout.columns if c.letter == name.strip().upper()]
    if len(matches) > 1:
        letters = " or ".join(column.letter for column in matches)
        raise InputError(f"several columns are headed {name!r}: give the letter, {letters}")
    if not matches:
        raise InputError(f"{flag}: no column is headed {name!r}. {layout.headings_found()}")
    return matches[0]
