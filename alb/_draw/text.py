"""Numbers and lists as they are shown."""

from collections.abc import Sequence
from fractions import Fraction

from alb._model.numbers import to_text

_MOST_PLACES = 8


def number(value: Fraction) -> str:
    """A decimal, which is rounded only if it would never end, or has a float's many places."""
    text = to_text(value)
    if "/" in text:
        return rounded(float(value))
    is_long = len(text.partition(".")[2].lstrip("0")) > _MOST_PLACES
    return to_text(Fraction(f"{float(value):.{_MOST_PLACES}g}")) if is_long else text


def rounded(value: float) -> str:
    return f"{value:.1f}" if abs(value) >= 1000 else f"{value:.4g}"


def exactly(value: Fraction) -> str:
    text = to_text(value)
    return f"{text} (about {number(value)})" if "/" in text else text


def percent(share: Fraction | None) -> str:
    return "" if share is None else f"{float(share):.1%}"


def counted(count: int | Fraction, noun: str) -> str:
    return f"{to_text(Fraction(count))} {noun}{'' if count == 1 else 's'}"


def listed(names: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
