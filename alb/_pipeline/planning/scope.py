"""Which runs a table can see. It is rebuilt only when those change."""

from collections.abc import Mapping, Sequence

from alb._pipeline.configuration.schema import Scalar
from alb._pipeline.lab.rows import COLUMNS, SIMULATED, Row
from alb._tabulate.runs import select

_KNOWN_ONLY_LATER = {*COLUMNS, *SIMULATED} - {"group", "instance", "source"}


def in_scope(
    rows: list[Row], groups: list[str] | None, where: Mapping[str, Sequence[Scalar]]
) -> list[Row]:
    """Keep the lines that have a case whose labels fit ``where``, with all their other cases.

    Only labels count, so planning gets the same answer from cases as the table does from runs.
    """
    rows = [row for row in rows if groups is None or row["group"] in groups]
    on_labels = {
        name: values
        for name, values in where.items()
        if name not in _KNOWN_ONLY_LATER and not name.startswith("stat_")
    }
    sources = {row["source"] for row in select(rows, on_labels)}
    return [row for row in rows if row["source"] in sources]
