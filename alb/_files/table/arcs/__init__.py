"""Arcs outside the table of tasks: a list of pairs, a list for each task, or a 0/1 matrix."""

from alb._errors import InputError
from alb._files.sheets.grid import Row
from alb._files.table.arcs import lists, matrix
from alb._files.table.arcs.found import Arc, Arcs, NoArcs
from alb._files.table.references import TOO_MANY_ARCS, Tasks
from alb._model.limits import MAX_PAIRS

__all__ = ["Arc", "Arcs", "NoArcs", "read_arcs"]


def read_arcs(rows: list[Row], tasks: Tasks) -> Arcs:
    arcs = matrix.read(rows, tasks) or lists.read(rows, tasks)
    if len(arcs.pairs) > MAX_PAIRS:
        raise InputError(TOO_MANY_ARCS)
    if repeated := {tasks.ids[task] for arc in arcs.pairs for task in arc} & tasks.repeated:
        raise InputError(
            f"task {min(repeated)!r} is repeated in the table, so its arcs are unclear"
        )
    return arcs
