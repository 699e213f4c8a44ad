"""Which rows are tasks, and which are totals, section titles, remarks or unused."""

from decimal import Decimal

from alb._errors import InputError
from alb._files.sheets.grid import Row
from alb._files.table.cells.traits import Traits
from alb._files.table.finding.table import Table
from alb._files.table.naming.layout import Layout
from alb._files.table.spelling import is_wordy, value_of
from alb._files.words import says
from alb._model.limits import MAX_TASKS

#: The sum of this many tasks is too unlikely a time for a task to be a coincidence.
_TELLING = 4
#: Times are often shown rounded, so a total that is odd in other ways may be this far off.
_SLACK = Decimal("0.01")
_ROUNDING = Decimal("1e-8")
#: Sums are kept for this many columns of times.
_SUMMED_COLUMNS = 4
_MOST_LISTED = 12


def task_rows(table: Table, layout: Layout) -> list[Row]:
    """Return the rows that are tasks, and state which others were skipped."""
    traits = Traits(table, layout)
    sorter = _Sorter(traits, layout)
    rows = [(row, sorter.kind_of_other(row)) for row in table.body]
    leading = sorter.leading_totals([row for row, kind in rows if kind is None])
    rows = [(row, "total" if id(row) in leading else kind) for row, kind in rows]
    tasks = [row for row, kind in rows if kind is None]
    if not tasks:
        raise InputError(f"no tasks below the headings in row {table.header.number}")

    def entry(row: Row, kind: str) -> str:
        label = traits.label(row)[:40]
        return f"row {row.number} ({kind}: {label!r})" if label else f"row {row.number} ({kind})"

    if skipped := [entry(row, kind) for row, kind in rows if kind]:
        table.assumptions.append(f"The reader skipped {_some(skipped)}.")
    if doubtful := [entry(row, why) for row, why in sorter.doubts if id(row) not in leading]:
        table.assumptions.append(f"Read as a task, though it may be a total: {_some(doubtful)}.")
    return tasks


def _some(entries: list[str]) -> str:
    more = len(entries) - _MOST_LISTED
    return ", ".join(entries[:_MOST_LISTED]) + f" and {more} more" * (more > 0)


class _Sum:
    """The times of some tasks, added up in each of a few columns."""

    def __init__(self) -> None:
        self.tasks = 0
        self.times = [Decimal(0)] * _SUMMED_COLUMNS

    def add(self, times: list[Decimal]) -> None:
        self.tasks += 1
        for column, time in enumerate(times):
            self.times[column] += time

    def is_shown_by(self, times: list[Decimal], slack: Decimal = _SLACK) -> bool:
        slack = slack if self.tasks >= _TELLING else Decimal(0)
        for own, time in zip(self.times, times, strict=False):
            if time and abs(own - time) > (slack + _ROUNDING) * own:
                return False
        return self.tasks > 1 and any(times)


