import math

import pytest
from pydantic import ValidationError

from alb._tabulate.findings.spec import Finding
from tests.tabulate.rows import run

A, B = {"method": "a"}, {"method": "b"}
A_LESS, B_LESS = {"less": A, "than": B}, {"less": B, "than": A}
PAPER = {"published": "x", "source": {"file": "paper.csv", "match": ["instance"]}}


def runs(method, values, bound="value", **columns):
    return [run(f"line {i}", v, bound, method=method, **columns) for i, v in enumerate(values)]


def heuristic(method, values, **columns):
    return runs(method, values, 0, reason=None, **columns)


def test_a_clear_difference_confirms_one_claim_and_refutes_its_reverse(judge):
    both = heuristic("a", range(10, 18)) + heuristic("b", [12, 12, 15, 15, 16, 18, 17, 19])
    found = judge(A_LESS, both)
    assert (found.verdict, found.cases, found.estimate, found.reason) == ("confirmed", 8, -2, "")
    assert -3 <= found.low < -2 < found.high <= -1
    assert judge(B_LESS, both).verdict == "refuted"


def test_five_cases_show_nothing(judge):
    found = judge(A_LESS, heuristic("a", [1] * 5) + heuristic("b", [9] * 5))
    assert (found.verdict, found.low, found.high) == ("undecided", -math.inf, math.inf)
    assert "at least 6" in found.reason


def test_ties_neither_confirm_nor_refute(judge):
    found = judge(A_LESS, runs("a", range(1, 30)) + runs("b", range(1, 30)))
    assert (found.verdict, found.low, found.high) == ("undecided", 0, 0)


def test_seeds_are_not_cases(judge):
    seeded = [each for seed in range(10) for each in heuristic("a", [1 + seed % 2] * 3, seed=seed)]
    found = judge(A_LESS, seeded + heuristic("b", [9] * 3, seed=0))
    assert (found.verdict, found.cases, found.estimate) == ("undecided", 3, -7.5)


def test_draws_on_one_graph_are_one_unit_unless_the_finding_speaks_of_draws(judge):
    drawn = [
        each | {"source": f"graph.IN2 > {each['instance']}"}
        for each in heuristic("a", [1] * 12) + heuristic("b", [2] * 12)
    ]
    found = judge(A_LESS, drawn)
    assert (found.verdict, found.cases, found.units) == ("undecided", 12, 1)
    assert judge(A_LESS | {"over": "instance"}, drawn).verdict == "confirmed"


def test_runs_are_paired_only_if_nothing_else_differs(judge):
    found = judge(A_LESS, runs("a", [1] * 8, budget=1) + runs("b", [2] * 8, budget=2))
    assert (found.cases, found.estimate) == (0, None)
    assert "pairs" in found.reason


