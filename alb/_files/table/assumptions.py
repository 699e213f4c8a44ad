"""What is left to say once a table is read: the last guesses, and what was not used."""

from shlex import quote

from alb._files.sheets.grid import Row, listed
from alb._files.source import is_code_page
from alb._files.table.finding.table import Table
from alb._files.table.headings import role_of
from alb._files.table.naming.layout import Layout, flag
from alb._files.table.offers import offers
from alb._files.table.surroundings import Surroundings
from alb._files.words import says
from alb._model.origin import Reading


def all_assumptions(
    table: Table, layout: Layout, rows: list[Row], reading: Reading, around: Surroundings, unit: str
) -> tuple[str, ...]:
    sentences = [
        *table.assumptions,
        *_guesses(table, layout, reading),
        *_left_out(table, layout, rows, around),
        *offers(_outside(table, layout, rows, around), unit),
    ]
    return tuple(dict.fromkeys(sentences))


def _guesses(table: Table, layout: Layout, reading: Reading) -> list[str]:
    sentences = []
    [ids] = layout.roles["task"]
    if "task" not in layout.given and role_of(ids.heading) != "task":
        sentences.append(
            f"Column {ids.title} is taken for the ids. Change that with --column task=HEADING."
        )
    for column in layout.roles["current"] * ("current" not in layout.given):
        if not says(column.heading, "current"):
            sentences.append(
                f"Column {column.title} is taken for today's stations, which bind only with "
                f"--max-moves. To fix the tasks there, give {flag('stations', [column])}."
            )
    if layout.roles["products"] and not reading.mix:
        sentences.append("The products have equal shares. Give others with --mix NAME=SHARE,….")
    if layout.roles["uses"] and not reading.limits:
        sentences.append("No resource has a limit. Give one with --limit HEADING=N.")
    if is_code_page(table.grid.encoding):
        sentences.append(f"The file is not Unicode, so it is read as {table.grid.encoding}.")
    return sentences


def _left_out(table: Table, layout: Layout, rows: list[Row], around: Surroundings) -> list[str]:
    ignored = [column for column in layout.unused if column.heading or any(map(column.of, rows))]
    sentences = [
        f"Ignored column{'s' * (len(ignored) > 1)}: {listed(ignored[start : start + 20])}."
        for start in range(0, len(ignored), 20)
    ]
    unread = [annex.description for annex in table.annexes]
    unread += [grid.description for grid in around.unread if next(grid.rows(1 << 20), None)]
    sentences += [f"Not read: {', '.join(unread)}."] * bool(unread)
    skills = [str(grid.sheet) for grid in around.unread if says(str(grid.sheet), "efficiency")]
    return sentences + [f"To rate the workers, give --skills {quote(name)}." for name in skills[:1]]


def _outside(
    table: Table, layout: Layout, rows: list[Row], around: Surroundings
) -> dict[str, list[Row]]:
    """The cells that are not of tasks, by the words that tell where they are."""
    tasks = set(map(id, rows))
    skipped = [row for row in table.body if id(row) not in tasks]
    others = {f" of {grid.description}": grid.head[:30] for grid in around.unread[:20]}
    # A column that has a value for each task, and not always the same, is about the tasks.
    margin = {
        column.position
        for column in layout.unused
        if not all(map(column.of, rows)) or len(set(map(column.of, rows))) == 1
    }
    beside = [
        row._replace(cells=[cell * (p in margin) for p, cell in enumerate(row.cells)])
        for row in (table.header, *rows[:20])
    ]
    return {"": table.above + beside + skipped[-50:], **others}
