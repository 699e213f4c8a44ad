"""A sheet as one ``table``, continued in further ones where a page is too small."""

import re
from collections import defaultdict

from alb._tabulate.latex.tabular import PADDING, Tabular
from alb._tabulate.latex.typeface import escaped, wrapped
from alb._tabulate.panels import panels
from alb._tabulate.sheet import Sheet

#: The text of the class article at 10 pt, which is about the smallest in use: its width in points,
#: and the lines of 9.5 pt that it holds below a caption.
_WIDTH, _LINES = 345, 52
_FONT = rf"\fontsize{{8}}{{9.5}}\selectfont\setlength{{\tabcolsep}}{{{PADDING}pt}}"
_NUMBERED = re.compile(r"((?:Table|Figure) [\w.]+): (.)(.*)", re.DOTALL)


def to_latex(sheet: Sheet) -> str:
    layouts = (_pieces(sheet, stacked) for stacked in (False, True))
    pieces = min(layouts, key=lambda pieces: sum(lines for _, lines in pieces))
    floats: list[list[str]] = []
    free = 0
    for text, lines in [*pieces, *map(_paragraph, _notes(sheet))]:
        if lines > free:
            floats.append([])
            free = _LINES
        floats[-1].append(text)
        free -= lines
    return "\n".join(
        _float(_caption(sheet.title), index, each) for index, each in enumerate(floats)
    )


def _pieces(sheet: Sheet, stacked: bool) -> list[tuple[str, int]]:
    parts = panels(sheet, lambda part: Tabular(part, stacked).width <= _WIDTH)
    return [
        (text + r"\par\medskip", lines)
        for part in parts
        for text, lines in Tabular(part, stacked).pieces(_LINES)
    ]


def _float(caption: str, index: int, pieces: list[str]) -> str:
    heading = rf"\caption{{{caption}}}"
    if index:
        heading = rf"\addtocounter{{table}}{{-1}}\caption[]{{{caption}, continued}}"
    start = [r"\begin{table}[htbp]", r"\centering", heading, rf"\medskip{_FONT}"]
    return "\n".join([*start, *pieces, r"\end{table}", ""])


def _caption(title: str) -> str:
    """LaTeX numbers the table itself, so the publication's number goes to the end."""
    if match := _NUMBERED.fullmatch(title):
        title = f"{match[2].upper()}{match[3]} (after {match[1]})"
    return escaped(title)


def _notes(sheet: Sheet) -> list[str]:
    """Columns with the same verdict for the same reasons share a sentence."""
    subjects = defaultdict(list)
    for each in sheet.comparisons:
        subjects[each.verdict + (f" ({each.remarks})" if each.remarks else "")].append(each.subject)
    verdicts = [f"{'; '.join(names)}: {verdict}." for verdict, names in subjects.items()]
    return [*filter(None, [" ".join(sheet.notes)]), *verdicts]


def _paragraph(text: str) -> tuple[str, int]:
    lines = wrapped(text, _WIDTH)
    return r"{\raggedright " + "\n".join(map(escaped, lines)) + r"\par}", len(lines)
