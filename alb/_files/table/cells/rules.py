"""Cells that keep tasks together, use resources or mark a task as uncertain."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from alb._files.sheets.grid import Column, Row, Uncomputed
from alb._files.table.cells.times import read_times
from alb._files.table.finding.table import Table
from alb._files.table.references import Tasks, loosely
from alb._files.table.spelling import is_no_task, is_tick, is_time
from alb._files.words import means, says


def together(
    column: Column, rows: list[Row], ids: Iterable[Tasks], table: Table
) -> list[list[int]]:
    """The groups of tasks that share a station. A cell lists tasks by any ``ids``, or is a name."""
    tasks = max(ids, key=lambda ids: sum(bool(ids.try_listed_in(column, r)) for r in rows[:200]))
    filled = [(own, row) for own, row in enumerate(rows) if not _is_blank(column.of(row), tasks)]
    uses = Counter(loosely(column.of(row)) for _, row in filled)
    lists = {own: tasks.try_listed_in(column, row) for own, row in filled}
    is_shared = all(n > 1 for n in uses.values()) and all(len(t or ()) < 2 for t in lists.values())
    are_names = says(column.heading, "group") or (is_shared and not says(column.heading, "with"))
    groups: list[list[int]] = []
    named: dict[str, list[int]] = defaultdict(list)
    for own, row in filled:
        name = loosely(column.of(row))
        is_name = are_names or (lists[own] is None and (uses[name] > 1 or not any(lists.values())))
        if is_name and (uses[name] > 1 or says(column.heading, "group") or max(uses.values()) > 1):
            if isinstance(column.of(row), Uncomputed):
                raise column.error(row, "")
            named[name].append(own)
            continue
        listed = tasks.listed_in(column, row)
        if repeated := [tasks.ids[task] for task in listed if tasks.ids[task] in tasks.repeated]:
            raise column.error(row, f"several tasks are called {repeated[0]!r}")
        groups.append(sorted({own, *listed}))
    if named and not says(column.heading, "group"):
        table.assumptions.append(
            f"Column {column.title} is taken to name groups, whose tasks stay together."
        )
    distinct = dict.fromkeys(map(tuple, [*groups, *named.values()]))
    return [list(group) for group in distinct if len(group) > 1]


def _is_blank(text: str, tasks: Tasks) -> bool:
    return is_no_task(text) and tasks.find(text) is None


def uses(column: Column, rows: list[Row], table: Table) -> list[str | None]:
    """What each task takes of a resource: an amount, or the name of a kind."""
    used = [
        row for row in rows if not is_no_task(column.of(row)) and not means(column.of(row), "no")
    ]
    cells = [column.of(row) for row in used]
    numbers = sum(map(is_time, cells))
    if all(map(is_tick, cells)):
        found, meaning = dict.fromkeys(cells, "1"), "Each mark in column {} counts as 1."
    elif 2 * numbers > len(cells):
        found = {k: str(v) for k, v in read_times([column], used, table).values.items() if v}
        meaning = "The numbers in column {} are amounts, which add up at a station."
    else:
        first = {loosely(cell): cell for cell in reversed(cells)}
        # Among names, a number such as 504 is a name too.
        found = {c: f"No. {c}" if is_time(c) else str(first[loosely(c)]) for c in cells}
        meaning = "Each entry in column {} is one kind, which counts once at a station."
    for row in used:
        if isinstance(column.of(row), Uncomputed):
            raise column.error(row, "")
    table.assumptions.append(meaning.replace("{}", column.title))
    return [found.get(column.of(row)) for row in rows]


def is_ticked(column: Column, row: Row) -> bool:
    text = column.of(row)
    if not (is_tick(text) or is_no_task(text) or means(text, "no")):
        raise column.error(row, f"{text!r} is neither yes nor no")
    return is_tick(text)
