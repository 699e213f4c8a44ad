"""Arcs and other tables below the tasks. They are told by their shape alone."""

import re
from itertools import pairwise

from alb._files.sheets.grid import Row
from alb._files.table.finding.table import Annex, Table
from alb._files.table.headings import role_of
from alb._files.table.references import ends_of
from alb._files.table.spelling import is_mark, is_time
from alb._files.words import says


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
            own, usual = role_of(row.cells[first]), role_of(table.header.cell(first))
            is_of_stations = own == "current" and usual != own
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
        cuts = [cell], ends_of(cell), re.findall(r"\w+", cell[:200])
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
