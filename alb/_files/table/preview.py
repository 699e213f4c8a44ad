"""The first rows of a refused table, as they were understood."""

from unicodedata import east_asian_width

from alb._files.sheets.grid import Column, Row
from alb._files.table.naming.layout import Layout
from alb._printable import printable

_ROWS, _COLUMNS, _CHARACTERS = 5, 12, 18


def preview(description: str, rows: list[Row], layout: Layout | None = None) -> str:
    """A line for the columns' letters, one for their roles if they have any, and the rows."""
    rows = [row for row in rows if any(row.cells)][:_ROWS]
    filled = sorted({p for row in rows for p, cell in enumerate(row.cells) if cell})
    columns = [Column(position, "") for position in filled[:_COLUMNS]]
    lines = [["", *(column.letter for column in columns)]]
    if layout:
        roles = {c.position: role for role, found in layout.roles.items() for c in found}
        lines.append(["read as", *(roles.get(column.position, "-") for column in columns)])
    lines += [[f"row {row.number}", *(_short(c.of(row)) for c in columns)] for row in rows]
    widths = [max(map(_width, cells)) for cells in zip(*lines, strict=True)]
    padded = (
        " | ".join(
            cell + " " * (width - _width(cell)) for cell, width in zip(line, widths, strict=True)
        )
        for line in lines
    )
    more = " | …" * (len(filled) > _COLUMNS)
    table = "".join(f"  {(line + more).rstrip()}\n" for line in padded)
    return f"The first rows of the {printable(description)}:\n{table}" if rows else ""


def _short(cell: str) -> str:
    text = printable(" ".join(cell[:100].split()))
    return text if len(text) <= _CHARACTERS else f"{text[: _CHARACTERS - 1]}…"


def _width(text: str) -> int:
    return sum(1 + (east_asian_width(character) in "WF") for character in text)
