"""How fast each worker is at each task: from columns of the table, or from a skill matrix."""

from fractions import Fraction
from itertools import product
from typing import NamedTuple

from alb._errors import InputError
from alb._files.sheets.grid import Column, Row
from alb._files.table.headings import role_of
from alb._files.table.references import Cell, loosely
from alb._files.table.spelling import (
    is_no_time,
    is_percent,
    is_tick,
    is_time,
    value_of,
    without_percent,
)
from alb._files.words import means, says
from alb._model.limits import MAX_WORKERS

#: For each worker, a share of the standard speed at each task, or None for "cannot".
Efficiencies = dict[str, list[Fraction | None]]
#: For each worker, the cell for each task.
Ratings = dict[str, list[Cell]]

#: Labels are looked for in this many of the first rows or columns.
_MARGIN = 20
_NO_WORKERS = "no workers found: name them in the first row or the first column"


class _Axis(NamedTuple):
    """The rows or the columns of a matrix, and the labels that they have at one position."""

    lines: list[list[Cell]]
    position: int
    labels: dict[str, int]


def in_columns(columns: list[Column], rows: list[Row]) -> Ratings:
    ratings = {c.heading or c.letter: [(c, row) for row in rows] for c in columns}
    if len(ratings) < len(columns):
        raise InputError("two columns of efficiencies have the same heading")
    return ratings


def in_matrix(keys: list[list[str]], matrix: list[Row]) -> Ratings:
    """``keys`` has the columns of the table that may label the matrix: ids, names or machines."""
    width = max((len(row.cells) for row in matrix), default=0)
    if min(width, len(matrix)) > MAX_WORKERS + _MARGIN:
        raise InputError(f"more than the limit of {MAX_WORKERS} workers")
    by_row = [[(Column(p, ""), row) for p in range(width)] for row in matrix]
    by_column = [list(cells) for cells in zip(*by_row, strict=True)]
    axes = [
        _Axis(lines, position, {loosely(_text(line[position])): n for n, line in enumerate(lines)})
        for lines in filter(None, (by_row, by_column))
        for position in range(min(_MARGIN, len(lines[0])))
    ]
    choices = list(product(axes, [list(map(loosely, names)) for names in keys]))
    covered = [sum(name in axis.labels for name in names) for axis, names in choices]
    if not any(covered):
        raise InputError("neither the rows nor the columns are labelled with the table's tasks")
    axis, names = choices[covered.index(max(covered))]
    for task, name in zip(keys[0], names, strict=True):
        if name not in axis.labels:
            raise InputError(f"the matrix has no efficiencies for task {task!r}")
    tasks = [axis.lines[axis.labels[name]] for name in names]
    heads = axis.lines[: min(axis.labels[name] for name in names)]
    if not heads:
        raise InputError(_NO_WORKERS)
    return _by_worker(heads, tasks, axis.position)


def _by_worker(heads: list[list[Cell]], tasks: list[list[Cell]], position: int) -> Ratings:
    """The workers' names are in the last of the lines ahead of the tasks that has the most."""
    places = range(position + 1, len(tasks[0]))

    def count_names(line: list[Cell]) -> tuple[int, int]:
        texts = {_text(line[place]) for place in places} - {""}
        return len(texts), sum(not is_time(text) for text in texts)

    head = max(reversed(heads), key=count_names)
    ratings: Ratings = {}
    for place in places:
        name, cells = _text(head[place]), [line[place] for line in tasks]
        is_rated = 2 * sum(_is_rating(_text(cell)) for cell in cells) > len(cells)
        is_figure = (
            says(name, "total", "figure") or role_of(name) == "task" or means(name, "in_minutes")
        )
        if name and is_rated and not (is_figure or (role_of(name) == "time" and len(name) > 3)):
            if name in ratings:
                raise head[place][0].error(head[place][1], f"worker {name!r} is repeated")
            ratings[str(name)] = cells
    if not ratings:
        raise InputError(_NO_WORKERS)
    return ratings


def read_efficiencies(ratings: Ratings, assumptions: list[str]) -> Efficiencies:
    cells = {_text(cell): cell for row in ratings.values() for cell in row}
    blank = {
        text for text in cells if (is_no_time(text) and not is_tick(text)) or means(text, "no")
    }
    numbers = {t: value_of(without_percent(t)) for t in cells if is_time(without_percent(t))}
    shares: dict[str, Fraction | None] = dict.fromkeys(cells)
    for text, (column, row) in cells.items():
        if not _is_rating(text) or (text.startswith("-") and text not in blank):
            raise column.error(row, f"{text!r} is not an efficiency: write a percentage such as 80")
    plain = [number for text, number in numbers.items() if not is_percent(text)]
    top = max(plain, default=0)
    if 1 < top <= 10 and (top > 3 or all(number % 1 == 0 for number in plain)):
        column, row = cells[max(numbers, key=lambda text: 0 if is_percent(text) else numbers[text])]
        raise column.error(row, f"{top} looks like a skill level: write percentages such as 80")
    for text, number in numbers.items():
        shares[text] = Fraction(number) / (100 if is_percent(text) or top > 10 else 1) or None
    if 0 < top <= 10:
        assumptions.append("An efficiency of 1 is read as 100%.")
    # Beside percentages, an x means "cannot", as it does among times.
    ticks = [t for t in cells.keys() - blank - numbers.keys() if not (numbers and is_no_time(t))]
    if ticks:
        shares |= dict.fromkeys(ticks, Fraction(1))
        assumptions.append(f"{min(ticks)!r} is taken to mean that a worker can do a task, at 100%.")
    return {name: [shares[_text(cell)] for cell in row] for name, row in ratings.items()}


def _is_rating(text: str) -> bool:
    return is_no_time(text) or is_tick(text) or is_time(without_percent(text)) or means(text, "no")


def _text(cell: Cell) -> str:
    return cell[0].of(cell[1])
