import json

import pytest

from alb._errors import InputError
from alb._pipeline.planning.plan import Plan
from tests.pipeline.labs import Lab, do_jobs

#: On two stations the nominal optimum is AB | C, and that for a slow A is A | BC.
TASKS = [
    {"id": "A", "time": [4, 9], "sd": 1},
    {"id": "B", "time": 2, "after": ["A"]},
    {"id": "C", "time": 5, "after": ["B"]},
]
SIMULATION = {"cycle_time": 8, "cycles": 5000, "sd": False, "stations": 2}


def runs_of(tmp_path, monkeypatch, label="copy", **keys):
    lab = Lab.make(tmp_path)
    lab.write("instances/line.json", json.dumps({"tasks": TASKS}))
    grid = {label: [1, 2], "stations": [2, 3], "budget": [0, 1]}
    instances = {
        "own": [{"files": "instances/*"}, {"grid": grid}, {"where": "$stations == 2 or budget"}]
    }
    lab.experiment("trial", instances=instances, methods=["auto"], simulation=SIMULATION | keys)
    monkeypatch.chdir(lab.folder)
    do_jobs(Plan(None, None), "aggregate")
    return [row for row in lab.rows() if row["stations"] == "2"]


def test_every_line_is_simulated_as_its_labels_say(tmp_path, monkeypatch):
    rows = runs_of(tmp_path, monkeypatch, slow="$1 if copy == 2 else none")
    assert [float(row["overrun"]) for row in rows] == pytest.approx([60, 20, 100, 100], abs=3)
    assert [float(row["lost_output"]) for row in rows[2:]] == pytest.approx([300 / 11, 100 / 9])


def test_only_the_level_that_does_best_is_judged_and_on_other_draws(tmp_path, monkeypatch):
    from alb._pipeline.running import simulation

    seeds, run_stations = [], simulation.run_stations

    def watched(meter, stations, sampling):
        seeds.append(sampling.seed)
        return run_stations(meter, stations, sampling)

    monkeypatch.setattr(simulation, "run_stations", watched)
    rows = runs_of(tmp_path, monkeypatch, choose_per=["copy"])
    assert [(row["chosen"], bool(row["overrun"])) for row in rows] == [
        ("False", False),
        ("True", True),
    ] * 2
    assert seeds[0] == seeds[1] != seeds[-1]


def test_a_line_of_another_size_gets_no_figures(tmp_path, monkeypatch):
    assert {row["overrun"] for row in runs_of(tmp_path, monkeypatch, stations=3)} == {""}


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"slow": 2}, "simulation: slow"),
        ({"cycle": 5}, "unknown key"),
        ({"choose_per": ["cop"]}, "no case has the label 'cop'"),
        ({"label": "chosen"}, "adds the column 'chosen'"),
    ],
)
def test_a_bad_simulation_is_refused_before_any_run(tmp_path, monkeypatch, keys, cause):
    with pytest.raises(InputError, match=cause):
        runs_of(tmp_path, monkeypatch, **keys)
