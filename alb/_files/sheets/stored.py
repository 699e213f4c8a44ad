"""A value that a workbook stores, as the text that its user sees."""

import re
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from alb._files.sheets.grid import StoredDate, StoredNumber, clean


def as_text(value: object, style: str) -> str:
    """``style`` is the cell's number format."""
    match value:
        case str():
            return clean(value.replace("_x000D_", ""))
        case bool():
            return str(value).upper()
        case int() | float():
            if "%" in style and "%" in re.sub(r'"[^"]*"|\\.', "", style):
                return f"{_number(100 * value, '')}%"
            return StoredNumber(_number(value, style))
        case time() | timedelta():
            return _clock(as_duration(value), style)
        case date():
            return StoredDate(f"{value:%Y-%m-%d}")
    return ""


def as_duration(value: time | timedelta) -> timedelta:
    return datetime.combine(date.min, value) - datetime.min if isinstance(value, time) else value


def _number(value: float, style: str) -> str:
    """Spell the 15 digits that a spreadsheet keeps, and the zeros in ids such as 010 or 1.10."""
    short = f"{value:.15g}"
    if not style.startswith("0") and short[-1].isdigit() and "e" not in short:
        return short
    number = Decimal(short)
    if padded := re.fullmatch(r"0+(?:\.(0+))?", style):
        shown = f"{number:0{len(style)}.{len(padded[1] or '')}f}"
        if Decimal(shown) == number:
            return shown
    return f"{number:f}"


def _clock(duration: timedelta, style: str) -> str:
    """Spell a duration as it is shown. A typed 1:30 is stored as 90 minutes, but shown as typed."""
    minutes, seconds = divmod(Decimal(round(duration.total_seconds() * 1000)) / 1000, 60)
    hours = f"{minutes // 60:f}:{minutes % 60:02f}"
    if "s" not in style.lower() and not seconds:
        return hours
    return f"{hours if 'h' in style.lower() else minutes}:{'0' * (seconds < 10)}{seconds:f}"
