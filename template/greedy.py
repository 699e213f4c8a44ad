"""An outside solver to start from: ``python greedy.py LINE PROBLEM RESULT``.

It fills one station after the other with the longest task that is free and fits. It takes plain
lines and the objective ``stations``. config/README.md describes the three files.
"""

import json
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

Json = dict[str, Any]


def solve(line: Json, problem: Json) -> Json:
    if problem["objective"] != "stations":
        return {"status": "unknown", "reason": "only the objective stations is covered"}
    cycle_time = Fraction(problem["cycle_time"])
    times = {task["id"]: Fraction(task["time"]) for task in line["tasks"]}
    waiting = {task["id"]: set(task.get("after", ())) for task in line["tasks"]}
    if max(times.values()) > cycle_time:
        return {"status": "unknown", "reason": "a task is longer than the cycle time"}

    stations: list[list[str]] = [[]]
    idle = cycle_time
    while waiting:
        free = [task for task, after in waiting.items() if not after & waiting.keys()]
        if fitting := [task for task in free if times[task] <= idle]:
            task = max(fitting, key=lambda task: times[task])
            stations[-1].append(task)
            idle -= times[task]
            del waiting[task]
        else:
            stations.append([])
            idle = cycle_time
    return {
        "status": "feasible",
        "objective": len(stations),
        "stations": [{"tasks": tasks} for tasks in stations],
    }


if __name__ == "__main__":
    line_file, problem_file, result_file = map(Path, sys.argv[1:])
    given = (
        json.loads(file.read_bytes(), parse_float=Decimal) for file in (line_file, problem_file)
    )
    result_file.write_text(json.dumps(solve(*given)))
