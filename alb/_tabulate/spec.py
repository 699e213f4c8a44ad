"""What an entry of an experiment's ``tables`` may say. The manual explains each key."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Discriminator, Field, Tag, field_validator, model_validator

from alb._model.line import Frozen
from alb._tabulate.measures import measure_named
from alb._tabulate.runs import Scalar
from alb._tabulate.summaries import Summary


def _listed(value: object) -> object:
    return value if isinstance(value, list) else [value]


def _same_names(value: object) -> object:
    return {name: name for name in value} if isinstance(value, list) else value


Filter = dict[str, Annotated[list[Scalar], BeforeValidator(_listed)]]
Names = Annotated[list[str], BeforeValidator(_listed)]
Claim = Literal["optimum", "relaxation", "equal", "lower", "higher"]


class Source(Frozen):
    """A CSV file of published figures: ``file`` in the config folder, or ``data`` in the data."""

    file: str | None = None
    data: str | None = None
    cite: str = ""
    #: A row belongs to the runs whose labels equal these columns.
    match: Annotated[dict[str, str], BeforeValidator(_same_names)]
    #: How many cases stand behind one row.
    cases: Annotated[int, Field(ge=1)] = 1
    time_limit: float | None = None
    machine: str | None = None
    #: The settings of the methods that the publication used. Any other counts as changed.
    settings: Filter = Field(default_factory=dict)

    @model_validator(mode="after")
    def _one_place(self) -> Self:
        if (self.file is None) == (self.data is None):
            raise ValueError("give either file or data")
        return self


class Known(Source):
    """Best known values and bounds, one row per case."""

    value: str
    bound: str


class Stage(Frozen):
    """A first summary, within each case or each combination of the labels in ``per``."""

    summary: Summary
    per: Names | None = None


class Series(Frozen):
    """A measure on some of the runs, and where to find its published counterpart."""

    method: Names | None = None
    where: Filter = Field(default_factory=dict)
    measure: str | None = None
    against: Filter = Field(default_factory=dict)
    #: A statistic that maps names to values. Each entry then counts as a run, labelled ``entry``.
    entries: str | None = None
    first: Stage | None = None
    summary: Summary = "mean"
    #: The source's column, or one for each method.
    published: str | dict[str, str] | None = None
    #: The published figure is a run's value or bound, to which the measure is still to be applied.
    published_is: Literal["value", "bound"] | None = None
    source: Source | None = None

    @model_validator(mode="after")
    def _measurable(self) -> Self:
        if self.measure is None and (self.published is None or self.published_is):
            raise ValueError("give a measure")
        if self.measure and (measure_named(self.measure).of == "pair") != bool(self.against):
            verb = "takes no" if self.against else "needs"
            raise ValueError(f"the measure {self.measure} {verb} against")
        return self

    @property
    def filter(self) -> Filter:
        return self.where | ({"method": list(self.method)} if self.method else {})


class Column(Series):
    title: str
    digits: Annotated[int, Field(ge=0, le=9)] = 2
    #: What the published figure claims. By default, the measure says which way is better.
    compare: Claim | None = None
    #: For ``optimum``: the column of the bound that was proved, if not all values are optimal.
    published_bound: str | None = None


class _Table(Frozen):
    kind: str
    title: str
    note: str = ""
    where: Filter = Field(default_factory=dict)
    source: Source | None = None
    known: Known | None = None

    @property
    def suffixes(self) -> tuple[str, ...]:
        """The files that the table yields."""
        drawn = self.kind in ("curve", "scatter", "profile")
        return (".csv", ".md", ".tex", ".json", *((".svg", ".pdf") if drawn else ()))

    def source_of(self, series: Series) -> Source | None:
        """A count of runs is set beside the number of cases behind a published average."""
        source = series.source or self.source
        counts = series.measure == "runs" and source is not None and source.cases > 1
        return source if series.published or counts else None

    def _refuse_missing_source(self, series: Series) -> None:
        source = self.source_of(series)
        if series.published and source is None:
            raise ValueError("a published figure needs a source")
        proof = isinstance(series, Column) and series.compare in ("optimum", "relaxation")
        if source and source.cases > 1 and (series.published_is or proof):
            raise ValueError("this comparison needs a source with one row per case")


class Grouped(_Table):
    """One row for each combination of labels. A curve or a scatter plot also draws it."""

    kind: Literal["table", "curve", "scatter"] = "table"
    rows: Names = Field(default_factory=list)
    #: The columns are repeated for each value of this label.
    across: str | None = None
    columns: Annotated[list[Column], Field(min_length=1)]
    total: bool = False
    axis: str | None = None
    log: Annotated[list[Literal["x", "y"]], BeforeValidator(_listed)] = Field(default_factory=list)

    @field_validator("columns", mode="before")
    @classmethod
    def _titled(cls, columns: Any) -> Any:
        """A measure's name alone stands for a column."""
        if not isinstance(columns, list):
            return columns
        return [{"title": c, "measure": c} if isinstance(c, str) else c for c in columns]

    @model_validator(mode="after")
    def _complete(self) -> Self:
        for column in self.columns:
            self._refuse_missing_source(column)
        if self.kind == "curve" and len(self.rows) != 1:
            raise ValueError("a curve has one label in rows: its horizontal axis")
        if self.kind == "scatter" and (len(self.columns) != 2 or self.across):
            raise ValueError("a scatter plot has two columns, x and y, and no across")
        if self.kind != "table" and self.total:
            raise ValueError("a plot has no total")
        return self


class Profile(_Table):
    """The share of cases that each method proves within a multiple of the fastest one's time."""

    kind: Literal["profile"]
    method: Names | None = None


class Test(Frozen):
    """A Wilcoxon signed rank test. Runs are paired by case, or by the labels in ``per``."""

    title: str
    first: Series
    second: Series
    per: Names | None = None
    #: What the publication found the first series to be, and on how many pairs.
    finding: Literal["lower", "higher", "no difference"] | None = None
    pairs: int = 0


class Wilcoxon(_Table):
    kind: Literal["wilcoxon"]
    tests: Annotated[list[Test], Field(min_length=1)]
    level: Annotated[float, Field(gt=0, lt=1)] = 0.01
    time_limit: float | None = None
    machine: str | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        for test in self.tests:
            self._refuse_missing_source(test.first)
            self._refuse_missing_source(test.second)
        return self


def _kind(entry: Any) -> str | None:
    kind = entry.get("kind", "table") if isinstance(entry, dict) else getattr(entry, "kind", None)
    return "table" if kind in ("curve", "scatter") else str(kind)


TableSpec = Annotated[
    Annotated[Grouped, Tag("table")]
    | Annotated[Profile, Tag("profile")]
    | Annotated[Wilcoxon, Tag("wilcoxon")],
    Discriminator(
        _kind,
        custom_error_type="kind",
        custom_error_message="the kind must be table, curve, scatter, profile or wilcoxon",
    ),
]


def sources(spec: TableSpec) -> list[Source]:
    """Everything published that a table reads."""
    series: list[Series] = []
    if isinstance(spec, Grouped):
        series += spec.columns
    elif isinstance(spec, Wilcoxon):
        series += [side for test in spec.tests for side in (test.first, test.second)]
    return [source for source in (spec.known, *map(spec.source_of, series)) if source]
