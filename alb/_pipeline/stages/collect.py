"""Write the one table of all runs. Two experiments must not contradict each other either."""

from pathlib import Path

from alb._pipeline.auditing.claims import refuse_contradictions
from alb._pipeline.lab.layout import Layout, load, stamping, write
from alb._pipeline.lab.rows import to_csv


def run(layout: Layout, stamp: Path, table: Path, *, rows: list[str]) -> None:
    everything = [row for path in rows for row in load(path)]
    refuse_contradictions(everything)
    with stamping(stamp):
        write(table, to_csv(everything))
