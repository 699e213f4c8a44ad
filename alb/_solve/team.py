"""Share work among threads."""

import os
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from functools import cache
from typing import TypeVar

from alb._solve.run import Limits

_Share = TypeVar("_Share")
_Result = TypeVar("_Result")


def in_parallel(work: Callable[[int, _Share], _Result], shares: Sequence[_Share]) -> list[_Result]:
    """Call ``work(thread, share)`` for each share, the first on this thread."""
    if len(shares) < 2:
        return [work(0, share) for share in shares]
    pool = _pool(os.getpid())
    others = [pool.submit(work, thread, shares[thread]) for thread in range(1, len(shares))]
    try:
        return [work(0, shares[0]), *(other.result() for other in others)]
    finally:
        wait(others)


@cache
def _pool(_process: int) -> ThreadPoolExecutor:
    """Threads are kept, since starting one costs milliseconds. A forked process needs its own.

    There is no limit: shares may wait for one another, so none may wait for a thread.
    """
    return ThreadPoolExecutor(sys.maxsize)


def in_turns(work: Callable[[_Share], bool], shares: Sequence[_Share], threads: int) -> bool:
    """Call ``work`` for each share, on whichever thread is free. Say whether all succeeded."""
    waiting = iter(shares)

    def take_turns(*_: int) -> bool:
        return all(map(work, waiting))

    return all(in_parallel(take_turns, range(min(threads, len(shares)))))


def in_threads(limits: Limits, work: Callable[[int], None]) -> None:
    """Call ``work`` with the number of each thread. If one fails, all are told to stop."""

    def guarded(thread: int, _: int) -> None:
        try:
            work(thread)
        except BaseException:
            limits.stop[0] = 1
            raise

    in_parallel(guarded, range(limits.threads))
