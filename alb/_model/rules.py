"""The rules of real lines, by the names that messages give them."""

from typing import Literal

from alb._model.line import Line
from alb._model.problem import Problem

Rule = Literal[
    "allowed stations",
    "tasks kept together",
    "limits",
    "products",
    "--reliability",
    "--parallel",
    "the objective cost",
    "--max-moves",
    "--level",
]


def rules_in_force(line: Line, problem: Problem) -> list[Rule]:
    """The rules that the problem asks for, beyond those of the papers' problems."""
    asked: dict[Rule, bool] = {
        "allowed stations": any(task.stations for task in line.tasks),
        "tasks kept together": any(len(set(group)) > 1 for group in line.together),
        "limits": any(task.uses.keys() & line.limits.keys() for task in line.tasks),
        "products": bool(line.products),
        "--reliability": problem.reliability is not None,
        "--parallel": problem.parallel > 1,
        "the objective cost": problem.objective == "cost",
        "--max-moves": problem.max_moves is not None,
        "--level": problem.level,
    }
    return [rule for rule, in_force in asked.items() if in_force]
