"""End a target: fail if any run behind it failed."""

from pathlib import Path

from alb._errors import InputError
from alb._pipeline.lab.layout import Layout, load, stamping
from alb._pipeline.lab.rows import describe

_MOST_SHOWN = 10


def run(layout: Layout, stamp: Path, *, solved: list[str]) -> None:
    failures = {
        key: f"{describe(row)}: {row['reason']}"
        for path in solved
        for key, row in load(path).items()
        if row.get("status") == "failed"
    }
    with stamping(stamp):
        if failures:
            heading = f"failed runs: {len(failures)}. The same command tries them again."
            more = [f"and more, in {layout.logs}/solve/"] * (len(failures) > _MOST_SHOWN)
            raise InputError("\n  ".join([heading, *list(failures.values())[:_MOST_SHOWN], *more]))
