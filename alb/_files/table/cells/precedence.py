"""All arcs of a line: from its lists, from the order of its rows, and from outside the table."""

import shlex
from collections.abc import Callable
from functools import partial
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from alb._errors import InputError, TableError
from alb._files.sheets.grid import Column, Grid, Row
from alb._files.table.arcs import Arc, Arcs, NoArcs, read_arcs
from alb._files.table.cells.links import Links
from alb._files.table.finding.table import Table
from alb._files.table.headings import role_of
from alb._files.table.references import Tasks
from alb._files.table.surroundings import Surroundings, all_rows, errors_at
from alb._files.words import says
from alb._model.origin import Reading

#: Arcs, and the column of ids that they refer to.
_Found = tuple[Arcs, Column]
_Parse = Callable[[list[Row]], _Found]


def all_arcs(table: Table, links: Links, reading: Reading, around: Surroundings) -> list[Arc]:
    """Without lists in the table, ``links`` comes to have the ids that the other arcs refer to."""
    arcs, ids = links.arcs, links.choices
    parse = partial(_parse, ids)
    if reading.arcs:
        sources = [around.read("--arcs", reading.arcs, parse)]
    elif reading.arcs is None:
        is_needed = not (arcs or reading.in_order)
        sources = _in_annexes(table, parse) or _in_sheets(around, parse, is_needed, table)
    else:
        sources = []
    for (found, column), place in sources:
        arcs += found.pairs
        way_out = "" if reading.arcs else " The flag --arcs= leaves it out."
        table.assumptions.append(f"The precedence is from {place}, read as {found.form}.{way_out}")
        if not links.size and all(ids[column].ids) and not ids[column].repeated:
            links.column, links.tasks = column, ids[column]
    if reading.in_order:
        arcs += pairwise(range(len(links.tasks.ids)))
    elif not arcs:
        table.assumptions.append(
            "No precedence was found: no task has predecessors, so any order is allowed. If the "
            "rows are the order of work, give --in-order; for arcs elsewhere, --arcs SHEET-OR-FILE."
        )
    return arcs


def _parse(ids: dict[Column, Tasks], rows: list[Row]) -> _Found:
    faults = []
    for column, tasks in ids.items():
        try:
            arcs = read_arcs(rows, tasks)
            _refuse_loop(arcs.pairs, tasks)
        except InputError as error:
            faults.append(error)
        else:
            return arcs, column
    raise min(faults, key=lambda fault: isinstance(fault, NoArcs))


def _refuse_loop(arcs: list[Arc], tasks: Tasks) -> None:
    graph: TopologicalSorter[int] = TopologicalSorter()
    for earlier, later in arcs:
        graph.add(later, earlier)
    try:
        graph.prepare()
    except CycleError as error:
        loop = " → ".join(tasks.ids[task] for task in error.args[1][:12])
        raise InputError(f"precedence loop: {loop}") from None


def _in_annexes(table: Table, parse: _Parse) -> list[tuple[_Found, str]]:
    found = []
    for annex in list(table.annexes):
        try:
            found.append((parse(annex.rows), annex.description))
        except NoArcs:
            continue
        except InputError as error:
            raise _refusal(f"{annex.description}: {error}") from None
        table.annexes.remove(annex)
    return found


def _in_sheets(
    around: Surroundings, parse: _Parse, is_needed: bool, table: Table
) -> list[tuple[_Found, str]]:
    """If the table has arcs of its own, a sheet adds to them only if it says that it holds arcs."""
    found: list[tuple[bool, bool, Grid, _Found]] = []
    for grid in filter(_may_hold_arcs, around.unread):
        is_named = _is_named(grid)
        if not (is_needed or (is_named and not grid.hidden)):
            continue
        try:
            with errors_at(grid.description):
                arcs = parse(all_rows(grid) if _is_worth_reading(grid, parse) else [])
        except InputError as error:
            if is_named and is_needed and not isinstance(error, NoArcs):
                raise _refusal(str(error)) from None
            if is_named or not isinstance(error, NoArcs):
                table.assumptions.append(f"No arcs could be read from {error}.")
        else:
            found += [(not grid.hidden, is_named, grid, arcs)] * bool(arcs[0].pairs)
    if not found:
        return []
    best = max(found, key=lambda entry: entry[:2])
    rivals = [e[2] for e in found if e[:2] == best[:2] and {*e[3][0].pairs} != {*best[3][0].pairs}]
    if rivals and is_needed:
        flags = [["--arcs", str(grid.sheet)] for grid in (best[2], *rivals)]
        choices = " or ".join(map(shlex.join, flags))
        raise TableError(f"several sheets hold arcs: choose with {choices}", flags[0])
    if rivals:
        return []
    around.unread.remove(best[2])
    return [(best[3], best[2].description)]


def _may_hold_arcs(grid: Grid) -> bool:
    """Another table of tasks is another line, and other relations are not precedence."""
    is_other = says(str(grid.sheet), "apart", "together", "efficiency", "station")
    headings = ([cell for cell in row.cells if len(cell) > 1] for row in grid.head[:10])
    has_times = any({"time", "task"} <= set(map(role_of, cells)) for cells in headings)
    return (
        bool(grid.head)
        and not is_other
        and (not has_times or says(str(grid.sheet), "predecessors"))
    )


def _is_named(grid: Grid) -> bool:
    texts = [cell for row in grid.head[:5] for cell in row.cells[:10] if len(cell) > 1]
    is_from_to = any(says(t, "earlier") for t in texts) and any(says(t, "later") for t in texts)
    is_said = any(says(text, "predecessors", "successors") for text in texts)
    return is_from_to or is_said or says(str(grid.sheet), "predecessors", "successors", "arcs")


def _is_worth_reading(grid: Grid, parse: _Parse) -> bool:
    """Spare the reading of a long sheet whose first rows hold no arcs."""
    try:
        parse(grid.head)
    except InputError as error:
        return not isinstance(error, NoArcs) or grid.head[-1].number < 200
    return True


def _refusal(fault: str) -> TableError:
    return TableError(f"the arcs in {fault} (if these are no arcs, give --arcs=)", ["--arcs="])
