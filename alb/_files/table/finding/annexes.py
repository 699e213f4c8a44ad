"""Arcs and other tables that share a sheet with the tasks. They are told by their shape alone."""

import re
from itertools import pairwise

from alb._files.sheets.grid import Column, Row
from alb._files.table.finding.table import Annex, Table
from alb._files.table.headings import end_of_arc, role_of
from alb._files.table.references import loosely, tokens
from alb._files.table.spelling import is_mark, is_no_task, is_time
from alb._files.words import says

#: Ids are looked for in this many of the leftmost columns.
_ID_COLUMNS = 6
_ARROW = re.compile(r"\s*(?:-+>|[;,→>])\s*")


def set_aside_below(table: Table) -> None:
    for find in (_start_of_summary, _start_of_arcs):
        if start := find(table):
            table.body, rows = table.body[:start], table.body[start:]
            table.annexes.append(Annex(f"rows {rows[0].number} to {rows[-1].number}", rows))


def _start_of_summary(table: Table) -> int | None:
    """Headings such as "Station, Load" or "Machine, Qty" begin a table of something else."""
    times = [p for p, heading in enumerate(table.header.cells) if role_of(heading) == "time"]
    for index, (above, row) in enumerate(pairwise(table.body), 1):
        if index > 1 and not any(map(is_time, row.cells)):
            first, *others = (position for position, cell in enumerate(row.cells) if cell)
            is_of_stations = (
                role_of(row.cells[first]) == "current" != role_of(table.header.cell(first))
            )
            is_of_counts = any(says(row.cell(p), "count", "other") for p in times if p in others)
            if (others and is_of_stations) or (is_of_counts and row.number > above.number + 1):
                return index
    return None


def _start_of_arcs(table: Table) -> int | None:
    """The last rows are arcs if they hold only ids from above, and a gap or headings precede."""
    body = table.body
    if len(body) < 4:
        return None
    headed = (p for p, heading in enumerate(table.header.cells) if role_of(heading) == "task")
    first = next(position for position, cell in enumerate(body[0].cells) if cell)
    for position in dict.fromkeys([*headed, first]):
        start = _first_row_of_old_ids(body, position)
        tasks = start
        while tasks > max(start - 3, 0) and not any(map(is_time, body[tasks - 1].cells)):
            tasks -= 1
        if tasks > 1 and len(body) - start > 1:
            ids = [row.cell(position) for row in body[:tasks] if row.cell(position)]
            is_apart = tasks < start or body[start].number > body[start - 1].number + 1
            if is_apart and len(set(ids)) == len(ids):
                return tasks
    return None


def _first_row_of_old_ids(body: list[Row], position: int) -> int:
    seen = {body[index].cell(position): index for index in reversed(range(len(body)))}

    def is_old(cell: str, index: int) -> bool:
        cuts = [cell], _ARROW.split(cell[:200]), re.findall(r"\w+", cell[:200])
        return any(all(seen.get(part, index) < index for part in parts) for parts in cuts)

    for index in reversed(range(len(body))):
        cells = [cell for cell in body[index].cells if cell]
        old = [is_old(cell, index) for cell in cells]
        is_labels = len(set(cells)) == len(cells) > 3 and all(old[1:])
        if is_labels and not old[0]:  # The corner of a matrix may hold anything.
            return index
        if not old[0] or not all(o or is_mark(cell) for o, cell in zip(old, cells, strict=True)):
            return index + 1
    return 0


def set_aside_matrix(table: Table) -> None:
    """A 0/1 matrix beside the times. Its labels may be the second row of the headings."""
    for labels, body in (
        (table.header, table.body),
        *((r, table.body[1:]) for r in table.body[:1]),
    ):
        width = max((len(row.cells) for row in body), default=0)
        columns = [Column(p, labels.cell(p)) for p in range(max(width, len(labels.cells)))]
        marked = [column for column in columns if _holds_marks(column, body)]
        if len(marked) < 3 or not (found := _matrix(marked, columns, labels, body)):
            continue
        kept, rows = found
        span = f"{kept[0].letter} to {kept[-1].letter}"
        table.annexes.append(Annex(f"columns {span}", rows))
        table.clear({column.position for column in kept})
        return


def _holds_marks(column: Column, body: list[Row]) -> bool:
    """The last row may hold sums."""
    filled = column.heading or all(map(column.of, body[:-1]))
    return bool(filled) and all(is_mark(column.of(row)) for row in body[:-1])


def _matrix(
    marked: list[Column], columns: list[Column], labels: Row, body: list[Row]
) -> tuple[list[Column], list[Row]] | None:
    """The columns that the matrix takes, and its rows."""
    others = [column for column in sorted({*columns} - {*marked}) if any(map(column.of, body))]
    before = [column for column in others if column.position == marked[0].position - 1]
    for ids in dict.fromkeys(before + others[:_ID_COLUMNS]):
        names = {loosely(ids.of(row)) for row in body} - {""}
        matrix = [column for column in marked if loosely(column.heading) in names]
        if len(matrix) > 2 and 2 * len(matrix) > len(names):
            own = {loosely(column.heading) for column in matrix}
            rows = [row for row in body if row is not body[-1] or loosely(ids.of(row)) in own]
            is_copy = ids in before and any(
                list(map(other.of, rows)) == list(map(ids.of, rows))
                for other in others
                if other != ids
            )
            return [ids] * is_copy + matrix, _only([ids, *matrix], [labels, *rows])
    # Without ids for labels, the matrix must be square.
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
    pairs = [list(map(loosely, row if len(row) == 2 else _ends(row[0]))) for row in rows[:count]]
    if any(len(set(pair)) != 2 or len(pair) != 2 for pair in pairs):
        return False
    named = {name for pair in pairs for name in pair}
    ids = ({loosely(column.of(row)) for row in body} for column in left[:_ID_COLUMNS])
    has_times = any(is_time(column.of(row)) for column in left[1:] for row in body[:3])
    return has_times and any(len(named & names) > 0.8 * len(named) for names in ids)


def _ends(arc: str) -> list[str]:
    return ends if len(ends := _ARROW.split(arc[:200])) == 2 else tokens(arc)


def _only(columns: list[Column], rows: list[Row]) -> list[Row]:
    sources = tuple(column.position for column in columns)
    kept = (Row(row.number, [column.of(row) for column in columns], sources) for row in rows)
    return [row for row in kept if any(row.cells)]
