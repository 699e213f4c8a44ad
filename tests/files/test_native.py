import json
from decimal import Decimal

import pytest
import yaml

import alb
from alb._files.native import to_json, to_yaml
from tests.files.examples import IN2, JSON, MATRIX, NATIVE, ROBOTS, RULES, TAGGED, after, times


def test_every_key_is_read(read):
    line = read(NATIVE)
    assert (line.name, line.cycle_time, line.stations) == ("door lock", 10, 3)
    assert [(w.name, w.count, w.required) for w in line.workers] == [
        ("regular", "unlimited", False),
        ("trainee", 1, True),
    ]
    assert times(line, "trainee") == ["4", "3", "5", None]
    assert line.tasks[1].time.worst == Decimal("4.5")
    assert [task.uncertain for task in line.tasks] == [False, True, False, False]
    assert after(line) == {"A": [], "B": ["A"], "C": ["A"], "D": ["B", "C"]}
    assert (line.apart, line.uncertain_stations) == ((("A", "D"),), (2,))


def test_json_numbers_are_exact_and_ids_stay_as_typed(read):
    line = read(JSON)
    assert after(line) == {"1.10": [], "2": ["1.10"]}
    assert sum(task.time.nominal for task in line.tasks) == line.cycle_time


@pytest.mark.parametrize("name", ["no", "010", "1.10", "null", "~", "1e3", "1:30", "2024-01-02"])
def test_yaml_ids_stay_the_text_that_was_typed(read, name):
    line = read(f"tasks:\n- id: {name}\n  time: 1\n- id: Z\n  time: 1\n  after:\n  - {name}\n")
    assert after(line) == {name: [], "Z": [name]}


def test_yaml_conveniences(read):
    line = read(
        "---\ncycle_time:\ntasks:\n- &a {id: A, time: &t [1, 2], after: null}\n"
        "- {<<: *a, id: B, after: A}\n- {id: C, time: *t}\n"
    )
    assert after(line) == {"A": [], "B": ["A"], "C": []}
    assert {task.time for task in line.tasks} == {(1, 2)}
    assert read("{tasks: [{id: A, time: 1}]}").tasks[0].id == "A"


def test_a_legacy_code_page_is_told(read, caplog):
    assert read(NATIVE.replace("door", "Tür").encode("cp1252")).name == "Tür lock"
    assert "read as Windows-1252" in caplog.text


SAVINGS = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows": lambda text: text.replace("\n", "\r\n") + "\x1a",
    "old mac": lambda text: text.replace("\n", "\r"),
    "stray spaces": lambda text: "\n \n " + text.replace("\n", " \t\xa0\n\n "),
}


@pytest.mark.parametrize("save", SAVINGS.values(), ids=SAVINGS)
def test_files_survive_encodings_line_ends_and_spaces(read, save):
    for text in (NATIVE, JSON, IN2, MATRIX, TAGGED, ROBOTS):
        assert read(save(text)) == read(text)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("A, time: 4", "A, time: -4", "line 8, tasks[0].time (task 'A'): -4 is negative"),
        ("A, time: 4", "A, time: .inf", "line 8, tasks[0].time (task 'A'): '.inf' is not a"),
        ("A, time: 4", "A, time: 1e13", "above the limit of 1,000,000,000,000"),
        ("A, time: 4", "A, tiem: 4", "unknown key 'tiem': did you mean 'time'?"),
        ("A, time: 4", "A", "line 8, tasks[0].time (task 'A'): the key 'time' is missing"),
        ("A, time: 4", "A, time: 4, time: 5", "line 8: the key 'time' is repeated"),
        ("A, time: 4", "A, time: 4, after: [D]", "line 8, tasks[0].after (task 'A'): precedence l"),
        ("[B, C]", "[B, Q]", "line 11, tasks[3].after (task 'D'): task 'D' comes after the unk"),
        ("id: C", "id: B", "line 10, tasks[2] (task 'B'): task 'B' is repeated"),
        ("[3, 4.5]", "[3, 2]", "line 9, tasks[1].time (task 'B'): the worst time 2 is below"),
        ("regular: 2", "robot: 2", "unknown worker 'robot'"),
        ("stations: 3", "stations: many", "line 3, stations: expected a whole number"),
        ("stations: 3", "colour: red", "line 3, colour: unknown key 'colour': the keys here are"),
        ("stations: 3", "format: 3\nbelts: 1", "format 3 is newer than format 2"),
        ("stations: 3", "stations: [3", "line 4, column 8: not valid YAML"),
        ("stations: 3", "stations: \x07", "line 3: not valid YAML"),
        ("stations: 3", "stations: *three", "line 3: the alias *three"),
        ("stations: 3", "stations: !!python/name:os.system 3", "line 3: the YAML tag"),
        ("apart:", "---\napart:", "line 12: a second YAML document"),
        ("tasks:", "task:", "unknown key 'task': did you mean 'tasks'?"),
    ],
)
def test_a_fault_is_named_with_its_place(refusal, old, new, message):
    assert message in refusal(NATIVE.replace(old, new))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (JSON[:-3], "line 2, column"),
        (JSON.replace("0.2", "NaN"), "tasks[1].time (task '2'): NaN is not a finite number"),
        (JSON.replace('"id": 2', '"id": 2, "id": 3'), "repeats the key 'id'"),
        (JSON.replace('"id": 2', r'"id": "\ud800"'), "surrogate"),
        (JSON.replace('"cycle_time": 0.3', '"stations": true'), "expected a whole number"),
        ('{"tasks": []}', "tasks: the list is empty"),
        ('{"status": "optimal"}', "this is a result"),
        ("[1, 2]", "keys with values"),
        (" \n", "the file is empty"),
        (b"\x89PNG\x00\x00\x01", "neither text nor"),
        ("Dear colleague\n", "no line found"),
    ],
)
def test_other_content_is_refused(refusal, content, message):
    assert message in refusal(content)


