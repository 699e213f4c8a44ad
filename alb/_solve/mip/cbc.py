"""CBC's command line and output. PuLP's own call cannot be stopped, and splits paths at spaces."""

import math
import re
import time
from pathlib import Path

import pulp

from alb._cbc import cbc_program
from alb._solve.mip.other_solvers import MODEL, Answer, Request
from alb._solve.mip.process import LOG

_SOLUTION = "model.sol"


def command(request: Request) -> list[str]:
    # CBC's preprocessing and its cuts both remove optimal solutions, even from tiny models.
    options: dict[str, object] = {"preprocess": "off", "cuts": "off"}
    if request.threads > 1:
        # No time limit: CBC's might count the time of all threads, and end unnoticed.
        options["threads"] = min(request.threads, 99)  # the hundreds select a mode
    elif math.isfinite(request.deadline):
        options |= {"timeMode": "elapsed", "seconds": f"{request.seconds:.3f}"}
    if request.seed:
        options["randomCbcSeed"] = request.seed
    return [
        str(cbc_program()),
        MODEL,
        *(word for key, value in options.items() for word in (f"-{key}", str(value))),
        "-initialSolve" if request.relax else "-solve",
        "-directory?",  # a question, because answering it flushes the log before any crash
        *("-printingOptions", "all" if request.relax else "normal", "-solution", _SOLUTION),
    ]


def read_answer(folder: Path, request: Request, exit_status: int) -> Answer | None:
    log = (folder / LOG).read_text(errors="replace")
    if "Problem is infeasible - tightenPrimalBounds!" in log:  # it then crashes writing a solution
        return Answer(False, True, None, None, 0, 0.0, {}, {})
    if exit_status != 0 or not (folder / _SOLUTION).exists():
        return None
    headline, *rows = (folder / _SOLUTION).read_text().splitlines()
    # PuLP's plain status is "Optimal" after a timeout, too. Only the solution's status is a proof.
    status, solution_status = pulp.COIN_CMD().get_status(folder / _SOLUTION)
    optimal = solution_status == pulp.LpSolutionOptimal
    found = optimal or solution_status == pulp.LpSolutionIntegerFeasible
    entries = [row.removeprefix("**").split()[1:4] for row in rows if found and row.strip()]
    return Answer(
        optimal=optimal,
        infeasible=status == pulp.LpStatusInfeasible,
        objective=float(headline.split()[-1]) if found else None,
        bound=_bound(log, request),
        nodes=int(_figure("Enumerated nodes:", log) or 0),
        seconds=_figure(r"Total time \(CPU seconds\):", log) or 0.0,
        values={name: float(value) for name, value, _ in entries},
        duals={name: float(dual) for name, _, dual in entries},
    )


def _bound(log: str, request: Request) -> float | None:
    """The bound of an unfinished search, less what printing may have rounded up.

    At its own time limit CBC drops the nodes that it was working on, and its bound is false.
    """
    if "Result - User ctrl-c" in log and time.time() < request.deadline:
        bound = _figure("Lower bound:", log)
    else:
        bound = _figure("Continuous objective value is", log)
    return None if bound is None else bound - 1e-3 - 1e-5 * abs(bound)


def _figure(title: str, log: str) -> float | None:
    match = re.search(rf"^{title} +(-?\d[\d.e+-]*)", log, re.MULTILINE)
    return float(match[1]) if match else None
