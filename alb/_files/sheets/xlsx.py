"""Excel workbooks. openpyxl reads them, since only it tells number formats and bare formulas."""

import re
from collections.abc import Iterator
from functools import partial
from io import BytesIO
from itertools import islice, repeat
from typing import Any

from alb._errors import InputError
from alb._files.sheets.archive import damage_refused
from alb._files.sheets.grid import LAST_ROW, Grid, Row, Uncomputed
from alb._files.sheets.stored import as_text
from alb._model.limits import MAX_COLUMNS, MAX_VALUES

#: The end of a formula that no stored value follows.
_BARE_FORMULA = re.compile(rb"(?:</(?:\w+:)?f>|[<:]f(?: [^<>]*)?/>)(?!\s*<(?:\w+:)?v>[^<])")


def grids(content: bytes, parts: dict[str, bytes]) -> list[Grid]:
    from openpyxl import load_workbook

    load = partial(load_workbook, read_only=True, keep_links=False)
    is_bare = any(map(_BARE_FORMULA.search, parts.values()))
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
        as_text(cell.value, cell.number_format if cell.data_type in "nd" else "")
        if cell.value is not None
        else ""
        for cell in cells[:MAX_COLUMNS]
    ]
    for column, source in enumerate(sources[:MAX_COLUMNS]):
        if source.data_type == "f" and not texts[column] and cells[column].data_type == "n":
            texts[column] = Uncomputed("=…")
    return texts
