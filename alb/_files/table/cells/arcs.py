"""Arcs outside the table of tasks: a list of pairs, a list for each task, or a 0/1 matrix."""

import re
from itertools import pairwise, product
from typing import NamedTuple

from alb._errors import InputError
from alb._files.sheets.grid import Column, Row, StoredDate, StoredNumber
from alb._files.table.headings import end_of_arc, role_of
from alb._files.table.references import TOO_MANY_ARCS, Tasks, tokens
from alb._files.table.spelling import is_mark, is_no_task, is_tick, is_wordy
from alb._model.limits import MAX_COLUMNS, MAX_PAIRS

#: What stands between the tasks of a chain in one cell, the least likely in an id first.
_ARROWS = (r"--?>|=>|[→⇒➔><≺]", "[;|]", ",", " [-–] ", r"\s+", "[-–]")
#: What follows the last arc in a benchmark file or a drawing of a graph.
_END = re.compile(r"-1[, ]?-1|}")
_NOT_ARCS = ("apart", "together", "current", "stations")

Arc = tuple[int, int]


class NoArcs(InputError):
    """The cells are something else."""


class Arcs(NamedTuple):
    #: Pairs of an earlier and a later task.
    pairs: list[Arc]
    #: How they were written, in words that follow "read as".
    form: str
    #: Their headings say that they are precedence relations.
    is_named: bool = False


def read_arcs(rows: list[Row], tasks: Tasks) -> Arcs:
    arcs = _matrix(rows, tasks) or _listed(rows, tasks)
    if len(arcs.pairs) > MAX_PAIRS:
        raise InputError(TOO_MANY_ARCS)
    if repeated := {tasks.ids[task] for arc in arcs.pairs for task in arc} & tasks.repeated:
        raise InputError(
            f"task {min(repeated)!r} is repeated in the table, so its arcs are unclear"
        )
    return arcs


def _matrix(rows: list[Row], tasks: Tasks) -> Arcs | None:
    count = len(tasks.ids)
    if len(rows) == count > 2 and all(_is_bare_row(row, count) for row in rows):
        columns = {Column(p, ""): task for task, p in enumerate(_filled(rows[0]))}
        return _marked(list(enumerate(rows)), columns, tasks)
    for index, labels in enumerate(rows[:20]):
        found = {Column(p, labels.cells[p]): tasks.find(labels.cells[p]) for p in _filled(labels)}
        columns = {column: task for column, task in found.items() if task is not None}
        body = rows[index + 1 :]
        if len(set(columns.values())) > max(2, count / 2) and _mostly_marks(columns, body):
            if len(labels.cells) >= MAX_COLUMNS:
                raise InputError(f"a matrix has at most {MAX_COLUMNS:,} columns: list the arcs")
            for column, task in found.items():
                if task is None and column > min(columns) and _mostly_marks({column: 0}, body):
                    _refuse_marks(column, labels, body)
            return _marked(_labelled(body, columns, tasks), columns, tasks)
    return None


def _filled(row: Row) -> list[int]:
    return [position for position, cell in enumerate(row.cells) if cell]


def _is_bare_row(row: Row, count: int) -> bool:
    return len(_filled(row)) == count and all(map(is_mark, row.cells))


def _mostly_marks(columns: dict[Column, int], body: list[Row]) -> bool:
    cells = [column.of(row) for column in columns for row in body[:20]]
    return sum(map(is_mark, cells)) > 0.8 * len(cells)


def _refuse_marks(column: Column, labels: Row, body: list[Row]) -> None:
    if any(is_tick(column.of(row)) for row in body):
        raise column.error(labels, f"unknown task {column.heading!r}")


def _labelled(body: list[Row], columns: dict[Column, int], tasks: Tasks) -> list[tuple[int, Row]]:
    """Each row of a matrix with its task. Rows without labels are in the order of the columns."""
    sides = [Column(position, "") for position in range(min(columns).position)]
    found = {side: [tasks.find(side.of(row)) for row in body] for side in sides}
    side = max(sides, key=lambda side: len(set(found[side]) - {None}), default=None)
    if side is None or 2 * found[side].count(None) > len(body):
        if len(body) != len(columns):
            raise InputError("the rows of the matrix must be labelled with the tasks' ids")
        return list(zip(columns.values(), body, strict=True))
    for task, row in zip(found[side], body[:-1], strict=False):  # The last row may hold sums.
        if task is None and any(is_tick(column.of(row)) for column in columns):
            raise side.error(row, f"unknown task {side.of(row)!r}")
    return [(task, row) for task, row in zip(found[side], body, strict=True) if task is not None]


def _marked(rows: list[tuple[int, Row]], columns: dict[Column, int], tasks: Tasks) -> Arcs:
    pairs = []
    for (own, row), (column, other) in product(rows, columns.items()):
        if (cell := column.of(row)) in ("", "0") or own == other:
            continue
        if is_tick(cell):
            pairs.append((own, other))
        elif not is_mark(cell):
            raise column.error(row, f"{cell!r} is neither 0 nor 1")
    if not tasks.run_backwards(pairs):
        return Arcs(pairs, "a matrix in which a row's task comes before the columns that it marks")
    flipped = [(other, own) for own, other in pairs]
    return Arcs(flipped, "a matrix in which a row's task comes after the columns that it marks")


def _listed(rows: list[Row], tasks: Tasks) -> Arcs:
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
    is_named = any(end_of_arc(column.heading) in ("earlier", "later") for column in columns)
    if len(columns) == 1:
        pairs = [arc for row in body for arc in _chain(columns[0], row, tasks)]
        return Arcs(pairs, "arcs from the first task in a cell to the next", is_named)
    if sides := _sides_by_heading(columns, body):
        pairs = [arc for earlier, later in sides for arc in _between(earlier, later, body, tasks)]
        form = " and ".join(f"{earlier.title} to {later.title}" for earlier, later in sides)
        return Arcs(pairs, f"arcs from {form}", is_named)
    first, *others = _sides_by_shape(columns, body)
    pairs = [arc for other in others for arc in _between(first, other, body, tasks)]
    if not tasks.run_backwards(pairs):
        return Arcs(pairs, "arcs from the left task to the right one", is_named)
    return Arcs([(b, a) for a, b in pairs], "arcs from the right task to the left one", is_named)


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
