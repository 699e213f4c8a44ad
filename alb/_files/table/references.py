"""Cells that list tasks, such as predecessors."""

import re
from collections import defaultdict
from functools import cached_property
from unicodedata import normalize

from alb._errors import InputError
from alb._files.sheets.grid import Column, Row, StoredDate, StoredNumber
from alb._files.table.spelling import is_no_task, is_wordy
from alb._files.words import means
from alb._model.limits import MAX_PAIRS

#: Lists are cut at the strong separators first, so that an id may hold the weak ones.
_PIECES = (re.compile(r"[^,;|\n，；、]+"), re.compile(r"[^\s&+/]+"))
#: "Task 3" or "#3", for the id 3.
_NAMED = re.compile(r"([^\W\d]{2,20}\.? |#)(\d{1,9}|[A-Z])")
_USUAL_JOINT = re.compile("[,;] ?")
_WRAPPING = " \t\n[](){}'\"."
_DASH = re.compile(r"\s?(?:[-–—]|\.\.|\bto\b)\s?")
_MONTH = r"(jan|feb|m[aä]r|mrz|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*\.?"
_DATE = re.compile(
    rf"\d\d?([-/.])\d\d?\1(\d\d|\d{{4}})( [\d:]+)?|\d{{4}}-\d\d-\d\d([ T][\d:]+)?"
    rf"|\d\d?[-./ ]+{_MONTH}([-/ ]\d+)?|{_MONTH}[-/ ]\d+",
    re.IGNORECASE,
)
_RETYPE = "format the column as text and type the list again, as in '4; 6'"
#: The most pieces that one id is put together from.
_LONGEST_ID = 12

TOO_MANY_ARCS = f"more than the limit of {MAX_PAIRS:,} precedence relations"

Cell = tuple[Column, Row]


class UnknownTask(Exception):
    """A piece of a cell that names no task."""


