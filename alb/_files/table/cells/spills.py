"""In text, a separator or quote that was meant as content shifts cells or swallows rows."""

from collections import Counter

from alb._errors import InputError
from alb._files.sheets.grid import Row
from alb._files.table.finding.table import Table
from alb._files.table.naming.layout import Layout


def refuse_spills(table: Table, layout: Layout, rows: list[Row]) -> None:
    separator, headings = table.grid.separator, len(table.header.cells)
    if not separator or not headings:
        return
    [(usual, _)] = Counter(len(row.cells) for row in rows).most_common(1)
    reach = max(headings, *(column.position + 1 for column in layout.lists), 0)
    descriptions = [column for column in layout.columns if column not in layout.lists]
    for row in rows:
        if len(row.cells) > max(reach, usual) or any(row.cells[reach:]):
            raise InputError(
                f"row {row.number} has {len(row.cells)} cells, but there are only "
                f'{headings} headings: put quotes (") around a cell with {separator!r}'
            )
        for column in descriptions:
            text = column.of(row)
            if "\n" in text and text.count(separator) >= (headings - 1) * text.count("\n"):
                cause = 'this cell seems to hold whole rows: remove the stray quotes (") around it'
                raise column.error(row, cause)
