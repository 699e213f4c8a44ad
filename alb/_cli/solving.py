"""One solve as the commands run it."""

from typing import Any

from alb._cli.inputs import Source
from alb._cli.terminal import live_progress
from alb._draw.plan import Plan
from alb._model.problem import Problem
from alb._solve import driver


def solve_in_view(source: Source, problem: Problem, label: str, **how: Any) -> Plan:
    """Solve with live progress under ``label``. ``how`` goes to ``solve_line``."""
    with live_progress(label) as progress:
        result = driver.solve_line(source.line, problem, progress=progress, **how)
    return source.plan(result, problem)
