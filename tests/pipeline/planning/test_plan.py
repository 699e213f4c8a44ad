import os
import re
from collections import Counter

import pytest
import yaml

from alb._errors import InputError
from alb._pipeline.configuration.read import read_configuration
from alb._pipeline.launching.command import refuse_unknown_targets
from alb._pipeline.planning.cost import cost_of
from alb._pipeline.planning.plan import Plan
from alb._pipeline.planning.runs import runs_of
from alb._pipeline.planning.slips import slips
from tests.pipeline.labs import CHECKOUT, COUNT, serial

GRAPH = {"recipe": "graph", "with": {"tasks": 5}, "seed": "$draw"}


def cases(lab, *steps):
    lab.experiment("e", instances={"g": list(steps)}, methods=["auto"])
    loaded = read_configuration(None)
    runs = runs_of(loaded.experiments["e"], loaded.preset, lab.folder)
    return [labels for labels, _ in runs.entries]


def drawn(lab, count):
    steps = [{"grid": {"draw": {"from": 1, "to": count}}}, GRAPH]
    lab.write("config/config.yaml", "presets: {quick: {batch_size: 2}}")
    lab.experiment("e", instances={"g": steps}, methods=[serial(time_limit=1800, threads=2)])
    return Plan(None, None)


@pytest.mark.parametrize(
    "preset", yaml.safe_load((CHECKOUT / "config/config.yaml").read_text())["presets"]
)
def test_the_packaged_presets_are_valid_and_quick_needs_no_data(preset, monkeypatch):
    monkeypatch.chdir(CHECKOUT)
    if preset == "full" and float(os.environ.get("ALB_CASES", 1)) <= 1:  # 250,000 runs
        assert read_configuration(preset).experiments
        return
    plan = Plan(preset, None)
    assert plan.jobs.of("solve") and slips(plan) == []
    assert bool(plan.jobs.of("fetch")) == (preset != "quick")


def test_expressions_give_the_thesis_its_2520_robot_instances(lab):
    grid = {"stations": ["$robots // 2", "$robots", "$2 * robots"]}
    found = cases(lab, {"data": "ralbp-borba"}, {"grid": grid})
    assert len(found) == 2520
    assert {case["stations"] for case in found if case["robots"] == 7} == {3, 7, 14}


def test_a_sample_is_stratified_seeded_and_nested(lab):
    def sample(size, seed):
        per = ["family", "workers", "variability", "incompatible"]
        found = cases(lab, {"data": "alwabp"}, {"sample": size, "per": per, "seed": seed})
        assert all(case["sampled"] for case in found)
        strata = Counter(tuple(case[name] for name in per) for case in found)
        assert list(strata.values()) == [size] * 32
        return {case["instance"] for case in found}

    assert sample(1, 0) < sample(2, 0) != sample(2, 1)


def test_a_join_takes_each_distinct_matching_row(lab):
    lab.write("config/cells.csv", "graph,m,note\nJACKSON,3,x\nJACKSON,3,y\nJACKSON,4,z\nNONE,5,\n")
    join = {"join": "cells.csv", "match": ["graph"], "take": {"stations": "m"}}
    found = cases(lab, {"data": "graphs"}, join)
    assert [(case["graph"], case["stations"]) for case in found] == [("JACKSON", 3), ("JACKSON", 4)]


def test_a_join_with_absent_bounds_leaves_the_group_out_and_says_so(lab, caplog):
    assert not cases(lab, {"data": "graphs"}, {"join": "bounds/salbp2.csv", "take": ["stations"]})
    assert "bounds/salbp2.csv" in caplog.text


def test_by_preset_chooses_drops_and_splices(lab):
    lab.write("config/config.yaml", "presets: {quick: {}, full: {}}")
    stand_ins = [{"grid": {"draw": [1, 2]}}, GRAPH | {"stand_in": True}]
    found = cases(
        lab,
        {"by_preset": {"quick": stand_ins, "else": {"data": "graphs"}}},
        {"by_preset": {"full": {"where": "$false"}}},
    )
    assert [(case["draw"], case["stand_in"]) for case in found] == [(1, True), (2, True)]


def test_the_summary_counts_every_thread_up_to_its_limit(lab):
    plan = drawn(lab, 6)
    assert "6 runs in 6 solve jobs; worst case 6.0 core-h" in str(cost_of(plan, plan.jobs_for([])))
    assert not cost_of(plan, plan.jobs_for(["preprocess"])).solves


