"""The tidy table of runs, and CSV files in general."""

import csv
import io
import re
from fractions import Fraction
from pathlib import Path
from typing import Any

from alb._errors import InputError
from alb._files.source import decode, errors_in, load_bytes
from alb._model.numbers import to_json
from alb._model.problem import Problem
from alb._printable import csv_text

Row = dict[str, Any]

#: The columns that hold the problem as posed, and their cells where an option is not given.
FLAGS = tuple(Problem.model_fields)
NOT_GIVEN = {
    name: to_json(field.default) if isinstance(field.default, Fraction) else field.default
    for name, field in Problem.model_fields.items()
    if not field.is_required()
}
#: The flags of format 1. A configuration may use the name of a later one for an ordinary label.
FIRST_FLAGS = (
    "objective",
    "cycle_time",
    "stations",
    "quota",
    "budget",
    "deviation",
    "reuse_workers",
)
#: The labels that give a flag only to lines that have no such given of their own.
DEFAULTS = {f"default_{flag}": flag for flag in ("cycle_time", "stations")}
_CASE = ("experiment", "group", "instance", "source", "stand_in", "sampled", "tasks", "workers")
_RUN = (
    *("method", "solver", "settings", "threads", "seed", "time_limit", "memory_limit"),
    *("status", "value", "bound", "value_exact", "bound_exact", "gap"),
    *("seconds", "wall_seconds", "cpu_seconds", "peak_mb", "reason"),
    *("line", "result", "line_hash", "code_hash", "versions", "cpu"),
)
COLUMNS = (*_CASE, *FLAGS, *_RUN)
#: The columns that an experiment's ``simulation`` adds.
SIMULATED = ("overrun", "lost_output", "chosen")
#: The columns that no label may be named after.
RESERVED = {"experiment", "group", "source", *_RUN}

_NUMBER = re.compile(r"-?(0|[1-9]\d*)(\.\d+)?")


def to_csv(rows: list[Row]) -> str:
    """The fixed columns, then the labels, then the statistics."""
    others = dict.fromkeys(name for row in rows for name in row if name not in COLUMNS)
    columns = [*COLUMNS, *sorted(others, key=lambda name: name.startswith("stat_"))]
    text = io.StringIO()
    writer = csv.DictWriter(text, columns, lineterminator="\n")
    writer.writeheader()
    for row in rows:
        writer.writerow({k: csv_text(v) if isinstance(v, str) else v for k, v in row.items()})
    return text.getvalue()


def read_csv(path: Path) -> list[Row]:
    """Read the cells as text."""
    with errors_in(path):
        try:
            return list(csv.DictReader(io.StringIO(decode(load_bytes(path))[0], newline="")))
        except csv.Error as error:
            raise InputError(f"not a valid CSV file: {error}") from None


def typed(cell: str | None) -> int | float | str | None:
    if not cell or not _NUMBER.fullmatch(cell):
        return cell or None
    return float(cell) if "." in cell else int(cell)


def given_options(row: Row) -> Row:
    """The cells of the problem that differ from their defaults."""
    return {flag: row[flag] for flag in FLAGS if row.get(flag) not in (None, NOT_GIVEN.get(flag))}


def describe(row: Row) -> str:
    """Name a run in a message."""
    given = [f"{flag} {value}" for flag, value in given_options(row).items()]
    seed = f" with seed {row['seed']}" if row["seed"] else ""
    return f"{row['method']}{seed} on {row['source']}" + (f" ({', '.join(given)})" if given else "")


def outcome(row: Row) -> str:
    figures = (f"{name} {row[name]}" for name in ("value", "bound") if row[name] is not None)
    return ", ".join([row["status"], *figures])
