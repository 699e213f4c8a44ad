"""HiGHS, Gurobi and CPLEX. This file is run as a program, so that they too can be stopped.

It imports nothing of the package, and for HiGHS not even PuLP, to start quickly.
"""

import json
import math
import signal
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

MODEL = "model.mps"
_ANSWER = "answer.json"

#: PuLP's name for each solver, and the Python package that it needs.
SOLVERS = {
    "highs": ("HiGHS", "highspy"),
    "gurobi": ("GUROBI", "gurobipy"),
    "cplex": ("CPLEX_PY", "cplex"),
}


class Request(NamedTuple):
    solver: str
    relax: bool
    #: By the wall clock, which both processes share.
    deadline: float
    threads: int
    seed: int

    @property
    def seconds(self) -> float:
        return max(self.deadline - time.time(), 0.001)


class Answer(NamedTuple):
    """What a solver claims, under the names in the model's file."""

    optimal: bool
    infeasible: bool
    objective: float | None
    bound: float | None
    nodes: int
    #: Of CPU time, without starting and reading the model.
    seconds: float
    values: dict[str, float]
    duals: dict[str, float]


def is_available(solver: str) -> bool:
    import pulp

    return bool(getattr(pulp, SOLVERS[solver][0])(msg=False).available())


def command(request: Request) -> list[str]:
    return [sys.executable, "-P", __file__, json.dumps(request)]


def read_answer(folder: Path, _: Request, exit_status: int) -> Answer | None:
    return None if exit_status else Answer(*json.loads((folder / _ANSWER).read_text()))


def _highs(request: Request) -> Answer:
    import highspy

    interrupts: list[int] = []
    signal.signal(signal.SIGINT, lambda number, _: interrupts.append(number))
    highs = highspy.Highs()
    options = {"output_flag": False, "threads": request.threads, "random_seed": request.seed}
    options |= {"solve_relaxation": request.relax}
    for name, value in {**options, "mip_rel_gap": 0.0, "time_limit": request.seconds}.items():
        highs.setOptionValue(name, value)
    if highs.readModel(MODEL) == highspy.HighsStatus.kError:
        raise SystemExit("HiGHS cannot read the model")
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(bool(interrupts)))
    started = time.process_time()
    highs.run()
    status, info = highs.getModelStatus().name, highs.getInfo()
    model, solution = highs.getLp(), highs.getSolution()
    return Answer(
        optimal=status == "kOptimal",
        infeasible=status == "kInfeasible",
        objective=info.objective_function_value if info.primal_solution_status == 2 else None,
        bound=info.mip_dual_bound if status in ("kTimeLimit", "kInterrupt") else None,
        nodes=max(info.mip_node_count, 0),
        seconds=time.process_time() - started,
        values=dict(zip(model.col_names_, solution.col_value, strict=False)),
        duals=dict(zip(model.row_names_, solution.row_dual, strict=False)),
    )


class _Ending(NamedTuple):
    """Read from the solver itself: PuLP calls a CPLEX timeout without a solution infeasible."""

    optimal: bool
    infeasible: bool
    found: bool
    bound: float | None
    nodes: int


def _gurobi(pulp: Any, problem: Any, request: Request, options: dict[str, Any]) -> _Ending:
    problem.solve(pulp.GUROBI(**options, Seed=request.seed % 2_000_000_000, DualReductions=0))
    model = problem.solverModel
    optimal, infeasible, stopped = model.Status == 2, model.Status == 3, model.Status in (9, 11)
    bound = getattr(model, "ObjBound", None) if stopped else None
    return _Ending(optimal, infeasible, model.SolCount > 0, bound, int(model.NodeCount))


def _cplex(pulp: Any, problem: Any, request: Request, options: dict[str, Any]) -> _Ending:
    problem.solve(pulp.CPLEX_PY(**options, randomseed=request.seed % 2_100_000_000))
    solution = problem.solverModel.solution
    status = solution.get_status()
    bound = solution.MIP.get_best_objective() if status in (107, 108, 113, 114) else None
    nodes = solution.progress.get_num_nodes_processed() if status > 100 else 0
    found = solution.is_primal_feasible()
    return _Ending(status in (1, 101, 102), status in (3, 103), found, bound, nodes)


def _through_pulp(solve: Callable[..., _Ending], request: Request) -> Answer:
    import pulp

    variables, problem = pulp.LpProblem.fromMPS(MODEL)
    options: dict[str, Any] = {"mip": not request.relax, "threads": request.threads}
    options |= {"msg": False, "gapRel": 0}
    if math.isfinite(request.deadline):
        options["timeLimit"] = request.seconds
    started = time.process_time()
    ending = solve(pulp, problem, request, options)
    return Answer(
        optimal=ending.optimal,
        infeasible=ending.infeasible,
        objective=problem.objective.value() if ending.found else None,
        bound=ending.bound,
        nodes=max(ending.nodes, 0),
        seconds=time.process_time() - started,
        values={name: variable.varValue for name, variable in variables.items()},
        duals={row.name: row.pi for row in problem.constraints()},
    )


def _solve(request: Request) -> Answer:
    if request.solver == "highs":
        return _highs(request)
    return _through_pulp({"gurobi": _gurobi, "cplex": _cplex}[request.solver], request)


if __name__ == "__main__":
    Path(_ANSWER).write_text(json.dumps(_solve(Request(*json.loads(sys.argv[1])))))
