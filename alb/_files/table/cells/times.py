"""Columns of times, whose cells must agree on the decimal mark and the unit."""

from decimal import Decimal
from typing import NamedTuple

from alb._files.sheets.grid import Column, Row, StoredDate
from alb._files.table.finding.table import Table
from alb._files.table.headings import unit_in
from alb._files.table.references import Cell
from alb._files.table.spelling import CLOCKS, DIGITS, Spelled, is_no_time, spelled_time
from alb._files.words import says
from alb._model.numbers import to_decimal


class Times(NamedTuple):
    #: The value of each distinct cell, or None for "no time".
    values: dict[str, str | None]
    #: "s", "min", "h" or "TMU", if the cells or the headings show it.
    unit: str
    decimal_commas: bool

    def of(self, column: Column, row: Row) -> str | None:
        return self.values[column.of(row)]


def read_times(columns: list[Column], rows: list[Row], table: Table) -> Times:
    values: dict[str, str | None] = {}
    spellings: dict[Spelled, Cell] = {}
    for row in rows:
        for column in columns:
            if (text := column.of(row)) in values:
                continue
            if is_no_time(text):
                values[text] = None
                continue
            time = checked_time(column, row)
            values[text] = time.value
            spellings.setdefault(time, (column, row))
    _refuse_doubt(spellings, table.grid.separator)
    unit = _unit(spellings) or "min" * any(says(c.heading, "in_minutes") for c in columns)
    table.assumptions += _notes(spellings)
    return Times(values, unit, any(time.mark == "," for time in spellings))


def checked_time(column: Column, row: Row) -> Spelled:
    text = column.of(row)
    if isinstance(text, StoredDate):
        cause = f"the time has become the date {text}: format the column as numbers and retype it"
        raise column.error(row, cause)
    if (time := spelled_time(text)) is None:
        raise column.error(row, f"{text!r} is not a time: write a number such as 0.45, or m:ss")
    try:
        to_decimal(time.value)
    except ValueError as error:
        raise column.error(row, f"the time {error}") from None
    return time


def _refuse_doubt(spellings: dict[Spelled, Cell], separator: str | None) -> None:
    """1,250 has a decimal mark only if the other times or the kind of file speak for that."""
    sure = {time.mark for time in spellings if time.mark and not time.doubtful}
    marks = {time.mark for time in spellings}
    for time, (column, row) in spellings.items():
        if not time.doubtful or time.mark in sure:
            continue
        usual = time.mark == ("," if separator == ";" else ".")
        alone = marks == {time.mark} and separator != time.mark
        if {".", ","} <= marks or not (usual or alone):
            whole = time.value.replace(".", "")
            cause = f"{column.of(row)!r} can be read in two ways: write {whole} or {time.value}0"
            raise column.error(row, cause)


def _unit(spellings: dict[Spelled, Cell]) -> str:
    """The one unit of all times."""
    units: dict[str, Cell] = {}
    for time, (column, row) in spellings.items():
        if Decimal(time.value):
            units.setdefault(time.unit or unit_in(column.heading), (column, row))
    if len(units) > 1 and "" in units and not any(time.unit for time in spellings):
        del units[""]  # One heading gives the unit, and another does not repeat it.
    if len(units) > 1 and units.keys() != {"s", "m:ss"}:
        (first, first_row), (column, row), *_ = units.values()
        raise column.error(
            row,
            f"{column.of(row)!r} and {first.of(first_row)!r} in {first.place(first_row)} "
            "may be in different units: write all times in the same way",
        )
    unit = next(iter(units), "")
    return "s" if unit in CLOCKS else unit


def _notes(spellings: dict[Spelled, Cell]) -> list[str]:
    notes = {}
    for time, (column, row) in spellings.items():
        for applies, note in (
            (time.unit in CLOCKS, f"Times in {time.unit} are read as seconds"),
            (time.mark == ",", "The numbers have decimal commas"),
            (time.rounded, f"Numbers with more than {DIGITS} digits are rounded"),
        ):
            if applies and note not in notes:
                notes[note] = f"{note}: {column.of(row)} in {column.place(row)} is {time.value}."
    return list(notes.values())
