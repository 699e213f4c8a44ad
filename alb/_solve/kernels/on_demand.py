"""Let a kernel be compiled when a solve first calls it, on whichever thread that is."""

import atexit
import gc
import threading
from typing import Any

from numba.core import event
from numba.core.compiler_lock import global_compiler_lock

from alb._solve.clock import CLOCK


class _StopTheClock(event.Listener):  # type: ignore[misc]
    def on_start(self, _: Any) -> None:
        CLOCK.pause()

    def on_end(self, _: Any) -> None:
        CLOCK.resume()


class _HoldTheCollector(event.Listener):  # type: ignore[misc]
    """The compiler makes millions of objects, and searching them for garbage takes seconds."""

    def __init__(self) -> None:
        self._was_on: list[bool] = []

    def on_start(self, _: Any) -> None:
        self._was_on.append(gc.isenabled())
        gc.disable()

    def on_end(self, _: Any) -> None:
        if self._was_on.pop():
            gc.enable()


class _GiveUp(event.Listener):  # type: ignore[misc]
    def on_start(self, _: Any) -> None:
        if threading.current_thread() is not threading.main_thread():
            raise SystemExit

    def on_end(self, _: Any) -> None:
        pass


def _end_compiling() -> None:
    """After Ctrl-C a thread may still be compiling, and LLVM crashes if Python exits under it."""
    event.register("numba:run_pass", _GiveUp())
    with global_compiler_lock:
        pass


def install() -> None:
    event.register("numba:compiler_lock", _StopTheClock())
    event.register("numba:compile", _HoldTheCollector())
    atexit.register(_end_compiling)
