"""A line from a spreadsheet, in three steps: find the table, name its columns, read its cells.

Each step adds what it guesses or leaves out to the table's ``assumptions``.
"""

from pathlib import Path

from alb._errors import InputError, TableError
from alb._files import sheets
from alb._files.sheets.grid import Grid, Row, listed
from alb._files.table.assumptions import all_assumptions
from alb._files.table.cells import read_cells
from alb._files.table.cells.rows import task_rows
from alb._files.table.cells.spills import refuse_spills
from alb._files.table.finding import cut_out
from alb._files.table.finding.header import find_header
from alb._files.table.naming import name_columns
from alb._files.table.naming.flags import named_headings
from alb._files.table.naming.layout import Layout, flag_words
from alb._files.table.preview import preview
from alb._files.table.surroundings import Surroundings, errors_at
from alb._model.line import Line
from alb._model.origin import Origin, Reading


def read_table(content: bytes, path: Path, reading: Reading) -> tuple[Line, str]:
    """Return the line with its origin, and a summary of how it was read."""
    grids, named = sheets.grids(content), named_headings(reading)
    candidates = _candidates(grids, reading)
    try:
        header = find_header(candidates, named)
    except InputError as error:
        grid = next((grid for grid in candidates if grid.head), None)
        raise _helpful(error, preview(grid.description, grid.head) if grid else "") from None
    grid, layout = header.grid, None
    shown = [header.row, *(row for row in grid.head if row.number > header.row.number)]
    around = Surroundings(path, [other for other in grids if other.sheet and other is not grid])
    try:
        with errors_at(grid.sheet and grid.description):
            table = cut_out(header, named)
            name_columns(layout := Layout(table.columns), table, reading)
            rows = task_rows(table, layout)
            refuse_spills(table, layout, rows)
            line, times = read_cells(table, layout, rows, reading, around)
    except InputError as error:
        raise _helpful(error, preview(grid.description, shown, layout), layout) from None
    assumptions = all_assumptions(table, layout, rows, reading, around, times.unit)
    origin = Origin(reading, assumptions, times.unit, times.decimal_commas)
    return line.read_from(origin), _summary(grid, layout, rows)


def _candidates(grids: list[Grid], reading: Reading) -> list[Grid]:
    """The grids that may hold the tasks."""
    if reading.sheet is None or not any(grid.sheet for grid in grids):
        taken = [sheets.sheet_named(name, grids) for name in (reading.arcs, reading.skills) if name]
        return [grid for grid in grids if grid not in taken]
    if sheet := sheets.sheet_named(reading.sheet, grids):
        return [sheet]
    names = ", ".join(repr(grid.sheet) for grid in grids)
    raise InputError(f"there is no sheet {reading.sheet!r}: the sheets are {names}")


def _helpful(error: InputError, rows: str, layout: Layout | None = None) -> TableError:
    """Add the first rows. If no flag is the way out, offer those that say how it was read."""
    flags = error.flags if isinstance(error, TableError) else []
    lead = "Try" if flags else "Mend that, or change the flags, and try"
    if layout and not flags:
        roles = {"task": layout.roles["task"][:1]} | {
            role: layout.roles[role] for role in ("time", "workers", "predecessors", "successors")
        }
        for role, columns in roles.items():
            if 0 < len(columns) < 10 and role not in layout.given:
                flags += flag_words(role, columns)
    return TableError(str(error), flags, rows, lead)


def _summary(grid: Grid, layout: Layout, rows: list[Row]) -> str:
    roles = [f"{role}: {listed(columns)}" for role, columns in layout.roles.items() if columns]
    first, last = (extreme(row.number for row in rows) for extreme in (min, max))
    return (
        f"read {grid.description}, {len(rows)} tasks in rows {first} to {last}; {'; '.join(roles)}"
    )
