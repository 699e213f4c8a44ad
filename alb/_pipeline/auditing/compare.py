"""Set two labs' tables of runs side by side."""

from collections import defaultdict
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from alb._errors import InputError
from alb._model.numbers import to_json
from alb._pipeline.auditing.claims import contradictions
from alb._pipeline.lab.rows import COLUMNS, FLAGS, NOT_GIVEN, Row, read_csv, typed

#: Two runs are a pair if they have these in common. Names of files and instances do not count.
_IDENTITY = ("experiment", "method", "seed", "line_hash", *FLAGS)


class Pair(NamedTuple):
    first: Row
    second: Row

    @property
    def agrees(self) -> bool:
        figure = "bound" if self.first["status"] == "bound" else "value"
        return all(self.first[name] == self.second[name] for name in ("status", figure))


class Comparison(NamedTuple):
    #: By experiment and method.
    pairs: dict[tuple[str, str], list[Pair]]
    #: How many runs of each lab have no partner.
    alone: tuple[int, int]
    contradictions: list[str]


def compare_runs(first: list[Row], second: list[Row]) -> Comparison:
    partners = {_identity(row): row for row in second}
    pairs = defaultdict(list)
    for row in first:
        if partner := partners.get(_identity(row)):
            pairs[row["experiment"], row["method"]].append(Pair(row, partner))
    own = {_identity(row) for row in first}
    alone = (
        sum(_identity(row) not in partners for row in first),
        sum(_identity(row) not in own for row in second),
    )
    named = [
        row | {"method": f"{lab}'s {row['method']}"}
        for lab, rows in (("A", first), ("B", second))
        for row in rows
    ]
    return Comparison(pairs, alone, contradictions(named))


def read_runs(path: Path, preset: str | None) -> list[Row]:
    """Read a ``runs.csv``, given as a file, as the folder that holds it, or as a lab."""
    if path.is_dir():
        patterns = ("runs.csv", f"{preset or '*'}/runs.csv", f"results/{preset or '*'}/runs.csv")
        found = sorted(file for pattern in patterns for file in path.glob(pattern))
        if not found:
            raise InputError(f"{path}: there is no {patterns[-1]}: use `alb run` there first")
        if len(found) > 1:
            names = ", ".join(file.parent.name for file in found)
            raise InputError(f"{path} has results for {names}: choose with --preset")
        path = found[0]
    # A table from before an option was added has no column for it.
    defaults = {name: "" if cell is None else str(cell) for name, cell in NOT_GIVEN.items()}
    rows = [defaults | row for row in read_csv(path)]
    if rows and (missing := [name for name in COLUMNS if name not in rows[0]]):
        raise InputError(f"{path}: this is not a table of runs: it has no column {missing[0]!r}")
    return [_typed_row(row, f"{path}: line {number}") for number, row in enumerate(rows, 2)]


def _typed_row(cells: Row, place: str) -> Row:
    row: Row = {name: cells[name] or None for name in COLUMNS}
    row |= {name: typed(cells[name]) for name in (*FLAGS, "seed")}
    row |= {name: cells[name] == "True" for name, cell in NOT_GIVEN.items() if cell is False}
    for name in ("value", "bound", "value_exact", "bound_exact", "seconds"):
        try:
            number = Fraction(row[name]) if row[name] else None
        except (ValueError, ZeroDivisionError):
            raise InputError(f"{place}: {name}: {row[name]!r} is not a number") from None
        if number is not None and not name.endswith("_exact"):
            row[name] = to_json(number)
    return row


def _identity(row: Row) -> tuple[object, ...]:
    return tuple(row[name] for name in _IDENTITY)
