"""The figures that can be taken from a run, alone or against another. Gaps are in percent."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path
from typing import Any, Literal

from alb._model.limits import MAX_ROUNDING
from alb._preprocess.strength import order_strength
from alb._tabulate.context import Best
from alb._tabulate.runs import PROBLEM, Run, bound_of, is_proved, sense, value_of


@dataclass(frozen=True)
class Measure:
    """``take`` gets what ``of`` names: the run, the run and its case's ``Best`` (of all runs, or
    as known without them), the line, or the run, a reference run and the results folder."""

    take: Callable[..., float | None]
    better: Literal["lower", "higher", "equal"] = "lower"
    of: Literal["run", "best", "known", "line", "pair"] = "run"
    #: It measures effort, so a shorter limit flatters it.
    effort: bool = False
    #: It is 1 or 0.
    yes_or_no: bool = False


def _percent(difference: float, base: float) -> float | None:
    if difference == 0 or math.isnan(difference):  # not a number: both sides are infinite
        return 0.0
    return 100 * difference / base if 0 < base < math.inf else None


def _excess(run: Run, figure: float | None, base: float | None) -> float | None:
    """How much worse a figure is than ``base``, relative to ``base``."""
    if figure is None or base is None:
        return None
    return _percent(sense(run) * (figure - base), base)


def _gap(value: float | None, bound: float | None) -> float | None:
    if value is None or bound is None:
        return None
    return _percent(abs(value - bound), max(value, bound))


def _per_node(run: Run) -> float | None:
    return 1000 * run["seconds"] / run["stat_nodes"] if run.get("stat_nodes") else None


def _is_best(run: Run, best: Best) -> bool:
    return _same(run, value_of(run), best.value)


def _same(run: Run, value: float | None, other: float | None) -> bool:
    """Whether two values are equal, or under a reliability differ only as solvers may round."""
    if value is None or other is None:
        return False
    return math.isclose(value, other, rel_tol=MAX_ROUNDING if run.get("reliability") else 0)


def _above_value(run: Run, best: Best) -> float | None:
    return _excess(run, value_of(run), best.value)


def _above_bound(run: Run, best: Best) -> float | None:
    return _excess(run, value_of(run), best.bound)


def _increase(run: Run, other: Run, _: Path) -> float | None:
    figure = bound_of if run["status"] == "bound" else value_of
    return _excess(run, figure(run), figure(other))


def _optimum_increase(run: Run, other: Run, results: Path) -> float | None:
    return _increase(run, other, results) if is_proved(run) and is_proved(other) else None


def _lead(run: Run, other: Run) -> float:
    """Positive if the run has the better line, and 0 in a tie. Any line beats none."""
    own, others = value_of(run), value_of(other)
    if own is None or others is None:
        return -1 if own is None else 1
    return 0 if _same(run, own, others) else sense(run) * (others - own)


def _improvement(run: Run, other: Run, results: Path) -> float | None:
    return _increase(run, other, results) if _lead(run, other) > 0 else None


def _time_ratio(run: Run, other: Run, _: Path) -> float | None:
    return run["seconds"] / other["seconds"] if run.get("seconds") and other["seconds"] else None


def _similarity(run: Run, other: Run, results: Path) -> float | None:
    """The share of the reference's pairs of tasks at one station that stay together."""
    from alb._files.results import read_result

    if value_of(run) is None or value_of(other) is None:
        return None
    own, others = (
        {
            pair
            for station in read_result(results / source["result"]).stations
            for pair in combinations(sorted(station.tasks), 2)
        }
        for source in (run, other)
    )
    return 100 * len(own & others) / len(others) if others else None


def _survives(run: Run, other: Run, results: Path) -> bool | None:
    """Whether the checker accepts the reference's line for this run's problem."""
    from alb._check import check
    from alb._files import read
    from alb._files.results import read_result

    if value_of(other) is None:
        return None
    problem: dict[str, Any] = {name: run[name] for name in PROBLEM if run.get(name) is not None}
    return check(
        read(results / run["line"]), read_result(results / other["result"]), **problem
    ).valid


def _is_tight(run: Run, other: Run, _: Path) -> bool | None:
    bound, value = bound_of(run), value_of(other)
    return None if bound is None or value is None else math.isclose(bound, value)


def _column(name: str) -> Callable[[Run], float | None]:
    def take(run: Run) -> float | None:
        cell = run.get(name)
        return cell if isinstance(cell, int | float) else None

    return take


MEASURES = {
    "runs": Measure(lambda _: 1, "equal"),
    "value": Measure(value_of),
    "optimum": Measure(lambda run: value_of(run) if is_proved(run) else None),
    "bound": Measure(bound_of, "equal"),
    "seconds": Measure(_column("seconds"), effort=True),
    "cpu-seconds": Measure(_column("cpu_seconds"), effort=True),
    "seconds-to-prove": Measure(
        lambda run: run["seconds"] if is_proved(run) else None, effort=True
    ),
    "ms-per-node": Measure(_per_node, effort=True),
    "peak-mb": Measure(_column("peak_mb"), effort=True),
    "proved": Measure(is_proved, "higher", yes_or_no=True),
    "unproved": Measure(lambda run: run["status"] == "feasible", effort=True, yes_or_no=True),
    "no-line": Measure(lambda run: run["status"] in ("unknown", "failed"), yes_or_no=True),
    "gap": Measure(lambda run: _gap(value_of(run), bound_of(run))),
    "overrun": Measure(_column("overrun")),
    "lost-output": Measure(_column("lost_output")),
    "best": Measure(_is_best, "higher", of="best", yes_or_no=True),
    "gap-to-best": Measure(_above_value, of="best"),
    "gap-to-known": Measure(_above_value, of="known"),
    "above-best-bound": Measure(_above_bound, of="best"),
    "above-known-bound": Measure(_above_bound, of="known"),
    "gap-to-best-bound": Measure(lambda run, best: _gap(value_of(run), best.bound), of="best"),
    "bound-below-best": Measure(lambda run, best: _gap(best.value, bound_of(run)), of="best"),
    "tasks": Measure(lambda line: len(line.tasks), "equal", of="line"),
    "apart-pairs": Measure(lambda line: len(line.apart), "equal", of="line"),
    "order-strength": Measure(lambda line: 100 * order_strength(line), "equal", of="line"),
    "increase": Measure(_increase, of="pair"),
    "optimum-increase": Measure(_optimum_increase, "equal", of="pair"),
    "tie": Measure(
        lambda run, other, _: _lead(run, other) == 0, "higher", of="pair", yes_or_no=True
    ),
    "better": Measure(
        lambda run, other, _: _lead(run, other) > 0, "higher", of="pair", yes_or_no=True
    ),
    "not-worse": Measure(
        lambda run, other, _: _lead(run, other) >= 0, "higher", of="pair", yes_or_no=True
    ),
    "tight": Measure(_is_tight, "higher", of="pair", yes_or_no=True),
    "improvement": Measure(_improvement, of="pair"),
    "time-ratio": Measure(_time_ratio, of="pair", effort=True),
    "similarity": Measure(_similarity, "equal", of="pair"),
    "survives": Measure(_survives, "equal", of="pair", yes_or_no=True),
}


def measure_named(name: str) -> Measure:
    if name.startswith("stat_"):
        return Measure(_column(name), effort=True)
    if name not in MEASURES:
        raise ValueError(f"unknown measure {name!r}: choose from {', '.join(MEASURES)}, stat_NAME")
    return MEASURES[name]
