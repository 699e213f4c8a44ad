"""Which rows are tasks, and which are totals, section titles, remarks or unused."""

import re
from collections import Counter
from decimal import Decimal

from alb._errors import InputError
from alb._files.sheets.grid import Column, Row, Uncomputed
from alb._files.table.finding.table import Table
from alb._files.table.naming.layout import Layout
from alb._files.table.references import loosely, tokens
from alb._files.table.spelling import is_no_task, is_time, is_wordy, value_of
from alb._files.words import consists_of, says
from alb._model.limits import MAX_TASKS

_FIGURES = ("total", "takt", "demand", "available", "figure")
_QUALIFIERS = ("time", "task", "filler")
#: A sum of this many tasks is too unlikely a time for a task to be a coincidence.
_TELLING_SUM = 4
_MOST_LISTED = 12


def task_rows(table: Table, layout: Layout) -> list[Row]:
    """Return the rows that are tasks, and state which others were skipped."""
    sorter = _Sorter(table, layout)
    kinds = []
    for row in table.body:
        kinds.append(sorter.kind_of_other(row))
        if sorter.total.tasks > MAX_TASKS:
            raise InputError(f"row {row.number}: more than the limit of {MAX_TASKS:,} tasks")
    for index in sorter.leading_totals(kinds):
        kinds[index] = "total"
    rows = list(zip(table.body, kinds, strict=True))
    tasks = [row for row, kind in rows if kind is None]
    if not tasks:
        raise InputError(f"no tasks below the headings in row {table.header.number}")
    skipped = [f"row {row.number} ({kind}{sorter.quoted(row)})" for row, kind in rows if kind]
    if skipped:
        table.assumptions.append(f"The reader skipped {_some(skipped)}.")
    doubtful = [f"row {r.number} ({why})" for r, why in sorter.doubts if any(r is t for t in tasks)]
    if doubtful:
        table.assumptions.append(f"Read as a task, though it may be a total: {_some(doubtful)}.")
    return tasks


def _some(entries: list[str]) -> str:
    more = len(entries) - _MOST_LISTED
    return ", ".join(entries[:_MOST_LISTED]) + f" and {more} more" * (more > 0)


class _Sum:
    """The times of some tasks, added up in each of a few columns."""

    def __init__(self, width: int) -> None:
        self.tasks = 0
        self.times = [Decimal(0)] * width

    def add(self, times: list[Decimal]) -> None:
        self.tasks += 1
        self.times = [own + time for own, time in zip(self.times, times, strict=True)]

    def is_shown_by(self, times: list[Decimal]) -> bool:
        """Times are often shown rounded, so a longer sum may be off by a percent."""
        slack = Decimal("0.01") * (self.tasks >= _TELLING_SUM)
        pairs = [(own, time) for own, time in zip(self.times, times, strict=True) if time]
        fits = all(abs(own - time) <= slack * own for own, time in pairs)
        return self.tasks > 1 and bool(pairs) and fits


