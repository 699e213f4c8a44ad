"""Temporary files. A job on a cluster may outlive its command, and still use its own."""

import os
import shutil
import socket
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil

from alb._pipeline.lab.layout import Layout

#: A draft is written at once. The margin is for slow file systems and the nodes' clocks.
_DRAFT_SECONDS = 24 * 3600
#: Likewise beyond the longest job, which an earlier configuration may have exceeded.
_SCRATCH_SECONDS = 7 * _DRAFT_SECONDS


@contextmanager
def scratch_folder(layout: Layout) -> Iterator[Path]:
    """A folder for one run. Its name says which process on which machine owns it."""
    (parent := layout.work / "scratch").mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(f"@{os.getpid()}@{socket.gethostname()}", dir=parent) as folder:
        yield Path(folder)


def clear_leftovers(layout: Layout, longest_job_seconds: float) -> None:
    """Remove the scratch folders and drafts that no running job can own."""
    for folder in layout.work.glob("scratch/*"):
        if _owner_has_ended(folder) or _age(folder) > longest_job_seconds + _SCRATCH_SECONDS:
            shutil.rmtree(folder, ignore_errors=True)
    for parent, _, names in os.walk(layout.results):  # unlike rglob, it skips what vanishes
        for name in names:
            is_draft = name.startswith(".") and name.endswith(".tmp")
            if is_draft and _age(Path(parent, name)) > _DRAFT_SECONDS:
                Path(parent, name).unlink(missing_ok=True)


def _owner_has_ended(folder: Path) -> bool:
    """Only a process on this machine can be looked for."""
    match folder.name.split("@"):
        case [_, process, host] if host == socket.gethostname() and process.isdecimal():
            try:
                return bool(psutil.Process(int(process)).status() == psutil.STATUS_ZOMBIE)
            except psutil.Error as error:
                return isinstance(error, psutil.NoSuchProcess)
    return False


def _age(path: Path) -> float:
    with suppress(FileNotFoundError):
        return time.time() - path.stat().st_mtime
    return 0
