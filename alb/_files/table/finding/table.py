"""A table of tasks, before its columns have roles."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

from alb._files.sheets.grid import Column, Grid, Row


class Annex(NamedTuple):
    """Cells outside the table of tasks, which may hold arcs or skills."""

    description: str
    rows: list[Row]


@dataclass
class Table:
    grid: Grid
    #: Without headings, it has no cells.
    header: Row
    #: The rows below the headings: tasks, totals and remarks.
    body: list[Row]
    columns: list[Column] = field(default_factory=list)
    above: list[Row] = field(default_factory=list)
    #: What stood beside or below the table.
    annexes: list[Annex] = field(default_factory=list)
    #: Every step of reading adds its guesses here.
    assumptions: list[str] = field(default_factory=list)

    def clear(self, positions: Collection[int]) -> None:
        """Empty these columns, and drop the rows that had nothing else."""

        def cleared(row: Row) -> Row:
            cells = ["" if p in positions else cell for p, cell in enumerate(row.cells)]
            return row._replace(cells=cells)

        self.header = cleared(self.header)
        self.body = [row for row in map(cleared, self.body) if any(row.cells)]
        self.columns = [
            Column(c.position, "") if c.position in positions else c for c in self.columns
        ]
