"""CSV and TSV."""

import csv
import re
from collections.abc import Iterator
from functools import partial
from itertools import chain, islice

from alb._errors import InputError
from alb._files.sheets.grid import LAST_ROW, Grid, Row, clean
from alb._model.limits import MAX_COLUMNS, MAX_VALUES

_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}
#: Decoded text holds no NUL, so a cell that has swallowed this row has an open quote.
_END = "\x00"


def grids(text: str, encoding: str) -> list[Grid]:
    """Cut the text at each separator that it holds. The headings tell which is the right one."""
    declared = re.match(r'"?sep=([,;\t|])', text, re.IGNORECASE)
    separators = [declared[1]] if declared else [s for s in _SEPARATORS if s in text] or [","]
    if any(text.count(separator) > MAX_VALUES for separator in separators):
        raise InputError(f"more than the limit of {MAX_VALUES:,} cells")
    return [
        Grid(
            f"{encoding} text with {_SEPARATORS[s]}",
            partial(_rows, text, s),
            separator=s,
            encoding=encoding,
        )
        for s in separators
    ]


def _rows(text: str, separator: str, last: int) -> Iterator[Row]:
    lines = chain((match[0] for match in re.finditer(r".*\n", text)), [_END])
    records = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    shared: dict[str, str] = {}
    number = 0
    try:
        for number, record in enumerate(islice(records, last), 1):
            if record == [_END]:
                return
            if record and record[-1].endswith(_END):
                raise InputError(f'row {number}: a quote (") opens a cell and is never closed')
            if any(record):
                cells = [shared.setdefault(cell, cell) for cell in map(_cell, record[:MAX_COLUMNS])]
                if any(cells):
                    yield Row(number, cells)
    except csv.Error:
        cause = 'a cell is too long: is a quote (") left open?'
        raise InputError(f"row {number + 1}: {cause}") from None
    if last > LAST_ROW:
        raise InputError(f"more than the limit of {LAST_ROW:,} rows")


def _cell(text: str) -> str:
    text = clean(text)
    # ="010" is how exports keep a spreadsheet from taking text for a number.
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text
