import csv

import pytest

from alb import InputError
from alb._pipeline.planning.plan import Plan
from tests.pipeline.labs import serial

FEWER = {
    "says": "A line has fewer <stations> than seconds in its cycle.",
    "measure": "value",
    "less": {"objective": "stations"},
    "than": {"objective": "cycle-time"},
}
POSED = [{"grid": {"objective": ["stations", "cycle-time"]}}, {"labels": {"stations": 4}}]
INSTANCES = {"own": [{"files": "instances/*"}, *POSED]}


def table(path):
    with path.open() as file:
        return list(csv.DictReader(file))


def test_an_experiment_ends_with_its_findings_and_their_runs(lab):
    for index in range(6):
        lab.line(str(index), [6, 7, 8, index + 1])
    reverse = FEWER | {"less": FEWER["than"], "than": FEWER["less"]}
    findings = {"fewer": FEWER, "more": reverse}
    lab.experiment("trial", instances=INSTANCES, methods=[serial()], findings=findings)
    lab.run("trial")
    found = table(lab.results / "findings.csv")
    assert [(row["finding"], row["verdict"], row["cases"]) for row in found] == [
        ("fewer", "confirmed", "6"),
        ("more", "refuted", "6"),
    ]
    assert float(found[0]["low"]) <= float(found[0]["estimate"]) <= float(found[0]["high"]) < 0
    assert len(table(lab.results / "findings/trial/fewer.csv")) == 12
    page = (lab.results / "report.html").read_text()
    assert 'href="findings/trial/fewer.csv"' in page
    assert page.index("fewer &lt;stations&gt;") < page.index("<svg") < page.index('id="tables"')


def test_a_faulty_finding_is_refused_before_anything_runs(lab):
    lab.line("a", [1])
    lab.experiment("trial", methods=["auto"], findings={"odd": FEWER | {"then": {}}})
    with pytest.raises(InputError, match=r"trial.yaml: findings.odd: then: unknown key"):
        Plan(None, None)
