"""What the columns of numbers are: the time, its parts, workers, products or efficiencies."""

from decimal import Decimal
from statistics import median

from alb._files.sheets.grid import Column, Row, listed
from alb._files.table.finding.table import Table
from alb._files.table.headings import part_of, role_of
from alb._files.table.naming.ids import SAMPLE, is_numbering
from alb._files.table.naming.layout import Layout, flag, located, refusal
from alb._files.table.spelling import (
    holds_times,
    is_no_time,
    is_percent,
    is_time,
    is_wordy,
    value_of,
    without_percent,
)
from alb._files.words import says

_KINDS = ("workers", "products", "time")


def settle_times(layout: Layout, table: Table) -> None:
    roles, rows = layout.roles, table.body
    if chosen := [role for role in _KINDS if roles[role] and role in layout.given]:
        roles |= {role: [] for role in _KINDS if role != chosen[0]}
    _find_efficiencies(layout, table)
    if chosen:
        return
    roles["workers"] = [column for column in roles["workers"] if holds_times(column, rows)]
    for is_kept in (holds_times, _varies_or_is_no_takt):
        if len(roles["time"]) + bool(roles["workers"]) > 1:
            roles["time"] = [c for c in roles["time"] if is_kept(c, rows)] or roles["time"]
    strangers = _strangers(layout, rows)
    if not roles["workers"] and _find_products(layout, table, strangers):
        return
    if roles["workers"] or len(strangers) > 1:
        strangers = [column for column in strangers if not says(column.heading, "product")]
    if roles["workers"]:
        _refuse_beside_workers(layout, strangers)
    elif not _find_parts(layout, table, strangers):
        _choose_time(layout, table, strangers)


def _strangers(layout: Layout, rows: list[Row]) -> list[Column]:
    """The columns of times under unknown headings, less those beside the ids that number rows."""
    unknown = [column for column in layout.unused if role_of(column.heading) is None]
    numeric = [c for c in unknown if holds_times(c, rows) and any(map(is_time, map(c.of, rows)))]
    ids = layout.roles["task"]
    # Names may have codes to their right, but codes have no more codes there.
    reach = max((c.position + any(map(is_wordy, map(c.of, rows[:2]))) for c in ids), default=0)
    while len(numeric) > 1 and numeric[0].position <= reach and is_numbering(numeric[0], rows):
        del numeric[0]
    return numeric


def _varies_or_is_no_takt(column: Column, rows: list[Row]) -> bool:
    return not says(column.heading, "takt") or len(set(map(column.of, rows)) - {""}) > 1


def _find_efficiencies(layout: Layout, table: Table) -> None:
    """Beside a standard time, several columns of percentages rate the workers."""
    if layout.given & {"efficiency", "workers"}:
        return
    free = sorted(layout.unused + layout.roles["workers"])
    rows, has_time = table.body[:SAMPLE], bool(layout.roles["time"])
    columns = [column for column in free if _holds_efficiencies(column, rows, has_time)]
    if len(columns) > 1 and {*layout.roles["workers"]} <= {*columns}:
        layout.roles["efficiency"] = columns
        layout.roles["workers"] = []
        table.assumptions.append(
            f"Columns {listed(columns)} are taken for workers' efficiencies, by which the time is "
            "divided. The flag --column efficiency= leaves them out."
        )


def _holds_efficiencies(column: Column, rows: list[Row], has_time: bool) -> bool:
    role = role_of(column.heading)
    if role not in (None, "workers", "efficiency") or says(column.heading, "part", "total"):
        return False
    cells = [cell for cell in map(column.of, rows) if not is_no_time(cell)]
    has_sign = any(map(is_percent, cells))
    if not (has_sign or role):
        return False
    values = [value for cell in cells if (value := value_of(without_percent(cell)))]
    if role == "workers" and not has_sign:
        return has_time and any(_are_ratings(values, whole) for whole in (1, 100))
    return bool(values) and (says(column.heading, "worker") or 40 <= median(values) <= 200)


def _are_ratings(values: list[Decimal], whole: int) -> bool:
    """Whether numbers go in steps of 5% around the ``whole``."""
    steps = [20 * value / whole for value in values]
    are_even = all(step % 1 == 0 and 8 <= step <= 30 for step in steps)
    return bool(steps) and are_even and median(steps) >= 15


