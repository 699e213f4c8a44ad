"""Which sheet or separator gives the table of tasks, and which row holds its headings."""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import NamedTuple

from alb._errors import InputError, TableError
from alb._files.sheets.grid import LAST_ROW, Column, Grid, Row
from alb._files.table.headings import end_of_arc, role_of, same
from alb._files.table.spelling import is_mark, is_time, value_of
from alb._files.words import consists_of, says

_CORE = ({"task"}, {"time", "workers"}, {"predecessors", "successors"})
_FIGURES = ("takt", "demand", "available")
_TEXT = re.compile(r"[^\W\d]|#")
#: Where the headings do not decide: a comma may be a decimal mark, and a space part of a name.
_TRUST = {",": 0.8, " ": 0.9}


class Header(NamedTuple):
    """A row that may hold a grid's headings."""

    grid: Grid
    #: For a table without headings, an empty row just above it.
    row: Row
    #: The essential roles that it names.
    score: int
    #: The most times below one of its headings.
    times: int
    is_known: bool = False


def find_header(grids: list[Grid], named: Collection[str]) -> Header:
    """``named`` are the headings that the user gave. One such as B is rather a column's letter."""
    wanted = {same(name) for name in named if not re.fullmatch("[A-Za-z]{1,2}", name.strip())}
    headers = [header for grid in grids if (header := _best_row(grid, wanted))]
    if not headers:
        raise InputError(
            "no line found: this is not a native file (it has no 'tasks:'), not a benchmark file, "
            "and not a table with a row for each task and its time"
        )
    if not headers[0].grid.sheet:
        return max(headers, key=_merit_of_separator)
    best = max(headers, key=lambda header: (_merit_of_sheet(header), header.times))
    rivals = [str(h.grid.sheet) for h in headers if _merit_of_sheet(h) == _merit_of_sheet(best)]
    if best.is_known and len(rivals) > 1:
        names = ", ".join(map(repr, rivals))
        cause = f"the sheets {names} each hold a table: choose one with --sheet"
        raise TableError(cause, ["--sheet", rivals[0]])
    return best


def _merit_of_sheet(header: Header) -> tuple[int, ...]:
    is_visible = not header.grid.hidden
    if header.is_known:
        is_skills = says(str(header.grid.sheet), "efficiency")
        return True, is_visible, not is_skills, header.score
    is_annex = says(str(header.grid.sheet), "predecessors", "arcs") or _holds_arcs(header)
    return False, header.times > 0, is_visible, not is_annex, header.times > 2 and header.score > 0


def _holds_arcs(header: Header) -> bool:
    """Whether the rows look like a 0/1 matrix, or like pairs with much the same values."""
    rows = [list(filter(None, r.cells)) for r in header.grid.head if r.number > header.row.number]
    if 2 * sum(all(map(is_mark, row[1:])) for row in rows) > len(rows):
        return True
    pairs = [row for row in rows if len(row) == 2]
    first, second = ({pair[side] for pair in pairs} for side in (0, 1))
    return 2 * len(pairs) > len(rows) and 4 * len(first & second) > len(second)


def _merit_of_separator(header: Header) -> tuple[float, ...]:
    separator = str(header.grid.separator)
    if not header.is_known:
        width = 0 if separator == " " else len(_texts(header.row))
        return 0, header.times * _TRUST.get(separator, 1), width
    if separator == " ":
        return 1, header.times > 0, 0, header.score, header.times
    return 1, 1, 1, header.score, len(_texts(header.row))


def _best_row(grid: Grid, wanted: set[str]) -> Header | None:
    """One known word proves nothing. Then the headings are the text above the most times."""
    headers = list(_candidates(grid, wanted))[::-1]
    if known := [header for header in headers if header.is_known]:
        return max(known, key=lambda header: (header.times > 0, header.score))
    best = max(headers, key=lambda h: (h.times, h.score, len(_texts(h.row))), default=None)
    if best:  # A list of arcs below the tasks may be the longer one.
        best = next((h for h in headers if h.times > 2 and 4 * h.times > best.times), best)
    bare = _without_headings(grid, best.row.number if best and best.times else LAST_ROW)
    if bare and (best is None or bare.times > best.times):
        return None if best is None and grid.separator and bare.times < 2 else bare
    return best if best and (best.times or grid.separator != " ") else None


