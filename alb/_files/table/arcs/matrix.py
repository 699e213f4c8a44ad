"""Arcs as a 0/1 matrix, with or without labels."""

from itertools import product

from alb._errors import InputError
from alb._files.sheets.grid import Column, Row
from alb._files.table.arcs.found import Arcs
from alb._files.table.references import Tasks
from alb._files.table.spelling import is_mark, is_tick
from alb._model.limits import MAX_COLUMNS


def read(rows: list[Row], tasks: Tasks) -> Arcs | None:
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
