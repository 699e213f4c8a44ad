"""Keep some time back, to evaluate the line that a heuristic finds."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from alb._solve.run import Limits

_SHARE_FOR_FINDING = 0.75
_POLL_SECONDS = 0.02


@contextmanager
def time_for_finding(limits: Limits) -> Iterator[Limits]:
    """Limits that are reached after most of the time, or with the given ones."""
    part = replace(limits, seconds=limits.seconds * _SHARE_FOR_FINDING, stop=np.zeros(1, np.int64))
    finished = threading.Event()

    def watch() -> None:
        while part.remaining and not limits.reached and not finished.wait(_POLL_SECONDS):
            pass
        part.stop[0] = 1

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield part
    finally:
        finished.set()
