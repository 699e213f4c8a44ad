"""A table as rows of text, whichever kind of file it came from."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from alb._errors import InputError

#: The last row of a spreadsheet.
LAST_ROW = 1_048_576
#: The headings are looked for down to this row.
_HEAD_ROWS = 200

_INVISIBLE = re.compile("[\u200b-\u200f\u202a-\u202e\u2060\ufeff]")


class StoredNumber(str):
    """A cell that a workbook stores as a number, so that its point is a decimal point."""


class StoredDate(str):
    """A cell that a workbook stores as a date."""


class Uncomputed(str):
    """A formula whose value the workbook does not store."""


class Row(NamedTuple):
    number: int
    cells: list[str]
    #: The columns of the file that the cells are from, if they were moved.
    sources: tuple[int, ...] = ()

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Column(NamedTuple):
    position: int
    heading: str
    #: Another column has the same heading.
    is_twin: bool = False

    @property
    def name(self) -> str:
        """What to call this column in ``--column``."""
        usable = self.heading and not self.is_twin and "," not in self.heading
        return self.heading if usable else self.letter

    @property
    def letter(self) -> str:
        return _letter(self.position)

    @property
    def title(self) -> str:
        """What to call this column in a sentence."""
        return repr(self.heading) if self.heading else self.letter

    def of(self, row: Row) -> str:
        return row.cells[self.position] if self.position < len(row.cells) else ""

    def address(self, row: Row) -> str:
        is_moved = self.position < len(row.sources)
        return f"{_letter(row.sources[self.position] if is_moved else self.position)}{row.number}"

    def place(self, row: Row) -> str:
        column = f", column {self.heading!r}" if self.heading else ""
        return f"cell {self.address(row)} (row {row.number}{column})"

    def error(self, row: Row, cause: str) -> InputError:
        if isinstance(self.of(row), Uncomputed):
            cause = "this formula has no stored value: open the workbook and save it again"
        return InputError(f"{self.place(row)}: {cause}")


@dataclass(frozen=True)
class Grid:
    """One way to find rows in a file: a sheet of a workbook, or text cut at one separator."""

    description: str
    #: Yields the rows that are not blank, up to the given row number.
    rows: Callable[[int], Iterator[Row]]
    sheet: str | None = None
    hidden: bool = False
    separator: str | None = None
    encoding: str = "UTF-8"

    @cached_property
    def head(self) -> list[Row]:
        """The first rows, which tell what the grid holds."""
        rows = []
        try:
            for row in self.rows(_HEAD_ROWS):
                rows.append(row)
        except InputError:
            if self.sheet:  # In text, a fault may only mean that this is the wrong separator.
                raise
        return rows

    def all_rows(self, most: int, what: str) -> list[Row]:
        rows = list(islice(self.rows(LAST_ROW + 1), most + 1))
        if len(rows) > most:
            raise InputError(f"more than the limit of {what}")
        return rows


def listed(columns: Iterable[Column]) -> str:
    return ", ".join(column.title for column in columns)


def _letter(position: int) -> str:
    letters, number = "", position + 1
    while number:
        number, digit = divmod(number - 1, 26)
        letters = chr(ord("A") + digit) + letters
    return letters


def clean(text: str) -> str:
    return (text if text.isascii() else _INVISIBLE.sub("", text)).strip()
