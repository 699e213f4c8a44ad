"""Arcs as a list: in two columns, or each in a cell."""

import re
from itertools import pairwise, product

from alb._errors import InputError
from alb._files.sheets.grid import Column, Row, StoredDate, StoredNumber
from alb._files.table.arcs.found import Arc, Arcs, NoArcs
from alb._files.table.headings import end_of_arc, role_of
from alb._files.table.references import TOO_MANY_ARCS, Tasks, tokens
from alb._files.table.spelling import is_no_task, is_wordy
from alb._model.limits import MAX_PAIRS

#: What stands between the tasks of a chain in one cell, the least likely in an id first.
_ARROWS = (r"--?>|=>|[→⇒➔><≺]", "[;|]", ",", " [-–] ", r"\s+", "[-–]")
#: What follows the last arc in a benchmark file or a drawing of a graph.
_END = re.compile(r"-1[, ]?-1|}")
_NOT_ARCS = ("apart", "together", "current", "stations")


def read(rows: list[Row], tasks: Tasks) -> Arcs:
    start = next((index for index, row in enumerate(rows) if _names_tasks(row, tasks)), None)
    if start is None:
        raise NoArcs("no cell names a task of the table")
    header = rows[start - 1] if start else Row(0, [])
    body = [row for row in rows[start:] if not _END.fullmatch("".join(row.cells))]
    if not body:
        raise NoArcs("no cell names a task of the table")
    width = max(len(row.cells) for row in body)
    columns = [Column(position, header.cell(position)) for position in range(width)]
    if any(role_of(column.heading) in _NOT_ARCS for column in columns):
        columns = [column for column in columns if end_of_arc(column.heading)]
    columns = [column for column in columns if _lists_tasks(column, body[:50], tasks)]
    if len(columns) == 1:
        pairs = [arc for row in body for arc in _chain(columns[0], row, tasks)]
        return Arcs(pairs, "arcs from the first task in a cell to the next")
    if sides := _sides_by_heading(columns, body):
        pairs = [arc for earlier, later in sides for arc in _between(earlier, later, body, tasks)]
        form = " and ".join(f"{earlier.title} to {later.title}" for earlier, later in sides)
        return Arcs(pairs, f"arcs from {form}")
    first, *others = _sides_by_shape(columns, body)
    pairs = [arc for other in others for arc in _between(first, other, body, tasks)]
    if not tasks.run_backwards(pairs):
        return Arcs(pairs, "arcs from the left task to the right one")
    return Arcs([(b, a) for a, b in pairs], "arcs from the right task to the left one")


def _names_tasks(row: Row, tasks: Tasks) -> bool:
    """Headings such as i and j do not, though there may be tasks I and J."""
    cells = [cell for cell in row.cells[:20] if cell]
    if all(map(end_of_arc, cells)) and not set(cells) <= set(tasks.ids):
        return False
    is_spoilt = len(cells) == 1 and "." in cells[0] and _is_spoilt(cells[0], tasks)
    return is_spoilt or any(tasks.find(c) is not None or _is_like_arc(c, tasks) for c in cells)


def _lists_tasks(column: Column, rows: list[Row], tasks: Tasks) -> bool:
    if role_of(column.heading) == "time" and not end_of_arc(column.heading):
        return False
    votes = 0
    for row in rows:
        cell = column.of(row)
        if tasks.try_listed_in(column, row) or _is_like_arc(cell, tasks) or _is_spoilt(cell, tasks):
            votes += 1
        elif not is_no_task(cell):
            votes -= 1
    return votes > 0


def _is_spoilt(cell: str, tasks: Tasks) -> bool:
    """A spreadsheet turns 1-2 into a date, and 1,2 into a number."""
    is_number = isinstance(cell, StoredNumber) and "." in cell
    is_pair = is_number and None not in map(tasks.find, cell.split("."))
    return is_pair or isinstance(cell, StoredDate)


def _is_like_arc(cell: str, tasks: Tasks) -> bool:
    """Whether a cell is a chain of tasks, but perhaps for a slip."""
    if _links(cell, tasks):
        return True
    pieces = tokens(cell) if re.search(r"[;,>→-]", cell[:200]) and not is_wordy(cell) else ()
    return len(pieces) > 1 and 2 * sum(tasks.find(p) is not None for p in pieces) >= len(pieces)


def _links(cell: str, tasks: Tasks) -> list[int]:
    """The tasks of a chain such as "1;2" or "A → B → C"."""
    if isinstance(cell, StoredDate | StoredNumber) or len(cell) > 1000:
        return []
    for arrow in _ARROWS:
        found = [tasks.find(part) for part in re.split(arrow, cell.strip("()[];, "))]
        chain = [task for task in found if task is not None]
        if len(chain) == len(found) > 1:
            return chain
    return []


def _chain(column: Column, row: Row, tasks: Tasks) -> list[Arc]:
    text = column.of(row)
    if chain := _links(text, tasks):
        return list(pairwise(chain))
    if len(sides := re.split(_ARROWS[0], text)) == 2:  # "A, B → C"
        rows = (row._replace(cells=[side] * (column.position + 1)) for side in sides)
        earlier, later = (tasks.listed_in(column, side) for side in rows)
        return list(product(earlier, later))
    if tasks.listed_in(column, row):
        raise NoArcs(f"{column.place(row)}: {text!r} is not an arc such as '1;2'")
    if any(row.cells) and not text:
        raise column.error(row, "the row has no arc")
    return []


def _sides_by_heading(columns: list[Column], body: list[Row]) -> list[tuple[Column, Column]]:
    ends = {
        end: [column for column in columns if end_of_arc(column.heading) == end]
        for end in ("earlier", "later", "own")
    }
    is_per_task = any(
        is_no_task(c.of(row)) for c in ends["earlier"] + ends["later"] for row in body
    )
    if ends["own"] and (is_per_task or not (ends["earlier"] and ends["later"])):
        own = ends["own"][0]
        before = [(column, own) for column in columns if role_of(column.heading) == "predecessors"]
        return before + [(own, c) for c in columns if role_of(c.heading) == "successors"]
    return list(product(ends["earlier"], ends["later"]))


def _sides_by_shape(columns: list[Column], body: list[Row]) -> list[Column]:
    """Two columns, or a task and its list in several. A running number is left out."""
    is_full = all(column.of(row) for column in columns for row in body)
    if (
        len(columns) == 3
        and is_full
        and all(columns[0].of(r) == str(n) for n, r in enumerate(body, 1))
    ):
        return columns[1:]
    if len(columns) < 2 or (len(columns) > 2 and is_full):
        raise NoArcs("no two columns list tasks: head them 'From' and 'To'")
    return columns


def _between(earlier: Column, later: Column, body: list[Row], tasks: Tasks) -> list[Arc]:
    pairs: list[Arc] = []
    for row in body:
        pairs += product(tasks.listed_in(earlier, row), tasks.listed_in(later, row))
        if len(pairs) > MAX_PAIRS:
            raise InputError(TOO_MANY_ARCS)
    return pairs
