"""Step one: find the table of tasks in a file, and set aside what else is around it."""

from collections.abc import Collection

from alb._files.sheets.grid import Row
from alb._files.table.finding import below, beside, halves
from alb._files.table.finding.header import Header, headed_columns
from alb._files.table.finding.table import Table
from alb._model.limits import MAX_ROWS, MAX_TASKS


def cut_out(header: Header, named: Collection[str]) -> Table:
    """The table under ``header``. ``named`` are the headings and letters that the user gave."""
    limit = f"{MAX_TASKS:,} tasks or {MAX_ROWS:,} rows"
    rows = header.grid.all_rows(MAX_ROWS + header.row.number, limit)
    top = header.row.number
    table = Table(header.grid, header.row, [row for row in rows if row.number > top])
    table.above = [row for row in rows if row.number < top + (not header.row.cells)]
    table.assumptions += _doubts(header, table.above)
    below.set_aside_below(table)
    beside.set_aside_matrix(table)
    table.columns, table.body = headed_columns(table.header, table.body)
    halves.unfold(table, named)
    beside.set_aside_arcs(table)
    return table


def _doubts(header: Header, above: list[Row]) -> list[str]:
    if header.is_known or (header.score and not above):
        return []
    unread = " The rows above are not read." * bool(above)
    if header.row.cells:
        return [f"Row {header.row.number} is taken for the headings.{unread}"]
    return [f"The table has no headings, and starts in row {header.row.number + 1}.{unread}"]
