"""End a target: fail if any run behind it failed, and see that the next run tries those again."""

from pathlib import Path

from alb._errors import InputError
from alb._pipeline.lab.layout import Layout, load, stamping
from alb._pipeline.lab.rows import describe

_MOST_SHOWN = 20


def run(layout: Layout, stamp: Path, *, batches: list[tuple[str, str, list[str]]]) -> None:
    """Each batch is its experiment, its file of checked rows, and its files of solved rows."""
    failures: dict[str, str] = {}
    stale: set[Path] = set()
    for experiment, checked, solved in batches:
        for path in solved:
            for key, row in load(path).items():
                if row.get("status") == "failed":
                    failures[key] = f"{describe(row)}: {row['reason']}"
                    stale |= {Path(path), Path(checked), *_stamps(layout, experiment)}
    with stamping(stamp):
        for file in stale:
            file.unlink(missing_ok=True)
        if failures:
            heading = f"failed runs: {len(failures)}. The same command tries them again."
            raise InputError("\n  ".join([heading, *list(failures.values())[:_MOST_SHOWN]]))


def _stamps(layout: Layout, experiment: str) -> list[Path]:
    folders = (layout.stamps / experiment, layout.stamps / "_all")
    return [path for folder in folders for path in folder.rglob("*") if path.is_file()]
