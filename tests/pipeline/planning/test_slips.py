import pytest

from alb._errors import InputError
from alb._model.options import OPTIONS
from alb._pipeline.planning.plan import Plan
from alb._pipeline.planning.slips import slips
from tests.command_line import run_alb
from tests.pipeline.labs import COUNT, serial

FILES = {"files": "instances/*"}


def steps(*given):
    return {"instances": {"g": list(given)}}


def labelled(**labels):
    return steps(FILES, {"labels": labels})


def table(**keys):
    return {"tables": {"t": COUNT | keys}}


def command(*arguments):
    return {"methods": [{"label": "x", "command": [*arguments, "{line}"]}]}


def column(**keys):
    return table(columns=[{"title": "c", "measure": "value", **keys}])


def slips_of(lab, keys):
    lab.line("a", [3, 4])
    lab.experiment("e", **({"methods": [serial()]} | keys))
    return slips(Plan(None, None))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (labelled(budgets=1), "'budgets' does not pose the problem: did you mean 'budget'?"),
        (labelled(CycleTime=9), "did you mean 'cycle_time'?"),
        (labelled(default_cycletime=9), "did you mean 'default_cycle_time'?"),
        (labelled(demand=9), "'demand' does not pose the problem without the label 'available'"),
        (labelled(level="high"), "'level' does not pose the problem, since"),
        (labelled(cycle_time=9), "'cycle_time' overrides the 10 in instances/line a.json"),
        (labelled(demand=10, available=90), "'cycle_time' overrides the 10"),
        (labelled(stations=3), "The label 'default_stations' reaches only"),
        (steps({"files": "instance/*"}), "matches 'instance/*': did you mean 'instances/*'?"),
        (steps({"files": "instances/*.jsn"}), "did you mean 'instances/*.json'?"),
        (steps({"files": "*.json"}), "did you mean '**/*.json'?"),
        (steps({"files": "zzz/**/*"}), "no file matches 'zzz/**/*'"),
        (table(rows=["instanse"]), "no case has the label 'instanse': did you mean 'instance'?"),
        (table(across="metod"), "did you mean 'method'?"),
        (table(where={"gruop": "g"}), "tables.t: no case has the label 'gruop'"),
        (column(where={"fil": "x"}), "did you mean 'file'?"),
        (column(first={"summary": "mean", "per": "sede"}), "did you mean 'seed'?"),
        (column(method="seral"), "no run has the method 'seral': did you mean 'serial'?"),
        (command("{python}", "my solvr.py"), "no file 'my solvr.py': did you mean 'my solver.py'?"),
        (command("./no-such-program"), "methods[0]: there is no program './no-such-program'"),
        (command("./my solver.py"), "not executable"),
        ({"time_limit": 86400}, "more than the preset's job_time_limit"),
    ],
)
def test_a_slip_is_named(lab, keys, message):
    (slip,) = slips_of(lab, keys)
    assert slip.startswith("warning: config/experiments/e.yaml: ") and message in slip


@pytest.mark.parametrize("option", OPTIONS)
def test_every_option_has_its_near_misses(lab, option):
    assert f"did you mean {option!r}?" in slips_of(lab, labelled(**{f"{option}x": 1}))[0]


@pytest.mark.parametrize(
    "keys",
    [
        labelled(budgets=1, budget="$budgets", variability="low", cycle_time=10),
        labelled(default_cycle_time=9, level=True),
        table(rows=["status", "stat_nodes"], where={"objective": "stations"}),
        command("sh", "-c", "cat < out.py"),
    ],
)
def test_what_is_right_passes_in_silence(lab, keys):
    assert slips_of(lab, keys) == []


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"tabels": {}}, "tabels: unknown key: did you mean 'tables'"),
        ({"methods": [serial(seed=1)]}, "did you mean 'seeds'"),
        (labelled(**{"cycle-time": 1}), "did you mean 'cycle_time'"),
        (steps({"files": "instances/line b.json"}), "did you mean 'instances/line a.json'"),
        ({"methods": [serial(sources="my solvr.py")]}, "sources: .* did you mean 'my solver.py'"),
        ({"methods": [serial(where={"fil": 1})]}, "did you mean 'file'"),
        (steps(FILES | {"inorder": True}), "inorder: unknown key: did you mean 'in_order'"),
        (steps(FILES | {"sheet": [1]}), "--sheet cannot be"),
        (labelled(default_cycle_time=0), "above 0"),
    ],
)
def test_what_cannot_run_is_refused_with_the_nearest_spelling(lab, keys, message):
    with pytest.raises(InputError, match=message):
        slips_of(lab, keys)


def test_a_dry_run_names_the_slips_and_the_cost_and_writes_nothing(lab):
    slips_of(lab, labelled(budgets=1) | {"time_limit": 7200})
    status, out, err = run_alb("run", "--dry-run")
    assert status == 0 and "did you mean 'budget'?" in err
    assert "1 runs in 1 solve jobs; worst case 2.0 core-hours" in out
    assert not lab.results.exists()
