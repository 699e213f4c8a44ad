"""Columns that list predecessors or successors under unknown headings, or under none."""

from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter

from alb._files.sheets.grid import Column, Row
from alb._files.table.finding.table import Table
from alb._files.table.headings import role_of
from alb._files.table.naming.ids import SAMPLE
from alb._files.table.naming.layout import LISTS, Layout, flag, located, refusal
from alb._files.table.references import Tasks
from alb._files.table.spelling import is_no_task, is_time


@dataclass
class _Evidence:
    """What a column lists, with one choice of the ids."""

    column: Column
    tasks: Tasks
    lists: dict[int, list[int]] = field(default_factory=dict)
    faults: int = 0
    #: The cells are more than small numbers, which counts or times would be too.
    is_telling: bool = False

    @property
    def upwards(self) -> int:
        return sum(other < own for own, others in self.lists.items() for other in others)

    @property
    def downwards(self) -> int:
        return sum(other > own for own, others in self.lists.items() for other in others)

    @property
    def role(self) -> str:
        arcs = [(other, own) for own, others in self.lists.items() for other in others]
        return "successors" if self.tasks.run_backwards(arcs) else "predecessors"

    def is_plausible(self) -> bool:
        """A slip or two may remain. They are reported when the cells are read."""
        if len(self.lists) < (2 if self.is_telling else 4) * self.faults:
            return False
        if self.is_telling:
            return 3 * sum(own in others for own, others in self.lists.items()) < len(self.lists)
        try:
            TopologicalSorter(self.lists).prepare()
        except CycleError:
            return False
        return bool(self.lists)


def find_lists(layout: Layout, table: Table) -> None:
    rows = table.body
    is_stated = any(column.of(row) for column in layout.precedence for row in rows)
    if is_stated or layout.given & {"predecessors", "successors"}:
        return
    unknown = [column for column in layout.unused if role_of(column.heading) is None]
    candidates = layout.roles["task"] + layout.spare_ids
    # Rows without a time belong to something else, such as a count of the machines.
    times = layout.roles["time"] + layout.roles["workers"] or layout.columns
    timed = [any(is_time(column.of(row)) for column in times) for row in rows] if unknown else []
    choices = {
        ids: Tasks([ids.of(row) * is_timed for row, is_timed in zip(rows, timed, strict=False)])
        for ids in candidates
    }
    found = [
        evidence
        for column in unknown
        for ids, tasks in choices.items()
        if column != ids and (evidence := _examine(column, tasks, table)).is_plausible()
    ]
    if not found:
        return
    best = max(found, key=lambda e: (e.upwards + e.downwards - 2 * e.faults, e.upwards))
    column, role = best.column, best.role
    is_one_way = not (best.upwards and best.downwards)
    if not best.is_telling and not (is_one_way and 3 * len(best.lists) >= len(rows[:SAMPLE])):
        cause = (
            f"no column found for predecessors, but {located([column])} seems to list tasks: name "
            f"it with {flag(role, [column])}, or say that there are none with "
            "--column predecessors="
        )
        raise refusal(cause, role, [column])
    layout.roles |= {"predecessors": [], "successors": [], role: [column]}
    other = "predecessors" if role == "successors" else "successors"
    table.assumptions.append(
        f"Column {column.title} is taken for the {role}, since it lists tasks. Change that with "
        f"{flag(other, [column])}, or with --column predecessors= for none."
    )


def _examine(column: Column, tasks: Tasks, table: Table) -> _Evidence:
    evidence = _Evidence(column, tasks)
    rows = [(own, row) for own, row in enumerate(table.body[:SAMPLE]) if tasks.ids[own]]
    # With decimal commas, the times 1,5 and 2,4 look like lists. But no task is without a time.
    has_none = any(is_no_task(column.of(row)) for _, row in rows if sum(map(bool, row.cells)) > 1)
    word = None
    for own, row in rows:
        text = column.of(row)
        if not text or text == column.of(table.header):
            continue
        if listed := tasks.try_listed_in(column, row):
            evidence.lists[own] = listed
            is_code = text.isdecimal() and float(text) > 2 * len(table.body) and not evidence.faults
            evidence.is_telling |= not is_time(text) or (has_none and (len(listed) > 1 or is_code))
        elif listed is None and not (text.isalpha() and len(text) > 1 and word in (None, text)):
            evidence.faults += 1
            if evidence.faults > len(evidence.lists) + 3:
                break
        elif listed is None:
            word = text  # It may mean "none".
    return evidence


def adopt_unheaded(layout: Layout, rows: list[Row]) -> None:
    """Let a list run on into the columns to its right, if they have no heading and name tasks."""
    unheaded = {column for column in layout.unused if not column.heading}
    if not unheaded:
        return
    ids = {column.of(row).casefold() for column in layout.roles["task"] for row in rows} - {""}
    for role in LISTS:
        for first in list(layout.roles[role]):
            for column in layout.columns[first.position + 1 :]:
                filled = [row for row in rows if not is_no_task(column.of(row))]
                cells = {column.of(row).casefold() for row in filled}
                is_own = not first.heading and any(is_no_task(first.of(row)) for row in filled)
                if column not in unheaded or is_own or cells.isdisjoint(ids):
                    break
                layout.roles[role].append(column)
                unheaded.remove(column)
