"""Turn a series of a table into figures: ours, and the published ones beside them."""

import json
from collections import ChainMap
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from alb._files import read
from alb._tabulate.context import Best, Context
from alb._tabulate.measures import Measure, measure_named
from alb._tabulate.published import Library, Printed
from alb._tabulate.runs import Run, case_of, per_unit, select
from alb._tabulate.spec import Known, Series, Source
from alb._tabulate.summaries import summarise

#: The label that names an entry of a statistic.
ENTRY = "entry"


class Published(NamedTuple):
    number: float
    rounding: float
    cases: int


@dataclass(frozen=True)
class Gauge:
    """A series, with all that is needed to measure it."""

    series: Series
    source: Source | None
    context: Context
    library: Library

    @cached_property
    def measure(self) -> Measure:
        return measure_named(self.series.measure or "runs")

    def selected(self, runs: Sequence[Run]) -> list[Run]:
        return select(runs, self.series.filter)

    def own(self, runs: Sequence[Run]) -> list[Run]:
        """The runs that the series is about, or their entries."""
        chosen = self.selected(runs)
        if self.series.entries is None or any(ENTRY in run for run in chosen):
            return chosen
        return [
            ChainMap({ENTRY: entry, "value": value}, run)  # type: ignore[arg-type]
            for run in chosen
            for entry, value in json.loads(run.get(self.series.entries) or "{}").items()
        ]

    def take(self, run: Run) -> float | None:
        measure, context = self.measure, self.context
        match measure.of:
            case "run":
                taken = measure.take(run)
            case "best":
                taken = measure.take(run, context.best(run))
            case "known":
                taken = measure.take(run, context.known(run))
            case "line":
                taken = (
                    measure.take(read(context.results / run["line"])) if run.get("line") else None
                )
            case "pair":
                other = context.reference(run, self.series.against)
                taken = measure.take(run, other, context.results) if other else None
        return None if taken is None else float(taken)

    def ours(self, runs: Sequence[Run]) -> float | None:
        if self.series.measure is None:
            return None
        if first := self.series.first:
            units = per_unit(runs, first.per).values()
            values = [summarise(first.summary, [*map(self.take, unit)]) for unit in units]
        else:
            values = [*map(self.take, runs)]
        return summarise(self.series.summary, values)

    def printed(self, run: Run) -> Printed | None:
        """The figure as it stands in the source."""
        if self.source and self.series.measure == "runs":
            return self.library.cases(self.source, run)
        named = self.series.published
        column = named.get(run["method"]) if isinstance(named, dict) else named
        return self.library.figure(self.source, column, run) if self.source and column else None

    def published(self, runs: Sequence[Run]) -> Published | None:
        """Summarise the source's rows that belong to the runs."""
        rows = {figure: run for run in runs if (figure := self.printed(run))}
        values = [self._measured(figure, run) for figure, run in rows.items()]
        summary = self.series.summary
        averaged = self.series.first or summary in ("percent", "growth")
        number = summarise("mean" if averaged else summary, values)
        if number is None or self.source is None:
            return None
        rounding = 0 if summary == "sum" else fmean(figure.rounding for figure in rows)
        if self.series.published_is:
            rounding = 0.005
        return Published(number, rounding, self.source.cases * len({figure.row for figure in rows}))

    def _measured(self, figure: Printed, run: Run) -> float | None:
        if self.series.published_is is None:
            return figure.number
        status = "feasible" if self.series.published_is == "value" else "bound"
        return self.take({**run, "status": status, self.series.published_is: figure.number})


def context_of(
    runs: Sequence[Run], results: Path, library: Library, source: Known | None
) -> Context:
    def known(run: Run) -> Best:
        if source is None or run.get("stand_in") or run.get("rebuilt"):
            return Best(None, None)
        figures = (library.figure(source, column, run) for column in (source.value, source.bound))
        return Best(*(figure.number if figure else None for figure in figures))

    return Context(runs, results, known)


def count_cases(runs: Sequence[Run]) -> int:
    return len({(run.get("instance"), case_of(run)) for run in runs})
