"""The tasks' ids, and the relations that the lists in a table state between them."""

from collections import Counter
from dataclasses import dataclass, field

from alb._errors import InputError
from alb._files.sheets.grid import Column, Row, StoredDate, Uncomputed
from alb._files.table.finding.table import Table
from alb._files.table.naming.layout import LISTS, Layout, flag, refusal
from alb._files.table.references import TOO_MANY_ARCS, Tasks
from alb._files.table.spelling import is_no_task, is_wordy
from alb._files.words import says
from alb._model.limits import MAX_PAIRS

#: Pairs of positions among the tasks, each with the column that states it.
Pairs = dict[tuple[int, int], Column]


@dataclass
class Links:
    """The relations as they are if ``column`` holds the ids."""

    column: Column
    tasks: Tasks
    #: Every column that cells elsewhere may refer to, with the ids in it.
    choices: dict[Column, Tasks] = field(default_factory=dict)
    #: By role: pairs of a row's own task and a task that it lists.
    pairs: dict[str, Pairs] = field(default_factory=lambda: {role: {} for role in LISTS})

    @property
    def size(self) -> int:
        return sum(map(len, self.pairs.values()))

    @property
    def arcs(self) -> list[tuple[int, int]]:
        """Pairs of an earlier and a later task."""
        return [(b, a) for a, b in self.pairs["predecessors"]] + list(self.pairs["successors"])


def link(table: Table, layout: Layout, rows: list[Row]) -> Links:
    """Choose the column of ids that the lists refer to, and read the lists."""
    fitting: list[Links] = []
    with_repeats: list[Links] = []
    faults: list[tuple[int, InputError]] = []
    for column in layout.roles["task"]:
        links = Links(column, Tasks([column.of(row) for row in rows]))
        try:
            _read_lists(links, layout, rows, decimal_commas=table.grid.separator == ";")
            _refuse_missing_ids(column, rows)
            has_repeats = _check_repeats(links, rows, layout)
        except InputError as error:
            faults.append((links.size, error))
        else:
            (with_repeats if has_repeats else fitting).append(links)
    if not (fitting or with_repeats):
        # The column that explains the most is the one that was meant.
        raise max(faults, key=lambda fault: fault[0])[1]
    best, *others = fitting or with_repeats
    for other in others:
        if other.pairs != best.pairs:
            cause = (
                f"the lists of tasks may refer to {best.column.title} or to {other.column.title}: "
                f"choose with {flag('task', [best.column])} or {flag('task', [other.column])}"
            )
            raise refusal(cause, "task", [best.column])
    spare = [column for column in layout.spare_ids if column in layout.unused]
    best.choices = {best.column: best.tasks} | {
        column: Tasks([column.of(row) for row in rows])
        for column in layout.roles["task"] + spare
        if column != best.column
    }
    return best


def distinct_ids(column: Column, rows: list[Row], table: Table) -> list[str]:
    """The ids, with a number after a name that is repeated."""
    ids = [str(column.of(row)) for row in rows]
    taken, uses = set(ids), Counter[str]()
    renamed = []
    for index, name in enumerate(ids):
        uses[name] += 1
        if uses[name] > 1:
            while (new := f"{name} ({uses[name]})") in taken:
                uses[name] += 1
            ids[index] = new
            renamed.append(f"{new!r} in row {rows[index].number}")
    if renamed:
        shown = ", ".join(renamed[:5]) + " and so on" * (len(renamed) > 5)
        table.assumptions.append(f"Rows with the same name are different tasks: {shown}.")
    return ids


def _read_lists(links: Links, layout: Layout, rows: list[Row], decimal_commas: bool) -> None:
    tasks = links.tasks
    for role, end in (("predecessors", rows[0]), ("successors", rows[-1])):
        for column in layout.roles[role][:1]:
            tasks.learn_word_for_none(column, end)
    columns = [(links.pairs[role], column) for role in LISTS for column in layout.roles[role]]
    for own, row in enumerate(rows):
        for pairs, column in columns:
            for other in tasks.listed_in(column, row):
                # Where the first task is 0, a 0 in its own row still means "none".
                if other != own or not is_no_task(column.of(row)):
                    pairs[own, other] = column
            if decimal_commas:
                tasks.warn_of_lost_zero(column, row, own)
        if links.size > MAX_PAIRS:
            raise InputError(TOO_MANY_ARCS)


def _refuse_missing_ids(column: Column, rows: list[Row]) -> None:
    for row in rows:
        name = column.of(row)
        if not name or isinstance(name, Uncomputed):
            raise column.error(row, "the task has no id: give it one, or delete the row")
        if isinstance(name, StoredDate):
            cause = f"the id has become the date {name}: format the column as text and retype it"
            raise column.error(row, cause)


def _check_repeats(links: Links, rows: list[Row], layout: Layout) -> bool:
    """Whether an id is repeated. That is allowed where it cannot be misunderstood."""
    ids, repeated = links.tasks.ids, links.tasks.repeated
    if not repeated:
        return False
    # With a row for each task and worker, nearly every id is repeated.
    is_long = any(says(column.heading, "worker", "product") for column in layout.unused)
    is_listed_again = len(repeated) >= len(set(ids)) / (1 + is_long)
    listed = {ids[other] for pairs in links.pairs.values() for _, other in pairs}
    first_row: dict[str, int] = {}
    for index, (name, row) in enumerate(zip(ids, rows, strict=True)):
        first = first_row.setdefault(name, index)
        if first != index and (
            is_listed_again or name in listed or (listed and not is_wordy(name))
        ):
            cause = f"task {name!r} is repeated: it is also in row {rows[first].number}"
            raise links.column.error(row, cause)
    return True
