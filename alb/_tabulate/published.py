"""Find the published figures that belong to a run."""

import csv
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import NamedTuple

from alb._errors import InputError
from alb._tabulate.runs import Run, canonical
from alb._tabulate.spec import Source

#: R writes NA, and a short row has no cell at all.
_MISSING = ("", "NA", None)


class Printed(NamedTuple):
    """A published number, how far rounding may have moved it, and its row in the file."""

    number: float
    rounding: float
    row: int


class Library:
    """Reads each source once. A source in the data folder may be absent."""

    def __init__(self, config: Path, data: Path | None) -> None:
        self._config, self._data = config, data
        self._files: dict[tuple[object, ...], _File | None] = {}

    def cases(self, source: Source, run: Run) -> Printed | None:
        """How many cases stand behind the run's row."""
        found = self._find(source, run)
        return Printed(source.cases, 0, found[1]) if found else None

    def figure(self, source: Source, column: str, run: Run) -> Printed | None:
        found = self._find(source, run)
        return found[0].column(column).get(found[1]) if found else None

    def _find(self, source: Source, run: Run) -> "tuple[_File, int] | None":
        if run.get("stand_in"):  # nothing was published on a generated line
            return None
        key = (source.file, source.data, *source.match.values())
        if key not in self._files:
            self._files[key] = self._open(source)
        file = self._files[key]
        row = file.rows.get(tuple(canonical(run.get(name)) for name in source.match)) if file else 0
        return (file, row) if file and row else None

    def _open(self, source: Source) -> "_File | None":
        if source.file:
            return _File(self._config / source.file, source)
        path = self._data and self._data / str(source.data)
        return _File(path, source) if path and path.exists() else None


class _File:
    def __init__(self, path: Path, source: Source) -> None:
        self._place = source.file or source.data
        try:
            reader = csv.DictReader(path.read_text("utf-8-sig").splitlines())
            self._cells = dict(enumerate(reader, 2))
        except (OSError, UnicodeError, csv.Error) as error:
            raise InputError(f"{self._place}: cannot read the published figures: {error}") from None
        self._names = set(reader.fieldnames or ())
        self._columns: dict[str, dict[int, Printed]] = {}
        self._require(*source.match.values())
        #: The number of the row for each combination of labels.
        self.rows: dict[tuple[object, ...], int] = {}
        for row, cells in self._cells.items():
            labels = tuple(canonical(cells[name]) for name in source.match.values())
            if (first := self.rows.setdefault(labels, row)) != row:
                raise InputError(f"{self._place}: rows {first} and {row} match the same runs")

    def column(self, name: str) -> dict[int, Printed]:
        """A 0 among figures such as 0.02 is as precise as they are."""
        if name not in self._columns:
            self._require(name)
            cells = self._cells.items()
            numbers = {
                row: self._number(row, each[name])
                for row, each in cells
                if each[name] not in _MISSING
            }
            last_place = min((int(n.as_tuple().exponent) for n in numbers.values()), default=0)
            rounding = 0.5 * 10.0 ** min(last_place, 0)
            self._columns[name] = {r: Printed(float(n), rounding, r) for r, n in numbers.items()}
        return self._columns[name]

    def _require(self, *names: str) -> None:
        if missing := set(names) - self._names:
            raise InputError(f"{self._place}: there is no column {min(missing)!r}")

    def _number(self, row: int, cell: str) -> Decimal:
        with suppress(InvalidOperation):
            if Decimal(cell).is_finite():
                return Decimal(cell)
        raise InputError(f"{self._place}, row {row}: {cell!r} is not a number")