def _refuse_beside_workers(layout: Layout, strangers: list[Column]) -> None:
    times, workers = layout.roles["time"], layout.roles["workers"]
    if strangers:
        everyone = sorted(workers + strangers)
        cause = (
            f"{listed(workers)} are workers, but {listed(strangers)} may be too: name them all, "
            f"as in {flag('workers', everyone)}"
        )
        raise refusal(cause, "workers", everyone)
    if times:
        choices = " or ".join(flag("time", [column]) for column in times)
        cause = (
            f"{located(times + workers)} could each be the task time: choose with {choices}, or "
            f"with {flag('workers', workers)} for different workers' times, or with "
            f"{flag('efficiency', workers)} for their efficiencies"
        )
        raise refusal(cause, "workers", workers)


def _find_products(layout: Layout, table: Table, strangers: list[Column]) -> bool:
    times = layout.roles["time"]
    products = [column for column in sorted(times + strangers) if says(column.heading, "product")]
    if len(products) < 2 or not {*times} <= {*products} or "products" in layout.given:
        return False
    layout.roles |= {"time": [], "products": products}
    table.assumptions.append(
        f"Columns {listed(products)} are taken for the times of different products. "
        f"For workers give {flag('workers', products)}."
    )
    return True


def _find_parts(layout: Layout, table: Table, strangers: list[Column]) -> bool:
    """Headings such as Manual and Walk name the parts of one time, unless a column has it whole."""
    times = layout.roles["time"]
    numeric = sorted(times + strangers)
    parts = [column for column in numeric if part_of(column.heading)]
    others = [column for column in numeric if column not in parts]
    # Beside Walk, a column such as Work is a part too.
    work = [column for column in others if says(column.heading, "work")]
    kinds = len({part_of(column.heading) for column in parts})
    if kinds < (1 if {*work} - {*times} else 2):
        return False
    whole = [c for c in others if says(c.heading, "total") or _is_sum(c, parts, table.body)]
    if whole := whole or [column for column in others if times == [column] and column not in work]:
        chosen, instead = whole[:1], flag("time", parts)
        guess = f"Column {whole[0].title} is taken for the time, with {listed(parts)} as its parts"
    elif {*times} <= {*parts, *work}:
        chosen, instead = (
            numeric,
            f"{flag('time', numeric[:1])}, or with {flag('workers', numeric)}",
        )
        guess = f"Columns {listed(numeric)} are taken for the parts of one time, and are added up"
    else:
        return False
    layout.roles["time"] = chosen
    table.assumptions.append(f"{guess}. Change that with {instead}.")
    return True


def _choose_time(layout: Layout, table: Table, strangers: list[Column]) -> None:
    known = layout.roles["time"]
    columns = known or strangers
    if len(known) == 1 or not columns or "time" in layout.given:
        return
    sums = (c for c in columns[:20] if _is_sum(c, [o for o in columns if o != c], table.body))
    if whole := columns[0] if len(columns) == 1 else next(sums, None):
        layout.roles["time"] = [whole]
        reason = "is the sum of the others" if len(columns) > 1 else "alone holds times"
        table.assumptions.append(
            f"Column {whole.title} is taken for the time, since it {reason}. "
            "Change that with --column time=HEADING."
        )
        return
    others = (
        f"with {flag('products', columns)} for different products, "
        f"or with {flag('time', columns)} for the parts of one time"
    )
    is_open = not (known or layout.roles["efficiency"] or "workers" in layout.given)
    if not is_open or not all(column.heading for column in columns):
        choices = " or ".join(flag("time", [column]) for column in columns)
        cause = (
            f"{located(columns)} could each be the task time: choose with {choices}, or with "
            f"{flag('workers', columns)} for different workers' times, {others}"
        )
        fullest = max(reversed(columns), key=lambda c: sum(map(bool, map(c.of, table.body))))
        raise refusal(cause, "time", [fullest])
    layout.roles["workers"] = columns
    table.assumptions.append(
        f"Columns {listed(columns)} are taken for the times of different workers. Change that "
        f"with {flag('time', columns[:1])} for one time, {others}."
    )


def _is_sum(column: Column, parts: list[Column], rows: list[Row]) -> bool:
    """Whether a column adds up the others in every row, but for rounding."""

    def fits(row: Row) -> bool:
        whole = value_of(column.of(row))
        return abs(whole - sum(value_of(part.of(row)) for part in parts)) <= whole * Decimal("0.02")

    timed = [row for row in rows[:SAMPLE] if any(value_of(part.of(row)) for part in parts)]
    if len(parts) < 2 or len(timed) < 3 or not all(map(fits, timed)):
        return False
    # A trainee may take as long as two others together, but then in fixed proportions.
    shares = [value_of(parts[0].of(row)) / value_of(column.of(row)) for row in timed]
    return bool(part_of(parts[0].heading)) or max(shares) - min(shares) > Decimal("0.05")