def test_a_missing_file_or_a_folder_is_refused(tmp_path):
    for path in (tmp_path, tmp_path / "absent"):
        with pytest.raises(alb.InputError, match="cannot read"):
            alb.read(path)


@pytest.mark.parametrize(("write", "load"), [(to_yaml, yaml.safe_load), (to_json, json.loads)])
def test_written_lines_read_back_here_and_elsewhere(read, write, load):
    assert read(write(read(NATIVE))) == read(NATIVE)
    names = ["no", "010", "1.10", "null", "a: b", "#", " x ", "Tür\xa0😀", 'a"\\\n\u2028', "<<"]
    line = alb.Line(
        name="null",
        workers=[{"name": name} for name in names],
        tasks=[{"id": name, "time": {name: "0.12345678901234567891"}} for name in names],
    )
    assert read(write(line)) == line
    assert [task["id"] for task in load(write(line))["tasks"]] == names


def test_empty_rules_are_left_out(read):
    line = read(
        "products: [{name: p, share: }, {name: q}]\nlimits: {space: }\n"
        "tasks: [{id: A, times: {p: 1, q: ~}, uses: {machine: null}, stations: }]\n"
        "current: [{worker: , tasks: A}, {tasks: }]\n"
    )
    assert (line.products[0].share, line.limits) == (1, {})
    assert (list(line.tasks[0].times), line.tasks[0].uses) == (["p"], {})
    assert [station.tasks for station in line.current] == [("A",), ()]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("stations: [1]", "stations: [0]", "line 8, tasks[0].stations[0] (task 'A'): it should be"),
        ("sd: 2.5", "sd: -1", "line 11, tasks[3].sd (task 'D'): -1 is negative"),
        ("machine: oven", "machine: 2", "line 10, tasks[2].uses (task 'C'): the resource"),
        ("{tourer: {", "{van: {", "line 10, tasks[2].times (task 'C'): task 'C' has a time for"),
        ("[[B, C]]", "[[B, Z]]", "line 12, together[0]: unknown task 'Z'"),
        ("share: 3", "shares: 3", "line 5, products[0].shares: unknown key 'shares': did you"),
        ("[C, D]}", "[C, A]}", "line 15, current[1].tasks: task 'A' is at station 1 already"),
    ],
)
def test_a_fault_in_a_rule_is_named_with_its_place(refusal, old, new, message):
    assert refusal(RULES.replace(old, new)).startswith(message)


def test_true_is_no_station(refusal):
    assert "not 'true'" in refusal('{"tasks": [{"id": 1, "time": 1, "stations": [true]}]}')


def test_flags_outrank_the_shares_and_limits_of_a_file(read, refusal):
    line = read(RULES, mix="Compact=1,tourer=0.5", limits={"Space": "4,5"})
    assert [float(product.share) for product in line.products] == [1, 0.5]
    assert line.limits == {"space": 4.5, "machine": 2}
    assert "no share for 'tourer'" in refusal(RULES, mix={"compact": 1})
    assert "no resource 'room': the resources are" in refusal(RULES, limits={"room": 1})