def test_a_label_that_makes_the_line_pairs_by_the_others(judge):
    lines = [
        run(f"{tasks}-{draw}", tasks + draw, tasks=tasks, half=tasks // 2, draw=draw)
        for tasks in (10, 20)
        for draw in range(7)
    ]
    found = judge({"less": {"tasks": 10}, "than": {"tasks": 20}}, lines)
    assert (found.verdict, found.cases, found.low, found.high) == ("confirmed", 7, -10, -10)


def test_threads_pair_the_same_solver_under_two_labels(judge):
    timed = [
        each
        for solver, seconds in (("auto", 1), ("bfs", 40))
        for threads in (1, 2)
        for each in runs(
            f"{solver} {threads}",
            [5] * 6,
            solver=solver,
            threads=threads,
            seconds=seconds / threads,
        )
    ]
    finding = {"measure": "seconds", "less": {"threads": 2}, "than": {"threads": 1}}
    found = judge(finding | {"effect": "ratio"}, timed)
    assert (found.verdict, found.cases, found.units, found.high) == ("confirmed", 12, 6, 0.5)


def test_the_line_of_a_run_cut_short_is_only_a_bound(judge):
    both = heuristic("a", [10] * 9) + runs("b", [14] * 9, bound=8)
    found = judge(A_LESS, both)
    assert (found.verdict, found.low, found.high, found.bounded) == ("undecided", -4, 2, 9)
    assert "time" in found.reason
    within = judge(A_LESS | {"at_limit": True}, both)
    assert (within.verdict, within.conditions) == ("confirmed", "Within 60 s.")


@pytest.mark.parametrize(
    ("a", "b"),
    [
        (runs("a", [10] * 9, bound=2), heuristic("b", [14] * 9)),
        (heuristic("a", [10] * 9), runs("b", [14] * 9, bound=11, budget=0)),
    ],
)
def test_a_bound_that_is_good_enough_decides(judge, a, b):
    assert judge(A_LESS | {"per": "instance"}, a + b).verdict == "confirmed"


def test_a_radius_cut_short_may_still_grow(judge):
    radius = {"objective": "radius-l1"}
    both = runs("a", [3] * 9, bound=9, **radius) + runs("b", [5] * 9, 9, reason=None, **radius)
    assert (judge(A_LESS, both).low, judge(A_LESS, both).high) == (-2, 4)


@pytest.mark.parametrize("measure", ["seconds", "stat_nodes"])
def test_effort_cut_short_is_a_lower_bound(judge, measure):
    done, stopped = runs("a", [5] * 8, **{measure: 2}), runs("b", [6] * 8, 4, **{measure: 50})
    found = judge(A_LESS | {"measure": measure}, done + stopped)
    assert (found.verdict, found.low, found.high) == ("confirmed", -math.inf, -48)
    early = [each | {measure: 1} for each in stopped]
    assert judge(B_LESS | {"measure": measure}, done + early).verdict == "undecided"


def test_a_solver_that_used_its_time_was_cut_short_whatever_it_says(judge):
    both = heuristic("a", [10] * 9) + heuristic("b", [14] * 9, seconds=59)
    assert judge(A_LESS, both).verdict == "undecided"


def test_a_failed_run_is_not_left_out(judge):
    crashed = [each | {"status": "failed", "reason": "crashed"} for each in runs("a", [None] * 12)]
    found = judge(A_LESS, heuristic("a", [1] * 8) + crashed[8:] + heuristic("b", [2] * 12))
    assert (found.verdict, found.cases, found.bounded) == ("undecided", 12, 4)


def test_another_statistic_of_a_run_cut_short_is_unknown(judge):
    both = runs("a", [5] * 8, 4, stat_overrun=1) + runs("b", [5] * 8, stat_overrun=2)
    finding = A_LESS | {"measure": "stat_overrun"}
    assert judge(finding, both).verdict == "undecided"
    assert judge(finding | {"at_limit": True}, both).verdict == "confirmed"


def test_proofs_are_counted_within_the_limit(judge):
    found = judge(A_LESS | {"measure": "proved"}, runs("a", [5] * 8, 4) + runs("b", [5] * 8))
    assert (found.verdict, found.estimate, found.conditions) == ("confirmed", -100, "Within 60 s.")


def test_a_measure_on_two_runs_has_the_bounds_of_both(judge):
    both = runs("auto", [10] * 10, 8, budget=0) + runs("auto", [12] * 10, 11, budget=1)
    price = {"measure": "increase", "against": {"budget": 0}, "of": {"budget": 1}}
    price["summary"] = "median"
    found = judge(price | {"above": 5}, both)
    assert (found.verdict, found.low, found.estimate, found.high) == ("confirmed", 10, 20, 50)
    assert judge(price | {"above": 15}, both).verdict == "undecided"


def test_a_tie_with_a_run_cut_short_is_open(judge):
    both = heuristic("a", [9] * 10) + runs("b", [10] * 10, 8)
    ties = {"measure": "tie", "against": B, "of": A, "below": 50}
    assert judge(ties, both).verdict == "undecided"
    assert judge(ties, heuristic("a", [11] * 10) + runs("b", [10] * 10, 8)).verdict == "confirmed"


def test_no_difference_needs_an_interval_inside_the_margin(judge):
    same = {"of": A, "versus": B, "above": -1, "below": 1}
    steady, noisy = [20.1, 19.9] * 6, [26, 14] * 6
    assert judge(same, heuristic("a", steady) + heuristic("b", [20] * 12)).verdict == "confirmed"
    found = judge(same, heuristic("a", noisy) + heuristic("b", [20] * 12))
    assert (found.verdict, found.estimate) == ("undecided", 0)
    assert "Needs more cases: about" in found.reason


def test_a_mean_that_lies_in_rare_cases_is_not_sized_without_them(judge):
    found = judge({"of": A, "above": 0.3}, runs("a", [0] * 30))
    assert (found.verdict, found.high) == ("undecided", math.inf)


def test_a_condition_that_nothing_fits_is_named(judge):
    found = judge(A_LESS | {"where": {"budget": 2}}, runs("a", [1], budget=1))
    assert found.reason == "Needs more cases: in this preset none of its own has the budget 2."


def test_growth_is_the_mean_rise_from_step_to_step(judge):
    steps = [
        each
        for quota, m in ((1, 15), (0, 10), (0.5, 12))
        for each in runs("a", [m] * 10, quota=quota)
    ]
    found = judge(
        {"of": A, "growth": "quota", "summary": "median", "above": 20, "below": 25}, steps
    )
    assert (found.verdict, found.cases, found.estimate) == ("confirmed", 10, 22.5)


@pytest.mark.parametrize(
    ("last", "verdict", "low", "high"),
    [
        (run("line 1", 4), "confirmed", 100, 100),
        (run("line 1", 4, sampled=True), "undecided", 100, 100),
        (run("line 1", 5, 4), "undecided", 50, 100),
        (run("line 1", 6, 5), "refuted", 50, 50),
    ],
)
def test_one_proved_counterexample_refutes_a_claim_on_every_case(judge, last, verdict, low, high):
    printed = {"of": {}, "other": PAPER, "summary": "every", "above": -0.5, "below": 0.5}
    found = judge(printed, [run("line 0", 3), last], "instance,x\nline 0,3\nline 1,4")
    assert (found.verdict, found.low, found.high) == (verdict, low, high)


def test_one_proved_example_confirms_and_none_refutes(judge):
    twice = {"of": A, "versus": B, "effect": "ratio", "summary": "some", "above": 2}
    assert judge(twice, heuristic("a", [1, 4]) + runs("b", [1, 2])).verdict == "undecided"
    assert judge(twice, heuristic("a", [0, 5]) + runs("b", [0, 2])).estimate == 50
    assert judge(twice, heuristic("a", [1]) + runs("b", [0])).verdict == "confirmed"
    assert judge(twice, runs("a", [5], 0) + runs("b", [2])).verdict == "undecided"


@pytest.mark.parametrize(
    ("columns", "evidence"),
    [
        ({"source": "graphs/A.IN2"}, "public"),
        ({"source": "graphs/A.IN2 > rossi(seed=0)", "rebuilt": False}, "public"),
        ({"source": "graphs/A.IN2 > apart(seed=0)"}, "rebuilt"),
        ({"source": "graph(tasks=9 seed=0) > apart(seed=0)", "rebuilt": True}, "stand-in"),
    ],
)
def test_the_evidence_is_that_of_the_weakest_run(judge, columns, evidence):
    both = [run("public", 1), run("other", 1, **columns)]
    assert judge({"of": {}, "above": 0}, both).evidence == evidence


def test_the_solver_and_changed_settings_are_named(judge):
    own = runs("ibs", [1], solver="ibs", settings='{"trial_seconds": 0.2}', stat_mip_solver="highs")
    conditions = judge({"of": {}, "above": 0, "note": "Mind this."}, own).conditions
    assert conditions == "MIP solver: highs. Settings: ibs with trial_seconds = 0.2. Mind this."


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"less": A}, "less needs than"),
        ({"of": A}, "of needs above"),
        ({"of": A, "than": B, "above": 0}, "write versus"),
        (A_LESS | {"below": 3}, "go with of"),
        ({"of": A, "above": 2, "below": 1}, "less than below"),
        ({"less": A, "than": A}, "the same"),
        (A_LESS | {"measure": "speed"}, "unknown measure"),
        (A_LESS | {"measure": "increase"}, "needs against"),
        ({"of": A, "effect": "ratio", "above": 1}, "two sides"),
    ],
)
def test_a_claim_that_cannot_be_tested_is_refused(keys, message):
    with pytest.raises(ValidationError, match=message):
        Finding.model_validate({"says": "So it is.", "measure": "value"} | keys)
