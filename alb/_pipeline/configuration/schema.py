"""What the files under ``config/`` may say. ``config/README.md`` explains each key."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Discriminator, Field, JsonValue, Tag, model_validator

from alb._model.limits import MAX_CYCLES
from alb._model.line import Frozen
from alb._model.numbers import Rational
from alb._model.origin import FLAGS as READING_FLAGS
from alb._model.origin import Reading
from alb._pipeline.configuration.spelling import hint, nearest

Scalar = bool | int | float | str | None
Labels = dict[str, Scalar]

FileName = Annotated[str, Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9_.-]*$")]
LabelName = Annotated[str, Field(pattern=r"^[A-Za-z_][A-Za-z0-9_]*$")]
Expression = Annotated[str, Field(pattern=r"^\$")]
Argument = Annotated[str, Field(coerce_numbers_to_str=True)]
Seconds = Annotated[float, Field(gt=0, allow_inf_nan=False)]
Gigabytes = Annotated[float, Field(gt=0, allow_inf_nan=False)]
Seed = Annotated[int, Field(ge=0, lt=2**31)]


def _listed(value: object) -> object:
    """Accept a lone value, or ``{from: 1, to: 5}``, where a list is wanted."""
    if not isinstance(value, dict):
        return value if isinstance(value, list) else [value]
    if value.keys() != {"from", "to"} or not all(type(end) is int for end in value.values()):
        raise ValueError("give a list, or whole numbers as {from: 1, to: 5}")
    return list(range(value["from"], value["to"] + 1))


Values = Annotated[list[Scalar], BeforeValidator(_listed), Field(min_length=1)]
Condition = Annotated[
    Annotated[Expression, Tag("expression")] | Annotated[dict[LabelName, Values], Tag("values")],
    Discriminator(lambda value: "expression" if isinstance(value, str) else "values"),
]


class DataStep(Frozen):
    """Start from the files of a public set."""

    data: str


class FilesStep(Frozen):
    """Start from the lab's own files. All other keys are options for reading them."""

    model_config = Frozen.model_config | {"extra": "allow"}

    files: str

    @property
    def reading(self) -> Reading:
        return Reading().updated(self.model_extra or {})

    @model_validator(mode="after")
    def _readable(self) -> Self:
        for key in (self.model_extra or {}).keys() - READING_FLAGS.keys():
            raise ValueError(f"{key}: unknown key{hint(nearest(key, READING_FLAGS))}")
        Reading().updated(self.model_extra or {})
        return self


class GroupStep(Frozen):
    """Start from the cases of an earlier group."""

    group: str


class RecipeStep(Frozen):
    """Generate a line, or derive one from the line so far."""

    recipe: str
    parameters: dict[str, JsonValue] = Field(default_factory=dict, alias="with")
    seed: int | Expression = 0
    stand_in: bool = False
    #: The other cases stay as they are.
    where: Condition | None = None


class LabelsStep(Frozen):
    labels: dict[LabelName, Scalar]


class GridStep(Frozen):
    grid: dict[LabelName, Values]


class JoinStep(Frozen):
    """Pair each case with the rows of a CSV file that match it."""

    join: str
    match: list[LabelName] = Field(default_factory=list)
    take: dict[LabelName, str] | list[LabelName]


class WhereStep(Frozen):
    where: Condition


class SampleStep(Frozen):
    """Keep ``sample`` cases for each combination of the labels in ``per``."""

    sample: Annotated[int, Field(ge=1)]
    per: list[LabelName] = Field(default_factory=list)
    seed: Seed = 0


STEPS = ("data", "files", "group", "recipe", "labels", "grid", "join", "where", "sample")


def _step_kind(value: object) -> str | None:
    return next((key for key in STEPS if key in value), None) if isinstance(value, dict) else None


