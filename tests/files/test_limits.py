"""Input beyond the limits is refused by a process with little memory and CPU time."""

import os
import subprocess
import sys

import pytest

from tests.files.examples import open_workbook, rewritten, workbook

CAPPED_READER = """
import resource, sys
resource.setrlimit(resource.RLIMIT_DATA, (700 << 20,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (30,) * 2)
import alb
for path in sys.argv[1:]:
    try:
        print("read", len(alb.read(path).tasks))
    except alb.InputError as error:
        print(error)
"""


def oversized():
    laughs = "".join(f"k{n + 1}: &k{n + 1} [{f'*k{n}, ' * 9}]\n" for n in range(30))
    yield f"k0: &k0 [ha]\n{laughs}tasks: *k30\n", "the aliases expand to more than the limit"
    yield f"name: &n {'x' * 10**5}\ntasks: [{'*n, ' * 999}]", "the aliases expand"
    yield "tasks: &own [*own]", "no complete anchor"
    yield "tasks: " + "[" * 10**6, "nest"
    yield "tasks:\n" + "- " * 10**6, "nested too deeply"
    yield '{"tasks": ' + "[" * 10**6, "nested too deeply"
    yield '{"tasks": [' + "[]," * 10**7 + "[]]}", "more than the limit of 11,000,000 values"
    yield "tasks:\n" + "- {id: A, time: 1}\n" * 10**6, "tasks has more than the limit of 5,000"
    yield '{"tasks": [' + '{"id": 1, "time": 1},' * 5000 + "{}]}", "more than the limit of 5,000"
    yield "workers:\n" + "- {name: A}\n" * 501 + "tasks: []", "more than the limit of 500"
    yield "tasks: [{id: A, time: 1e999999999}]", "above the limit"
    yield "tasks: [{id: A, time: 1e-999999999}]", "decimal places"
    yield "9" * 5000 + "\n1\n", "tasks are more than the limit of 5,000"
    yield "1\n" + "1 " * 10**7, "more than the limit of 500 workers"
    yield "<number of tasks>\n1\n<task times>\n" + "1 1\n" * 10**6, "more than the limit of 5,000"
    yield "Task,Time\n" + "A,1\n" * 10**6, "more than the limit of 5,000 tasks"
    yield "Task,Time\n" + "," * 2 * 10**7, "more than the limit of 11,000,000 cells"
    yield "Task,Time\nA," + "1" * 10**6, "a cell is too long"
    yield " " * 50_000_001, "larger than the limit of 50 MB"

    book, end = workbook(["Task", "Time"], ["A", 1]), b"</sheetData>"
    yield rewritten(book, end, b" " * 50_000_000 + end), "unpacks to more than the limit"
    yield rewritten(book, end, b"<row>" + b"<c/>" * 3_000_000 + b"</row>" + end), "more cells"
    yield rewritten(book, b"<worksheet", b'<!DOCTYPE a [<!ENTITY b "c">]><worksheet'), "entities"
    yield rewritten(book, b'ref="A1:B2"', b'ref="A1:XFD1048576"'), "read 1"
    wide = b'table:number-columns-repeated="16000" office:value-type="float"'
    ods = rewritten(open_workbook(a=[[1]]), b'office:value-type="float"', wide, "content.xml")
    tall = b'<table:table-row table:number-rows-repeated="1000000">'
    yield rewritten(ods, b"<table:table-row>", tall, "content.xml"), "limit"
    yield "Task,Time,Fixed station\n" + "".join(f"{n},1,1-5000\n" for n in range(999)), "in all"
    far = b'<row r="999999999"><c r="A999999999"><v>1</v></c></row>'
    yield rewritten(book, end, far + end), "or 1,048,576 rows"


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory needs Linux")
def test_oversized_input_is_refused_under_a_cap(tmp_path):
    expected = {}
    for number, (content, message) in enumerate(oversized()):
        path = tmp_path / str(number)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        expected[path] = message
    run = subprocess.run(
        [sys.executable, "-c", CAPPED_READER, *expected],
        capture_output=True,
        text=True,
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
    )
    for path in expected:
        path.unlink()
    assert run.returncode == 0, run.stderr
    for answer, message in zip(run.stdout.splitlines(), expected.values(), strict=True):
        assert message in answer
