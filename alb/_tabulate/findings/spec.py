"""What an entry of an experiment's ``findings`` may say. The manual explains each key."""

import math
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from alb._model.line import Frozen
from alb._tabulate.measures import measure_named
from alb._tabulate.spec import Filter, Known, Names, Series, Source

Summary = Literal["mean", "median", "percent", "every", "some"]
Threshold = Annotated[float, Field(allow_inf_nan=False)]


class Reading(Frozen):
    """How one side of a finding takes a figure from its runs."""

    measure: str | None = None
    against: Filter = Field(default_factory=dict)
    #: How a side's runs in one case, such as its seeds, become one figure.
    first: Literal["mean", "min", "max"] = "mean"
    #: The finding speaks of what is reached within the limit, so a run cut short is no bound.
    at_limit: bool = False
    published: str | None = None
    published_is: Literal["value", "bound"] | None = None
    source: Source | None = None

    def series(self) -> Series:
        keys = {"measure", "against", "published", "published_is"}
        return Series.model_validate(self.model_dump(include=keys))


class Finding(Reading):
    """A claim that a figure, or the difference or ratio of two, lies in a range."""

    says: Annotated[str, Field(min_length=1)]
    cite: str = ""
    note: str = ""
    measure: str
    where: Filter = Field(default_factory=dict)
    less: Filter | None = None
    than: Filter | None = None
    of: Filter | None = None
    versus: Filter | None = None
    #: What the second side reads differently.
    other: Reading | None = None
    #: The figure is the mean rise, in percent, from each value of this label to the next.
    growth: str | None = None
    effect: Literal["difference", "ratio"] = "difference"
    above: Threshold | None = None
    below: Threshold | None = None
    summary: Summary | None = None
    #: The labels that make runs one case, if not all those that the sides leave unnamed.
    per: Names | None = None
    #: The labels that make cases one independent unit, if not the line that they derive from.
    over: Names | None = None
    known: Known | None = None

    @model_validator(mode="after")
    def _one_claim(self) -> Self:
        if (self.less is None) == (self.of is None):
            raise ValueError("give either less and than, or of with above or below")
        if self.less is not None:
            if self.than is None:
                raise ValueError("less needs than")
            if (self.versus, self.above, self.below) != (None, None, None):
                raise ValueError("versus, above and below go with of, not with less")
        elif self.than is not None:
            raise ValueError("than goes with less: with of, write versus")
        elif self.above is None and self.below is None:
            raise ValueError("of needs above, below or both")
        if self.claim[0] >= self.claim[1]:
            raise ValueError("above must be less than below")
        return self

    @model_validator(mode="after")
    def _measurable(self) -> Self:
        sides = self.sides
        if self.effect == "ratio" and (len(sides) == 1 or self.summary == "percent"):
            raise ValueError("a ratio needs two sides, and a summary other than percent")
        if len(sides) == 2 and sides[0] == sides[1]:
            raise ValueError("the two sides are the same")
        for _, reading in sides:
            if reading.published and reading.source is None:
                raise ValueError("a published figure needs a source")
            if (measure_named(str(reading.measure)).of == "pair") != bool(reading.against):
                verb = "takes no" if reading.against else "needs"
                raise ValueError(f"the measure {reading.measure} {verb} against")
        return self

    @property
    def sides(self) -> list[tuple[Filter, Reading]]:
        """The one or two sides: which runs each has, and how it reads them."""
        keys = Reading.model_fields
        own: dict[str, Any] = {key: getattr(self, key) for key in keys}
        first = self.of if self.less is None else self.less
        second = self.versus if self.than is None else self.than
        assert first is not None
        sides = [(first, Reading(**own))]
        if second is not None or self.other:
            own |= {
                key: getattr(self.other, key)
                for key in (self.other.model_fields_set if self.other else ())
            }
            sides.append((first if second is None else second, Reading(**own)))
        return sides

    @property
    def claim(self) -> tuple[float, float]:
        """The figure is said to lie strictly between these two."""
        if self.less is not None:
            return -math.inf, 1 if self.effect == "ratio" else 0
        return (
            -math.inf if self.above is None else self.above,
            math.inf if self.below is None else self.below,
        )

    @property
    def summarised_by(self) -> Summary:
        """Effort has long tails, and a limit leaves it without an upper bound: hence the median."""
        measure = measure_named(self.measure)
        if self.summary:
            return self.summary
        if measure.yes_or_no and self.effect == "difference":
            return "percent"
        return "median" if measure.effort else "mean"

    @property
    def counts_cases(self) -> bool:
        """Whether it speaks of single cases, and infers nothing beyond them."""
        return self.summary in ("every", "some")
