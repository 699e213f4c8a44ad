"""A judged finding, from which every output is written. It is stored as JSON for the report."""

import csv
import io
import math
from collections.abc import Iterable
from typing import Literal, get_args

from pydantic import ConfigDict

from alb._model.line import Frozen
from alb._printable import csv_text

Verdict = Literal["confirmed", "refuted", "undecided"]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)
Evidence = Literal["public", "rebuilt", "stand-in"]


class Conclusion(Frozen):
    """The fields are the columns of ``findings.csv``, in order."""

    model_config = ConfigDict(ser_json_inf_nan="strings")

    experiment: str
    finding: str
    says: str
    verdict: Verdict
    evidence: Evidence
    cases: int
    estimate: float | None
    low: float | None
    high: float | None
    #: What an undecided finding lacks.
    reason: str
    #: What the estimate is, in words.
    effect: str
    #: Whose figure it is: a side, or the first against the second.
    sides: str
    is_ratio: bool
    #: The effect is claimed to lie strictly between these, or to equal them both.
    above: float
    below: float
    #: How many of the cases are independent, and how many are known only within bounds.
    units: int
    bounded: int
    cite: str
    #: The solver, settings and limits that the verdict rests on, and the finding's own note.
    conditions: str

    @property
    def lack(self) -> str:
        """The reason without its figures, such as ``more time``."""
        return self.reason.removeprefix("Needs ").partition(":")[0]

    @property
    def claim(self) -> str:
        if self.above == self.below:
            return f"{self.above:g}"
        if math.isfinite(self.above) and math.isfinite(self.below):
            return f"between {self.above:g} and {self.below:g}"
        return f"above {self.above:g}" if math.isfinite(self.above) else f"below {self.below:g}"


def to_csv(conclusions: Iterable[Conclusion]) -> str:
    def cell(value: object) -> object:
        if isinstance(value, float):
            return f"{value:.12g}"
        return csv_text(value) if isinstance(value, str) else value

    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(Conclusion.model_fields)
    writer.writerows([cell(value) for _, value in conclusion] for conclusion in conclusions)
    return text.getvalue()