class _Sorter:
    """Goes down the rows, and keeps the sums that a total row would show."""

    def __init__(self, table: Table, layout: Layout) -> None:
        self.body, self.header = table.body, table.header
        self.ids, self.times, self.lists = layout.roles["task"], layout.times, layout.lists
        self.key = min(self.ids)
        timed = [row for row in self.body if self._is_timed(row)]
        linked = [row for row in timed if self._is_linked(row)]
        #: For each column of ids, what they look like in rows that are surely tasks.
        self.shapes = {column: _shapes(column, timed, linked[:-1]) for column in self.ids}
        self.has_names = any(map(is_wordy, timed[0].cells)) if timed else False
        self.listed = {column.of(row) for column in self.lists for row in linked}
        last = next((row for row in reversed(timed) if not self._is_figure(row)), None)
        self.last, self.has_links = last, bool(linked)
        sure = (r for r in reversed(timed) if self._is_linked(r) or says(self._label(r), "total"))
        #: The last row that is surely part of the table, until it is passed.
        self.end = next(sure, None)
        self.total, self.subtotal = self._sum(), self._sum()
        self.below_total = False
        self.doubts: list[tuple[Row, str]] = []

    def kind_of_other(self, row: Row) -> str | None:
        """Say what a row is, or return None if it is a task."""
        kind = self._kind(row)
        if kind is None:
            self.total.add(times := self._times(row))
            self.subtotal.add(times)
            self.below_total = False
        elif kind == "total":
            self.subtotal, self.below_total = self._sum(), self.total.tasks > 0
        if row is self.end:
            self.end = None
        return kind

    def leading_totals(self, kinds: list[str | None]) -> list[int]:
        """The rows so far taken for tasks that add up the tasks below them."""
        found = []
        rest, section = self._sum(), self._sum()
        first = kinds.index(None) if None in kinds else 0
        for index in reversed([index for index, kind in enumerate(kinds) if kind is None]):
            row = self.body[index]
            times = self._times(row)
            is_grand = index == first and rest.is_shown_by(times)
            if (is_grand or section.is_shown_by(times)) and self._stands_alone(row):
                is_telling = is_grand and rest.tasks >= _TELLING_SUM and is_wordy(self.key.of(row))
                if is_telling or self._is_odd(row):
                    found.append(index)
                    section = self._sum()
                    continue
            rest.add(times)
            section.add(times)
        return found

    def quoted(self, row: Row) -> str:
        return f": {label[:40]!r}" if (label := self._label(row)) else ""

    def _kind(self, row: Row) -> str | None:
        key = self.key.of(row)
        if key == self.key.of(self.header) and self._repeats_headings(row):
            return "repeated headings"
        if self._is_unused(row):
            return "unused"
        if key.startswith("#") and not (key[1:].isdecimal() or self._is_timed(row)):
            return "remark"
        if self._is_linked(row):
            return "total" if self._is_total_with_text_in_a_list(row) else None
        like_a_task = _shape(key) in self.shapes[self.key]
        if self._is_total(row, like_a_task):
            return "total"
        if self.below_total and self.end is None and is_wordy(self._label(row)):
            if like_a_task and self._is_timed(row):
                cause = "stands below the total: move it up if it is a task, or else delete it"
                raise self.key.error(row, f"{key!r} {cause}")
            return "remark"
        if not self._is_timed(row):
            return None if like_a_task or _is_code(key) else "remark"
        if self._is_odd(row) and self._stands_alone(row):
            self.doubts.append((row, f"{self._label(row)[:40]!r} is unlike the other ids"))
        return None

    def _is_total(self, row: Row, like_a_task: bool) -> bool:
        label = self._label(row)
        if self._is_figure(row) and not (like_a_task and len(label) == 1):
            return True
        summed = self._summed(row)
        if says(label, "total") and not like_a_task:
            return True
        if not summed:
            return False
        if self._is_odd(row) or any(says(cell, "total") for cell in row.cells):
            return self._stands_alone(row)
        if not self._stands_alone(row):
            return False
        is_placed = row is self.last or self.has_links
        if is_wordy(self.key.of(row)) and is_placed and summed >= _TELLING_SUM:
            return True
        if row is self.last or summed > 2:
            self.doubts.append((row, f"its time is the sum of the {summed} tasks above"))
        return False

    def _is_total_with_text_in_a_list(self, row: Row) -> bool:
        if summed := self._summed(row):
            is_long = summed >= _TELLING_SUM
            return says(self._label(row), "total") or (is_long and self._lists_no_task(row))
        return not self.key.of(row) and says(self._label(row), "total")

    def _lists_no_task(self, row: Row) -> bool:
        ids = {loosely(column.of(other)) for column in self.ids for other in self.body}
        cells = [column.of(row) for column in self.lists if column.of(row)]
        names = {name for cell in cells for name in (loosely(cell), *tokens(cell))}
        return self._is_odd(row) and names.isdisjoint(ids - {loosely(self.key.of(row))})

    def _summed(self, row: Row) -> int:
        """The number of tasks above whose times this row adds up, or 0."""
        times = self._times(row)
        return next((s.tasks for s in (self.total, self.subtotal) if s.is_shown_by(times)), 0)

    def _is_figure(self, row: Row) -> bool:
        label = self._label(row)
        return says(label, *_FIGURES) and consists_of(label, *_FIGURES, *_QUALIFIERS)

    def _is_odd(self, row: Row) -> bool:
        """Whether the row lacks an id, or has a word or letters where tasks have other codes."""
        for column, shapes in self.shapes.items():
            shape = _shape(column.of(row))
            if shapes and shape not in (*shapes, "code") and ("words" not in shapes or not shape):
                return True
        return False

    def _stands_alone(self, row: Row) -> bool:
        """Whether the row neither lists a task nor is listed."""
        names = [re.escape(column.of(row)[:100]) for column in self.ids if column.of(row)]
        if self._is_linked(row) or not (names and self.listed):
            return not self._is_linked(row)
        if len(self.doubts) > _MOST_LISTED:  # Then odd ids are usual, and the search would be slow.
            return False
        return not re.search(rf"(?i)(?<!\w)({'|'.join(names)})(?!\w)", "\n".join(self.listed))

    def _is_unused(self, row: Row) -> bool:
        """A form has more rows than tasks. Its formulas fill them with zeros and errors."""
        if not all(_is_void(column.of(row)) for column in self.times):
            return False
        if self.total.tasks == 0 and self.key.of(row) == "0":  # a dummy first task
            return False
        if any(map(is_wordy, (cell for cell in row.cells if not cell.startswith("#")))):
            return False
        is_nameless = all(_is_void(column.of(row)) for column in self.ids)
        is_numbered = self.has_names and self.key.of(row).isdecimal()
        return is_nameless or (is_numbered and self._stands_alone(row))

    def _repeats_headings(self, row: Row) -> bool:
        return all(column.of(row) == column.of(self.header) for column in self.times)

    def _label(self, row: Row) -> str:
        """A row's id, or else its first words."""
        texts = (cell for cell in row.cells if not is_time(cell) and not is_no_task(cell))
        return self.key.of(row) or next(texts, "")

    def _sum(self) -> _Sum:
        return _Sum(len(self.times[:4]))

    def _times(self, row: Row) -> list[Decimal]:
        return [value_of(column.of(row)) for column in self.times[:4]]

    def _is_timed(self, row: Row) -> bool:
        return any(is_time(column.of(row)) for column in self.times)

    def _is_linked(self, row: Row) -> bool:
        return any(not is_no_task(column.of(row)) for column in self.lists)


def _is_void(cell: str) -> bool:
    if isinstance(cell, Uncomputed) or re.fullmatch(r"#[A-Z/0]{3,}[!?]?", cell):
        return True
    return not re.search(r"\w", cell) or (is_time(cell) and not value_of(cell))


def _shapes(column: Column, timed: list[Row], sure: list[Row]) -> set[str]:
    """Empty if the column is mostly blank, since it then tells nothing."""
    usual = Counter(_shape(column.of(row)) for row in timed[:200]).most_common(1)
    if not usual or not usual[0][0]:
        return set()
    return {usual[0][0]} | {_shape(column.of(row)) for row in sure[:200]} - {""}


def _is_code(text: str) -> bool:
    return _shape(text) in ("code", "letter")


def _shape(text: str) -> str:
    """Tell codes such as 7 or OP10 from letters, from words and from nothing."""
    if is_wordy(text):
        return "words and number" if re.fullmatch(r"\D+\d+", text[:100]) else "words"
    if re.search(r"\d", text):
        return "code"
    letters = re.findall(r"\w", text[:100])
    return "" if not letters else "letter" if text.isascii() and len(letters) == 1 else "letters"
