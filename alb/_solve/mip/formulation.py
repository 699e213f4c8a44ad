"""From a model of a line to a method."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from alb._errors import InputError
from alb._solve.balance import Balance, Value
from alb._solve.faults import fault_in
from alb._solve.method import Method, Scope
from alb._solve.mip.adapter import MipSettings, Solution, solve_model, solver_in_use
from alb._solve.mip.model import Model
from alb._solve.report import figure
from alb._solve.run import Run

IMPRECISE = "the solver's answer does not hold in exact arithmetic: use the method auto"


class Formulation(NamedTuple):
    """A model, and how to read its solutions and bounds as those of the line."""

    model: Model
    decode: Callable[[Solution], Balance]
    to_bound: Callable[[float], Value] = math.ceil


Builder = Callable[[Run, Any], Formulation]


@dataclass(frozen=True, kw_only=True)
class MipMethod(Method):
    """A method with a model that ``alb export`` can write. Its bounds are the solver's own."""

    build: Builder
    root_bound: bool = False


def refuse_infeasible(run: Run) -> None:
    if run.infeasible:
        raise InputError(f"there is no model to export, since no line exists: {run.reason}")


def mip_method(
    build: Builder,
    summary: str,
    source: str,
    scope: Scope,
    settings: type[MipSettings] = MipSettings,
    warm_up: Callable[[], None] = lambda: None,
) -> MipMethod:
    solve = partial(build_and_solve, build)
    return MipMethod(solve, summary, source, True, scope, settings, warm_up, build=build)


def build_and_solve(build: Builder, run: Run, settings: MipSettings) -> None:
    run.statistics |= {"mip_solver": solver_in_use(settings.solver), "nodes": 0}
    formulation = build(run, settings)
    if run.over:
        return
    solution = solve_model(formulation.model, settings.solver)
    run.statistics |= {"nodes": solution.nodes, "solver_seconds": round(solution.seconds, 4)}
    run.reason = solution.shortfall or IMPRECISE  # shown only if the run stays unsettled
    if solution.objective is not None:
        balance = formulation.decode(solution)
        if not fault_in(run.instance, balance):
            run.offer(balance)
    if solution.bound == math.inf and run.value is None:
        run.exhaust()
    elif math.isfinite(solution.bound):
        sign, bound = -1 if run.instance.maximises else 1, formulation.to_bound(solution.bound)
        if run.value is None or sign * bound <= sign * run.value:  # else the line refutes it
            run.statistics["solver_bound"] = figure(run.instance, sign * Fraction(solution.bound))
            run.prove(bound)
