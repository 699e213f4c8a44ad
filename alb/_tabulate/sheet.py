"""A finished table, from which every output is written. It is stored as JSON for the report."""

import math
from typing import Literal, get_args

from pydantic import ConfigDict

from alb._model.line import Frozen
from alb._tabulate.runs import Scalar

#: Only a result that cannot be true contradicts: a line that beats a proved bound.
Verdict = Literal["contradicts", "differs", "improves on", "agrees", "not comparable"]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)

MARKS = {"improves on": "+", "differs": "≠", "contradicts": "!"}


class Heading(Frozen):
    title: str
    #: The heading above this column and its neighbours.
    above: str = ""
    digits: int = 2
    ours: bool = True
    published: bool = False

    @property
    def full(self) -> str:
        return ", ".join(filter(None, (self.above, self.title)))


class Cell(Frozen):
    model_config = ConfigDict(ser_json_inf_nan="strings")

    ours: float | None = None
    published: float | None = None
    verdict: Verdict | None = None

    def text(self, heading: Heading) -> str:
        """Our figure, then the published one in brackets, then a mark for the verdict."""
        return " ".join(filter(None, self.parts(heading)))

    def parts(self, heading: Heading) -> tuple[str, str, str]:
        return (
            spell(self.ours, heading.digits) if heading.ours else "",
            "" if self.published is None else f"({spell(self.published, heading.digits)})",
            MARKS.get(self.verdict or "", ""),
        )


class Row(Frozen):
    labels: list[str]
    cells: list[Cell]


class Comparison(Frozen):
    """The verdict on one column or test."""

    subject: str
    verdict: Verdict
    ours: str
    published: str
    remarks: str


class Sheet(Frozen):
    format: Literal[1] = 1
    title: str
    labels: list[str]
    headings: list[Heading]
    rows: list[Row]
    total: Row | None = None
    comparisons: tuple[Comparison, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def all_rows(self) -> list[Row]:
        return [*self.rows, self.total] if self.total else self.rows

    def texts(self, row: Row) -> list[str]:
        cells = zip(row.cells, self.headings, strict=True)
        return [*row.labels, *(cell.text(heading) for cell, heading in cells)]


def spell(number: float | None, digits: int) -> str:
    if number is None:
        return "–"
    return "∞" if math.isinf(number) else f"{number:z.{digits}f}"


def spell_label(label: Scalar) -> str:
    return "" if label is None else str(label)
