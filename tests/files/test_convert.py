import pytest
from typer import Typer
from typer.testing import CliRunner

import alb
from alb._cli.commands import convert as command
from alb._files.tagged import losses
from alb._model.line import Line, Task, Worker
from tests.files.examples import IN2, MATRIX, NATIVE, ROBOTS, RULES, TAGGED, after, times


@pytest.fixture
def convert(tmp_path):
    app = Typer()
    command.register(app)

    def convert(text, name, *flags):
        (tmp_path / "in.yaml").write_text(text)
        arguments = [str(tmp_path / "in.yaml"), str(tmp_path / name), *flags]
        assert CliRunner().invoke(app, arguments, catch_exceptions=False).exit_code == 0
        return alb.read(tmp_path / name)

    return convert


@pytest.mark.parametrize("name", ["out.yaml", "out.json", "out.alb"])
def test_nothing_is_lost(convert, read, caplog, name):
    for text in (IN2, MATRIX, TAGGED, ROBOTS):
        assert convert(text, name) == read(text)
    assert not caplog.text


@pytest.mark.parametrize("name", ["out.yaml", "out.json"])
def test_a_native_file_holds_every_rule(convert, read, name):
    assert convert(RULES, name) == read(RULES)


def test_no_key_is_dropped_in_silence(read):
    """A key that is new to the model must be written to a tagged file, or be named as lost."""
    held = {"format", "name", "cycle_time", "workers", "tasks", "id", "time", "after", "count"}
    examples = {
        Line: {
            "products": [{"name": "p"}],
            "limits": {"space": 1},
            "apart": [["A", "B"]],
            "together": [["A", "B"]],
            "uncertain_stations": [1],
            "current": [{"tasks": ["A"]}],
        },
        Task: {"sd": 1, "uncertain": True, "stations": [1], "uses": {"space": 1}},
        Worker: {"required": True, "cost": 2},
    }
    for model, values in examples.items():
        also_held = {Line: {"stations"}, Task: {"times"}, Worker: set()}[model]
        assert model.model_fields.keys() - held - also_held == values.keys()
        for key, value in values.items():
            given = {Line: {}, Task: {}, Worker: {}, model: {key: value}}
            tasks = [{"id": "A", "time": 1} | given[Task], {"id": "B", "time": 1}]
            line = Line(tasks=tasks, workers=[{"name": "w"} | given[Worker]], **given[Line])
            assert len(losses(line)) == 1, key


def test_dropped_products_leave_the_mean_times(convert, caplog):
    with pytest.raises(alb.InputError, match="products"):
        convert(RULES, "out.alb")
    assert times(convert(RULES, "out.alb", "--lossy"), "2") == ["20", "19.75", "1.75", "30"]
    assert "mean over the mix" in caplog.text


def test_a_table_gets_its_givens(convert, tmp_path):
    flags = ["--column", "time=Süre", "--cycle-time", "0.5"]
    line = convert("Task,Süre,After\nA,0.25,B\nB,0.5,\n", "out.alb", *flags)
    assert (after(line), times(line)) == ({"1": ["2"], "2": []}, ["0.25", "0.5"])
    assert "<cycle time>\n0.5\n<order strength>\n1.000\n" in (tmp_path / "out.alb").read_text()


def test_a_loss_is_refused_unless_allowed_and_is_told(convert, caplog, tmp_path):
    lost = "worst times, apart pairs, uncertain tasks, uncertain stations, required workers"
    with pytest.raises(alb.InputError, match=lost):
        convert(NATIVE, "out.alb")
    assert not (tmp_path / "out.alb").exists()
    assert times(convert(NATIVE, "out.alb", "--lossy"), "2") == ["4", "3", "5", None]
    for note in (lost, "'door lock'", "'D' is 4", "'trainee' is 2"):
        assert note in caplog.text


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["in.yaml"], "will not be overwritten"),
        (["out.docx"], "the extension must be"),
        (["out.yaml", "--cycle-time", "-1"], "--cycle-time: -1 is negative"),
    ],
)
def test_wrong_use(convert, arguments, message):
    with pytest.raises(alb.InputError, match=message):
        convert(NATIVE, *arguments)
