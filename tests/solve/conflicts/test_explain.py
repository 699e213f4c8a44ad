import math
from fractions import Fraction
from functools import cache
from itertools import count, islice

import pytest

import alb
from alb._files.native import to_json
from alb._model.problem import pose
from alb._model.result import Result
from alb._solve import driver
from alb._solve.conflicts.deletion import conflict
from alb._solve.conflicts.demands import any_line, demands_of, with_only
from alb._solve.conflicts.explain import explained
from alb._solve.conflicts.nearest import remedies
from alb._solve.conflicts.trials import Trials
from tests.brute_force import optimum
from tests.command_line import run_alb
from tests.random_lines import cases, factory_case

#: Three tasks that are pairwise apart, on two stations, beside rules that do no harm.
TRIANGLE = alb.Line.model_validate(
    {
        "stations": 2,
        "limits": {"space": 5},
        "tasks": [{"id": task, "time": 3, "uses": {"space": 1}} for task in "ABCD"]
        + [{"id": "E", "time": 1, "after": ["A", "D"], "stations": [2, 3]}],
        "apart": [["A", "B"], ["A", "D"], ["B", "C"], ["A", "C"]],
    }
)


def solver(line, problem, seconds, first):
    return driver.solve_line(line, problem, explain=False, first_line=first, time_limit=60)


@cache
def without_a_line():
    """Every other case is tightened, so that moves and stations are short too."""

    def tightened(seed):
        line, flags = factory_case(
            seed, [None, ["moves", "allowed"], None, ["limits"]][seed % 4], tasks=5
        )
        if seed % 4 == 1:
            flags["max_moves"] = 0
        elif seed % 2 and "stations" in flags:
            flags["stations"] = max(flags["stations"] - 2, 1)
        return line, flags

    drawn = map(tightened, count())
    posed = ((line, pose(line, **flags)) for line, flags in drawn)
    return list(islice((case for case in posed if optimum(*case) is None), len(cases(20))))


def test_the_conflict_has_no_line_and_needs_each_of_its_demands():
    for line, problem in without_a_line():
        named = conflict(line, problem, Trials(solver, math.inf, 60))
        assert optimum(*with_only(named, line, problem)) is None
        for demand in named:
            rest = [other for other in named if other != demand]
            assert optimum(*with_only(rest, line, problem)) is not None, (demand, named)


def test_with_all_demands_the_question_has_a_line_exactly_if_the_problem_has():
    for seed in cases(25):
        line, flags = factory_case(seed, tasks=(4, 5))
        problem = pose(line, **flags)
        same = with_only(list(demands_of(line, problem)), line, problem)
        assert (optimum(*same) is None) == (optimum(line, problem) is None), seed


def test_remedies_give_a_line_and_the_nearest_are_the_least():
    def has_a_line(line, problem, option, value):
        return optimum(line, any_line(line, problem, **{option: value})) is not None

    options = set()
    for line, problem in without_a_line():
        found = {each.option: each for each in alb.solve(line, **dict(problem)).remedies}
        options |= found.keys()
        for option, ample in (("cycle_time", 10_000), ("stations", 12), ("max_moves", 5)):
            if getattr(problem, option) is not None:
                assert (option in found) == has_a_line(line, problem, option, ample)
        for option, remedy in found.items():
            timed = option == "cycle_time"
            value = Fraction(remedy.exact) if timed else remedy.value
            assert has_a_line(line, problem, option, value)
            assert remedy.nearest == (not timed or problem.reliability is None)
            step = 1 if not timed else value / (10**9 if remedy.nearest else 2_000)
            assert not has_a_line(line, problem, option, value - step)
    assert len(options) == 3


def test_the_result_and_the_terminal_name_the_conflict_and_the_remedy(tmp_path):
    reason = (
        "these cannot all hold: 'A' and 'B' must be apart; 'B' and 'C' must be apart; "
        "'A' and 'C' must be apart; at most 2 stations"
    )
    result = alb.solve(TRIANGLE)
    assert (result.status, result.reason) == ("infeasible", reason)
    assert [(r.option, r.value, r.nearest) for r in result.remedies] == [("stations", 3, True)]
    assert alb.check(TRIANGLE, result).violations == []
    (tmp_path / "line.json").write_text(to_json(TRIANGLE))
    _, printed, _ = run_alb("solve", tmp_path / "line.json")
    assert f"Proved infeasible: {reason}." in printed
    assert "There is a line with --stations 3, and none with less." in printed


def test_it_can_be_left_out():
    result = alb.solve(TRIANGLE, explain=False)
    assert (result.status, result.remedies) == ("infeasible", ())
    assert "apart" not in result.reason


def test_a_step_that_is_not_proved_keeps_its_demand():
    trials = Trials(lambda *_: Result(status="unknown"), math.inf, 1)
    problem = pose(TRIANGLE)
    assert conflict(TRIANGLE, problem, trials) == list(demands_of(TRIANGLE, problem))


def test_a_remedy_is_not_the_nearest_unless_less_is_refuted():
    def never_proving(*question):
        result = solver(*question)
        return result.model_copy(update={"status": "feasible" if result.stations else "unknown"})

    tasks = [{"id": task, "time": 4} for task in "ABCD"]
    line = alb.Line.model_validate({"tasks": tasks, "current": [{"tasks": [*"ABCD"]}]})
    found = remedies(
        line, pose(line, cycle_time=4, max_moves=1), Trials(never_proving, math.inf, 1)
    )
    expected = [("max_moves", 3, False), ("cycle_time", 12, False)]
    assert [(r.option, r.value, r.nearest) for r in found] == expected


@pytest.mark.parametrize("error", [KeyboardInterrupt, MemoryError, alb.InputError("too large")])
def test_trouble_in_explaining_leaves_the_proof(error):
    def failing(*_):
        raise error

    proof = alb.solve(TRIANGLE, explain=False)
    result = explained(TRIANGLE, proof, failing, 60, evident=False)
    assert (result.status, result.remedies) == ("infeasible", ())
