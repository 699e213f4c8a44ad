"""Tables as CSV and xlsx, in which no name can turn into a formula."""

import csv
import io
from collections.abc import Mapping
from fractions import Fraction
from typing import TYPE_CHECKING

from alb._draw.tables import Cell, Table, shown
from alb._model.numbers import to_json
from alb._printable import csv_text, looks_like_formula

if TYPE_CHECKING:
    from openpyxl import Workbook

_WIDEST_COLUMN = 90


def to_csv(table: Table) -> bytes:
    buffer = io.StringIO()
    rows = [table.headings, *table.rows]
    csv.writer(buffer).writerows([_csv_cell(cell) for cell in row] for row in rows)
    text = buffer.getvalue()
    # Excel takes a file for UTF-8 only if it has a byte-order mark.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def to_workbook(tables: Mapping[str, Table]) -> "Workbook":
    """A workbook with a sheet for each table."""
    from openpyxl import Workbook  # slow to import, and CSV does without
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    book = Workbook()
    book.remove(book.worksheets[0])
    for title, table in tables.items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "A2"
        for column, cells in enumerate(zip(table.headings, *table.rows, strict=True), 1):
            width = min(max(len(shown(cell)) for cell in cells) + 3, _WIDEST_COLUMN)
            sheet.column_dimensions[get_column_letter(column)].width = width
            alignment = Alignment(horizontal="left", vertical="top", wrap_text=True)
            for row, value in enumerate(cells, 1):
                cell = sheet.cell(row, column)
                cell.value = to_json(value) if isinstance(value, Fraction) else value
                cell.alignment = alignment
                if value and isinstance(value, str):
                    cell.data_type = "s"
                    cell.quotePrefix = looks_like_formula(value)
            sheet.cell(1, column).font = Font(bold=True)
    return book


def to_xlsx(book: "Workbook") -> bytes:
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def _csv_cell(cell: Cell) -> str:
    if isinstance(cell, str):
        return csv_text(cell)
    return "" if cell is None else str(to_json(Fraction(cell)))
