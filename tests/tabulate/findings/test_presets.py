"""The papers' findings against what each preset plans to run, without solving anything."""

from contextlib import chdir
from functools import cache
from pathlib import Path

import pytest

from alb._pipeline.configuration.read import read_configuration
from alb._pipeline.planning.runs import runs_of
from alb._tabulate.findings.cases import Case, matched_runs, units_of
from alb._tabulate.findings.spec import Finding

CHECKOUT = Path(__file__).parents[3]
PAPERS = ["gurevsky", "moreira", "rossi", "pereira", "borba-alwabp", "borba-ralbp"]


@cache
def configuration(preset):
    with chdir(CHECKOUT):
        return read_configuration(preset)


@cache
def planned(preset, name):
    config = configuration(preset)
    with chdir(CHECKOUT):
        return runs_of(config.experiments[name], config.preset, Path("no data"))


def findings(preset, name):
    given = configuration(preset).experiments[name].findings
    return {title: Finding.model_validate(entry) for title, entry in given.items()}


def test_night_keeps_to_64_core_hours_if_every_run_meets_its_limit():
    plans = [planned("night", name) for name in configuration("night").experiments]
    solvers = [runs.solvers[run.solver] for runs in plans for run in runs.distinct()]
    assert sum(solver.time_limit * solver.threads for solver in solvers) <= 64 * 3600


@pytest.mark.parametrize("name", PAPERS)
def test_every_preset_makes_the_same_claims(name):
    def claims(preset):
        return {title: (f.says, f.claim, f.measure) for title, f in findings(preset, name).items()}

    assert claims("quick") == claims("sample") == claims("night") == claims("full") != {}


@pytest.mark.parametrize("name", PAPERS)
def test_night_has_enough_independent_cases_for_every_finding(name):
    runs = planned("night", name)
    rows = [
        labels
        | runs.solvers[run.solver].columns
        | {"method": method, "source": runs.source(run), "status": "optimal"}
        for labels, own in runs.entries
        for method, run in own
    ]
    labels = list(dict.fromkeys(label for case, _ in runs.entries for label in case))
    for title, finding in findings("night", name).items():
        cases = [Case(None, sides) for sides in matched_runs(finding, rows, labels)]
        enough = 1 if finding.counts_cases else 10
        assert len(units_of(finding, cases)) >= enough, title
