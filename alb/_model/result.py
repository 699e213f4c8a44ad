"""The answer to a problem, as it is stored and exchanged."""

from typing import Annotated, Literal

from pydantic import Field, FiniteFloat, JsonValue, PlainSerializer, model_validator

from alb._model.limits import MAX_STATIONS
from alb._model.line import Frozen
from alb._model.problem import Problem
from alb._model.values import Name

RESULT_FORMAT = 2

Status = Literal["optimal", "feasible", "infeasible", "unknown", "unbounded"]
Figure = int | FiniteFloat
FractionText = Annotated[str, Field(pattern=r"^-?\d{1,80}(/[1-9]\d{0,80})?$")]


class Station(Frozen):
    """A station. ``load`` is for each operator, and includes what a protection adds."""

    worker: Name | None = None
    #: How many of the worker share the station. By default 1, and 0 if it is empty.
    operators: Annotated[int, Field(ge=0, le=MAX_STATIONS)] = 1
    tasks: tuple[Name, ...]
    #: An outside solver may leave it out.
    load: Figure | None = None
    #: The tasks that a quota or a budget takes to be slow.
    slow: tuple[Name, ...] = ()

    @model_validator(mode="before")
    @classmethod
    def _unstaffed_if_empty(cls, data: object) -> object:
        if isinstance(data, dict) and not data.get("tasks"):
            return {"operators": 0, **data}
        return data


class WorstCase(Frozen):
    """The witness of a regret.

    If ``worker`` takes the worst times on the ``slow`` tasks and all other times are nominal, the
    line runs at ``cycle_time``, while the ``rival`` line would have run at ``rival_cycle_time``.
    """

    worker: Name | None
    slow: tuple[Name, ...]
    cycle_time: Figure
    rival_cycle_time: Figure
    rival: tuple[Station, ...]


class Remedy(Frozen):
    """A value of one option with which a line exists, where there was none."""

    option: Literal["cycle_time", "stations", "max_moves"]
    value: Figure
    #: The value as its flag takes it, such as ``"7/3"``.
    exact: str
    #: Whether it is proved that no lower value gives a line.
    nearest: bool


class Result(Frozen):
    """A line with its value, and what was proved about it."""

    #: Whatever format a result was read from, it is written with the keys of the newest.
    format: Annotated[
        int, Field(ge=1, le=RESULT_FORMAT), PlainSerializer(lambda _: RESULT_FORMAT)
    ] = RESULT_FORMAT
    status: Status
    objective: Figure | None = None
    bound: Figure | None = None
    seconds: FiniteFloat = 0.0
    stations: tuple[Station, ...] = ()
    #: ``objective`` and ``bound`` as exact fractions, such as ``"7/2"``.
    objective_exact: FractionText | None = None
    bound_exact: FractionText | None = None
    #: Time ended before the line's regret was known: ``objective`` is a proved upper bound on it.
    objective_is_upper_bound: bool = False
    #: Under ``--level``: whether no line with this objective is more even.
    level_proved: bool | None = None
    #: What the reader took for granted. The verdict holds for the line as it was read.
    assumptions: tuple[str, ...] = ()
    #: Why there is no line, or which limit ended the search.
    reason: str | None = None
    remedies: tuple[Remedy, ...] = ()
    #: The station, counted from 1, that sets a radius.
    critical_station: int | None = None
    worst_case: WorstCase | None = None
    problem: Problem | None = None
    #: The columns that the user named for a line read from a table.
    columns: dict[str, JsonValue] = Field(default_factory=dict)
    #: The other options with which the line was read.
    reading: dict[str, JsonValue] = Field(default_factory=dict)
    method: str | None = None
    settings: dict[str, JsonValue] = Field(default_factory=dict)
    #: What the method counted, such as nodes or cuts.
    statistics: dict[str, JsonValue] = Field(default_factory=dict)
    versions: dict[str, str] = Field(default_factory=dict)
    #: Written by the pipeline: the hashes of the line and the code, the CPU, and peak memory.
    provenance: dict[str, JsonValue] = Field(default_factory=dict)
