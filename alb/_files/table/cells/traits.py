"""What a row looks like among the others: like a task, or like something else."""

import re
from collections import Counter
from functools import cached_property

from alb._files.sheets.grid import Column, Row, Uncomputed
from alb._files.table.finding.table import Table
from alb._files.table.naming.ids import SAMPLE
from alb._files.table.naming.layout import Layout
from alb._files.table.references import loosely, tokens
from alb._files.table.spelling import is_no_task, is_time, is_wordy, value_of
from alb._files.words import consists_of, says

_FIGURES = ("total", "takt", "demand", "available", "figure")
_QUALIFIERS = ("time", "task", "filler")


class Traits:
    def __init__(self, table: Table, layout: Layout) -> None:
        self._body, self._header = table.body, table.header
        self._ids, self._times, self._lists = layout.roles["task"], layout.times, layout.lists
        #: The leftmost column of ids, where a total has its label.
        self.key = min(self._ids)
        self.timed = [row for row in self._body if self.is_timed(row)]
        self.linked = [row for row in self.timed if self.is_linked(row)]
        sure = self.linked[:-1][:SAMPLE]
        self._shapes = {column: _shapes(column, self.timed[:SAMPLE], sure) for column in self._ids}

    def label(self, row: Row) -> str:
        """A row's id, or else its first words."""
        texts = (cell for cell in row.cells if not is_time(cell) and not is_no_task(cell))
        return self.key.of(row) or next(texts, "")

    def is_timed(self, row: Row) -> bool:
        return is_time(self._times[0].of(row)) or any(is_time(c.of(row)) for c in self._times)

    def is_linked(self, row: Row) -> bool:
        return any(not is_no_task(column.of(row)) for column in self._lists)

    def is_figure(self, row: Row) -> bool:
        """Whether its whole label is one such as "Total time" or "Takt"."""
        label = self.label(row)
        return (
            not label.isdecimal()
            and says(label, *_FIGURES)
            and consists_of(label, *_FIGURES, *_QUALIFIERS)
        )

    def repeats_headings(self, row: Row) -> bool:
        return all(column.of(row) == column.of(self._header) for column in (self.key, *self._times))

    def has_usual_id(self, row: Row) -> bool:
        return _shape(self.key.of(row)) in self._shapes[self.key]

    def has_usual_code(self, row: Row) -> bool:
        return _shape(self.key.of(row)) == "code" and "code" in self._shapes[self.key]

    def has_code(self, row: Row) -> bool:
        return _shape(self.key.of(row)) in ("code", "letter")

    def has_odd_id(self, row: Row) -> bool:
        """Whether it lacks an id, or has a word or letters where tasks have other codes."""
        return self._is_odd_in(self.key, row)

    def is_odd(self, row: Row) -> bool:
        """The same, in any column of ids or names."""
        return any(self._is_odd_in(column, row) for column in self._ids)

    def breaks_the_count(self, row: Row) -> bool:
        """Whether the last row has an id such as T or 99, after ids that go up in even steps."""
        ranks = [_rank(self.key.of(other)) for other in self.timed[-4:]]
        if row is not self.timed[-1] or len(ranks) < 4 or not all(ranks):
            return False
        first, second, third, last = ranks
        return 0 < second - first == third - second and not 0 < last - third <= 2 * (third - second)

    def stands_alone(self, row: Row) -> bool:
        """Whether it neither lists a task nor is listed."""
        names = (loosely(column.of(row)) for column in self._ids if column.of(row))
        return not self.is_linked(row) and self._listed.isdisjoint(names)

    def lists_no_task(self, row: Row) -> bool:
        """Whether its lists hold only other text, such as a unit."""
        names = {name for column in self._lists for name in _names(column.of(row))}
        return self._names.isdisjoint(names - {loosely(self.key.of(row))})

    def is_unused(self, row: Row) -> bool:
        """A form has more rows than tasks. Its formulas fill them with zeros and errors."""
        if not all(_is_void(column.of(row)) for column in self._times):
            return False
        if self.key.of(row) == "0" and row is self._body[0]:  # a dummy first task
            return False
        is_named = any(is_wordy(cell) for cell in row.cells if not _is_void(cell))
        if all(_is_void(column.of(row)) for column in self._ids):
            return self.is_timed(row) or not (is_named or self.is_linked(row))
        tasks_have_names = any(is_wordy(cell) for task in self.timed[:1] for cell in task.cells)
        return tasks_have_names and not is_named and self.stands_alone(row)

    def _is_odd_in(self, column: Column, row: Row) -> bool:
        shape, usual = _shape(column.of(row)), self._shapes[column]
        return bool(usual) and shape not in (*usual, "code") and not (shape and "words" in usual)

    @cached_property
    def _listed(self) -> set[str]:
        cells = {column.of(row) for column in self._lists for row in self.linked}
        return {name for cell in cells for name in _names(cell)}

    @cached_property
    def _names(self) -> set[str]:
        return {loosely(column.of(row)) for column in self._ids for row in self._body} - {""}


def _names(cell: str) -> list[str]:
    return [*map(loosely, re.split(r"\s*[,;|&+/\n]\s*", cell[:1000])), *tokens(cell)]


def _rank(text: str) -> int:
    if len(text) == 1 and text.isalpha():
        return ord(text)
    return int(text) if len(text) < 10 and text.isdecimal() else 0


def _is_void(cell: str) -> bool:
    if is_time(cell):
        return not value_of(cell)
    is_error = isinstance(cell, Uncomputed) or re.fullmatch(r"#[¡¿]?[\w/]{3,}[!?]|#N/?[ADV]", cell)
    return bool(is_error) or not re.search(r"\w", cell)


def _shapes(column: Column, timed: list[Row], sure: list[Row]) -> set[str]:
    """The shapes of tasks' ids. There are none if the column is mostly blank."""
    usual = Counter(_shape(column.of(row)) for row in timed if not is_no_task(column.of(row)))
    if 3 * usual.total() < len(timed) or not usual:
        return set()
    return {usual.most_common(1)[0][0]} | {_shape(column.of(row)) for row in sure} - {""}


def _shape(text: str) -> str:
    """Tell codes such as 7 or OP10 from letters, from words and from nothing."""
    if text.isdecimal():
        return "code"
    if is_wordy(text):
        return "words and number" if re.fullmatch(r"\D+\d+", text[:100]) else "words"
    if re.search(r"\d", text):
        return "code"
    letters = re.findall(r"\w", text[:100])
    return "" if not letters else "letter" if text.isascii() and len(letters) == 1 else "letters"