Step = Annotated[
    Annotated[DataStep, Tag("data")]
    | Annotated[FilesStep, Tag("files")]
    | Annotated[GroupStep, Tag("group")]
    | Annotated[RecipeStep, Tag("recipe")]
    | Annotated[LabelsStep, Tag("labels")]
    | Annotated[GridStep, Tag("grid")]
    | Annotated[JoinStep, Tag("join")]
    | Annotated[WhereStep, Tag("where")]
    | Annotated[SampleStep, Tag("sample")],
    Discriminator(
        _step_kind,
        custom_error_type="step",
        custom_error_message=f"a step needs one of the keys {', '.join(STEPS)}",
    ),
]


def _flattened(steps: Any) -> Any:
    """Splice nested lists, which ``by_preset`` and YAML anchors leave behind."""
    if not isinstance(steps, list):
        return steps
    return [s for step in steps for s in (_flattened(step) if isinstance(step, list) else [step])]


class MethodEntry(Frozen):
    """An entry of ``methods``: one of our methods, a lower bound, or an outside command."""

    method: str | None = None
    bound: str | None = None
    command: Annotated[list[Argument], Field(min_length=1)] | None = None
    #: Further files of a command, as paths, folders or patterns. A change repeats its runs.
    sources: Annotated[list[str], BeforeValidator(_listed)] = Field(default_factory=list)
    label: str
    settings: dict[str, JsonValue] = Field(default_factory=dict)
    threads: Annotated[int, Field(ge=1, le=256)] = 1
    seeds: Annotated[tuple[Seed, ...], BeforeValidator(_listed), Field(min_length=1)] = (0,)
    time_limit: Seconds | None = None
    memory_limit: Gigabytes | None = None
    where: Condition | None = None

    @model_validator(mode="before")
    @classmethod
    def _labelled(cls, entry: Any) -> Any:
        entry = {"method": entry} if isinstance(entry, str) else entry
        if isinstance(entry, dict) and (name := entry.get("method") or entry.get("bound")):
            return {"label": name, **entry}
        return entry

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if [self.method, self.bound, self.command].count(None) != 2:
            raise ValueError("give exactly one of method, bound and command")
        if self.command and self.settings:
            raise ValueError("a command takes its settings as arguments")
        if self.sources and not self.command:
            raise ValueError("only a command has sources")
        if len(set(self.seeds)) < len(self.seeds):
            raise ValueError("a seed is repeated")
        return self


class Table(Frozen):
    """An entry of ``tables``. All keys but ``groups`` belong to the kind of table."""

    model_config = Frozen.model_config | {"extra": "allow"}

    groups: list[str] | None = None


class Simulation(Frozen):
    """An experiment's ``simulation`` for one case, with its expressions evaluated."""

    cycle_time: Annotated[Rational, Field(gt=0)] | None = None
    cycles: Annotated[int, Field(ge=1, le=MAX_CYCLES)] = 100_000
    slow: Annotated[Rational, Field(le=1)] | None = None
    #: False draws from the intervals, also where a task has an sd.
    sd: bool = True
    #: A line of another size is not simulated.
    stations: int | None = None
    #: Runs on one line that agree in these labels compete, and only the best is judged.
    choose_per: list[LabelName] | None = None


class Experiment(Frozen):
    format: Literal[1] = 1
    title: str
    description: str = ""
    presets: list[str] | None = None
    time_limit: Seconds | None = None
    memory_limit: Gigabytes | None = None
    instances: dict[
        FileName, Annotated[list[Step], BeforeValidator(_flattened), Field(min_length=1)]
    ]
    methods: Annotated[list[MethodEntry], BeforeValidator(_flattened), Field(min_length=1)]
    simulation: dict[str, JsonValue] | None = None
    tables: dict[FileName, Table] = Field(default_factory=dict)
    findings: dict[FileName, dict[str, JsonValue]] = Field(default_factory=dict)


class Preset(Frozen):
    description: str = ""
    time_limit: Seconds = 60
    memory_limit: Gigabytes = 4
    batch_size: Annotated[int, Field(ge=1)] = 100
    job_time_limit: Seconds = 24 * 3600
    mip_solver: Literal["cbc", "highs", "gurobi", "cplex"] = "cbc"
    experiments: list[str] | None = None


class Config(Frozen):
    format: Literal[1] = 1
    preset: str = "quick"
    presets: dict[FileName, Preset]
