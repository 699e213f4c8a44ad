"""What a heading means."""

import re
from collections.abc import Callable
from functools import cache, lru_cache

from alb._files.sheets.grid import Column
from alb._files.table.spelling import unit_of
from alb._files.words import any_of, consists_of, means, pattern, says, without, words

_ID = ("task", "number", "code", "name")


def _says(*meanings: str) -> Callable[[str], bool]:
    return lambda heading: says(heading, *meanings)


def _is_allowed_stations(heading: str) -> bool:
    return (says(heading, "station") and says(heading, "fixed")) or means(heading, "fixed")


def _is_current_station(heading: str) -> bool:
    rest = without(heading, "station", "current", "number", "code", "name", "filler")
    return says(heading, "station") and not rest


def _is_worker(heading: str) -> bool:
    return bool(_worker_pattern().search(words(heading)))


def _is_task(heading: str) -> bool:
    return says(heading, *_ID) and consists_of(heading, *_ID, "filler")


def _is_observation(heading: str) -> bool:
    numbered = says(heading, "observation") and " " in words(heading)
    return numbered or words(heading).isdecimal()


#: The first test that a heading passes gives its role. A column that is "other" is never guessed.
_ROLES: list[tuple[str, Callable[[str], bool]]] = [
    ("other", _says("count")),
    ("apart", _says("apart")),
    ("together", _says("together")),
    ("stations", _is_allowed_stations),
    ("current", _is_current_station),
    ("other", _says("station")),
    ("successors", _says("successors")),
    ("predecessors", _says("predecessors")),
    ("uncertain", _says("uncertain")),
    ("sd", _says("sd")),
    ("variance", _says("variance")),
    ("other", _says("other")),
    ("efficiency", lambda heading: says(heading, "efficiency") or "%" in heading),
    ("worst", _says("worst")),
    ("workers", _is_worker),
    ("time", _says("time")),
    ("task", _is_task),
    ("other", _is_observation),
]


@lru_cache(maxsize=1 << 12)
def role_of(heading: str) -> str | None:
    return next((role for role, test in _ROLES if test(heading)), None) if heading else None


def end_of_arc(heading: str) -> str | None:
    """In a list of arcs, whether a column holds the "earlier" task, the "later" or its "own"."""
    if end := next((end for end in ("earlier", "later") if says(heading, end)), None):
        return end
    ends = {"predecessors": "earlier", "successors": "later", "task": "own"}
    return ends.get(role_of(heading) or "")


def part_of(heading: str) -> str:
    """The part of a time that a heading names, such as walking, or nothing."""
    found = pattern("part").search(words(heading))
    return found[0] if found and role_of(heading) in (None, "time") else ""


def owner_of(heading: str) -> str:
    """What ``Fitter (min)`` and ``Fitter max`` have in common."""
    return without(heading, "worst", "time")


@lru_cache(maxsize=1 << 11)
def unit_in(heading: str) -> str:
    """The unit that a heading ends in. A single letter needs brackets: "Worker S" has no unit."""
    if bracketed := re.search(r"[(\[（]([^(\[（]*)[)\]）]\W*$", heading[:100]):
        return unit_of(bracketed[1].split("/")[0]) or unit_of(words(bracketed[1]).split(" ")[-1])
    last = words(heading).rpartition(" ")[2]
    return unit_of(last) if len(last) > 1 or last == "秒" else ""


def rank_as_id(column: Column) -> int:
    """Codes make better ids than running numbers, and those better ones than descriptions."""
    is_task, is_number = says(column.heading, "task"), says(column.heading, "number")
    is_name = says(column.heading, "name")
    tests = (
        says(column.heading, "code"),
        is_task and is_number,
        is_task and not is_name,
        is_number,
    )
    return next((rank for rank, passed in enumerate(tests) if passed), len(tests))


def same(heading: str) -> str:
    """Spell a heading so that case and spacing do not matter."""
    return " ".join(heading.replace("İ", "i").replace("ı", "i").casefold().split())


@cache
def _worker_pattern() -> re.Pattern[str]:
    """A word for a worker, and then a letter, a number or a name."""
    no_name = any_of("time", *_ID)
    name = rf"\w|(?!(?:{no_name}|type|skill|grade|level)(?!\S))\w+"
    return re.compile(rf"(?<!\S){any_of('worker')} (?:{name})(?!\S)|^[wr] \d+(?!\S)")
