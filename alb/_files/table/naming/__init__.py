"""Step two: give the columns their roles, by the user's flags, then by heading, then by content."""

import re
from itertools import product

from alb._errors import InputError, TableError
from alb._files.sheets.grid import Column, Uncomputed
from alb._files.table.finding.table import Table
from alb._files.table.headings import owner_of, rank_as_id, role_of
from alb._files.table.naming import flags, ids, precedence, times
from alb._files.table.naming.layout import LISTS, Layout, flag, flag_words, located, refusal
from alb._files.table.spelling import holds_times
from alb._files.words import consists_of, says, words
from alb._model.limits import MAX_WORKERS
from alb._model.origin import Reading

#: The roles that headings alone do not give.
_BY_CONTENT = ("products", "uses", "efficiency")


def name_columns(layout: Layout, table: Table, reading: Reading) -> None:
    flags.apply_flags(layout, reading)
    _read_headings(layout, table)
    _refuse_transposed(layout, table)
    ids.find_spare_ids(layout, table)
    if not reading.in_order:
        precedence.find_lists(layout, table)
    ids.settle_ids(layout, table)
    precedence.adopt_unheaded(layout, table.body)
    times.settle_times(layout, table)
    _refuse_gaps(layout, table)
    _refuse_rivals(layout)
    layout.worst = _pair_worst(layout)


def _read_headings(layout: Layout, table: Table) -> None:
    free = layout.unused
    filled = {column for column in free if any(map(column.of, table.body))}
    for role in layout.roles.keys() - layout.given - {*_BY_CONTENT}:
        headed = [column for column in free if role_of(column.heading) == role]
        used = [column for column in headed if column in filled]
        if role in ("sd", "variance"):
            used = [column for column in used if holds_times(column, table.body)]
        if role == "current":
            used = [c for c in used if not any(isinstance(c.of(r), Uncomputed) for r in table.body)]
        is_needed = role in ("task", "time", "worst", "workers")
        layout.roles[role] = headed if role in LISTS else used or headed * is_needed
    if "task" not in layout.given:
        layout.roles["task"] = sorted(layout.roles["task"], key=rank_as_id)[: ids.MOST_CANDIDATES]
    # These bind nothing unless they are asked for, so a doubt about them is no reason to refuse.
    if layout.roles["sd"] and not layout.given & {"sd", "variance"}:
        layout.roles["variance"] = []
    for group in (("sd", "variance"), ("current",)):
        if sum(len(layout.roles[role]) for role in group) > 1:
            layout.roles |= {role: [] for role in group if role not in layout.given}


def _refuse_transposed(layout: Layout, table: Table) -> None:
    if not layout.times and len(table.body) < 10:
        for column, row in product(layout.roles["task"], table.body):
            label = column.of(row)
            if len(label) > 2 and says(label, "time") and consists_of(label, "time", "task"):
                cause = "the tasks seem to be in the columns: transpose the table"
                raise column.error(row, cause)


def _refuse_gaps(layout: Layout, table: Table) -> None:
    missing = ["task"] * (not layout.roles["task"]) + ["time"] * (not layout.times)
    if missing:
        free = [column for column in layout.unused if any(map(column.of, table.body))]
        numeric = [column for column in free if holds_times(column, table.body)]
        guesses = {"task": free[:1], "time": numeric[-1:] or free[-1:]}
        named = " ".join(f"--column {role}=HEADING" for role in missing)
        hint = " (for a time per worker, --column workers=HEADING,HEADING)" * ("time" in missing)
        raise TableError(
            f"no column found for {', '.join(missing)}. {layout.headings_found()} "
            f"Name the columns with {named}{hint}",
            [word for role in missing if free for word in flag_words(role, guesses[role])],
        )
    if len(layout.roles["workers"]) > MAX_WORKERS:
        raise InputError(f"more than the limit of {MAX_WORKERS} workers")


def _refuse_rivals(layout: Layout) -> None:
    if layout.roles["sd"] and layout.roles["variance"]:
        raise InputError("give a column for sd or one for variance, not both")
    if len(layout.roles["stations"]) > 1:
        raise _rivalry(layout, "stations")
    for role in (*LISTS, "uncertain"):
        # "Predecessor 1" and "Predecessor 2" are one list.
        headed = [column for column in layout.roles[role] if column.heading]
        kinds = {re.sub(r" ?\d+", "", words(column.heading)) for column in headed}
        if len(kinds) > 1 and role not in layout.given:
            raise _rivalry(layout, role)


def _pair_worst(layout: Layout) -> dict[Column, Column]:
    worst, nominal = layout.roles["worst"], layout.times
    if layout.roles["time"]:
        if len(worst) > 1:
            raise _rivalry(layout, "worst")
        return dict(zip(nominal, worst, strict=False))
    owners = {owner_of(column.heading): column for column in nominal}
    pairs: dict[Column, Column] = {}
    for column in worst:
        owner = owners.get(owner_of(column.heading))
        if owner is None or owner in pairs or len(owners) < len(nominal):
            cause = (
                f"it is unclear whose worst times are in {located([column])}: head it like "
                f"'{nominal[0].heading} worst', leave it out with --column worst=, "
                "or name all workers with --column workers=HEADING,HEADING"
            )
            raise refusal(cause, "worst", [])
        pairs[owner] = column
    return pairs


def _rivalry(layout: Layout, role: str) -> TableError:
    columns = layout.roles[role]
    choices = " or ".join(flag(role, [column]) for column in columns)
    cause = f"{located(columns)} could each be {role!r}: choose with {choices}"
    return refusal(cause, role, columns[:1])
