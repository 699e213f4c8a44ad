"""What one cell spells, taken alone: a time, a percentage, a tick or nothing."""

import re
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from alb._files.sheets.grid import Column, Row, StoredNumber, Uncomputed
from alb._files.words import means
from alb._model.numbers import to_decimal

CLOCKS = ("m:ss", "h:mm:ss")
#: More digits than this come from a formula, not from a stopwatch.
DIGITS, DECIMALS = 12, 9

_NO_TASK = re.compile(r"[-‐-―−_/.∅Ø\s]*|0([.,]0+)?|\[ ?]|\{ ?}|\( ?\)", re.IGNORECASE)
_NO_TIME = re.compile(r"[-‐-―−/]*|[xX×✗∞]")
_TICK = re.compile(r"1([.,]0+)?|[xX×✓✔√●•*]")
_UNITS = {"s": "seconds", "min": "minutes", "h": "hours"}
_WITH_UNIT = re.compile(r"(.*\d)\s?([^\W\d_]+)\.?")
_CLOCK = re.compile(r"(?:(\d+):(?=[0-5]\d:))?(\d+):([0-5]\d(?:[.,]\d+)?)")
_PLAIN = re.compile(r"[-+]?(?=[.,]?\d)\d*(?P<mark>[.,])?\d*([eE][-+]?\d+)?")
_GROUPED = re.compile(
    r"[1-9]\d{0,2}(?P<gap>[.,'’\s])\d{3}((?P=gap)\d{3})*((?!(?P=gap))(?P<mark>[.,])\d+)?"
)
_TWO_READINGS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_NARROW = str.maketrans("−０１２３４５６７８９．，：", "-0123456789.,:")
#: Neither the error of a formula, such as "#N/A", nor a list of letters, such as "N A".
_PHRASE = re.compile(r"(?!. .$)[^\d#,;&+]{1,30}")
_WORDY = re.compile(r"[^\W\d_]{4}|^[A-Za-z][a-z]{2}$|[\u3400-\ud7a3]{2}")
_DIGIT = re.compile(r"\d")


class Spelled(NamedTuple):
    """A time's value, and how it was written."""

    value: str
    unit: str = ""
    mark: str = ""
    #: The mark could also separate thousands, as in 1,250.
    doubtful: bool = False
    rounded: bool = False


@lru_cache(maxsize=1 << 14)
def is_no_task(text: str) -> bool:
    """Whether a cell is an empty list, unless it is a task's id."""
    return not text or bool(_NO_TASK.fullmatch(text)) or _is_word_for(text, "none", "end")


def is_no_time(text: str) -> bool:
    """Whether a cell stands for "this worker cannot", or for "no worst time"."""
    return not text or bool(_NO_TIME.fullmatch(text)) or _is_word_for(text, "none", "cannot")


def is_tick(text: str) -> bool:
    return bool(_TICK.fullmatch(text)) or _is_word_for(text, "yes")


def is_mark(text: str) -> bool:
    """Whether a cell can be an entry of a 0/1 matrix. Some show the reverse of an arc as -1."""
    return text in ("", "0", "1", "-1") or is_tick(text) or is_no_task(text) or means(text, "no")


def is_time(text: str) -> bool:
    return spelled_time(text) is not None


def is_wordy(text: str) -> bool:
    """Tell words from codes such as 7, B or OP10."""
    return bool(_WORDY.search(text[:100]))


@lru_cache(maxsize=1 << 14, typed=True)
def value_of(text: str) -> Decimal:
    """The cell's likeliest value as a time, or 0."""
    time = spelled_time(text)
    if time and len(time.value) < DIGITS and time.value.replace(".", "").isdecimal():
        return Decimal(time.value)
    try:
        return to_decimal(time.value if time else 0)
    except ValueError:
        return Decimal(0)


def without_percent(text: str) -> str:
    """Turkish puts the sign first."""
    return text.strip("%％ \xa0\u202f") if is_percent(text) else text


def is_percent(text: str) -> bool:
    return text.startswith("%") or text.endswith(("%", "％"))


def holds_times(column: Column, rows: Iterable[Row]) -> bool:
    """Whether most of what a column holds is times."""
    distinct = set(map(column.of, rows))
    cells = [cell for cell in distinct if not is_no_time(cell)]
    times = sum(is_time(cell) or isinstance(cell, Uncomputed) for cell in cells)
    return 2 * times >= len(cells) and any(distinct)


def unit_of(word: str) -> str:
    found = (unit for unit, meaning in _UNITS.items() if means(word, meaning))
    return "TMU" if word.upper() == "TMU" else next(found, "")


@lru_cache(maxsize=1 << 14, typed=True)
def spelled_time(text: str) -> Spelled | None:
    if len(text) > 60:
        return None
    if isinstance(text, StoredNumber):
        return _rounded(Spelled(str(text)))
    if not _DIGIT.search(text[:3]):
        return None
    number, unit = text.translate(_NARROW).removeprefix("'"), ""
    if (suffixed := _WITH_UNIT.fullmatch(number)) and (unit := unit_of(suffixed[2])):
        number = suffixed[1]
    if clock := _CLOCK.fullmatch(number):
        hours, minutes, seconds = (Decimal(part.replace(",", ".")) for part in clock.groups("0"))
        value = f"{(hours * 60 + minutes) * 60 + seconds:f}"
        return None if unit == "h" else Spelled(value, CLOCKS[clock[1] is not None])
    if plain := _PLAIN.fullmatch(number):
        doubtful = bool(_TWO_READINGS.fullmatch(number))
        return _rounded(Spelled(number.replace(",", "."), unit, plain["mark"] or "", doubtful))
    if grouped := _GROUPED.fullmatch(number):
        value = number.replace(grouped["gap"], "").replace(",", ".")
        mark = grouped["mark"] or {",": ".", ".": ","}.get(grouped["gap"], "")
        return _rounded(Spelled(value, unit, mark))
    return None


def _is_word_for(text: str, *meanings: str) -> bool:
    return bool(_PHRASE.fullmatch(text)) and means(text, *meanings)


def _rounded(time: Spelled) -> Spelled:
    """Read 0.30000000000000004 as 0.3, and a third as 0.333333333, as a spreadsheet shows them."""
    if len(time.value) <= DIGITS or not re.fullmatch(r"\d{0,12}\.\d+", time.value):
        return time
    number = Decimal(time.value).normalize()
    if len(number.as_tuple().digits) <= DIGITS:
        return time
    short = round(number, min(DECIMALS, DIGITS - 1 - number.adjusted()))
    return time._replace(value=f"{short.normalize():f}", rounded=True)
