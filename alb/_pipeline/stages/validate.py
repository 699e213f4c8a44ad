"""Put every result through the checker, and read its figures into a row."""

import json
from functools import lru_cache
from pathlib import Path

from alb._check import check
from alb._errors import InputError
from alb._files import read
from alb._files.results import read_result
from alb._model.result import Result
from alb._pipeline.lab.layout import Layout, load, save
from alb._pipeline.lab.retries import retry_later
from alb._pipeline.lab.rows import Row, describe

_MEASURED = ("wall_seconds", "cpu_seconds", "peak_mb", "cpu")
_read = lru_cache(maxsize=1)(read)


def run(layout: Layout, output: Path, *, solved: list[str]) -> None:
    batches = {path: load(path) for path in solved}
    runs = [(path, row) for path, rows in batches.items() for row in rows.values()]
    faults = []
    for path, row in sorted(runs, key=lambda run: run[1]["source"]):
        if "result" in row and (fault := _fill(layout, row)):
            faults.append(f"{describe(row)}: {fault} ({_reject(layout, row)})")
            Path(path).unlink(missing_ok=True)
    if faults:
        raise InputError("\n  ".join(["invalid results:", *faults]))
    if any(row["status"] == "failed" for _, row in runs):
        retry_later(layout, output)
    save(output, {key: row for rows in batches.values() for key, row in rows.items()})


def _fill(layout: Layout, row: Row) -> str | None:
    """Complete the row, or say what is wrong with its result."""
    try:
        result = read_result(layout.results / row["result"])
        report = check(_read(layout.results / row["line"]), result)
    except InputError as error:
        return str(error)
    row |= _figures(result)
    if row.pop("kind") == "bound" and result.bound is not None:
        row["status"] = "bound"
    return "; ".join(report.violations[:5])


def _figures(result: Result) -> Row:
    value, bound, bound_exact = result.objective, result.bound, result.bound_exact
    if result.status == "optimal":
        bound, bound_exact = value, result.objective_exact
    gap = None
    if value is not None and bound is not None:
        gap = abs(value - bound) / (max(value, bound) or 1)
    statistics = {
        f"stat_{name}": json.dumps(figure) if isinstance(figure, dict | list) else figure
        for name, figure in result.statistics.items()
    }
    return {
        "status": result.status,
        "value": value,
        "bound": bound,
        "value_exact": result.objective_exact,
        "bound_exact": bound_exact,
        "gap": gap,
        "seconds": result.seconds,
        "reason": result.reason,
        "versions": ", ".join(f"{name} {version}" for name, version in result.versions.items()),
        **{name: result.provenance.get(name) for name in _MEASURED},
        **statistics,
    }


def _reject(layout: Layout, row: Row) -> Path:
    """Take the result out of the store, so that the next run solves again."""
    stored = layout.results / row["result"]
    kept: Path = layout.results / "rejected" / stored.name
    kept.parent.mkdir(exist_ok=True)
    if stored.exists():
        stored.replace(kept)
    return kept
