"""Do each solve in a process of its own, so that a crash costs only that solve.

On Linux the process is forked, which takes milliseconds and keeps the compiled kernels. Elsewhere
it is started afresh, since the system libraries of macOS may not survive a fork.
"""

import multiprocessing
import os
import resource
import signal
import sys
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

import psutil

from alb._errors import InputError

_KILLED = " (out of memory?)"
_POLL_SECONDS = 0.1
#: How long the processes that a solve started may take to clean up after it.
_TIDY_SECONDS = 0.2
_RUSAGE_BYTES = 1 if sys.platform == "darwin" else 1024
_CONTEXT: Any = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
_STARTED_BY = os.getppid()


class Attempt(NamedTuple):
    """What the work returned, or else why it failed."""

    answer: str | None
    failure: str | None
    seconds: float
    peak_bytes: int
    #: User and system time, with that of the processes that it waited for. None if it was ended.
    cpu_seconds: float | None

    @property
    def crashed(self) -> bool:
        """The fault is in the work's own code. The system's SIGKILL does not count."""
        return str(self.failure).startswith("crashed:") and _KILLED not in str(self.failure)


def isolated(work: Callable[[], str], most_seconds: float, most_bytes: float) -> Attempt:
    """``work`` must be fit for pickling."""
    receiver, sender = _CONTEXT.Pipe(duplex=False)
    child = _CONTEXT.Process(target=_work, args=(work, sender))
    started = time.perf_counter()
    child.start()
    sender.close()
    process = psutil.Process(child.pid)
    answer, failure, peak, own_peak, cpu = None, None, 0, 0, None
    has_children = True
    try:
        while not failure and not receiver.poll(_POLL_SECONDS):
            _leave_if_orphaned()
            peak = max(peak, _resident_bytes(process))
            if peak > most_bytes:
                failure = f"out of memory: ended at {peak / 2**30:.1f} GB"
            elif time.perf_counter() - started > most_seconds:
                failure = f"ignored the time limit: ended after {most_seconds:.0f} s"
        if not failure:
            answer, failure, own_peak, cpu, has_children = receiver.recv()
    except EOFError:
        child.join()
        failure = f"crashed: {describe_exit(child.exitcode or 0)}"
    finally:
        seconds = time.perf_counter() - started
        descendants = _family(process)[1:] if has_children else []  # it takes milliseconds
        child.kill()
        child.join()
        psutil.wait_procs(descendants, _TIDY_SECONDS)
        for descendant in descendants:  # parents first, or one could start a new child
            with suppress(psutil.Error):
                descendant.kill()
        receiver.close()
    return Attempt(answer, failure, seconds, max(peak, own_peak), cpu)


def describe_exit(status: int) -> str:
    if status >= 0:
        return f"exit status {status}"
    hint = _KILLED if -status == signal.SIGKILL else ""
    return f"signal {-status}, {signal.strsignal(-status)}{hint}"


def _work(work: Callable[[], str], sender: Connection) -> None:
    # A solve that Ctrl-C cut short must not pass for a finished one.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_DFL)
    answer, failure = None, None
    try:
        answer = work()
    except InputError as error:
        failure = str(error)
    except Exception as error:
        traceback.print_exc()
        failure = f"crashed: {type(error).__name__}: {error}"
    has_children = _has_children()
    usages = [resource.getrusage(who) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)]
    peak = max(usage.ru_maxrss for usage in usages) * _RUSAGE_BYTES
    cpu = sum(usage.ru_utime + usage.ru_stime for usage in usages)
    sender.send((answer, failure, peak, cpu, has_children))
    time.sleep(30)  # while this process lives, the parent can find and end any that it left


def _has_children() -> bool:
    try:
        os.waitpid(-1, os.WNOHANG)
    except ChildProcessError:
        return False
    return True


def _leave_if_orphaned() -> None:
    """If Snakemake was killed, the next run does this job; two must not compete for the cores."""
    if os.getppid() != _STARTED_BY:
        sys.exit(1)


def _family(process: psutil.Process) -> list[psutil.Process]:
    try:
        return [process, *process.children(recursive=True)]
    except psutil.Error:
        return []


def _resident_bytes(process: psutil.Process) -> int:
    total = 0
    for member in _family(process):
        with suppress(psutil.Error):
            total += member.memory_info().rss
    return total
