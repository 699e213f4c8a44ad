"""A takt time or a demand that stands near the table. It is offered, and never used unasked."""

import re
import shlex
from collections.abc import Iterator
from itertools import pairwise

from alb._files.sheets.grid import Column, Row
from alb._files.table.headings import unit_in
from alb._files.table.spelling import CLOCKS, spelled_time
from alb._files.words import says
from alb._model.durations import SECONDS
from alb._model.numbers import to_fraction, to_text

#: For each kind of figure, what it is called and how it is given.
_FIGURES = {
    "available": ("an available time", "--available {} with --demand N"),
    "takt": ("a takt time", "--cycle-time {}"),
    "demand": ("a demand", "--demand {} with --available TIME"),
}
_NUMBER = re.compile(r"(?<![\w.,])(\d[\d.,:]*(?<=\d))(?: ?([^\W\d]+))?")


def offers(places: dict[str, list[Row]], unit: str) -> list[str]:
    """``places`` has rows by the words that tell where they are. ``unit`` is that of the times."""
    found: dict[str, str] = {}
    for place, rows in places.items():
        for kind, label, column, row, text in _labelled(rows):
            if kind not in found and (number := _NUMBER.search(text)):
                name, flags = _FIGURES[kind]
                value = _as_flag(
                    number[1], number[2] or "", label, "" if kind == "demand" else unit
                )
                if value:
                    found[kind] = (
                        f"Cell {column.address(row)}{place} gives {name} of {number[0]}. It is "
                        f"used only if you give {flags.format(shlex.quote(value))}."
                    )
    return list(found.values())


def _labelled(rows: list[Row]) -> Iterator[tuple[str, str, Column, Row, str]]:
    """Each label with the cells that may hold its value: its own, the next, and the one below."""
    for row, below in pairwise([*rows, Row(0, [])]):
        cells = [(Column(p, ""), cell) for p, cell in enumerate(row.cells[:50]) if cell]
        for index, (column, cell) in enumerate(cells):
            for label in re.split(r"[;|]|, ", cell[:200]):
                if kind := next((kind for kind in _FIGURES if says(label, kind)), None):
                    yield kind, label, column, row, re.split("[:=：] ", label)[-1]
                    for other, text in cells[index + 1 : index + 2]:
                        if text[0].isdigit():
                            after = [f"({text})" for _, text in cells[index + 2 : index + 3]]
                            yield kind, " ".join([label, *filter(unit_in, after)]), other, row, text
                    if below.number == row.number + 1 and column.of(below)[:1].isdigit():
                        yield kind, label, column, below, column.of(below)


def _as_flag(number: str, suffix: str, label: str, unit: str) -> str | None:
    """The value in the unit of the times, where both units are known."""
    if (time := spelled_time(number)) is None:
        return None
    own = "s" if time.unit in CLOCKS else unit_in(f"({suffix})") or unit_in(label)
    if time.doubtful or not (own and unit) or time.unit in CLOCKS:
        return number if time.doubtful or time.unit else time.value
    try:
        return to_text(to_fraction(time.value) * SECONDS[own] / SECONDS[unit])
    except ValueError:
        return None
