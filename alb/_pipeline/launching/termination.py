"""End a run promptly on SIGTERM.

Snakemake's own handler waits for the running jobs, which can take hours. It also takes a lock that
the interrupted scheduler may be holding, and then waits for ever.
"""

import signal
import threading
import time
from contextlib import suppress

import psutil

#: How long a job may take to clean up before it is killed.
_GRACE_SECONDS = 2


def stop_on_sigterm() -> None:
    """Treat it like Ctrl-C. Call this once the scheduler has set its handler."""
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, _stop)


def _stop(*_: object) -> None:
    signal.signal(signal.SIGTERM, lambda *_: None)  # a job would inherit SIG_IGN
    threading.Thread(target=_end_jobs, daemon=True).start()
    raise KeyboardInterrupt


def _end_jobs() -> None:
    """Keep looking, since a job that was already submitted may start after the signal."""
    warned = set()
    while True:
        for child in psutil.Process().children():
            with suppress(psutil.Error):
                if "-m alb._pipeline" in " ".join(child.cmdline()):
                    child.send_signal(signal.SIGKILL if child in warned else signal.SIGTERM)
                    warned.add(child)
        time.sleep(_GRACE_SECONDS)
