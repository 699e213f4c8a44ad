"""The workflow as others meet it: in the checkout, as a module, and through the linters."""

import csv
import shutil

import pytest

import alb
from alb._pipeline.planning.plan import Plan
from alb._pipeline.planning.slips import slips
from tests.command_line import run_alb
from tests.pipeline.labs import CHECKOUT, do_jobs


@pytest.fixture
def checkout(lab):
    for name in ("Snakefile", "profiles"):
        shutil.copy(CHECKOUT / name, lab.folder, follow_symlinks=False)
    shutil.copytree(CHECKOUT / "workflow", lab.folder / "workflow")
    lab.line("a", [3, 4, 5])
    lab.experiment("plant", methods=["auto"])
    return lab


def test_plain_snakemake_in_a_checkout_plans_the_whole_pipeline(checkout):
    output = checkout.call("--dry-run", module="snakemake")
    assert "1 runs in 1 solve jobs" in output and "write_report" in output
    assert not checkout.results.exists()


def test_the_workflow_passes_the_linter_and_the_formatter(checkout):
    assert "good condition" in checkout.call("--lint", module="snakemake")
    checkout.call("--check", "Snakefile", "workflow", module="snakefmt")


def test_another_snakefile_imports_ours_and_runs_the_default_method_on_generated_lines(lab):
    steps = [
        {"recipe": "graph", "with": {"tasks": 8}},
        {"labels": {"objective": "cycle-time"}},
        {"grid": {"stations": [1, 8]}},
    ]
    lab.experiment("drawn", instances={"own": steps}, methods=["auto", {"bound": "lc1"}])
    lab.write(
        "Snakefile",
        f"""
module alb:
    snakefile: {str(CHECKOUT / "workflow" / "Snakefile")!r}
    config: {{"preset": "quick"}}

use rule * from alb as alb_*

rule mine:
    input: rules.alb_aggregate.input, table="results/quick/runs.csv"
    output: "mine.csv"
    shell: "cp {{input.table}} {{output}}"
""",
    )
    lab.call("mine", "--cores", "1", module="snakemake")
    assert (lab.folder / "mine.csv").read_text() == (lab.results / "runs.csv").read_text()

    rows = lab.rows()
    times = [task.time.nominal for task in alb.read(lab.results / rows[0]["line"]).tasks]
    assert [(row["status"], float(row["bound"])) for row in rows] == [
        (status, best) for best in (sum(times), max(times)) for status in ("optimal", "bound")
    ]


def test_init_makes_a_lab_without_slips_whose_example_solver_works(tmp_path, monkeypatch):
    assert run_alb("init", tmp_path / "new lab").status == 0
    assert "exists already" in run_alb("init", tmp_path / "new lab").err
    monkeypatch.chdir(tmp_path / "new lab")
    plan = Plan(None, None)
    assert slips(plan) == []
    assert "own-lines" in plan.targets

    do_jobs(plan, "own-solver")
    with (plan.layout.results / "experiments/own-solver.csv").open() as file:
        statuses = {(row["method"], row["status"]) for row in csv.DictReader(file)}
    assert statuses == {("auto", "optimal"), ("greedy", "feasible")}
