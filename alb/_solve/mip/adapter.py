"""Solve a model, and pass on only those of the solver's claims that can be believed."""

import logging
import math
import time
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal, TypeVar

from pydantic import Field, field_validator

from alb._cbc import cbc_program
from alb._solve.method import Settings
from alb._solve.mip import cbc, other_solvers
from alb._solve.mip.model import Constraint, Model, Variable
from alb._solve.mip.other_solvers import MODEL, Answer, Request
from alb._solve.mip.process import LOG, is_over, run_process

Solver = Literal["cbc", "highs", "gurobi", "cplex"]
_Key = TypeVar("_Key")

#: Beyond this, one unit of time drowns in the solvers' tolerances, and they prove what is false.
LARGEST_TRUSTED = 10**6
_ABSOLUTE_TOLERANCE = 1e-4
_RELATIVE_TOLERANCE = 1e-7

_log = logging.getLogger("alb")


class MipSettings(Settings):
    solver: Solver = Field("cbc", description="The MIP solver: cbc, highs, gurobi or cplex.")

    @field_validator("solver", mode="before")
    @classmethod
    def _installed(cls, given: object) -> str:
        name = str(given).lower()
        if name in other_solvers.SOLVERS and not other_solvers.is_available(name):
            package = other_solvers.SOLVERS[name][1]
            raise ValueError(f"PuLP cannot use {name}: it needs a working Python package {package}")
        return name


@dataclass(frozen=True)
class Solution:
    """The values are floating point: evaluate exactly whatever is decoded from them."""

    #: Of the best solution, or None if none was found.
    objective: float | None = None
    #: No solution is below this, tolerances allowed for. It is infinite if there is none at all.
    bound: float = -math.inf
    #: Why the solver's work proves less than optimality or infeasibility, if it does.
    shortfall: str | None = None
    nodes: int = 0
    #: The solver's own CPU time or, if it gave no answer, the time that it had.
    seconds: float = 0.0
    values: Mapping[str, float] = field(default_factory=dict)
    duals: Mapping[str, float] = field(default_factory=dict)

    def value(self, variable: Variable) -> float:
        return self.values.get(variable.name, 0.0)

    def chosen(self, binaries: Mapping[_Key, Variable]) -> list[_Key]:
        return [key for key, variable in binaries.items() if self.value(variable) > 0.5]

    def dual(self, constraint: Constraint) -> float:
        """A row's shadow price in a relaxation."""
        return self.duals[constraint.name]


def solver_in_use(solver: Solver) -> Solver:
    return "highs" if solver == "cbc" and not cbc_program() else solver


def solve_model(model: Model, solver: Solver = "cbc", *, relax: bool = False) -> Solution:
    """Solve a model, or its linear relaxation, within its limits. It may then grow for more."""
    limits, solver = model.limits, solver_in_use(solver)
    if is_over(limits) or not model.complete:
        return Solution(shortfall="time limit")
    backend = cbc if solver == "cbc" else other_solvers
    trusted = _largest_number(model) <= LARGEST_TRUSTED
    with TemporaryDirectory(prefix="alb-") as name:
        folder = Path(name).absolute()
        _, columns, rows, _ = model.problem.writeMPS(folder / MODEL, rename=True)
        if is_over(limits):
            return Solution(shortfall="time limit")
        started = time.time()
        deadline = started + limits.remaining
        request = Request(solver, relax, deadline, limits.threads, limits.seed)
        status, interrupted = run_process(backend.command(request), folder, limits)
        in_time = not interrupted and time.time() < deadline
        answer = backend.read_answer(folder, request, status)
        if answer is None:
            shortfall = _failure(solver, status, folder) if in_time else "time limit"
            return Solution(shortfall=shortfall, seconds=time.time() - started)

    bound, doubt = _judge(answer, in_time, trusted)
    found = answer.objective is not None and (answer.optimal or not relax)
    return Solution(
        objective=answer.objective if found else None,
        bound=-math.inf if relax and doubt else bound,
        shortfall=doubt,
        nodes=answer.nodes,
        seconds=answer.seconds,
        values={name: answer.values.get(alias, 0.0) for name, alias in columns.items() if found},
        duals={name: answer.duals[alias] for name, alias in rows.items() if found and relax},
    )


def _largest_number(model: Model) -> float:
    rows = model.problem.constraints()
    return max((abs(n) for row in rows for n in (row.constant, *row.values())), default=0)


def _judge(answer: Answer, in_time: bool, trusted: bool) -> tuple[float, str | None]:
    """Return a safe bound, and the shortfall.

    Only the solver can state a proof. The clock can veto it: CBC may take being cut short for one.
    """
    if not trusted:
        return -math.inf, (
            f"the model has numbers above {LARGEST_TRUSTED:,}, so a floating-point solver's proofs "
            "are not trusted: round the times, or use the method auto"
        )
    if in_time and answer.infeasible:
        return math.inf, None
    if in_time and answer.optimal and answer.objective is not None:
        return _loosened(answer.objective), None
    if answer.bound is not None and abs(answer.bound) < 1e15:
        return _loosened(answer.bound), "time limit"
    return -math.inf, "time limit"


def _loosened(bound: float) -> float:
    return bound - _ABSOLUTE_TOLERANCE - _RELATIVE_TOLERANCE * abs(bound)


def _failure(solver: Solver, status: int, folder: Path) -> str:
    last_words = (folder / LOG).read_text(errors="replace").strip().rpartition("\n")[2]
    failure = f"{solver} failed with exit status {status}: {last_words}"
    _log.warning("%s", failure)
    return failure
