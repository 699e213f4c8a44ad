import re
import subprocess

import pulp
import pytest
from typer.testing import CliRunner

import alb
from alb._cli.app import build_app

LINE = r"""
workers: [{name: "Café\nEnd"}, {name: v}]
tasks:
  - {id: A, time: {"Café\nEnd": 1.5, v: 3}}
  - {id: B, time: {"Café\nEnd": 2, v: 4}, after: [A]}
  - {id: C, time: {"Café\nEnd": 2.5, v: 5}}
"""
PLAIN = "tasks: [{id: A, time: 3, uncertain: true}, {id: B, time: 4}, {id: C, time: 5}]"
# Whoever does A takes 6 when slow, while the other could have done it in 2.
UNSURE = "workers: [{name: u}, {name: v}]\ntasks: [{id: A, time: [2, 6]}, {id: B, time: 1}]"


def export(folder, text, target, flags):
    (folder / "line.yaml").write_text(text, encoding="utf-8")
    arguments = ["export", str(folder / "line.yaml"), str(folder / target), *flags.split()]
    CliRunner().invoke(build_app(), arguments, catch_exceptions=False)
    return folder / target


@pytest.mark.parametrize("target", ["model.lp", "model.mps"])
@pytest.mark.parametrize(
    ("text", "flags", "objective"),
    [
        (LINE, "--method mip-mw1", 8),
        (LINE, "--method mip-mw2", 8),
        (LINE, "--method mip-mw3", 8),
        (LINE, "--method mip-mr1 --reuse-workers --stations 2", 7),
        (LINE, "--method mip-mr2 --reuse-workers --stations 2", 7),
        (LINE, "--method mip-br --cycle-time 6 --budget 1 --deviation 0.1", 2),
        (PLAIN, "--method mip-mmc --cycle-time 7 --budget 0.5 --deviation 0.1", 3),
        (PLAIN, "--method mip-radius --objective radius-linf --cycle-time 9 --stations 2", -6),
        (UNSURE, "--method cutting-planes --objective regret", 4),
    ],
)
def test_a_solver_reads_the_file_and_finds_the_optimum(tmp_path, target, text, flags, objective):
    command = [pulp.PULP_CBC_CMD.pulp_cbc_path, export(tmp_path, text, target, flags), "-solve"]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert float(re.search(r"Objective value: +(\S+)", log)[1]) == objective


def test_the_relaxed_master_is_exported_and_said_to_be_the_first(tmp_path):
    text = export(tmp_path, UNSURE, "model.lp", "--method lp-regret --objective regret").read_text()
    assert "first master" in text and text.count("loads_within") == 4


def test_a_regret_without_any_line_has_no_master(tmp_path):
    flags = "--method cutting-planes --objective regret --stations 1"
    with pytest.raises(alb.InputError, match="no line exists"):
        export(tmp_path, f"{UNSURE}\napart: [[A, B]]", "model.lp", flags)


def test_the_legend_gives_the_unit_and_the_names(tmp_path):
    text = export(tmp_path, LINE, "model.lp", "--method mip-mw2").read_text()
    assert "\\ Times count units of 0.5.\n" in text
    assert '\\ worker 1 is "Caf\\u00e9\\nEnd"\n' in text


@pytest.mark.parametrize(
    ("target", "flags", "message"),
    [
        ("model.txt", "--method mip-mw2", r"\.lp, \.mps"),
        ("model.lp", "--method bfs", "no model to export: choose from .*mip-mw2"),
        ("model.lp", "--method mip-mr2", "does not cover distinct workers"),
        ("model.lp", "--method mip-br --cycle-time 1", "no line exists"),
        ("model.lp", "--method mip-mw2 --memory-limit 1e-6", "too large to build"),
    ],
)
def test_refusals_write_nothing(tmp_path, target, flags, message):
    with pytest.raises(alb.InputError, match=message):
        export(tmp_path, LINE, target, flags)
    assert not (tmp_path / target).exists()
