"""What lies around the table of tasks: other sheets, and the files that the user has named."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

from alb._errors import InputError
from alb._files import sheets
from alb._files.sheets.grid import Grid, Row
from alb._files.source import beside, load_bytes
from alb._model.limits import MAX_PAIRS

_Read = TypeVar("_Read")


@dataclass
class Surroundings:
    path: Path
    #: The workbook's sheets, less those that have been read.
    unread: list[Grid] = field(default_factory=list)

    def read(self, flag: str, name: str, parse: Callable[[list[Row]], _Read]) -> tuple[_Read, str]:
        """Parse the sheet or file that ``flag`` names. Also return what to call it."""
        if sheet := sheets.sheet_named(name, self.unread):
            self.unread.remove(sheet)
            with errors_at(sheet.description):
                return parse(all_rows(sheet)), sheet.description
        path = beside(self.path, name)
        if path is None:
            others = ", ".join(repr(grid.sheet) for grid in self.unread)
            hint = f", and the other sheets are {others}" * bool(others)
            raise InputError(f"{flag}: there is no sheet or file {name!r}{hint}")
        faults = []
        with errors_at(name):
            grids = sheets.grids(load_bytes(path))
            for grid in sorted(grids, key=_is_one_column):
                try:
                    found = parse(all_rows(grid))
                except InputError as error:
                    faults.append(error)
                    continue
                is_one_of_several = grid.sheet and len(grids) > 1
                return found, f"{grid.description} of {name}" if is_one_of_several else name
            raise faults[0] if faults else InputError("the workbook has no sheets")


def _is_one_column(grid: Grid) -> bool:
    return not grid.sheet and 2 * sum(len(row.cells) > 1 for row in grid.head) <= len(grid.head)


def all_rows(grid: Grid) -> list[Row]:
    return grid.all_rows(MAX_PAIRS + 1, f"{MAX_PAIRS:,} rows")


@contextmanager
def errors_at(place: str | None) -> Iterator[None]:
    """Put the place before the message of an ``InputError``, which keeps its class."""
    try:
        yield
    except InputError as error:
        if place:
            error.args = (f"{place}: {error}",)
        raise
