import pytest
import yaml

import alb
from alb._model.problem import pose
from alb._preprocess.build import preprocess
from alb._preprocess.root import examine
from alb._solve.conflicts.evident import evident_conflict
from tests.brute_force import optimum
from tests.random_lines import cases, factory_case


def line_of(text):
    """Three tasks of 30, 32 and 34. A key that names a task adds to that task."""
    keys = yaml.safe_load(f"{{{text}}}")
    times = {"A": 30, "B": 32, "C": 34}
    tasks = [{"id": task, "time": time} | keys.pop(task, {}) for task, time in times.items()]
    return alb.Line.model_validate(keys | {"tasks": tasks})


@pytest.mark.parametrize(
    ("text", "flags", "reason"),
    [
        (
            "C: {after: [A, B], stations: [1]}",
            {"cycle_time": 80},
            "'C' must be at station 1, after 'A' and 'B', but they take 96 of 80",
        ),
        (
            "C: {after: [A, B], stations: [1, 2]}",
            {"cycle_time": 40},
            "'C' must be at stations 1 to 2, after 'A' and 'B', but they take 96 of 80",
        ),
        (
            "A: {stations: [3]}, B: {after: [A]}, C: {after: [B], stations: [1, 2]}",
            {"cycle_time": 80},
            "'C' may only be at station 1 or 2, but the precedence puts 'C' at station 3 or later, "
            "since 'A' may only be at station 3",
        ),
        (
            "A: {stations: [5]}",
            {"stations": 4},
            "the line has only 4 stations, but 'A' may only be at station 5",
        ),
        (
            "B: {after: [A]}, C: {after: [B]}, apart: [[A, B], [C, B]]",
            {"stations": 2},
            "the line has only 2 stations, but the precedence puts 'C' at station 3 or later, "
            "since 'A' and 'B' must be apart and 'B' and 'C' must be apart",
        ),
        (
            "B: {after: [A]}, C: {after: [B]}, together: [[A, C]], apart: [[A, B]]",
            {"stations": 3},
            "'A' and 'C' must share a station, with 'B' between them, "
            "but 'A' and 'B' must be apart",
        ),
        (
            "A: {stations: [1]}, B: {stations: [2]}, together: [[A, C], [C, B]]",
            {"stations": 3},
            "'A', 'B' and 'C' must share a station, "
            "but 'A' may only be at station 1 and 'B' may only be at station 2",
        ),
        (
            "A: {uses: {tool: saw}}, B: {uses: {tool: drill}}, "
            "limits: {tool: 1}, together: [[A, B]]",
            {"stations": 3},
            "'A' and 'B' must share a station, but they need 2 kinds of 'tool', with room for 1",
        ),
        (
            "together: [[A, B]]",
            {"cycle_time": 64, "budget": 1, "deviation": 0.1},
            "'A' and 'B' must share a station, but they take 65.2 of 64 when they are slow",
        ),
        (
            "workers: [{name: u}, {name: v}], A: {time: {u: 1}}, B: {time: {v: 1}}, "
            "together: [[A, B]]",
            {},
            "'A' and 'B' must share a station, but no worker can do them all",
        ),
        (
            "B: {uses: {space: 5.5}}, limits: {space: 5}",
            {"stations": 3},
            "task 'B' uses 5.5 of 'space', but the limit is 5",
        ),
        (
            "A: &a {uses: {space: 4}}, B: *a, C: *a, limits: {space: 5}",
            {"stations": 2},
            "'A', 'B' and 'C' must be at stations 1 to 2, "
            "but they use 12 of 'space', with room for 10",
        ),
        (
            "A: {stations: [2]}, current: [{tasks: [A]}, {tasks: [B, C]}]",
            {"cycle_time": 64, "max_moves": 1},
            "at least 2 tasks must move, but --max-moves is 1: 'A' cannot stay at station 1; "
            "'B' and 'C' cannot all stay at station 2 (they take 66 of 64)",
        ),
    ],
)
def test_it_is_found_without_any_time_to_search(text, flags, reason):
    line = line_of(text)
    result = alb.solve(line, time_limit=0, **flags)
    assert (result.status, result.reason) == ("infeasible", reason)
    assert optimum(line, pose(line, **flags)) is None


def mixed_up(seed):
    """A case whose rules come from two draws on the same tasks, so that they often clash."""
    line, flags = factory_case(seed, ["allowed", "moves", "parallel"][: 1 + seed % 3], tasks=6)
    other, _ = factory_case(seed + 1, ["together", "limits"], tasks=6)
    uses = {task.id: task.uses for task in other.tasks}
    tasks = [dict(task) | {"uses": uses[task.id]} for task in line.tasks]
    rules = {"together": other.together[:1], "limits": other.limits, "tasks": tasks}
    return alb.Line.model_validate(dict(line) | rules), flags


@pytest.mark.parametrize("draw", [factory_case, mixed_up])
def test_it_is_never_found_where_there_is_a_line(draw):
    found = 0
    for seed in cases(50):
        line, flags = draw(seed)
        problem = pose(line, **flags)
        instance = preprocess(line, problem)
        if not examine(instance).infeasible and (reason := evident_conflict(line, instance)):
            found += 1
            assert optimum(line, problem) is None, (seed, reason)
    assert found or len(cases(50)) < 50