def _candidates(grid: Grid, wanted: set[str]) -> Iterator[Header]:
    """Go up the rows, and count the times below in each column."""
    below: Counter[int] = Counter()
    repeated: Counter[tuple[str, ...]] = Counter()
    for above, row in reversed(list(pairwise([Row(0, []), *grid.head]))):
        texts = _texts(row)
        numbers = {p: cell for p, cell in enumerate(row.cells) if cell and is_time(cell)}
        score, names_time = _score(list(texts.values()), wanted) if len(texts) > 1 else (0, False)
        is_second_row = len(_texts(above)) > 1 and _continues(above, row)
        is_plain = not is_second_row and (not numbers or _count_up(list(numbers.values())))
        if len(texts) > 1 and (score > 1 or is_plain):
            counts = [(below.pop(p, 0), text) for p, text in texts.items()]
            times = max((n for n, text in counts if not _holds_tasks(text)), default=0)
            repeated[tuple(row.cells)] += times
            times = repeated[tuple(row.cells)]
            yield Header(grid, row, score, times, score > 1 and (names_time or times > 0))
        else:
            below.update(p for p, cell in numbers.items() if cell not in ("0", "1"))


def _texts(row: Row) -> dict[int, str]:
    cells = enumerate(row.cells)
    return {p: cell for p, cell in cells if _TEXT.search(cell[:100]) and not is_time(cell)}


def _score(texts: list[str], wanted: set[str]) -> tuple[int, bool]:
    """The essential roles that are named, and whether a time is among them."""
    if sum(len(text) == 1 for text in texts) > 3:  # In a matrix, S and T are tasks.
        texts = [text for text in texts if len(text) > 1]
    roles = set(map(role_of, texts))
    named = len(wanted.intersection(map(same, texts)))
    score = sum(not roles.isdisjoint(core) for core in _CORE) + len(_CORE) * named
    return score, not roles.isdisjoint(_CORE[1])


def _holds_tasks(heading: str) -> bool:
    return role_of(heading) not in ("time", "workers") and end_of_arc(heading) is not None


def _count_up(numbers: list[str]) -> bool:
    """Whether numbers can be headings, as those of a matrix are."""
    steps = {b - a for a, b in pairwise(map(value_of, numbers))}
    return len(numbers) > 2 + (numbers[0] != "1") and len(steps) == 1 and min(steps) > 0


def _without_headings(grid: Grid, end: int) -> Header | None:
    """The rows above row ``end`` as a table, if most of them have a time."""
    head = _below_title([row for row in grid.head if row.number < end])
    rows = [row for row in head if sum(map(bool, row.cells)) > 1 and any(map(is_time, row.cells))]
    counts = Counter(
        p for row in rows for p, cell in enumerate(row.cells) if cell not in "01" and is_time(cell)
    )
    if not counts or 2 * len(rows) <= len(head):
        return None
    return Header(grid, Row(rows[0].number - 1, []), 0, max(counts.values()))


def _below_title(rows: list[Row]) -> list[Row]:
    """A title ends with its last figure, such as a takt time, or with a gap that soon follows."""
    labels = [next(filter(None, row.cells)) for row in rows[:8]]
    figures = [
        index for index, label in enumerate(labels) if label.endswith(":") or _is_figure(label)
    ]
    if not figures or 2 * figures[-1] > len(rows):
        return rows
    rest = rows[figures[-1] :]
    gaps = [index for index, (a, b) in enumerate(pairwise(rest), 1) if b.number > a.number + 1]
    return rest[gaps[0] if len(gaps) == 1 and gaps[0] < 4 else 1 :]


def _is_figure(label: str) -> bool:
    """A label such as "Cycle time (s)" is one, but "Cycle test" is a task."""
    return says(label, *_FIGURES) and consists_of(
        label, *_FIGURES, "time", "seconds", "minutes", "hours"
    )


def headed_columns(header: Row, body: list[Row]) -> tuple[list[Column], list[Row]]:
    """Return the columns and the rows below. A second row of headings or units joins the first."""
    width = max(len(row.cells) for row in (header, *body))
    headings = [header.cell(position) for position in range(width)]
    if body and _continues(header, body[0]):
        above = ""
        for position, below in enumerate(body[0].cells):
            # A merged heading is stored in its first cell only.
            above = headings[position] or (above if below else "")
            headings[position] = f"{above} {below}"
        body = body[1:]
    uses = Counter(map(same, headings))
    return [Column(p, " ".join(h.split()), uses[same(h)] > 1) for p, h in enumerate(headings)], body


def _continues(header: Row, row: Row) -> bool:
    first = next((position for position, cell in enumerate(header.cells) if cell), None)
    below = [position for position, cell in enumerate(row.cells) if cell]
    return (
        first is not None
        and row.number == header.number + 1
        and not row.cell(first)
        and all(re.match(r"\W*[^\W\d]", row.cells[position]) for position in below)
        and all(role_of(header.cell(position)) != "task" for position in below)
    )