def test_one_more_line_disturbs_one_batch(lab):
    before, after = ({job.key for job in drawn(lab, n).jobs.of("generate")} for n in (200, 201))
    assert len(before) >= 10 and len(before - after) == 1


def test_a_misspelt_target_is_refused(lab):
    plan = drawn(lab, 1)
    refuse_unknown_targets(plan, ["e", "solve", "results/quick/runs.csv"])
    with pytest.raises(InputError, match=r"unknown target 'solv'.* 'solve'"):
        refuse_unknown_targets(plan, ["solv"])


def steps(*given):
    return {"instances": {"g": list(given)}}


GRAPHS = {"data": "graphs"}


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"metods": []}, "metods: unknown key"),
        ({"format": 2}, "format: Input should be 1"),
        ({"time_limit": 0}, "time_limit: Input should be greater than 0"),
        ({"time_limit": {"by_preset": {"ful": 1}}}, "by_preset: unknown preset 'ful'"),
        ({"methods": ["best"]}, "methods[0]: unknown method 'best'"),
        ({"methods": [{"bound": "lc9"}]}, "methods[0]: unknown bound 'lc9'"),
        ({"methods": [{"method": "mip-mw1", "settings": {"x": 1}}]}, "unknown setting 'x'"),
        ({"methods": [{"method": "auto", "bound": "lc1"}]}, "exactly one of"),
        ({"methods": [{"label": "x", "command": ["x", "{lien}"]}]}, "unknown placeholder {lien}"),
        ({"methods": [{"method": "auto", "where": {"grap": "X"}}]}, "no case has the label 'grap'"),
        ({"methods": ["auto", {"method": "auto", "threads": 2}]}, "another label"),
        (steps({"dat": "graphs"}), "instances.g[0]: a step needs one of the keys"),
        (steps({"data": "graphs", "per": []}), "instances.g[0].per: unknown key"),
        (steps({"data": "otto"}), "instances.g[0]: unknown set 'otto'"),
        (steps({"files": "gone.yaml"}), "there is no file gone.yaml"),
        (steps({"labels": {"a": 1}}), "no step gives a line"),
        (steps({"recipe": "scenario"}), "needs a line before it"),
        (steps({"recipe": "graph", "with": {"task": 5}}), "unknown parameter 'task'"),
        (steps(GRAPHS, GRAPHS), "instances.g[1]: these cases have lines already"),
        (steps(GRAPHS, {"where": "$size > 3"}), "'size' is undefined"),
        (steps(GRAPHS, {"labels": {"a": "$size"}}), "'size' is undefined"),
        (steps(GRAPHS, {"labels": {"status": 1}}), "'status' is a column of runs.csv"),
        (steps(GRAPHS, {"labels": {"quota": 2}}), "from 0 to 1"),
        (steps(GRAPHS, {"labels": {"objective": "speed"}}), "unknown objective 'speed'"),
        ({"tables": {"t": COUNT | {"columns": ["speed"]}}}, "tables.t: "),
        ({"tables": {"t": COUNT | {"groups": ["h"]}}}, "there is no group 'h'"),
    ],
)
def test_a_fault_in_an_experiment_is_named_with_its_place(lab, keys, message):
    lab.experiment("e", **(steps(GRAPHS) | {"methods": ["auto"]} | keys))
    with pytest.raises(InputError, match=f"^config/experiments/e.yaml: .*{re.escape(message)}"):
        Plan(None, None)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("title: a\ntitle: b", "line 2: the key 'title' is repeated"),
        ("title: [", "not valid YAML"),
        ("- a", "valid dictionary"),
    ],
)
def test_malformed_yaml_is_refused(lab, text, message):
    lab.write("config/experiments/e.yaml", text)
    with pytest.raises(InputError, match=message):
        Plan(None, None)


def test_a_recipe_with_a_condition_leaves_the_other_cases_as_they_are(lab):
    draws, stretch = {"grid": {"draw": [1, 2]}}, {"recipe": "stretch", "where": {"draw": 2}}
    plain, mixed = cases(lab, draws, GRAPH), cases(lab, draws, GRAPH, stretch)
    assert mixed[0] == plain[0]
    assert mixed[1]["instance"].startswith(plain[1]["instance"] + "-")
