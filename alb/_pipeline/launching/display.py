"""Show progress: one live line on a terminal, and a few plain ones elsewhere."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO

from alb._pipeline.launching.progress import Progress
from alb._printable import printable

_REFRESH_SECONDS = 0.5
#: A plain line comes with each tenth of the runs, but no sooner and no later than this.
_LEAST_SECONDS, _MOST_SECONDS = 10, 3600


@contextmanager
def showing(progress: Progress, stream: TextIO) -> Iterator[None]:
    ended = threading.Event()
    show = _live if stream.isatty() else _plain
    thread = threading.Thread(target=show, args=(progress, stream, ended), daemon=True)
    thread.start()
    try:
        yield
    finally:
        ended.set()
        thread.join()


def duration(seconds: float) -> str:
    for unit, size in (("days", 86400), ("h", 3600), ("min", 60)):
        if seconds >= 2 * size:
            return f"{seconds / size:.0f} {unit}"
    return f"{max(seconds, 1):.0f} s"


def _states(progress: Progress, ended: threading.Event) -> Iterator[tuple[int, str]]:
    """The number of runs that are done, and a line that says all."""
    stage = "plan"
    while not ended.wait(_REFRESH_SECONDS):
        progress.update()
        runs, left, stage = progress.runs(), progress.seconds_left(), progress.stage() or stage
        parts = [f"{runs.total():,} of {progress.total:,} runs done"] * bool(progress.total)
        parts += [f"{runs['failed']:,} failed"] * bool(runs["failed"])
        parts += [f"stage: {stage}", *([f"about {duration(left)} left"] if left else [])]
        yield runs.total(), ", ".join(parts)


def _live(progress: Progress, stream: TextIO, ended: threading.Event) -> None:
    from rich import progress as bars
    from rich.console import Console

    columns = bars.SpinnerColumn(), bars.BarColumn(16), bars.TextColumn("{task.description}")
    with bars.Progress(
        *columns,
        console=Console(file=stream),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    ) as bar:
        task = bar.add_task("", total=progress.total or None)
        for done, line in _states(progress, ended):
            for note in progress.fresh_notes():
                bar.console.print(printable(note), markup=False, highlight=False, emoji=False)
            # A bar that is full stops its spinner, while tables are still being made.
            bar.update(task, completed=done * 0.999, description=line, refresh=True)


def _plain(progress: Progress, stream: TextIO, ended: threading.Event) -> None:
    shown, since = None, time.monotonic()
    for done, line in _states(progress, ended):
        for note in progress.fresh_notes():
            print(printable(note), file=stream, flush=True)
        tenth, waited = 10 * done // max(progress.total, 1), time.monotonic() - since
        if waited >= (_MOST_SECONDS if tenth == shown else _LEAST_SECONDS):
            print(line, file=stream, flush=True)
            shown, since = tenth, time.monotonic()
