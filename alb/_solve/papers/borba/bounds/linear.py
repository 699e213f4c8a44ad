"""Linear relaxations of the MIP models (3.2.1.1 and 4.2.3)."""

import math
from collections.abc import Callable

from alb._errors import InputError
from alb._preprocess.instance import Instance
from alb._solve.mip.adapter import MipSettings, solve_model
from alb._solve.mip.assignment import Assignment, each_task_once
from alb._solve.mip.formulation import Formulation
from alb._solve.mip.model import Model, weighted
from alb._solve.run import Limits, Run


def rcmax(run: Run) -> Formulation:
    """R||Cmax, (3.4) to (3.8)."""
    instance = run.instance
    model = Model("R_Cmax", run.limits, 2 * instance.can.size)
    x = Assignment(model, instance, dict(enumerate(instance.can)))
    cycle_time = model.variable("C")
    model.minimise(cycle_time)
    loads = (weighted(instance.nominal[w], tasks) <= cycle_time for w, tasks in x.at.items())
    model.require(each_task_once(x), loads)
    return Formulation(model, lambda _: ())  # it knows no precedence, and so no line


def relax(build: Callable[[Run], Formulation], instance: Instance, settings: MipSettings) -> float:
    solution = solve_model(build(Run(instance, Limits())).model, settings.solver, relax=True)
    if solution.shortfall:
        raise InputError(f"the relaxation gives no bound: {solution.shortfall}")
    return math.inf if solution.objective is None else solution.objective
