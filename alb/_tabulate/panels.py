"""Cut a wide table into panels, which stand one below the other and each repeat the labels."""

from collections.abc import Callable, Sequence
from itertools import groupby

from alb._tabulate.sheet import Row, Sheet

#: Characters in a row that a screen shows without scrolling.
_SCREEN = 130


def _fits_screen(sheet: Sheet) -> bool:
    titles = [*sheet.labels, *(heading.title for heading in sheet.headings)]
    words = [max(title.split(), key=len, default="") for title in titles]
    columns = zip(words, *map(sheet.texts, sheet.all_rows), strict=True)
    return sum(max(map(len, column)) + 2 for column in columns) <= _SCREEN


def panels(sheet: Sheet, fits: Callable[[Sheet], bool] = _fits_screen) -> list[Sheet]:
    """As few panels as fit, of even size. Columns under one heading stay together if they can.

    A column of published figures alone is left out if it has none.
    """
    shown = [
        place
        for place, heading in enumerate(sheet.headings)
        if heading.ours or any(row.cells[place].published is not None for row in sheet.all_rows)
    ]

    def cut(groups: list[list[int]], into: int) -> list[list[int]]:
        parts: list[list[int]] = [[]]
        left = sum(map(len, groups))
        for group in groups:
            joined, share = parts[-1] + group, -(-left // max(into - len(parts) + 1, 1))
            if parts[-1] and (len(joined) > share or not fits(_columns(sheet, joined))):
                left -= len(parts[-1])
                parts.append([])
            parts[-1] += group
        return parts

    def cut_evenly(groups: list[list[int]]) -> list[list[int]]:
        fewest = cut(groups, 1)
        return min(cut(groups, len(fewest)), fewest, key=len)

    together = groupby(shown, lambda place: sheet.headings[place].above)
    groups = [part for _, places in together for part in cut_evenly([[each] for each in places])]
    return [_columns(sheet, part) for part in cut_evenly(groups)]


def spans(sheet: Sheet) -> list[tuple[str, int]]:
    """The upper row of headings, each with its width; empty if there is none."""
    above = [heading.above for heading in sheet.headings]
    return [(text, len(list(same))) for text, same in groupby(above)] if any(above) else []


def _columns(sheet: Sheet, places: Sequence[int]) -> Sheet:
    def narrowed(row: Row) -> Row:
        return row.model_copy(update={"cells": [row.cells[place] for place in places]})

    return sheet.model_copy(
        update={
            "headings": [sheet.headings[place] for place in places],
            "rows": [*map(narrowed, sheet.rows)],
            "total": sheet.total and narrowed(sheet.total),
        }
    )
