"""One panel as a ``tabular``, with its size known before LaTeX sees it."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from alb._tabulate.latex.typeface import escaped, width, wrapped
from alb._tabulate.panels import spans
from alb._tabulate.sheet import Row, Sheet

#: In points, on each side of a column.
PADDING = 3
#: A heading is broken only beyond this width, however narrow its figures are.
_NARROWEST = 30
#: Labels are broken beyond this width, all together.
_LABEL_ROOM = 220
#: The lines that the rules and the space around a tabular take.
_RULES = 3


class Tabular:
    """``stacked`` puts each published figure below ours."""

    def __init__(self, sheet: Sheet, stacked: bool) -> None:
        self._sheet, self._stacked = sheet, stacked
        self._widths = [*self._label_widths(), *self._figure_widths()]

    @property
    def width(self) -> float:
        widths = [each + 2 * PADDING for each in self._widths]
        total, place = sum(widths), len(self._sheet.labels)
        for text, size in spans(self._sheet):
            total += max(width(text) + 2 * PADDING - sum(widths[place : place + size]), 0)
            place += size
        return total

    def pieces(self, most_lines: int) -> Iterator[tuple[str, int]]:
        """The LaTeX of the tabular, or of several if it is too long, each with its lines."""
        sheet = self._sheet
        titles = [*sheet.labels, *(heading.title for heading in sheet.headings)]
        upwards = [wrapped(*each)[::-1] for each in zip(titles, self._widths, strict=True)]
        head = [*self._spans(), *_lines(upwards)[::-1]]
        rows = [self._row(row) for row in sheet.rows]
        if sheet.total:
            rows.append([r"\midrule", *self._row(sheet.total)])
        alignment = "l" * len(sheet.labels) + "r" * len(sheet.headings) or "l"
        start = [rf"\begin{{tabular}}{{{alignment}}}", r"\toprule", *head, r"\midrule"]
        bodies: list[list[str]] = [[]]
        for row in rows:
            if bodies[-1] and len(head) + _RULES + len(bodies[-1]) + len(row) > most_lines:
                bodies.append([])
            bodies[-1] += row
        for body in bodies:
            text = "\n".join([*start, *body, r"\bottomrule", r"\end{tabular}"])
            yield text, len(head) + _RULES + len(body)

    def _label_widths(self) -> list[float]:
        """The widest labels give way first."""
        rows = self._sheet.all_rows
        widths = [
            _column_width(title, [row.labels[place] for row in rows])
            for place, title in enumerate(self._sheet.labels)
        ]
        while sum(widths) > _LABEL_ROOM:
            widths[widths.index(max(widths))] -= 1
        return widths

    def _figure_widths(self) -> list[float]:
        rows = [self._figures(row) for row in self._sheet.all_rows]
        return [
            _column_width(heading.title, [line for row in rows for line in row[place]])
            for place, heading in enumerate(self._sheet.headings)
        ]

    def _figures(self, row: Row) -> list[list[str]]:
        cells = zip(row.cells, self._sheet.headings, strict=True)
        if not self._stacked:
            return [[cell.text(heading)] for cell, heading in cells]
        parts = (cell.parts(heading) for cell, heading in cells)
        return [[ours, f"{published} {mark}"] for ours, published, mark in parts]

    def _row(self, row: Row) -> list[str]:
        labels = [wrapped(*each) for each in zip(row.labels, self._widths, strict=False)]
        *first, last = _lines([*labels, *self._figures(row)]) or [r"\\"]
        return [*first, f"{last}[2pt]" if self._stacked else last]

    def _spans(self) -> list[str]:
        cells, rules, place = [""] * len(self._sheet.labels), "", len(self._sheet.labels)
        for text, size in spans(self._sheet):
            cells.append(rf"\multicolumn{{{size}}}{{c}}{{{escaped(text)}}}")
            rules += rf"\cmidrule(lr){{{place + 1}-{place + size}}}"
            place += size
        return [" & ".join(cells) + r" \\", rules] if rules else []


def _column_width(title: str, cells: Sequence[str]) -> float:
    heading = min(width(title), _NARROWEST)
    words = (min(width(word), 2 * _NARROWEST) for word in title.split())
    return max([heading, *words, *map(width, cells)])


def _lines(columns: Sequence[Sequence[str]]) -> list[str]:
    """Rows of LaTeX from each column's lines."""
    rows = zip_longest(*columns, fillvalue="")
    return [" & ".join(map(escaped, cells)) + r" \\" for cells in rows]
