import csv
import json
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest

import alb
from alb._model.problem import pose
from tests.brute_force import optimum
from tests.command_line import run_alb


@pytest.mark.parametrize(
    ("fixed", "varied", "text", "values"),
    [
        ({"stations": 4}, "quota", "0:1:1/3", ["0", "1/3", "2/3", "1"]),
        ({}, "budget", "2,0.5", ["2", "0.5"]),
        ({}, "cycle_time", "20:60:20", ["20", "40", "60"]),
        ({"budget": 1}, "stations", "3:4", [3, 4]),
    ],
)
def test_each_value_gets_its_optimum(lamp, fixed, varied, text, values):
    flags = [f"--{key.replace('_', '-')}={value}" for key, value in {**fixed, varied: text}.items()]
    status, out, _ = run_alb("sweep", lamp, *flags, "--json")
    results, line = json.loads(out)["results"], alb.read(lamp)
    assert status == 0
    assert [result["problem"][varied] for result in results] == values
    expected = [optimum(line, pose(line, **fixed, **{varied: value})) for value in values]
    assert [result["objective"] for result in results] == expected


def test_the_trade_off_is_written_as_sheets_and_pictures(lamp):
    outputs = [f"--output=sweep.{extension}" for extension in ("csv", "xlsx", "svg", "png")]
    assert run_alb("sweep", lamp, "--cycle-time", "20,50,60", *outputs).status == 0
    assert list(csv.reader(Path("sweep.csv").read_text().splitlines()))[1:] == [
        ["20", "", "", "", "", "infeasible"],
        ["50", "4", "0", "87.5", "4", "optimal"],
        ["60", "3", "-25", "97.2", "3", "optimal"],
    ]
    assert openpyxl.load_workbook("sweep.xlsx")["Sweep"]["C4"].value == -25
    tips = [node.text for node in ElementTree.parse("sweep.svg").findall(".//{*}title")]
    assert tips == ["20: infeasible", "50: 4", "60: 3"]
    assert Path("sweep.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--budget 1", "exactly one of"),
        ("--budget 0,1 --stations 3,4", "exactly one of"),
        ("--budget 2:1", "runs upwards"),
        ("--budget 0:1:0", "runs upwards"),
        ("--budget 0:1:1:1", "FROM:TO"),
        ("--budget 0,x", "'x' is not a number"),
        ("--budget 0:1e12", "limit of 200"),
        ("--quota 0:2", "from 0 to 1"),
        ("--stations 2.5,3", "--stations"),
        ("--objective stations --stations 3,4", "changes nothing"),
        ("--budget 0,inf", "--budget"),
        ("--max-moves 0:2", "needs today's line"),
        ("--budget 0,1 --station-cost 1", "together"),
        ("--budget 0,1 --station-cost 1 --stoppage-cost x", "--stoppage-cost: 'x'"),
        ("--budget 0,1 --run-at 0", "--run-at: it must be greater"),
    ],
)
def test_bad_values_are_refused_before_solving(lamp, monkeypatch, flags, cause):
    monkeypatch.setattr("alb._solve.driver.solve_instance", None)
    status, _, err = run_alb("sweep", lamp, *flags.split())
    assert status == 2
    assert cause in err


def test_the_cheapest_protection_is_marked(lamp):
    """With every task slow, the costs of a piece are known: the line overruns unless protected."""
    flags = "--stations=4", "--quota=0,1", "--slow=1", "--cycles=10", "--station-cost=1/100"
    outputs = "--output=sweep.json", "--output=sweep.svg"
    out = run_alb("sweep", lamp, *flags, "--stoppage-cost=3", *outputs).out
    swept = json.loads(Path("sweep.json").read_text())
    plain, protected = swept["simulations"]
    assert (plain["cycle_time"], plain["overrun"]) == (46, 1)
    assert (protected["cycle_time"], protected["overrun"]) == (58, 0)
    assert swept["piece_costs"] == pytest.approx([0.04 * plain["mean_cycle"] + 3, 0.04 * 58])
    assert swept["cheapest"] == 1
    assert "Cheapest: --quota 1" in out
    tips = [node.text for node in ElementTree.parse("sweep.svg").findall(".//{*}title")]
    assert "0: 46, overruns in 100% of cycles" in tips


def test_all_lines_can_run_at_one_cycle_time(lamp):
    out = run_alb("sweep", lamp, "--demand=1,2,5", "--available=100", "--run-at=70", "--json").out
    assert [run and run["cycle_time"] for run in json.loads(out)["simulations"]] == [70, 70, None]


@pytest.mark.parametrize(
    ("varied", "values"), [("peak", "inf,1"), ("parallel", "1,2"), ("reliability", "0.5,0.999")]
)
def test_the_rules_of_real_lines_can_vary(tmp_path, varied, values):
    path = Path(__file__).parents[2] / "docs" / "examples" / "factory.yaml"
    flags = "--objective=cost", f"--{varied}={values}", f"--output={tmp_path / 'sweep.svg'}"
    results = json.loads(run_alb("sweep", path, *flags, "--json").out)["results"]
    assert [str(result["problem"][varied]) for result in results] == values.split(",")
    labels = [node.text for node in ElementTree.parse(tmp_path / "sweep.svg").findall(".//{*}text")]
    assert set(values.split(",")) <= set(labels)
