"""The tidy table of runs, and CSV files in general."""

import csv
import io
import re
from pathlib import Path
from typing import Any

from alb._files.source import decode, errors_in, load_bytes
from alb._model.problem import Problem
from alb._printable import csv_text

Row = dict[str, Any]

#: The labels that pose the problem.
FLAGS = tuple(Problem.model_fields)
_CASE = ("experiment", "group", "instance", "source", "stand_in", "sampled", "tasks", "workers")
_RUN = (
    *("method", "solver", "settings", "threads", "seed", "time_limit", "memory_limit"),
    *("status", "value", "bound", "value_exact", "bound_exact", "gap"),
    *("seconds", "wall_seconds", "peak_mb", "reason"),
    *("line", "result", "line_hash", "code_hash", "versions", "cpu"),
)
COLUMNS = (*_CASE, *FLAGS, *_RUN)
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
        return list(csv.DictReader(io.StringIO(decode(load_bytes(path))[0], newline="")))


def typed(cell: str | None) -> int | float | str | None:
    if not cell or not _NUMBER.fullmatch(cell):
        return cell or None
    return float(cell) if "." in cell else int(cell)


def describe(row: Row) -> str:
    """Name a run in a message."""
    posed = {flag: row.get(flag) for flag in FLAGS}
    given = [f"{flag} {x}" for flag, x in posed.items() if x is not None and x is not False]
    seed = f" with seed {row['seed']}" if row["seed"] else ""
    return f"{row['method']}{seed} on {row['source']}" + (f" ({', '.join(given)})" if given else "")


def outcome(row: Row) -> str:
    figures = (f"{name} {row[name]}" for name in ("value", "bound") if row[name] is not None)
    return ", ".join([row["status"], *figures])
