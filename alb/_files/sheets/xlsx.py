"""Excel workbooks. openpyxl tells number formats, errors and formulas without a value."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from io import BytesIO
from itertools import islice, repeat
from typing import Any

from alb._errors import InputError
from alb._files.sheets import calamine
from alb._files.sheets.archive import damage_refused
from alb._files.sheets.grid import LAST_ROW, Grid, Row, Uncomputed
from alb._files.sheets.stored import as_text
from alb._model.limits import MAX_COLUMNS, MAX_VALUES

#: The end of a formula that no stored value follows.
_BARE_FORMULA = re.compile(rb"(?:</(?:\w+:)?f>|[<:]f(?: [^<>]*)?/>)(?!\s*<(?:\w+:)?v>[^<])")
#: A style whose number format may change what a cell shows, or a cell with an error or a date.
_TELLING = re.compile(rb"""numFmtId=["'](?!(?:0|1|3|4|49)["'])|\st=["'][ed]["']""")
#: From this size of its XML, a workbook is worth the start of calamine's process.
_LARGE = 200_000


def grids(content: bytes, parts: dict[str, bytes]) -> list[Grid]:
    is_bare = any(map(_BARE_FORMULA.search, parts.values()))
    is_large = sum(map(len, parts.values())) > _LARGE
    if is_large and not is_bare and not any(map(_TELLING.search, _formats_and_cells(parts))):
        with suppress(InputError):  # openpyxl copes with far cells, and explains damage better
            return calamine.grids(content)
    from openpyxl import load_workbook

    load = partial(load_workbook, read_only=True, keep_links=False)
    with damage_refused():
        pages = load(BytesIO(content), data_only=True).worksheets
        formulas = load(BytesIO(content)).worksheets if is_bare else repeat(None)
    return [
        Grid(
            f"sheet {page.title!r}",
            partial(_rows, page, typed),
            sheet=page.title,
            hidden=page.sheet_state != "visible",
        )
        for page, typed in zip(pages, formulas, strict=False)
    ]


def _formats_and_cells(parts: dict[str, bytes]) -> Iterator[bytes]:
    """Of the styles, only those that cells can have."""
    for name, xml in parts.items():
        yield xml[xml.find(b"cellXfs") : xml.rfind(b"cellXfs")] if "styles" in name else xml


def _rows(page: Any, formulas: Any, last: int) -> Iterator[Row]:
    typed = repeat(()) if formulas is None else _stored_rows(formulas, last)
    rows = enumerate(zip(_stored_rows(page, last), typed, strict=False), 1)
    seen = 0
    while True:
        with damage_refused():
            stored = list(islice(rows, 50))
            batch = [Row(number, _texts(*cells)) for number, cells in stored if cells[0]]
        if not stored:
            return
        seen += sum(len(cells) for _, (cells, _) in stored)
        if seen > MAX_VALUES or stored[-1][0] > LAST_ROW:
            raise InputError(f"more than the limit of {MAX_VALUES:,} cells or {LAST_ROW:,} rows")
        yield from (row for row in batch if any(row.cells))


def _stored_rows(page: Any, last: int) -> Iterator[Any]:
    page.reset_dimensions()  # Some programs store a wrong size, which would cut the table short.
    yield from islice(page.iter_rows(), last)


def _texts(cells: Any, sources: Any) -> list[str]:
    texts = [
        ""
        if (value := cell.value) is None
        else as_text(value, "" if isinstance(value, str) else cell.number_format)
        for cell in cells[:MAX_COLUMNS]
    ]
    for column, source in enumerate(sources[:MAX_COLUMNS]):
        if source.data_type == "f" and not texts[column] and cells[column].data_type == "n":
            texts[column] = Uncomputed("=…")
    return texts