class _Sorter:
    """Goes down the rows, and keeps the sums that a total row would show."""

    def __init__(self, traits: Traits, layout: Layout) -> None:
        self.traits = traits
        self.columns = layout.times[:_SUMMED_COLUMNS]
        upwards = traits.timed[::-1]
        self.last = next((row for row in upwards if not traits.is_figure(row)), None)
        #: The last row that is surely part of the table, until it is passed.
        self.end = next((r for r in upwards if traits.is_linked(r) or self._says_total(r)), None)
        self.total, self.subtotal = _Sum(), _Sum()
        self.below_total = False
        self.doubts: list[tuple[Row, str]] = []

    def kind_of_other(self, row: Row) -> str | None:
        """Say what a row is, or return None if it is a task."""
        times = self._times(row)
        kind = None if self._is_plainly_a_task(row, times[0]) else self._kind(row)
        if kind is None:
            self.total.add(times)
            self.subtotal.add(times)
            self.below_total = False
            if self.total.tasks > MAX_TASKS:
                raise InputError(f"row {row.number}: more than the limit of {MAX_TASKS:,} tasks")
        elif kind == "total":
            self.subtotal, self.below_total = _Sum(), self.total.tasks > 0
        if row is self.end:
            self.end = None
        return kind

    def leading_totals(self, rows: list[Row]) -> set[int]:
        """The identities of those rows that add up the tasks below them."""
        traits, found = self.traits, set[int]()
        rest, section = _Sum(), _Sum()
        for row in reversed(rows):
            times = self._times(row)
            is_grand = row is rows[0] and rest.is_shown_by(times)
            is_over_section = not traits.has_usual_code(row) and section.is_shown_by(times)
            if (is_grand or is_over_section) and traits.stands_alone(row):
                is_exact = is_grand and rest.is_shown_by(times, Decimal(0))
                is_telling = is_exact and rest.tasks >= _TELLING
                if traits.has_odd_id(row) or (is_telling and is_wordy(traits.key.of(row))):
                    found.add(id(row))
                    section = _Sum()
                    continue
                if is_telling:
                    self.doubts.append((row, "the sum of all others"))
            rest.add(times)
            section.add(times)
        return found

    def _is_plainly_a_task(self, row: Row, time: Decimal) -> bool:
        """Most rows have a code like the others, and a time far below any sum."""
        return 0 < 2 * time < self.subtotal.times[0] and self.traits.has_usual_code(row)

    def _kind(self, row: Row) -> str | None:
        traits, key = self.traits, self.traits.key.of(row)
        if traits.repeats_headings(row):
            return "repeated headings"
        if traits.is_unused(row):
            return "unused"
        if key.startswith("#") and not (key[1:].isdecimal() or traits.is_timed(row)):
            return "remark"
        if traits.is_linked(row):
            return "total" if self._is_total_with_text_in_a_list(row) else None
        if self._is_total(row):
            return "total"
        if self.below_total and self.end is None and is_wordy(traits.label(row)):
            if traits.has_usual_id(row) and traits.is_timed(row):
                cause = "stands below the total: move it up if it is a task, or else delete it"
                raise traits.key.error(row, f"{key!r} {cause}")
            return "remark"
        if not traits.is_timed(row):
            return None if traits.has_usual_id(row) or traits.has_code(row) else "remark"
        if traits.has_odd_id(row) and traits.stands_alone(row):
            self.doubts.append((row, "unlike the other ids"))
        return None

    def _is_total(self, row: Row) -> bool:
        traits = self.traits
        if traits.has_usual_id(row):
            if traits.is_figure(row) and len(traits.label(row)) > 1:
                return True
        elif traits.is_figure(row) or self._says_total(row):
            return True
        summed = self._summed(row, _SLACK)
        if not summed or not traits.stands_alone(row):
            return False
        if traits.has_odd_id(row) or any(says(cell, "total") for cell in row.cells):
            return True
        if summed > 2 and (traits.is_odd(row) or traits.breaks_the_count(row)):
            return True
        # Among names, only the arithmetic tells a total.
        exact = self._summed(row, Decimal(0))
        is_placed = row is self.last or bool(traits.linked)
        if is_wordy(traits.key.of(row)) and exact >= _TELLING + (not is_placed):
            return True
        if (row is self.last and summed) or exact > 2:
            self.doubts.append((row, f"the sum of the {summed} tasks above"))
        return False

    def _is_total_with_text_in_a_list(self, row: Row) -> bool:
        traits = self.traits
        if summed := self._summed(row, _SLACK):
            is_odd = summed >= _TELLING and traits.is_odd(row) and traits.lists_no_task(row)
            return is_odd or self._says_total(row)
        return not traits.key.of(row) and self._says_total(row)

    def _says_total(self, row: Row) -> bool:
        return says(self.traits.label(row), "total")

    def _summed(self, row: Row, slack: Decimal) -> int:
        """The number of tasks above whose times this row adds up, or 0."""
        times = self._times(row)
        return next(
            (s.tasks for s in (self.total, self.subtotal) if s.is_shown_by(times, slack)), 0
        )

    def _times(self, row: Row) -> list[Decimal]:
        return [value_of(column.of(row)) for column in self.columns]
