"""Text with spaces between its columns."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice, pairwise

from alb._errors import InputError
from alb._files.sheets.grid import Grid, Row, clean
from alb._files.source import text_lines
from alb._model.limits import MAX_COLUMNS, MAX_ROWS

#: A word or a quotation, with the rest of its list and the unit that follows.
_CELL = re.compile(r'"([^"]*)"|((?:\S++(?<=[,;]) )*+\S++(?: [(\[][^\s()\[\]]*[)\]])?)')
_WIDE_GAP = re.compile(r"(?<=\S)\s{2,}+(?=\S)")
_LONGEST_LINE = 100_000


def grids(text: str, encoding: str) -> list[Grid]:
    """The ways to cut the text at spaces. There are none if it clearly has another separator."""
    lines = [line.text[:1000] for line in islice(text_lines(text), 200)]
    spaced = [line for line in lines if " " in line]
    # In "lid 0,45", the comma is a decimal mark.
    bare = [re.sub(r"(?<= )(\d+),(?=\d)", r"\1", line) for line in lines]
    is_delimited = any(sum(mark in line for line in bare) > 0.8 * len(lines) for mark in ",;\t|")
    # In "Op 1,45", it is not, if other rows begin with "Op" too.
    is_delimited |= bare != lines and len({line.split()[0] for line in spaced}) < len(lines) / 2
    if is_delimited or 2 * len(spaced) < len(lines):
        return []
    cuts: list[Callable[[str], list[str]]] = [_at_spaces, _around_phrases]
    if sum(bool(_WIDE_GAP.search(line)) for line in lines) > len(lines) / 2:
        cuts.insert(0, _aligned(text) or _at_wide_gaps)
    description = f"{encoding} text with spaces"
    return [
        Grid(description, partial(_rows, text, cut), separator=" ", encoding=encoding)
        for cut in cuts
    ]


def _rows(text: str, cut: Callable[[str], list[str]], last: int) -> Iterator[Row]:
    for number, line in enumerate(islice(re.finditer(r".*\n", text), last), 1):
        if len(line[0]) > _LONGEST_LINE:
            raise InputError(f"row {number}: a line is longer than {_LONGEST_LINE:,} characters")
        if line[0].strip() and any(cells := list(map(clean, cut(line[0])[:MAX_COLUMNS]))):
            yield Row(number, cells)


def _at_spaces(line: str) -> list[str]:
    return [quoted or word for quoted, word in _CELL.findall(line)]


def _around_phrases(line: str) -> list[str]:
    """Keep "Fit the lid" in one cell."""
    cells: list[str] = []
    for word in _at_spaces(line):
        is_word = word.isalpha() and (
            word.islower() or (len(word) > 2 and line.strip()[-1].isdigit())
        )
        if cells and is_word and re.match(r"[^\W\d]{3}", cells[-1]):
            cells[-1] += f" {word}"
        else:
            cells.append(word)
    return cells


def _at_wide_gaps(line: str) -> list[str]:
    return _WIDE_GAP.split(line.strip())


def _aligned(text: str) -> Callable[[str], list[str]] | None:
    """Cut where all rows have a gap, so that a blank cell keeps its place."""
    lines = [line[0] for line in islice(re.finditer(r".+", text), MAX_ROWS)]
    rows = [line[:1000] for line in lines if _WIDE_GAP.search(line[:1000])]
    used = {position for row in rows for position, c in enumerate(row) if not c.isspace()}
    starts = [
        position for position in sorted(used) if used.isdisjoint((position - 1, position - 2))
    ]
    spans = list(pairwise([0, *starts[1:], None]))

    def cut(line: str) -> list[str]:
        through_a_word = any(len(line[start - 1 : start + 1].strip()) > 1 for start in starts[1:])
        return [line] if through_a_word else [line[start:end] for start, end in spans]

    return None if any(_WIDE_GAP.search(cell) for row in rows for cell in cut(row)) else cut
