"""Other people's general solvers with our models, for comparison. They need the extra ``peers``.

On the classic problems (SALBP-1, SALBP-2, ALWABP-2 and RALBP-2) they start from the same
preprocessing as our own methods and from a greedy line. For the rest, CP-SAT has ``any_line``.
"""

from importlib import import_module
from importlib.metadata import PackageNotFoundError, version

from alb._errors import InputError
from alb._model.line import Line
from alb._model.problem import Problem
from alb._model.result import Result
from alb._model.rules import rules_in_force
from alb._peers.greedy import offer_greedy_line
from alb._preprocess.build import preprocess
from alb._solve.method import Scope
from alb._solve.report import to_result
from alb._solve.run import Limits, Run

#: For each peer, our module with ``solve(run)`` and the package that it needs.
PEERS = {"cp-sat": ("cp_sat", "ortools"), "cabs": ("cabs", "didppy")}

_SCOPE = Scope(
    objectives=("stations", "cycle-time"),
    protections=("none",),
    workforces=("identical", "distinct", "reusable"),
    apart=False,
    required=False,
)


def solve_with(
    peer: str, line: Line, problem: Problem, *, time_limit: float, threads: int = 1, seed: int = 0
) -> Result:
    """As for our own methods, the clock starts after imports and preprocessing."""
    objection = _objection(line, problem)
    if objection and peer != "cp-sat":
        raise InputError(f"the {peer} models do not cover {objection}")
    module, package = PEERS[peer]
    try:
        versions = {package: version(package)}
    except PackageNotFoundError:
        raise InputError(f"{peer} needs {package}: install alb with the extra 'peers'") from None
    if objection:
        from alb._peers.any_line.search import solve

        result = solve(line, problem, time_limit, threads, seed)
    else:
        solve_run = import_module(f"{__name__}.{module}").solve
        run = Run(preprocess(line, problem), Limits(time_limit, threads=threads, seed=seed))
        if not run.settled:
            offer_greedy_line(run)
        if not run.settled:
            solve_run(run)
        result = to_result(run, peer, {}, "time limit")
    settings = {"threads": threads, "seed": seed}
    recorded = {"method": peer, "settings": settings, "versions": result.versions | versions}
    return result.model_copy(update=recorded)


def _objection(line: Line, problem: Problem) -> str | None:
    """What makes this more than a classic problem."""
    if rules := rules_in_force(line, problem):
        return rules[0]
    instance = preprocess(line, problem)
    if problem.objective == "stations" and instance.workforce != "identical":
        return "the objective stations with different workers"
    return _SCOPE.objection(instance)
