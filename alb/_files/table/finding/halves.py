"""A table that goes on to the right under repeated headings."""

import re
from collections import Counter
from collections.abc import Collection
from itertools import pairwise

from alb._files.sheets.grid import Column, Row
from alb._files.table.finding.table import Annex, Table
from alb._files.table.headings import role_of, same
from alb._files.table.spelling import holds_times


def unfold(table: Table, named: Collection[str]) -> None:
    """Put the right halves below the left one, unless the user has named a column in them."""
    left, *rights = _halves(table.columns)
    if not rights or any(column.letter in named for half in rights for column in half):
        return
    body = table.body
    moved = [_moved(half, left, body) for half in rights]
    own = [row._replace(cells=row.cells[: len(left)]) for row in body]
    shared = [c for c in left if _name(c) in map(_name, rights[0]) and c.heading]
    ids = next((column for column in shared if role_of(column.heading) == "task"), shared[0])
    if role_of(ids.heading) != "task" and any(role_of(c.heading) == "task" for c in left):
        return
    same_tasks = set(map(ids.of, moved[0])) - {""} <= set(map(ids.of, own))
    if same_tasks or not any(holds_times(column, own) for column in shared if column != ids):
        return
    rows = [row for half in (own, *moved) for row in half if any(row.cells)]
    across = sorted(rows, key=lambda row: row.number)
    numbers = [int(ids.of(row)) for row in across if re.fullmatch(r"\d{1,9}", ids.of(row))]
    is_numbered_across = len(numbers) > 2 and numbers == sorted(numbers)
    table.body = across if is_numbered_across else rows
    uses = Counter(same(column.heading) for column in left)
    table.columns = [column._replace(is_twin=uses[same(column.heading)] > 1) for column in left]
    table.header = table.header._replace(cells=table.header.cells[: len(left)])
    names = set(map(_name, left))
    for column in (c for half in rights for c in half if _name(c) not in names):
        if column.heading or any(map(column.of, body)):
            table.annexes.append(Annex(f"column {column.title}", []))
    starts = " and ".join(half[0].letter for half in rights)
    table.assumptions.append(f"The table goes on under repeated headings in column {starts}.")


def _halves(columns: list[Column]) -> list[list[Column]]:
    """Cut where the first repeated heading recurs, if the headings there are repeats too."""
    uses = Counter(_name(column) for column in columns if column.heading)
    first = next((name for name, count in uses.items() if count > 1), None)
    cuts = [column.position for column in columns if _name(column) == first][1:]
    left, *rights = (columns[start:end] for start, end in pairwise([0, *cuts, None]))
    names = {_name(column) for column in left if column.heading}
    for half in rights:
        repeats = [_name(column) for column in half if _name(column) in names]
        has_time = any(role_of(name) in (None, "time", "workers") for name in repeats)
        if len(set(repeats)) < 2 or not has_time:
            return [columns]
    extra = [c for half in rights for c in half if _name(c) not in names and c.heading]
    return (
        [columns]
        if any(role_of(c.heading) not in (None, "other") for c in extra)
        else [left, *rights]
    )


def _moved(half: list[Column], left: list[Column], body: list[Row]) -> list[Row]:
    """The rows of a half, each cell under its heading in the left half."""
    shift = half[0].position - next(c.position for c in left if _name(c) == _name(half[0]))
    by_name = {_name(column): column.position for column in half if column.heading}
    places = {column.position: _name(column) for column in half}
    sources = tuple(
        c.position + shift if places.get(c.position + shift) == _name(c) else by_name.get(_name(c))
        for c in left
    )
    known = tuple(source or 0 for source in sources)
    return [
        Row(row.number, ["" if source is None else row.cell(source) for source in sources], known)
        for row in body
    ]


def _name(column: Column) -> str:
    """Some programs number repeated headings: Task, Task.1. People add "(cont.)"."""
    return re.sub(r"(?<=[^\d\s])\.\d$| ?\(cont\w*\.?\)$", "", same(column.heading))
