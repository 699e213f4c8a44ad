"""Outputs that rest on a failed run. They stand until the next command redoes them."""

import shutil
from pathlib import Path

from alb._pipeline.lab.keys import digest
from alb._pipeline.lab.layout import Layout, load, save


def retry_later(layout: Layout, path: Path) -> None:
    """Call this before writing ``path``, which is a file or folder under ``work/``."""
    name = path.relative_to(layout.work).as_posix()
    save(layout.work / "retry" / digest(name), name)


def awaiting_retry(layout: Layout) -> set[str]:
    return {str(layout.work / load(mark)) for mark in _marks(layout)}


def clear_for_retry(layout: Layout) -> None:
    for mark in _marks(layout):
        path = layout.work / load(mark)
        shutil.rmtree(path) if path.is_dir() else path.unlink(missing_ok=True)
        mark.unlink()


def _marks(layout: Layout) -> list[Path]:
    return list(layout.work.glob("retry/[!.]*"))
