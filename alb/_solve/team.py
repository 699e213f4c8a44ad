"""Share work among threads."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from alb._solve.run import Limits

_Share = TypeVar("_Share")
_Result = TypeVar("_Result")


def in_parallel(work: Callable[[int, _Share], _Result], shares: Sequence[_Share]) -> list[_Result]:
    """Call ``work(thread, share)`` for each share, the first on this thread."""
    if len(shares) < 2:
        return [work(0, share) for share in shares]
    with ThreadPoolExecutor(len(shares) - 1) as pool:
        others = pool.map(work, range(1, len(shares)), shares[1:])
        return [work(0, shares[0]), *others]


def in_turns(work: Callable[[_Share], None], shares: Sequence[_Share], threads: int) -> None:
    """Call ``work`` for each share, on whichever of so many threads is free."""
    waiting = iter(shares)

    def take_turns(*_: int) -> None:
        for share in waiting:
            work(share)

    in_parallel(take_turns, range(min(threads, len(shares))))


def in_threads(limits: Limits, work: Callable[[int], None]) -> None:
    """Call ``work`` with the number of each thread. If one fails, all are told to stop."""

    def guarded(thread: int, _: int) -> None:
        try:
            work(thread)
        except BaseException:
            limits.stop[0] = 1
            raise

    in_parallel(guarded, range(limits.threads))
