"""Precedence that no known heading announces: in other columns, sheets and files."""

import pytest

from tests.files.examples import after, workbook

ROWS = [["Task", "Time"], [1, 31], [2, 38], [3, 27], [4, 41]]
TIMES = "Task,Time\n1,31\n2,38\n3,27\n4,41\n"
DIAMOND = {"1": [], "2": ["1"], "3": ["1"], "4": ["2", "3"]}
ARCS = [[1, 2], [1, 3], [2, 4], [3, 4]]
MATRIX = [[0, 1, 1, 0], [0, 0, 0, 1], [0, 0, 0, 1], [0, 0, 0, 0]]


def stated(line):
    return " ".join(line.origin.assumptions)


@pytest.mark.parametrize(
    "text",
    [
        "Operation;Znak;Po;SAM\ncut;1;;5\nfold;2;1;3\nglue;3;1;4\npack;4;2,3;2\n",
        "Znak;Dalej;Czas\n1;2 3;5\n2;4;3\n3;4;4\n4;koniec;2\n",
        "Task,Time,1,2,3,4\n1,5,0,1,1,0\n2,4,0,0,0,1\n3,7,0,0,0,1\n4,2,0,0,0,0\n",
        "Task,Time,T1,T2,T3,T4\n1,5,,x,x,\n2,4,,,,x\n3,7,,,,x\n4,2,,,,\n",
        "Task,Time,After,,,\n,,1,2,3,4\n1,5,0,0,0,0\n2,4,1,0,0,0\n3,7,1,0,0,0\n4,2,0,1,1,0\n",
        "Task,Time,Predecessor,Successor\n1,5,1,2\n2,4,1,3\n3,7,2,4\n4,2,3,4\n",
        "Task,Time,,Task,Predecessors\n1,5,,4,2 3\n2,4,,3,1\n3,7,,2,1\n4,2,,,\n",
        TIMES + "From,To\n1,2\n1,3\n2,4\n3,4\n",
        "1;5;0\n2;4;1\n3;7;1\n4;3;2,3\n",
    ],
)
def test_found_by_content(read, text):
    line = read(text)
    assert after(line) == DIAMOND
    assert "is taken for the" in stated(line) or "precedence is from" in stated(line)


@pytest.mark.parametrize(
    "rows",
    [
        ARCS,
        [["i", "j"], *ARCS],
        [["Task", "Predecessor"], *(arc[::-1] for arc in ARCS)],
        [["No", "Alku", "Loppu"], *([n, *arc] for n, arc in enumerate(ARCS, 1))],
        [["Predecessor", "Successor", "Lag"], *([*arc, 0] for arc in ARCS)],
        [["Title"], ["Tarea", "Antes"], [1, "-"], [2, 1], [3, 1], [4, "2, 3"]],
        [[f"Task {a}", f"Task {b}"] for a, b in ARCS],
        [["1-2"], ["(1, 3)"], ["2 → 4"], ["3;4"]],
        [["2, 3 -> 4"], ["1 -> 2 -> 4"], ["1 -> 3"]],
        MATRIX,
        [["from / to", 1, 2, 3, 4], *([n, *row] for n, row in enumerate(MATRIX, 1))],
    ],
)
def test_arcs_on_another_sheet(read, rows):
    line = read(workbook(*ROWS, other=rows))
    assert after(line) == DIAMOND
    assert "precedence is from sheet 'other'" in stated(line)


@pytest.mark.parametrize(
    "sheets",
    [
        {"plan": [["Station", "Task"], [1, 2], [1, 3], [2, 4]]},
        {"Incompatible": ARCS},
        {"slip": [[1, 2], [1, 3], [2, 9]]},
        {"loop": [[1, 2], [2, 1]]},
    ],
)
def test_other_sheets_are_named_and_not_read(read, sheets):
    line = read(workbook(*ROWS, **sheets))
    assert not any(after(line).values())
    assert f"Not read: sheet {next(iter(sheets))!r}" in stated(line)
    assert "No precedence was found" in stated(line)


@pytest.mark.parametrize(
    ("sheets", "message"),
    [
        ({"precedence": [[1, 2], [1, 3], [2, 9]]}, "cell B3 (row 3): unknown task '9'"),
        ({"precedence": [[1.2], [1.3]]}, "1.2 is a number"),
        ({"precedence": [[1, 2], [2, 1]]}, "precedence loop"),
        ({"old": ARCS[:2], "new": ARCS}, "choose with --arcs old or --arcs new"),
    ],
)
def test_faulty_arcs_are_refused_unless_left_out(read, refusal, sheets, message):
    book = workbook(*ROWS, **sheets)
    assert message in refusal(book)
    assert not any(after(read(book, arcs="")).values())


@pytest.mark.parametrize(
    "text",
    [
        "from,to\n1,2\n1,3\n2,4\n3,4",
        "1 2\n1 3\n2 4\n3 4\n-1 -1",
        ";1;2;3;4\n1;;x;x\n2;;;;x\n3;;;;x",
    ],
)
def test_arcs_in_a_file_beside_the_line(read, tmp_path, text):
    (tmp_path / "arcs.txt").write_text(text)
    assert after(read(TIMES, arcs="arcs.txt")) == DIAMOND


def test_the_order_of_the_rows_does_not_turn_arcs_round(read):
    upside_down = workbook(ROWS[0], *ROWS[:0:-1], other=ARCS)
    assert after(read(upside_down)) == DIAMOND


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [("C,7,0,0,0,1", "C,7,0,0,0,2", "cell F4"), ("A,B,C,D,E", "A,Q,C,D,E", "unknown task 'Q'")],
)
def test_a_slip_in_a_matrix_is_refused(refusal, old, new, message):
    rows = "A,5,0,1,1,0,0\nB,4,0,0,0,1,0\nC,7,0,0,0,1,0\nD,2,0,0,0,0,1\nE,2,0,0,0,0,0\n"
    assert message in refusal(f"Task,Time,A,B,C,D,E\n{rows}".replace(old, new))


def test_a_missing_source_of_arcs(refusal):
    assert "no sheet or file 'a', and the other sheets are 'b'" in refusal(
        workbook(*ROWS, b=ARCS), arcs="a"
    )


def test_counts_are_not_predecessors(read, refusal):
    assert not any(after(read("Task,Time,Krotność\n1,5,1\n2,4,1\n3,7,2\n4,1,1\n")).values())
    sparse = "Task,Time,Inne\n1,5,\n2,4,\n3,7,\n4,1,1\n"
    assert "seems to list tasks" in refusal(sparse)
    assert not any(after(read(sparse, columns={"predecessors": ""})).values())


def test_a_count_of_machines_below_makes_no_arcs(read):
    line = read("No,M/C,Time\n1,SNLS,5\n2,Iron,4\n3,SNLS,2\nTotal,,11\nSNLS,2\nIron,1\n")
    assert after(line) == {"1": [], "2": [], "3": []}


def test_the_order_of_the_rows(read):
    assert after(read(TIMES, in_order=True)) == {"1": [], "2": ["1"], "3": ["2"], "4": ["3"]}


@pytest.mark.parametrize("none", ["Ninguna", "keine", "YOK", "start", "无", "없음", "brak"])
def test_words_for_none(read, none):
    line = read(f"Task,Time,Predecessors,Successors\nA,1,{none},B\nB,2,A,End\n")
    assert after(line) == {"A": [], "B": ["A"]}
