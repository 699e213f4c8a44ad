"""Columns of ids under unknown headings."""

from collections import Counter
from itertools import pairwise

from alb._files.sheets.grid import Column, Row
from alb._files.table.finding.table import Table
from alb._files.table.headings import role_of
from alb._files.table.naming.layout import Layout
from alb._files.table.references import Tasks
from alb._files.table.spelling import holds_times, is_no_task, is_percent, is_time, is_wordy

MOST_CANDIDATES = 6
#: The rows that a guess looks at.
SAMPLE = 200


def find_spare_ids(layout: Layout, table: Table) -> None:
    """List the columns without a role in which nearly every row has a value of its own."""
    if "task" in layout.given:
        return
    rows = [row for row in table.body[:SAMPLE] if any(map(is_time, row.cells))]
    for column in layout.unused:
        if role_of(column.heading) is None and len(layout.spare_ids) < MOST_CANDIDATES:
            cells = [cell for cell in map(column.of, rows) if cell]
            codes = [cell for cell in cells if not is_wordy(cell)]
            is_distinct = len(set(cells)) >= 0.8 * len(cells) and len(set(codes)) >= len(codes) - 1
            if 2 * len(cells) > len(rows) and is_distinct and not any(map(is_percent, cells)):
                layout.spare_ids.append(column)


def settle_ids(layout: Layout, table: Table) -> None:
    """Add the column that the lists refer to, or without any candidate the likeliest one."""
    known, rows = layout.roles["task"], table.body
    layout.spare_ids = [column for column in layout.spare_ids if column in layout.unused]
    cells = [(c, row) for c in layout.lists for row in rows[:SAMPLE] if not is_no_task(c.of(row))]

    def faults(ids: Column) -> int:
        tasks = Tasks([ids.of(row) for row in rows])
        return sum(tasks.try_listed_in(column, row) is None for column, row in cells)

    if cells and layout.spare_ids and all(map(faults, known)):
        # Among equals, a known heading wins, and then the leftmost.
        best = min(known + layout.spare_ids, key=faults)
        if best not in known and 2 * faults(best) < len(cells):
            known.insert(0, best)
    if not known and "task" not in layout.given:
        free = [column for column in layout.unused if role_of(column.heading) is None]
        known += _likeliest(layout.spare_ids, rows) or _likeliest(free, rows)


def is_numbering(column: Column, rows: list[Row]) -> bool:
    """Whether a column numbers the rows in mostly even steps, as 10, 20, 25, 35, 45 do."""
    steps = _steps(column, rows)
    return len(steps) > 2 and 2 * max(Counter(steps).values()) > len(steps)


def _steps(column: Column, rows: list[Row]) -> list[int]:
    """The steps from each number to the next, if all are whole and go up."""
    cells = [cell for cell in map(column.of, rows[:SAMPLE]) if is_time(cell)]
    steps = [int(b) - int(a) for a, b in pairwise(cells) if a.isdecimal() and b.isdecimal()]
    return steps if len(steps) == len(cells) - 1 and min(steps, default=0) > 0 else []


def _likeliest(columns: list[Column], rows: list[Row]) -> list[Column]:
    """The first column of codes, or else of names."""
    filled = [column for column in columns if any(map(column.of, rows))]
    numbers = [column for column in filled if holds_times(column, rows)]
    # The last column of numbers may be all that can hold the times.
    numbering = [c for c in numbers if _steps(c, rows) and c in (filled[0], *numbers[:-1])]
    fit = [column for column in filled if column not in numbers or column in numbering]
    return sorted(fit, key=lambda column: any(is_wordy(column.of(row)) for row in rows[:2]))[:1]
