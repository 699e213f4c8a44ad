"""Select and group runs. A run is a row of ``runs.csv``; a case is a line with a problem."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeVar

from alb._model.problem import Problem

Scalar = bool | int | float | str | None
Run = Mapping[str, Any]
Item = TypeVar("Item")
Key = TypeVar("Key", bound=Hashable)

PROBLEM = tuple(Problem.model_fields)
_NUMBER = re.compile(r"-?\d{1,30}(\.\d{1,30}|/[1-9]\d{0,30})?")


@lru_cache(maxsize=2**16, typed=True)
def canonical(label: Scalar) -> Fraction | str:
    """Make ``0.5``, ``"0.50"`` and ``"1/2"`` equal, and None equal to an empty cell."""
    text = "" if label is None else str(label)
    return Fraction(text) if _NUMBER.fullmatch(text) else text


def labels_of(run: Run, names: Iterable[str]) -> tuple[Scalar, ...]:
    return tuple(run.get(name) for name in names)


def case_of(run: Run) -> tuple[Scalar, ...]:
    return labels_of(run, ("line_hash", *PROBLEM))


def select(runs: Iterable[Run], condition: Mapping[str, Sequence[Scalar]]) -> list[Run]:
    chosen = list(runs)
    for name, values in condition.items():
        allowed = set(map(canonical, values))
        chosen = [run for run in chosen if canonical(run.get(name)) in allowed]
    return chosen


def group(runs: Iterable[Item], key: Callable[[Item], Key]) -> dict[Key, list[Item]]:
    groups = defaultdict(list)
    for run in runs:
        groups[key(run)].append(run)
    return dict(groups)


def by_labels(runs: Sequence[Run], names: Sequence[str]) -> dict[tuple[Scalar, ...], list[Run]]:
    """Group in a table's order: numbers by size, and text as it first appears."""
    groups = group(runs, lambda run: labels_of(run, names))
    seen: list[dict[Scalar, int]] = [{} for _ in names]

    def rank(place: int, label: Scalar) -> tuple[bool, Fraction | int]:
        number = canonical(label)
        if isinstance(number, Fraction):
            return False, number
        return True, seen[place].setdefault(label, len(seen[place]))

    order = sorted(groups, key=lambda labels: [rank(*entry) for entry in enumerate(labels)])
    return {labels: groups[labels] for labels in order}


def per_unit(runs: Sequence[Run], names: Sequence[str] | None) -> dict[Any, list[Run]]:
    """Group by labels, or by case if none are named."""
    return group(runs, case_of) if names is None else by_labels(runs, names)


def sense(run: Run) -> int:
    """1 where smaller values are better, -1 where larger ones are."""
    return -1 if str(run["objective"]).startswith("radius") else 1


def value_of(run: Run) -> float | None:
    return math.inf if run["status"] == "unbounded" else run.get("value")


def bound_of(run: Run) -> float | None:
    if run["status"] == "infeasible":
        return sense(run) * math.inf
    return value_of(run) if is_proved(run) else run.get("bound")


def is_proved(run: Run) -> bool:
    return run["status"] in ("optimal", "unbounded", "infeasible")


def was_cut_short(run: Run) -> bool:
    return run.get("reason") in ("time limit", "memory limit")
