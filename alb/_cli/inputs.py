"""The line that a command was given, and how a result remembers the way it was read."""

import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from alb._cli.options import ReadingFlags
from alb._draw.plan import Plan
from alb._files import files_behind, read
from alb._model.line import Line
from alb._model.origin import Reading
from alb._model.problem import Problem
from alb._model.result import Result
from alb._printable import printable


@dataclass(frozen=True)
class Source:
    line: Line
    title: str

    def plan(self, result: Result, problem: Problem) -> Plan:
        recorded = result.model_copy(update=self.line.origin.record())
        return Plan(self.line, recorded, problem, self.title)


def read_source(path: Path, flags: ReadingFlags, earlier: Result | None = None) -> Source:
    """Read a line as the flags say, and otherwise as it was read for an ``earlier`` result."""
    line = read(path, **_reading(flags, earlier).given)
    return Source(line, printable(line.name or path.name))


def files(path: Path, flags: ReadingFlags, earlier: Result | None = None) -> list[Path]:
    """The files that ``read_source`` reads, which no output may replace."""
    return files_behind(path, _reading(flags, earlier))


@contextmanager
def assumptions_held_back() -> Iterator[None]:
    """On a terminal, say the assumptions once: under the verdict, or else before the error."""
    log, held = logging.getLogger("alb"), []

    def passes(record: logging.LogRecord) -> bool:
        if hasattr(record, "is_assumption") and sys.stdout.isatty() and sys.stderr.isatty():
            held.append(record)
        return record not in held

    log.addFilter(passes)
    try:
        yield
        held.clear()
    finally:
        log.removeFilter(passes)
        for record in held:
            log.handle(record)


def _reading(flags: ReadingFlags, earlier: Result | None) -> Reading:
    recorded = Reading.recorded(earlier.columns, earlier.reading) if earlier else Reading()
    return recorded.updated(flags)
