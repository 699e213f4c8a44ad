"""Hold what runs have proved against the lines that others have found, and against known bounds."""

import math
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from alb._errors import InputError
from alb._model.limits import MAX_ROUNDING
from alb._model.problem import RADII
from alb._pipeline.lab.rows import FLAGS, Row, describe, outcome

#: The relative slack for a figure that is not exact, such as the value of a linear program.
_TOLERANCE = 1e-6


class Claim(NamedTuple):
    """The optimum is at least ``proved`` and at most ``reached``. A radius is negated."""

    by: str
    says: str
    proved: Fraction | float
    reached: Fraction | float


def refuse_contradictions(rows: list[Row], known: dict[int, Claim] | None = None) -> None:
    if found := contradictions(rows, known):
        raise InputError("\n  ".join(["results contradict each other:", *found]))


def contradictions(rows: list[Row], known: dict[int, Claim] | None = None) -> list[str]:
    """``known`` has published claims by the index of a row with the same line and problem."""
    claims: dict[object, list[Claim]] = defaultdict(list)
    for index, row in enumerate(rows):
        if row["status"] != "failed":
            same = claims[row["line_hash"], *(row[flag] for flag in FLAGS)]
            same += [_claim(row), *filter(None, [(known or {}).get(index)])]
    return [message for same in claims.values() for message in _contradiction(same)]


def _contradiction(claims: list[Claim]) -> Iterator[str]:
    proof = max(claims, key=lambda claim: claim.proved)
    line = min(claims, key=lambda claim: claim.reached)
    if proof.proved > line.reached:
        yield f"{proof.by} says {proof.says}, but {line.by} says {line.says}"


def _claim(row: Row) -> Claim:
    value, bound = _figure(row, "value", slack=1), _figure(row, "bound", slack=-1)
    if bound and row.get("reliability") and row["objective"] == "cycle-time":
        bound /= 1 + MAX_ROUNDING
    proved = math.inf if row["status"] == "infeasible" else -math.inf if bound is None else bound
    reached = -math.inf if row["status"] == "unbounded" else math.inf if value is None else value
    return Claim(describe(row), outcome(row), proved, reached)


def _figure(row: Row, name: str, slack: int) -> Fraction | float | None:
    sign = -1 if row["objective"] in RADII else 1
    if row[f"{name}_exact"] is not None:
        return sign * Fraction(row[f"{name}_exact"])
    if row[name] is None:
        return None
    return float(sign * row[name] + slack * _TOLERANCE * abs(row[name]))
