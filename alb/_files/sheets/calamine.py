"""Workbooks of any kind, by their values alone: calamine does not tell number formats."""

import pickle
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from datetime import time, timedelta
from functools import partial
from pathlib import Path

from alb._errors import InputError
from alb._files.sheets.archive import COPY_OUT, SAVE_AGAIN
from alb._files.sheets.grid import Grid, Row
from alb._files.sheets.stored import as_duration, as_text
from alb._model.limits import MAX_COLUMNS, MAX_FILE_BYTES, MAX_VALUES

_Values = list[tuple[int, list[object]]]


def grids(content: bytes) -> list[Grid]:
    script = Path(__file__).with_name("calamine_process.py")
    command = [sys.executable, "-P", str(script), str(MAX_VALUES), str(MAX_FILE_BYTES)]
    run = subprocess.run(command, input=content, capture_output=True, check=False)
    if b"ModuleNotFoundError" in run.stderr:
        raise InputError(
            f"reading this workbook needs python-calamine: install it, or {SAVE_AGAIN}"
        )
    if run.returncode:
        raise InputError(
            f"the workbook has more cells than the limit of {MAX_VALUES:,}: {COPY_OUT}"
        )
    sheets = pickle.loads(run.stdout)
    if isinstance(sheets, str):
        raise InputError(
            f"the workbook is damaged, has a password, or has more cells than the limit of "
            f"{MAX_VALUES:,} ({sheets}): {SAVE_AGAIN}"
        )
    return [
        Grid(f"sheet {name!r}", partial(_rows, rows, _clock_style(rows)), sheet=name, hidden=hidden)
        for name, hidden, rows in sheets
    ]


def _rows(rows: _Values, style: str, last: int) -> Iterator[Row]:
    for number, values in rows:
        if number > last:
            return
        if any(texts := [as_text(value, style) for value in values[:MAX_COLUMNS]]):
            yield Row(number, texts)


def _clock_style(rows: _Values) -> str:
    """Clock times without seconds were typed as 1:30, and a spreadsheet took that for h:mm."""
    clocks = [
        (column, as_duration(value).total_seconds())
        for _, values in rows
        for column, value in enumerate(values)
        if isinstance(value, time | timedelta)
    ]
    counts = Counter(column for column, _ in clocks)
    has_seconds = any(round(seconds, 3) % 60 and counts[column] > 1 for column, seconds in clocks)
    return "m:ss" if has_seconds else "h:mm"
