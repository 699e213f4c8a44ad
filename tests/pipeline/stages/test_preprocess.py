from alb._pipeline.planning.plan import Plan
from tests.pipeline.labs import do_jobs, serial


def rows_with(lab, labels):
    lab.line("a", [3, 4])
    lab.write("instances/none.yaml", "name: none\ntasks: [{id: A, time: 1}]")
    steps = [{"files": "instances/*"}, {"labels": labels}]
    lab.experiment("e", instances={"own": steps}, methods=[serial()])
    do_jobs(Plan(None, None), "aggregate")
    return lab.rows()


def test_a_default_cycle_time_reaches_only_files_that_have_none(lab):
    assert [row["cycle_time"] for row in rows_with(lab, {"default_cycle_time": 7})] == ["10", "7"]


def test_a_label_that_has_since_become_an_option_stays_a_label_if_its_value_says_so(lab):
    rows = rows_with(lab, {"cycle_time": 7, "level": 1, "peak": "morning"})
    assert {(row["level"], row["peak"], row["status"]) for row in rows} == {
        ("1", "morning", "feasible")
    }
