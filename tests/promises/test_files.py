"""The second promise: the lines, results and labs that release 0.1.0 stored open whole."""

import json
import shutil
import tarfile
from pathlib import Path

import pytest

import alb
from alb._files.results import read_result
from tests.command_line import run_alb
from tests.pipeline.labs import Lab

RELEASE = Path(__file__).with_name("release")
LINES = json.loads((RELEASE / "lines.json").read_text())
SOLVES = json.loads((RELEASE / "solves.json").read_text())


def holds(now, then):
    """Whether all that was there still is. Keys may have been added."""
    if isinstance(then, dict):
        return all(key in now and holds(now[key], value) for key, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == then


@pytest.mark.parametrize("name", LINES)
def test_a_line_is_read_as_it_was(name):
    line = alb.read(RELEASE / "lines" / name)
    assert holds(line.model_dump(mode="json", warnings=False), LINES[name])


@pytest.mark.parametrize("name", ["lamp.yaml", "lamp.json", "lock.yaml", "crew.alb"])
def test_a_line_is_written_as_it_was(name, tmp_path):
    """Labs recognise each other's lines by the hash of this text."""
    assert run_alb("convert", RELEASE / "lines" / name, tmp_path / name).status == 0
    assert (tmp_path / name).read_bytes() == (RELEASE / "lines" / name).read_bytes()


@pytest.mark.parametrize("name", SOLVES)
def test_a_result_opens_whole_is_checked_and_is_drawn(name, tmp_path):
    line, result = RELEASE / "lines" / SOLVES[name].split()[0], RELEASE / "results" / f"{name}.json"
    stored = json.loads(result.read_text())
    opened = read_result(result)
    assert holds(opened.model_dump(mode="json") | {"format": opened.format}, stored)
    status = int(name == "infeasible")
    assert run_alb("check", line, result).status == status
    assert run_alb("plot", line, result, "--output", tmp_path / "page.html").status == status


@pytest.mark.parametrize("name", SOLVES)
def test_a_command_gives_the_answer_that_it_gave(name):
    line, *flags = SOLVES[name].split()
    stored = json.loads((RELEASE / "results" / f"{name}.json").read_text())
    status, out, _ = run_alb("solve", RELEASE / "lines" / line, *flags, "--json")
    answer = ("status", "objective", "bound", "objective_exact", "problem", "columns")
    assert status == (name == "infeasible")
    assert holds(json.loads(out), {key: stored[key] for key in answer})
    assert json.loads(out).keys() >= stored.keys()


@pytest.fixture
def lab(tmp_path):
    with tarfile.open(RELEASE / "lab.tar.xz") as archive:
        archive.extractall(tmp_path / "lab", filter="data")
    return Lab(tmp_path / "lab")


def test_a_lab_keeps_every_target(lab):
    lab.run("--dry-run", *(RELEASE / "targets.txt").read_text().split())


def test_a_lab_runs_on_and_agrees_with_its_earlier_runs(lab, tmp_path):
    runs, table = lab.results / "experiments" / "mine.csv", lab.results / "tables/mine/values.csv"
    earlier, values = shutil.copy(runs, tmp_path), table.read_text()
    stored = {path: path.read_bytes() for path in lab.results.glob("runs/*/*.json")}
    lab.run("mine")
    assert table.read_text() == values
    assert {path: path.read_bytes() for path in stored} == stored
    status, out, _ = run_alb("compare", earlier, runs)
    assert status == 0
    assert out.count("3 runs, 0 only here") == 2
