import pytest

import alb
from alb._files.results import read_result, result_to_json


def test_a_result_reads_back(tmp_path):
    result = alb.Result(
        status="optimal",
        objective=1.05,
        objective_exact="21/20",
        stations=[{"tasks": ["010", "Tür"], "load": 1.05}],
        problem={"objective": "cycle-time", "stations": 4, "quota": "1/3"},
    )
    (tmp_path / "result.json").write_text(result_to_json(result), encoding="utf-8")
    assert read_result(tmp_path / "result.json") == result


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"status": "optimal", "stat', "line 1, column .*: not valid JSON"),
        ('{"format": 3, "verdict": "fine"}', "format 3 is newer than format 2"),
        ('{"status": "best"}', "status: it should be 'optimal'"),
        ('{"status": "optimal", "status": "unknown"}', "repeats the key 'status'"),
        ('{"status": "optimal", "stations": [{"load": 1}]}', r"stations\[0\].tasks: the key"),
        ('{"status": "optimal", "objective": NaN}', "objective: .*finite"),
        ('{"status": "optimal", "objective": ' + "9" * 5000 + "}", "too many digits"),
        ('{"status": "optimal", "problem": {"objective": "stations"}}', "problem: .*needs"),
        ('{"tasks": []}', "this is a line"),
        ("[" * 100_000, "nested too deeply"),
        ("[]", "a result is a JSON object"),
    ],
    ids=lambda value: value[:30],
)
def test_a_malformed_result_is_refused(tmp_path, text, message):
    (tmp_path / "result.json").write_text(text)
    with pytest.raises(alb.InputError, match=rf"result\.json: .*{message}"):
        read_result(tmp_path / "result.json")
