"""The stations that a command looks at: a result's, those of an edited sheet, or today's."""

import logging
from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace
from pathlib import Path

from alb._check import check
from alb._check.questions import questions
from alb._check.unclaimed import problem_for, todays_stations
from alb._cli import inputs
from alb._cli.options import Asked, ReadingFlags
from alb._draw.plan import TODAY, Plan
from alb._errors import InputError
from alb._files.results import read_result
from alb._files.stations.sheet import read_station_sheet
from alb._model.options import given
from alb._model.problem import Problem, spelled_out
from alb._model.result import Result, Station
from alb._printable import printable

_log = logging.getLogger("alb")


@dataclass(frozen=True)
class Subject:
    source: inputs.Source
    #: What was read, and no output may replace.
    files: list[Path]
    name: str
    stations: Sequence[Station]
    #: The problem that the stations came from, if that is known.
    problem: Problem | None = None
    #: Only a result in JSON makes claims about its stations.
    result: Result | None = None

    def claimed(self, asked: Asked) -> Plan | None:
        """A valid result with its claims, unless the flags pose another problem."""
        if self.result is None:
            return None
        report = check(self.source.line, self.result, exact=False, time_limit=0, **asked)
        if report.verdict == "invalid":
            raise InputError(f"not a valid result for this line: {report.violations[0]}")
        asks = questions(self.source.line, self.result, spelled_out(asked, self.source.line.origin))
        return None if asks.other else self.source.plan(self.result, report.problem)

    def unclaimed(self, asked: Asked) -> Plan:
        """The stations alone, held to the flags, to their own problem, or to the line's givens."""
        problem = problem_for(self.source.line, self.stations, asked, self.problem)
        if self.name != TODAY and not (self.problem or self.result or given(asked)):
            _log.info("this file does not record its problem, so the line's own givens hold")
        holder = Result(status="unknown", stations=tuple(self.stations))
        return replace(self.source.plan(holder, problem), unclaimed=self.name)


def read_subject(
    line: Path, result: Path | None, reading: ReadingFlags, *, surveyed: bool = False
) -> Subject:
    """``surveyed`` says that unclaimed stations will be shown with the reader's assumptions."""
    sheet = result and read_station_sheet(result)
    stated = read_result(result) if result and not sheet else None
    earlier = sheet.written if sheet else stated
    with inputs.assumptions_held_back() if surveyed and not stated else nullcontext():
        source = inputs.read_source(line, reading, earlier)
        if stated:
            stations: Sequence[Station] = stated.stations
        else:
            stations = sheet.stations(source.line) if sheet else todays_stations(source.line)
    return Subject(
        source=source,
        files=[*filter(None, [result]), *inputs.files(line, reading, earlier)],
        name=f"The line in {printable(result.name)}" if result else TODAY,
        stations=stations,
        problem=earlier.problem if earlier else None,
        result=stated,
    )
