"""A table that lists stations, with a row for each task or for each station."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from alb._files.sheets.grid import Column, Grid, Row, clean
from alb._model.limits import MAX_OPERATORS, MAX_ROWS, MAX_STATIONS
from alb._model.line import Line
from alb._printable import csv_text, printable

#: Stands for the tasks of a station that has none.
EMPTY = "(empty)"

_HEADING_ROWS = 10


class Crew(NamedTuple):
    worker: str | None
    operators: int


class Entry(NamedTuple):
    """A task at a station, with the crew that its row names."""

    task: str
    station: int
    crew: Crew


class StationList(NamedTuple):
    grid: Grid
    heading_row: int
    #: By heading, in lower case.
    columns: dict[str, Column]

    def entries(self, line: Line) -> Iterator[Entry]:
        """Tasks may be missing. An unknown or repeated one raises ``InputError``."""
        tasks = _spellings(task.id for task in line.tasks)
        workers = _spellings(worker.name for worker in line.workers)
        commas = max(name.count(",") for name in tasks)
        column = self.columns.get("task") or self.columns["tasks"]
        seen: dict[str, int] = {}
        for row in self.grid.all_rows(MAX_ROWS, f"{MAX_ROWS:,} rows"):
            cell = column.of(row)
            if row.number <= self.heading_row or (cell in ("", EMPTY) and cell not in tasks):
                continue
            station = _whole(self.columns["station"], row, 1, MAX_STATIONS)
            crew = self._crew(row, workers)
            for spelt in [cell] if "task" in self.columns else _split(cell, tasks, commas):
                if spelt not in tasks:
                    raise column.error(row, f"the line has no task {spelt!r}")
                if (task := tasks[spelt]) in seen:
                    raise column.error(row, f"task {spelt!r} is also in row {seen[task]}")
                seen[task] = row.number
                yield Entry(task, station, crew)

    def _crew(self, row: Row, workers: dict[str, str]) -> Crew:
        worker, operators = None, 1
        if (column := self.columns.get("worker")) and (name := column.of(row)):
            if name not in workers:
                raise column.error(row, f"the line has no worker {name!r}")
            worker = workers[name]
        if (column := self.columns.get("operators")) and column.of(row):
            operators = _whole(column, row, 0, MAX_OPERATORS)
        return Crew(worker, operators)


def station_lists(grids: Iterable[Grid]) -> Iterator[StationList]:
    for grid in grids:
        for row in grid.head[:_HEADING_ROWS]:
            found = [Column(place, cell) for place, cell in enumerate(row.cells)]
            # Products head columns in the middle, and may be called anything.
            columns = {column.heading.casefold(): column for column in reversed(found)}
            if tasks := [column for column in found if column.heading == "Tasks"]:
                columns = {**columns, "tasks": tasks[-1]}
                columns.pop("task", None)
            if "station" in columns and columns.keys() & {"task", "tasks"}:
                yield StationList(grid, row.number, columns)
                break


def _spellings(names: Iterable[str]) -> dict[str, str]:
    """Each name as we write it, and as a spreadsheet saves a numeral, unless two are then alike."""
    exact = {name: name for name in names}
    found: dict[str, set[str]] = defaultdict(set)
    for name in exact:
        spellings = {clean(printable(name)), clean(csv_text(printable(name)))}
        if re.fullmatch(r"\d{1,15}(\.\d{1,15})?", name):
            short = f"{float(name):.15g}"
            spellings |= {short, short.replace(".", ",")}
        for spelling in spellings:
            found[spelling].add(name)
    return {spelling: own.pop() for spelling, own in found.items() if len(own) == 1} | exact


def _split(cell: str, known: dict[str, str], commas: int) -> Iterator[str]:
    """Cut a list at its commas, but not inside a name, which has at most ``commas``."""
    parts, start = cell.split(","), 0
    while start < len(parts):
        ends = range(min(start + commas + 1, len(parts)), start, -1)
        end = next((e for e in ends if ",".join(parts[start:e]).strip() in known), start + 1)
        if (name := ",".join(parts[start:end]).strip()) in known or name not in ("", EMPTY):
            yield name
        start = end


def _whole(column: Column, row: Row, least: int, most: int) -> int:
    match = re.fullmatch(r"(\d{1,9})([.,]0*)?", column.of(row))
    if not match or not least <= int(match[1]) <= most:
        raise column.error(row, f"expected a whole number from {least} to {most:,}")
    return int(match[1])
