"""Cells that name stations: where a task is today, and where it may be."""

import re
from collections.abc import Iterator

from alb._files.sheets.grid import Column, Row, StoredDate, Uncomputed
from alb._files.table.finding.table import Table
from alb._files.table.references import loosely
from alb._files.table.spelling import is_no_task, is_tick
from alb._files.words import means, without
from alb._model.limits import MAX_PAIRS, MAX_STATIONS

_RANGE = re.compile(r"(\d{1,9}) ?(?:[-–—~]|\.\.|to) ?\D{0,20}?(\d{1,9})")


class Today:
    """Today's stations. A blank cell continues the station above, and a dash means "nowhere"."""

    def __init__(self, column: Column, rows: list[Row], table: Table) -> None:
        tasks, name, names = set(map(id, rows)), "", []
        # A station's name may stand in a row of its own.
        for row in table.body:
            if isinstance(text := column.of(row), Uncomputed):
                raise column.error(row, "")
            is_title = sum(map(bool, row.cells)) == 1
            if text and (id(row) in tasks or is_title):
                name = "" if means(text, "none") or not re.search(r"\w", text) else text
            if id(row) in tasks:
                names.append(name)
        spelled = {loosely(name): name for name in reversed(names) if name}
        #: The number of each station, by its name.
        self.numbers = _numbered(list(dict.fromkeys(loosely(name) for name in names if name)))
        #: Each task's station.
        self.stations = [self.numbers.get(loosely(name)) for name in names]
        #: Where they are numbered 10, 20 and so on, what each of those numbers stands for.
        self.renumbered = {d: n for name, n in self.numbers.items() if (d := _digits(name)) != n}
        if self.renumbered:
            order = [
                repr(spelled[name]) for name in sorted(self.numbers, key=self.numbers.__getitem__)
            ]
            shown = ", ".join(order[:12]) + " and so on" * (len(order) > 12)
            table.assumptions.append(
                f"Today's stations in column {column.title} are, in order, {shown}."
            )

    def line(self, ids: list[str]) -> list[dict[str, list[str]]]:
        """The key ``current`` of a line."""
        tasks: list[list[str]] = [[] for _ in range(max(self.numbers.values(), default=0))]
        for name, station in zip(ids, self.stations, strict=True):
            if station:
                tasks[station - 1].append(name)
        return [{"tasks": names} for names in tasks]


def _numbered(names: list[str]) -> dict[str, int]:
    """Numbers such as 1, 2, 4 or WS1, WS2 are kept. Others, such as 10, 20, only give the order."""
    digits = {name: number for name in names if (number := _digits(name)) is not None}
    is_alike = len({re.sub(r"[\W\d]", "", name) for name in names}) == 1
    if len(set(digits.values())) == len(names) and is_alike:
        if 0 < min(digits.values()) < 10 and max(digits.values()) <= MAX_STATIONS:
            return digits
        names = sorted(names, key=digits.__getitem__)
    elif len({name[:-1] for name in names}) == 1 and all(name.isascii() for name in names):
        names = sorted(names)  # A, B, C
    return {name: number for number, name in enumerate(names, 1)}


def _digits(name: str) -> int | None:
    found = re.fullmatch(r"\D*(\d{1,9})\D*", name[:100])
    return int(found[1]) if found else None


def allowed_stations(column: Column, rows: list[Row], today: Today | None) -> list[list[int]]:
    """For each task, the stations that it may be at. Ticks hold tasks where they are today."""
    cells = {column.of(row) for row in rows}
    if today and all(_is_free(cell) or (is_tick(cell) and not cell[0].isdigit()) for cell in cells):
        pairs = zip(rows, today.stations, strict=True)
        return [[station] if station and is_tick(column.of(row)) else [] for row, station in pairs]
    known: dict[str, list[int]] = {}
    count = 0
    for row in rows:
        if column.of(row) not in known:
            known[column.of(row)] = _stations(column, row, today)
        if (count := count + len(known[column.of(row)])) > MAX_PAIRS:
            raise column.error(row, f"more than the limit of {MAX_PAIRS:,} allowed stations in all")
    return [known[column.of(row)] for row in rows]


def _is_free(text: str) -> bool:
    return (
        (is_no_task(text) and not means(text, "end"))
        or text == "*"
        or means(text, "anywhere", "no")
    )


def _stations(column: Column, row: Row, today: Today | None) -> list[int]:
    text = column.of(row)
    names, renumbered = (today.numbers, today.renumbered) if today else ({}, {})
    if loosely(text) in names:
        return [names[loosely(text)]]
    if _is_free(text):
        return []
    if isinstance(text, StoredDate) or re.fullmatch(r"\d+\.\d*[1-9]\d*", text):
        cause = f"a spreadsheet may have made {text} of a list: format the column as text"
        raise column.error(row, f"{cause} and type it again, as in '1; 2'")
    numbers: set[int] = set()
    for piece in map(str.strip, re.split(r"[,;|/&，；、\n]", _RANGE.sub(r"\1~\2", text))):
        if loosely(piece) in names:
            numbers.add(names[loosely(piece)])
        elif piece:
            found = set(_numbers_in(piece, column, row))
            numbers |= {renumbered[number] for number in found if number in renumbered} or found
    return sorted(numbers)


def _numbers_in(piece: str, column: Column, row: Row) -> Iterator[int]:
    """The stations in "2", "WS-2" or "1 or 3~5". Words such as "not" and signs are refused."""
    found = re.findall(r"(\d{1,9})(?:\.0+|~(\d{1,9}))?", piece)
    rest = without(re.sub(r"[\d#]", " ", piece), "station", "and", "or", "number")
    has_sign = re.search(r"[<>≤≥≠!+]|(?<![^\W\d])-", piece)
    if not found or has_sign or any(len(word) > 2 for word in rest.split()):
        raise column.error(row, f"{piece!r} is not a station: write 2, '1; 3' or 2-4")
    for low, high in ((int(low), int(high or low)) for low, high in found):
        if not 1 <= low <= high <= MAX_STATIONS:
            cause = f"stations go up from 1 to {MAX_STATIONS:,}, unlike {column.of(row)!r}"
            raise column.error(row, cause)
        yield from range(low, high + 1)
