"""Names and numbers inside the sentences that explain a conflict."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from alb._model.line import Task
from alb._model.numbers import to_text

MOST_LISTED = 6


def _shortened(parts: Iterable[str]) -> list[str]:
    shown = list(parts)
    if len(shown) > MOST_LISTED:
        shown[MOST_LISTED - 1 :] = [f"{len(shown) - MOST_LISTED + 1} more"]
    return shown


def clauses(parts: Iterable[str]) -> str:
    return "; ".join(_shortened(parts))


def listed(parts: Iterable[str], last: str = "and") -> str:
    shown = _shortened(parts)
    return f" {last} ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def named(ids: Iterable[str]) -> str:
    return listed(map(repr, ids))


def number(value: Fraction | Decimal) -> str:
    text = to_text(Fraction(value))
    return f"about {float(value):.6g}" if "/" in text else text


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def allowed(task: Task) -> str:
    stations = listed(map(str, sorted(set(task.stations))), "or")
    return f"{task.id!r} may only be at station {stations}"


def apart(pair: Iterable[str]) -> str:
    return f"{named(pair)} must be apart"