class Tasks:
    """Finds tasks by id, forgiving case, spacing and leading zeros where that is unambiguous."""

    def __init__(self, ids: list[str]) -> None:
        self.ids = ids
        self.notes: dict[str, str] = {}
        self._exact = {name: index for index, name in enumerate(ids)}
        self._ranged = 0
        self._nones: set[str] = set()

    @cached_property
    def repeated(self) -> set[str]:
        return {name for index, name in enumerate(self.ids) if self._exact[name] != index}

    @cached_property
    def _are_codes(self) -> bool:
        """Then no id can be mistaken for a list."""
        return all(name.isalnum() for name in self.ids if name)

    @cached_property
    def _loose(self) -> dict[str, list[int]]:
        tasks = defaultdict(list)
        for index, name in enumerate(self.ids):
            tasks[loosely(name)].append(index)
        return tasks

    @cached_property
    def _sorted(self) -> list[int]:
        """For ranges: 9 comes before 10, and Z before AA."""
        return sorted(range(len(self.ids)), key=lambda task: (len(self.ids[task]), self.ids[task]))

    @cached_property
    def _rank(self) -> dict[int, int]:
        return {task: rank for rank, task in enumerate(self._sorted)}

    @cached_property
    def _reach(self) -> list[int]:
        """The most pieces of each kind in one id."""
        longest = (max(len(pieces.findall(name)) for name in self.ids) for pieces in _PIECES)
        return [min(count, _LONGEST_ID) for count in longest]

    def listed_in(self, column: Column, row: Row) -> list[int]:
        """Return the positions of the tasks that a cell lists."""
        text = column.of(row)
        if not text or text in self._nones:
            return []
        if text in self._exact and (type(text) is str or text.isdecimal()):
            return [self._exact[text]]
        pieces = _USUAL_JOINT.split(text) if self._are_codes else ()
        if len(pieces) > 1 and all(piece in self._exact for piece in pieces):
            return [self._exact[piece] for piece in pieces]
        if isinstance(text, StoredDate) or (text not in self._exact and _DATE.fullmatch(text)):
            cause = f"{text!r} is a date, which a spreadsheet may have made of a list: {_RETYPE}"
            raise column.error(row, cause)
        if self._is_mangled(text):
            cause = f"{text} is a number, which a spreadsheet may have made of a list: {_RETYPE}"
            raise column.error(row, cause)
        try:
            return self._resolve(text, (column, row), 0)
        except UnknownTask as error:
            raise column.error(row, f"unknown task {error.args[0]!r}") from None

    def try_listed_in(self, column: Column, row: Row) -> list[int] | None:
        """The same, but None for a cell that is not a list of tasks."""
        try:
            return self.listed_in(column, row)
        except InputError:
            return None

    def run_backwards(self, arcs: list[tuple[int, int]]) -> bool:
        """Whether arcs of unknown direction go against the order of work.

        Both the rows and the ids tend to be in that order. One must say so, and neither deny it.
        """
        by_rows = sum(first > second for first, second in arcs)
        by_ids = sum(self._rank[first] > self._rank[second] for first, second in arcs)
        counts = (by_rows,) if any(map(is_wordy, self.ids[:5])) else (by_rows, by_ids)
        return len(arcs) > 1 and max(counts) > 0.8 * len(arcs) and min(counts) > 0.2 * len(arcs)

    def learn_word_for_none(self, column: Column, row: Row) -> None:
        """Among codes, a word in the list of the first or last task means "none"."""
        text = column.of(row)
        is_word = re.fullmatch(r"[^\W\d]{2,}( [^\W\d]+)?", text) and not (
            text.isupper() and len(text) < 3
        )
        codes = (len(name) == 1 or re.search(r"\d", name) for name in self.ids)
        if is_word and self.try_listed_in(column, row) is None and all(codes):
            self._nones.add(text)
            self.notes[text] = f"{text!r} in column {column.title} is taken to mean 'none'."

    def warn_of_lost_zero(self, column: Column, row: Row, own: int) -> None:
        """With decimal commas, a spreadsheet saves the list 9,10 as the number 9,1."""
        if pair := re.fullmatch(r"(\d{1,4}),(\d{1,3})", column.of(row)):
            first, second = map(int, pair.groups())
            if second < first < 10 * second and self._exact.get(f"{second}0", own) < own:
                self.notes.setdefault(
                    "zero",
                    f"Check {column.place(row)}: it is read as tasks {first} and {second}, but a "
                    f"spreadsheet would also have saved {first},{second}0 like this.",
                )

    def _is_mangled(self, text: str) -> bool:
        """Whether the cell is a number such as 4.6 that need not be the id of a task."""
        parts = re.fullmatch(r"(\d+)\.(0*[1-9]\d*)", text) if len(text) < 40 else None
        if parts is None:
            return False
        if text not in self._exact:
            return True
        return isinstance(text, StoredNumber) and all(p in self._exact for p in parts.groups())

    def find(self, text: str) -> int | None:
        """The position of the one task that the text names."""
        for name in (text.strip(), text.strip(_WRAPPING)):
            if name and name in self._exact:
                return self._exact[name]
            if name and len(matches := self._loose.get(loosely(name), [])) == 1:
                return matches[0]
        named = _NAMED.fullmatch(text.strip())
        return self._exact.get(named[2]) if named and means(named[1], "task", "number") else None

    def _resolve(self, text: str, cell: Cell, level: int) -> list[int]:
        if (task := self.find(text)) is not None:
            return [task]
        if is_no_task(text.strip()) or (level and _is_and(text.strip())):
            return []
        if level and (run := self._dashed(text.strip(_WRAPPING), cell)):
            return run
        if level == len(_PIECES):
            raise UnknownTask(text.strip())
        if level and re.search(r"\w\s+[-–—]+\s+\w", text):
            raise UnknownTask(text.strip())
        spans = [piece.span() for piece in _PIECES[level].finditer(text)]
        tasks, first = [], 0
        while first < len(spans):
            start = spans[first][0]
            last = min(first + self._reach[level], len(spans)) - 1
            while last > first and self.find(text[start : spans[last][1]]) is None:
                last -= 1
            last = max(last, first)
            tasks += self._resolve(text[start : spans[last][1]], cell, level + 1)
            first = last + 1
        return tasks

    def _dashed(self, text: str, cell: Cell) -> list[int]:
        """Read 3-6 as a range, and 3-4-6 as a list."""
        found = [self.find(part) for part in _DASH.split(text)]
        ends = [task for task in found if task is not None]
        if len(ends) < max(len(found), 2):
            return []
        if len(ends) > 2:
            return ends
        column, row = cell
        low, high = (self._rank[end] for end in ends)
        run = self._sorted[low : high + 1]
        self._ranged += len(run)
        if self._ranged > MAX_PAIRS:
            raise column.error(row, TOO_MANY_ARCS)
        if len(run) > 2:
            note = f"{text!r} in {column.place(row)} is read as a range of {len(run)} tasks."
            self.notes.setdefault("range", note)
        return run


def tokens(text: str) -> list[str]:
    """The ids in a list, if they are plain codes. This is for a quick look, not for reading."""
    return [loosely(token) for token in re.findall(r"\w+(?:\.\w+)*", text[:200])]


def ends_of(arc: str) -> list[str]:
    """The two ids or names in a cell such as "1;2", likewise for a quick look."""
    ends = [end.strip() for end in re.split("--?>|[;,→>]", arc[:200])]
    return ends if len(ends) == 2 else tokens(arc)


def _is_and(word: str) -> bool:
    """A capital such as E or Y is rather a mistyped id."""
    return not (len(word) == 1 and word.isupper()) and means(word, "and")


def loosely(name: str) -> str:
    """Spell an id so that case, spacing and leading zeros do not matter."""
    name = name if name.isascii() else normalize("NFKC", name)
    if whole := re.fullmatch(r"(\d+)(\.0+)?", name):
        return whole[1].lstrip("0") or "0"
    # "OP 1" is "op1", but "1 2" is not "12", nor "A B" "AB".
    return re.sub(
        r"(?<=[^\W\d]) (?=\d)",
        "",
        " ".join(name.replace("İ", "i").replace("ı", "i").casefold().split()),
    )
