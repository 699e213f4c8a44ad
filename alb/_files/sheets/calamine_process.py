"""A script that turns a workbook on standard input into pickled rows on standard output.

calamine lays each sheet out in full, so a tiny file with one far cell can ask for gigabytes, and
the lack of them ends the process. So it gets a process of its own, with capped memory.
"""

import pickle
import sys
from contextlib import suppress
from io import BytesIO

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

#: A sheet's name, whether it is hidden, and its rows with content, each with its number.
Sheet = tuple[str, bool, list[tuple[int, list[object]]]]

_MOST_MEMORY = 600 << 20


def _sheets(content: bytes, most_cells: int, most_characters: int) -> list[Sheet]:
    book = CalamineWorkbook.from_filelike(BytesIO(content))
    sheets: list[Sheet] = []
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        page = book.get_sheet_by_name(about.name)
        last_row, last_column = page.end or (-1, -1)
        if (most_cells := most_cells - (last_row + 1) * (last_column + 1)) < 0:
            raise MemoryError
        rows: list[tuple[int, list[object]]] = []
        for number, row in enumerate(page.to_python(skip_empty_area=False), 1):
            if row.count("") < len(row):
                most_characters -= sum(len(cell) for cell in row if isinstance(cell, str))
                rows.append((number, list(row)))
        if most_characters < 0:
            raise MemoryError
        sheets.append((about.name, about.visible != SheetVisibleEnum.Visible, rows))
    return sheets


def _main() -> None:
    with suppress(ImportError, ValueError, OSError):  # not every system has such a cap
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_DATA, (_MOST_MEMORY, _MOST_MEMORY))
    answer: list[Sheet] | str
    try:
        answer = _sheets(sys.stdin.buffer.read(), *map(int, sys.argv[1:]))
    except MemoryError:
        sys.exit(1)
    except BaseException as error:  # a panic in Rust is no Exception
        answer = str(error)
    pickle.dump(answer, sys.stdout.buffer)


if __name__ == "__main__":
    _main()
