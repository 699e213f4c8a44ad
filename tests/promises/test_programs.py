"""The first promise: a program written against release 0.1.0 keeps working."""

import importlib.util
import json
import runpy
import subprocess
import sys
from pathlib import Path

from tests.command_line import run_alb
from tests.promises.surface import surface

RELEASE = Path(__file__).with_name("release")


def test_every_command_flag_method_recipe_and_argument_is_still_there():
    promised = (RELEASE / "surface.txt").read_text().splitlines()
    today = set(surface(lambda *arguments: run_alb(*arguments).out))
    assert [entry for entry in promised if entry not in today] == []


def test_a_program_that_uses_every_public_name_runs(monkeypatch):
    monkeypatch.setattr(sys, "argv", ["program.py", str(RELEASE)])
    assert runpy.run_path(str(RELEASE.with_name("program.py")))["result"].status == "optimal"


def test_the_peers_are_called_as_the_releases_labs_call_them(tmp_path):
    problem = json.loads((RELEASE / "results" / "cycle-time.json").read_text())["problem"]
    (tmp_path / "problem.json").write_text(json.dumps(problem))
    files = [RELEASE / "lines" / "crew.yaml", tmp_path / "problem.json"]
    limits = ["--time-limit", "10", "--threads", "1", "--seed", "0"]
    command = [sys.executable, "-m", "alb._peers", "cp-sat", *files, *limits]
    done = subprocess.run(command, capture_output=True, text=True)
    if importlib.util.find_spec("ortools"):
        assert (done.returncode, json.loads(done.stdout)["objective"]) == (0, 66)
    else:
        assert (done.returncode, "needs ortools" in done.stderr) == (2, True)
