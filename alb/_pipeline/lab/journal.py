"""What a job tells the command that started it, through a file, since it may be on another node."""

import json
import logging
import sys
from pathlib import Path
from typing import Literal, NamedTuple, get_args

RunEnd = Literal["solved", "reused", "failed"]
#: An ``error`` has its cause in the lab, and a ``crash`` in this package.
Kind = RunEnd | Literal["note", "error", "crash"]
RUN_ENDS: tuple[RunEnd, ...] = get_args(RunEnd)

_log = logging.getLogger("alb")


class Event(NamedTuple):
    kind: Kind
    text: str


def record(kind: Kind, text: str) -> None:
    _log.info("%s", text, extra={"kind": kind})


def keep_journal(path: Path) -> None:
    """From now on, write this process's events to ``path``. Whatever else it logs is a note."""
    path.write_text("")
    _log.addHandler(_Journal(path))
    _log.setLevel(logging.INFO)


def read_journal(path: Path) -> list[Event]:
    """The events that are written whole."""
    try:
        return [Event(*json.loads(line)) for line in path.read_text().split("\n")[:-1]]
    except (OSError, ValueError):  # its job has yet to start, or starts again
        return []


class _Journal(logging.Handler):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self._path = path

    def emit(self, record: logging.LogRecord) -> None:
        kind, text = getattr(record, "kind", "note"), record.getMessage()
        with self._path.open("a") as file:
            file.write(json.dumps([kind, text]) + "\n")
        print(f"{kind}: {text}", file=sys.stdout if kind in RUN_ENDS else sys.stderr, flush=True)
