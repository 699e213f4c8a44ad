"""A cycle time or an available time, spelled as a table's cells may be: 1:45, 1,4 or 7.5 h."""

import re
from fractions import Fraction

from alb._model.numbers import to_fraction, to_text
from alb._model.origin import Origin

#: The seconds in each unit.
SECONDS = {"s": Fraction(1), "min": Fraction(60), "h": Fraction(3600), "TMU": Fraction("0.036")}

_UNITS = {"s": "s|secs?|seconds?", "min": "m|mins?|minutes?", "h": "h|hrs?|hours?", "TMU": "tmu"}
_CLOCK = re.compile(r"(?:(\d{1,9}):(?=[0-5]\d:))?(\d{1,9}):([0-5]\d(?:[.,]\d{1,9})?)")


def to_duration(value: object, origin: Origin) -> Fraction:
    """Return the time in the unit of the line's times, or raise ``ValueError``."""
    if not isinstance(value, str):
        return to_fraction(value)
    text = value.strip()
    if clock := _CLOCK.fullmatch(text):
        hours, minutes, seconds = (Fraction(part.replace(",", ".")) for part in clock.groups("0"))
        return _converted((hours * 60 + minutes) * 60 + seconds, text, origin)
    for unit, spellings in _UNITS.items():
        if suffixed := re.fullmatch(rf"(.*\d) ?(?:{spellings})", text, re.IGNORECASE):
            return _converted(_number(suffixed[1], origin) * SECONDS[unit], text, origin)
    return _number(text, origin)


def may_be_hours(value: object) -> bool:
    """Whether a time such as 7:30, which is read as m:ss, could be the length of a shift."""
    return bool(re.fullmatch(r"[01]?\d:\d\d", str(value).strip()))


def _number(text: str, origin: Origin) -> Fraction:
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", text) and (not origin.decimal_commas or "000" in text):
        whole, decimal = text.replace(",", ""), text.replace(",", ".")
        raise ValueError(f"{text!r} can be read in two ways: write {whole} or {decimal}")
    return to_fraction(text.replace(",", ".") if re.fullmatch(r"\d*,\d+", text) else text)


def _converted(seconds: Fraction, text: str, origin: Origin) -> Fraction:
    if not origin.unit:
        raise ValueError(
            f"the line does not show the unit of its times, so write {text!r} as a number: "
            f"{to_text(seconds)} for seconds, or {to_text(seconds / 60)} for minutes"
        )
    return seconds / SECONDS[origin.unit]
