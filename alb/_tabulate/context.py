"""What a measure may know beyond its own run: the other runs of the case, and their files."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from alb._tabulate.runs import (
    PROBLEM,
    Run,
    Scalar,
    bound_of,
    case_of,
    group,
    is_proved,
    labels_of,
    select,
    sense,
    value_of,
)


class Best(NamedTuple):
    value: float | None
    bound: float | None


class Context:
    """``known`` gives the published value and bound of a run's case."""

    def __init__(self, runs: Sequence[Run], results: Path, known: Callable[[Run], Best]) -> None:
        self.results = results
        self._runs = runs
        self._known = known
        self._cases = group(runs, case_of)
        self._best: dict[Any, Best] = {}
        self._references: dict[str, dict[Any, list[Run]]] = {}

    def best(self, run: Run) -> Best:
        """The best value and bound of a run's case, from any run or from the literature."""
        case = case_of(run)
        if case not in self._best:
            found = [Best(value_of(other), bound_of(other)) for other in self._cases[case]]
            values, bounds = (
                [sense(run) * figure for figure in figures if figure is not None]
                for figures in zip(*found, self._known(run), strict=True)
            )
            self._best[case] = Best(
                sense(run) * min(values) if values else None,
                sense(run) * max(bounds) if bounds else None,
            )
        return self._best[case]

    def known(self, run: Run) -> Best:
        """The recorded value and bound of a run's case, or else its optimum if a run proves it."""
        known, best = self._known(run), self.best(run)
        return best if known.value is None and best.value == best.bound else known

    def reference(self, run: Run, against: Mapping[str, Sequence[Scalar]]) -> Run | None:
        """The best run that fits ``against``, on the same line and an otherwise equal problem."""
        shared = ["line_hash", *(name for name in PROBLEM if name not in against)]
        if (name := repr(against)) not in self._references:
            fitting = (
                other for other in select(self._runs, against) if other["status"] != "failed"
            )
            self._references[name] = group(fitting, lambda other: labels_of(other, shared))
        candidates = self._references[name].get(labels_of(run, shared), [])
        return min(candidates, key=_badness, default=None)


def _badness(run: Run) -> tuple[bool, float, bool]:
    value = value_of(run)
    return value is None, sense(run) * (value or 0), not is_proved(run)
