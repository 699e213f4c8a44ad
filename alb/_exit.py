"""How a program of this package ends. Only an answer may end it with 0 or 1."""

import os
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from alb._errors import INTERNAL_ERROR, InputError
from alb._printable import printable


@contextmanager
def failures_as_statuses() -> Iterator[None]:
    """Exit with 2 after bad input, and with ``INTERNAL_ERROR`` after any other exception."""
    try:
        try:
            yield
        finally:  # an answer that did not arrive is none
            if sys.stdout is not None:
                sys.stdout.flush()
    except InputError as error:
        _leave(2, f"error: {error}")
    except BrokenPipeError:  # whoever was reading has left, and wants no message
        _leave(INTERNAL_ERROR)
    except Exception as error:
        cause = "".join(traceback.format_exception_only(error)).strip()
        outside = isinstance(error, OSError | MemoryError)
        trace = "" if outside else traceback.format_exc()
        _leave(INTERNAL_ERROR, f"{trace}{'error' if outside else 'internal error'}: {cause}")


def tell(message: str) -> None:
    """Write to the standard error of the moment, which a live display takes over."""
    print(*map(printable, message.split("\n")), sep="\n", file=sys.stderr)


def _leave(status: int, message: str = "") -> None:
    with suppress(OSError):
        if message:
            tell(message)
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:  # Python would try again as it exits, and then replace the status
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    sys.exit(status)
