"""Set two labs' tables of runs side by side."""

from collections import defaultdict
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple, get_args

from alb._errors import InputError
from alb._model.numbers import to_json
from alb._model.result import Status
from alb._pipeline.auditing.claims import contradictions
from alb._pipeline.lab.layout import OUTDATED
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


def find_runs(path: Path, preset: str | None) -> Path:
    """Find a ``runs.csv``, given as a file, as the folder that holds it, or as a lab."""
    if not path.is_dir():
        return path
    patterns = ("runs.csv", f"{preset or '*'}/runs.csv", f"results/{preset or '*'}/runs.csv")
    found = sorted(file for pattern in patterns for file in path.glob(pattern))
    if not found:
        raise InputError(f"{path}: there is no {patterns[-1]}: use `alb run` there first")
    if len(found) > 1:
        names = ", ".join(file.parent.name for file in found)
        raise InputError(f"{path} has results for {names}: choose with --preset")
    return found[0]


def doubts_about(path: Path) -> list[str]:
    """What its lab says of a table of runs that is not current."""
    path = path.resolve()
    return [
        note
        for results in path.parents[:2]
        if (results / OUTDATED).is_file()
        for note in (results / OUTDATED).read_text("utf-8", "replace").splitlines()
        if note.startswith(f"{path.relative_to(results).as_posix()} ")
    ]


def read_runs(path: Path) -> list[Row]:
    # A table from before a column was added lacks it.
    defaults = {name: "" if cell is None else str(cell) for name, cell in NOT_GIVEN.items()}
    defaults["cpu_seconds"] = ""
    rows = [defaults | row for row in read_csv(path)]
    headings = (
        rows[0] if rows else [*defaults, *path.read_text("utf-8", "replace").strip().split(",")]
    )
    if missing := [name for name in COLUMNS if name not in headings]:
        raise InputError(f"{path}: this is not a table of runs: it has no column {missing[0]!r}")
    return [_typed_row(row, f"{path}: line {number}") for number, row in enumerate(rows, 2)]


def _typed_row(cells: Row, place: str) -> Row:
    if cells["status"] not in (*get_args(Status), "bound", "failed") or None in cells.values():
        raise InputError(f"{place}: this is not a whole run, with a status")
    row: Row = {name: cells[name] or None for name in COLUMNS}
    row |= {name: typed(cells[name]) for name in (*FLAGS, "seed")}
    row |= {name: cells[name] == "True" for name, cell in NOT_GIVEN.items() if cell is False}
    for name in ("value", "bound", "value_exact", "bound_exact", "seconds"):
        try:
            float(number := Fraction(row[name] or 0))
        except (ValueError, ArithmeticError):
            raise InputError(f"{place}: {name}: {row[name]!r} is not a number") from None
        if row[name] and not name.endswith("_exact"):
            row[name] = to_json(number)
    return row


def _identity(row: Row) -> tuple[object, ...]:
    return tuple(row[name] for name in _IDENTITY)
