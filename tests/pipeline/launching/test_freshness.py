"""The jobs are done in this process, which spares each test Snakemake's start."""

import pytest

from alb._errors import InputError
from alb._pipeline.launching.freshness import mark_outdated, refresh_summaries
from alb._pipeline.planning.plan import Plan
from tests.command_line import run_alb
from tests.pipeline.labs import COUNT, do_jobs, serial


@pytest.fixture
def lab(lab):
    for name in ("north", "south"):
        lab.line(name, [3, 4], name)
        instances = {"own": [{"files": f"{name}/*"}]}
        lab.experiment(name, instances=instances, methods=[serial()], tables={"t": COUNT})
    return lab


def run(lab, *targets):
    """Return the value of each experiment in runs.csv, and what ``alb compare`` warns of."""
    plan = Plan(None, None)
    mark_outdated(plan)
    try:
        do_jobs(plan, *targets)
    finally:
        refresh_summaries(plan)
        mark_outdated(plan)
    said = run_alb("compare", ".", ".").out.splitlines()
    warning = next((line for line in said if line.startswith("Warning")), "")
    return {row["experiment"]: row["value"] for row in lab.rows()}, warning


def text(lab, name):
    return (lab.results / name).read_text()


def test_one_experiment_brings_the_summaries_up_to_date(lab):
    assert run(lab, "north") == ({"north": "2"}, "")
    assert "as they now stand: south." in text(lab, "report.html")
    assert run(lab, "south.t") == ({"north": "2", "south": "2"}, "")

    lab.line("north", [3, 4, 5], "north")
    assert run(lab, "north") == ({"north": "3", "south": "2"}, "")
    assert "as they now stand" not in text(lab, "report.html")
    assert not (lab.results / "OUTDATED.txt").exists()
    assert all(job.done for job in Plan(None, None).summaries.values())


def test_what_cannot_be_brought_up_to_date_says_so(lab):
    run(lab)
    for name in ("north", "south"):
        lab.line(name, [3, 4, 5], name)
    assert "runs.csv is out of date" in run(lab, "solve")[1]
    assert text(lab, "report.html").count("This report is out of date") == 1

    values, warning = run(lab, "north")
    assert values == {"north": "3"} and "that are out of date: south" in warning
    assert "This report is out of date" not in text(lab, "report.html")
    assert "tables/south/t.md is out of date" in text(lab, "OUTDATED.txt")
    assert "findings.csv leaves out" in text(lab, "OUTDATED.txt")
    assert "north" not in text(lab, "OUTDATED.txt")
    assert "Warning" in run_alb("compare", ".", lab.results / "experiments/south.csv").out


def test_experiments_that_contradict_each_other_leave_the_summaries_out_of_date(lab):
    ours = {"own": [{"files": "north/*"}]}
    lab.experiment("south", instances=ours, methods=["auto"])
    lab.write("boast-north-0", "")
    run(lab, "north")
    with pytest.raises(InputError, match="contradict"):
        run(lab, "south")
    assert mark_outdated(Plan(None, None)) and "runs.csv is out" in text(lab, "OUTDATED.txt")


def test_undoing_an_edit_takes_the_warning_off_the_report(lab):
    run(lab)
    for times in ([3, 4, 5], [3, 4]):
        for name in ("north", "south"):
            lab.line(name, times, name)
        warning = run(lab, "generate")[1]
    assert not warning and "out of date" not in text(lab, "report.html")


def test_the_summaries_follow_a_failed_run_and_its_second_try(lab):
    fault = lab.write("crash-north-0", "")
    with pytest.raises(InputError, match="failed runs: 1"):
        run(lab, "south", "north")
    assert [row["status"] for row in lab.rows()] == ["failed", "feasible"]
    fault.unlink()
    assert "out of date: north" in run(lab, "solve")[1]
    assert run(lab, "north") == ({"north": "2", "south": "2"}, "")
