"""A matrix or a list of arcs beside the times. They are told by their shape alone."""

import re

from alb._errors import InputError
from alb._files.sheets.grid import Column, Row
from alb._files.table.finding.table import Annex, Table
from alb._files.table.headings import end_of_arc, role_of
from alb._files.table.references import ends_of, loosely
from alb._files.table.spelling import is_mark, is_no_task, is_time
from alb._files.words import says
from alb._model.limits import MAX_COLUMNS

#: Ids are looked for in this many of the leftmost columns.
_ID_COLUMNS = 6
#: The columns that a matrix takes, and its rows.
_Matrix = tuple[list[Column], list[Row]]


def set_aside_matrix(table: Table) -> None:
    """The labels of a matrix are among the headings, or in a second row of them."""
    for start, labels in enumerate([table.header, *table.body[:1]]):
        body = table.body[start:]
        width = max(len(row.cells) for row in (labels, *body))
        columns = [Column(position, labels.cell(position)) for position in range(width)]
        marked = [column for column in columns if _holds_marks(column, body)]
        if len(marked) < 3:
            continue
        others = [column for column in sorted({*columns} - {*marked}) if any(map(column.of, body))]
        if found := _labelled(marked, others, labels, body) or _square(marked, others, body):
            taken, rows = found
            if width >= MAX_COLUMNS:
                raise InputError(f"a matrix has at most {MAX_COLUMNS:,} columns: list the arcs")
            table.annexes.append(Annex(f"columns {taken[0].letter} to {taken[-1].letter}", rows))
            table.clear({column.position for column in taken})
            return


def _holds_marks(column: Column, body: list[Row]) -> bool:
    """The last row may hold sums."""
    filled = column.heading or all(map(column.of, body[:-1]))
    return bool(filled) and all(is_mark(column.of(row)) for row in body[:-1])


def _labelled(
    marked: list[Column], others: list[Column], labels: Row, body: list[Row]
) -> _Matrix | None:
    before = [column for column in others if column.position == marked[0].position - 1]
    for ids in dict.fromkeys(before + others[:_ID_COLUMNS]):
        names = {loosely(ids.of(row)) for row in body} - {""}
        sure = [column for column in marked if loosely(column.heading) in names]
        if len(sure) <= max(2, len(names) / 2):
            continue
        # A column with a slip in its label or its cells belongs to the matrix too.
        first, last = sure[0].position, sure[-1].position
        matrix = [
            column
            for column in sorted({*marked, *others} - {ids})
            if first <= column.position <= last
            or (column.position in (first - 1, last + 1) and loosely(column.heading) in names)
        ]
        own = {loosely(column.heading) for column in matrix}
        rows = [row for row in body if row is not body[-1] or loosely(ids.of(row)) in own]
        copies = (c for c in others if c != ids and all(c.of(row) == ids.of(row) for row in rows))
        has_own_ids = ids in before and any(copies)
        return [ids] * has_own_ids + matrix, _only([ids, *matrix], [labels, *rows])
    return None


def _square(marked: list[Column], others: list[Column], body: list[Row]) -> _Matrix | None:
    """Without ids for labels, a matrix has a column for each row, numbered or not headed."""
    square = [column for column in marked if role_of(column.heading) != "workers"]
    rows = [row for row in body if any(is_time(column.of(row)) for column in others)]
    numbers = [re.sub(r"\D", "", column.heading) for column in square]
    is_bare = not any(column.heading for column in square)
    is_numbered = is_bare or numbers == [str(n + 1) for n in range(len(square))]
    if not is_numbered or len(square) < 4 or len(rows) - len(square) not in (0, 1):
        return None
    sources = tuple(column.position for column in square)
    return square, [
        Row(row.number, [column.of(row) or "0" for column in square], sources)
        for row in rows[: len(square)]
    ]


def set_aside_arcs(table: Table) -> None:
    """A list of arcs beside the times, which has nothing to do with the rows that it stands in."""
    columns = table.columns
    for index in range(2, len(columns)):
        for found in (columns[index : index + 2], columns[index : index + 1]):
            if _are_arcs(found, columns[:index], table.body):
                headings = Row(table.header.number, [column.heading for column in columns])
                span = " and ".join(column.letter for column in found)
                rows = _only(found, [headings, *table.body])
                table.annexes.append(Annex(f"column{'s' * (len(found) > 1)} {span}", rows))
                table.clear({column.position for column in found})
                return


def _are_arcs(found: list[Column], left: list[Column], body: list[Row]) -> bool:
    ends = [end_of_arc(column.heading) for column in found]
    if ends[0] == "own" and found[0].is_twin and ends[-1] in ("earlier", "later"):
        return any(column.heading == found[0].heading for column in left)
    is_named = ends in (["earlier", "later"], ["later", "earlier"], ["earlier"])
    is_apart = not left[-1].heading and not any(map(left[-1].of, body))
    if not (is_named or is_apart or says(found[0].heading, "arcs")):
        return False
    # In a column of predecessors some task has none, but here every row is one arc.
    rows = [[column.of(row) for column in found] for row in body]
    count = sum(map(any, rows))
    if count < 2 or any(is_no_task(cell) for row in rows[:count] for cell in row):
        return False
    pairs = [list(map(loosely, row if len(row) == 2 else ends_of(row[0]))) for row in rows[:count]]
    if any(len(set(pair)) != 2 or len(pair) != 2 for pair in pairs):
        return False
    named = {name for pair in pairs for name in pair}
    ids = ({loosely(column.of(row)) for row in body} for column in left[:_ID_COLUMNS])
    has_times = any(is_time(column.of(row)) for column in left[1:] for row in body[:3])
    return has_times and any(len(named & names) > 0.8 * len(named) for names in ids)


def _only(columns: list[Column], rows: list[Row]) -> list[Row]:
    sources = tuple(column.position for column in columns)
    kept = (Row(row.number, [column.of(row) for column in columns], sources) for row in rows)
    return [row for row in kept if any(row.cells)]
