from alb._files.results import read_result
from alb._pipeline.planning.plan import Plan
from tests.command_line import run_alb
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


def test_a_table_keeps_its_unit_its_assumptions_and_its_file_of_arcs(lab):
    lab.write("instances/times.csv", "Task,Time (min),Colour\nA,1,red\nB,1,red\nC,0.5,red\n")
    lab.write(
        "config/experiments/e.yaml",
        "title: e\nmethods: [auto]\n"
        "instances: {g: [{files: instances/*, arcs: arcs.csv}, labels: {cycle_time: 1:30}]}",
    )
    for arcs, stations in (("A,B\nB,C", [["A"], ["B", "C"]]), ("C,B\nB,A", [["C", "B"], ["A"]])):
        lab.write("instances/arcs.csv", f"From,To\n{arcs}\n")
        do_jobs(Plan(None, None), "aggregate")
        (row,) = lab.rows()
        result = read_result(lab.results / row["result"])
        assert [list(station.tasks) for station in result.stations] == stations
    assert row["cycle_time"] == "1.5" and "Colour" in " ".join(result.assumptions)
    assert run_alb("check", lab.results / row["line"], lab.results / row["result"]).status == 0


def test_a_label_that_has_since_become_an_option_stays_a_label_if_its_value_says_so(lab):
    rows = rows_with(lab, {"cycle_time": 7, "level": 1, "peak": "morning"})
    assert {(row["level"], row["peak"], row["status"]) for row in rows} == {
        ("1", "morning", "feasible")
    }
