"""Headings, columns and rows."""

import pytest

import alb
from tests.files.examples import after, times

CHAIN = {"A": [], "B": ["A"], "C": ["B"]}
BODY = "A,1,\nB,2,A\nC,4,B\n"
TABLE = "Task,Time,Predecessors\n" + BODY


@pytest.mark.parametrize(
    "headings",
    [
        "TASK ID,DURATION [s],PREDECESSOR(S)",
        "Work element,Performance time (minutes),Tasks that must precede",
        "Activity,t,Preceded by",
        "taskId,processingTime,dependsOn",
        "S.No,SMV,Precedence",
        "#,Cycle Time,After",
        'Op. No.,"Std.\ntime",Immediate Predecessor',
    ],
)
def test_common_headings(read, headings):
    line = read(f"{headings}\n{BODY}")
    assert (after(line), times(line)) == (CHAIN, ["1", "2", "4"])


@pytest.mark.parametrize(
    "text",
    [
        TABLE.replace(",", "\t"),
        TABLE.replace(",", " ; "),
        "sep=;\n" + TABLE.replace(",", ";"),
        "|Task|Time|After|\n|---|---|---|\n|A|1|-|\n|B|2|A|\n|C|4|B|\n",
        'Task list, time study; line 2\n\n"Date: 1.2.2024",,\n' + TABLE,
        "name: door lock\n" + TABLE,
        ",,Task,Time,Predecessors,,\n,,A,1,,,\n,,,,,,\n,,B,2,A,,\n,,C,4,B,,\n",
        ",Task,Time,Predecessors\n0,A,1.0,\n1,B,2.0,A\n2,C,4.0,B\n",
        "Task,Time,Predecessors\n,(min),\n" + BODY,
        "Task,Time,Followers\nA,1,B\nB,2,C\nC,4,-\n",
        "No.,Task,Time,Predecessors\n1,A,1\n2,B,2,a\n3,C,4,b\n",
        "Task,Time,Predecessors,Cycle time,Takt time\nA,1,,9,9\nB,2,A,9,9\nC,4,B,9,9\n",
        "Task,Time,Predecessors\nFront,,\nA,1,\nB,2,A\nSubtotal,3,\nTask,Time,Predecessors\nC,4,B",
        TABLE + "TOTAL:,7,\nCycle time,5\nShifts,2\nChecked by the planner\n",
        "After,Time,Task\n,1,A\nA,2,B\nB,4,C\n-,7.5,Total\n",
        TABLE + ",7,\n",
        TABLE + "Yhteensä,7,\n",
        TABLE + "Total time for the line,7.1,-\n",
        TABLE + "# exported, as it is, today\n",
    ],
)
def test_layouts(read, text):
    line = read(text)
    assert (after(line), times(line)) == (CHAIN, ["1", "2", "4"])


@pytest.mark.parametrize("row", ["D,7,", "D,7,C", "Total check,3,C", "Sum,3,C"])
def test_a_task_is_not_taken_for_a_total(read, row):
    assert len(read(TABLE + row).tasks) == 4


def test_named_tasks_are_not_taken_for_totals(read):
    assert len(read("Task,Time\nCut,1\nTotal check,2\nSand,4\nPack,7\n").tasks) == 4


@pytest.mark.parametrize(
    "text",
    [
        "Task,Time,Predecessors\nA,1\nB,1\nC,1,A,B\n",
        "Task,Predecessor 1,Predecessor 2,Time\nA,,,1\nB,,,1\nC,A,B,1\n",
        "Task,Predecessors,,Time\nA,,,1\nB,,,1\nC,A,B,1\n",
    ],
)
def test_predecessors_in_several_columns(read, text):
    assert after(read(text))["C"] == ["A", "B"]


@pytest.mark.parametrize(
    ("headings", "names"),
    [
        ("Operator N,Operator S", ["Operator N", "Operator S"]),
        ("R1,R2", ["R1", "R2"]),
        ("Adi,Maxi", ["Adi", "Maxi"]),
        ("Manuel,Robot", ["Manuel", "Robot"]),
        ("Fitter,Packer", ["Fitter", "Packer"]),
        ("Time,\n,,Worker 1,Worker 2", ["Time Worker 1", "Time Worker 2"]),
    ],
)
def test_a_column_per_worker(read, headings, names):
    line = read(f"Task,After,{headings}\nA,,1,X\nB,A,n/a,2\nC,A,3\n")
    assert [times(line, name) for name in names] == [["1", None, "3"], [None, "2", None]]


def test_a_slow_worker_is_not_the_sum_of_the_others(read):
    assert len(read("Task,After,Ana,Bo,Cem\nA,,1,1,2\nB,A,3,3,6\nC,A,2,2,4\n").workers) == 3


def test_worst_times_per_worker(read):
    line = read("Task,After,Worker 1,Worker 2,Worker 2 max\nA,,1,2,3\n")
    assert line.tasks[0].time == {"Worker 1": (1, None), "Worker 2": (2, 3)}


def test_uncertain_and_apart(read):
    line = read("Task,Time,After,Uncertain,Apart\nA,1,,yes,\nB,1,A,,A\n")
    assert ([task.uncertain for task in line.tasks], line.apart) == ([True, False], (("B", "A"),))


def test_a_table_without_precedence_says_so(read, caplog):
    assert after(read("Task,Time,Machine\nA,1,press\nB,2,saw\n")) == {"A": [], "B": []}
    assert "no task has predecessors" in caplog.text


@pytest.mark.parametrize(
    ("text", "message", "columns"),
    [
        (
            "Task,Observed time,Standard time,After\nA,9,1,\nB,9,2,A\n",
            "--column 'time=Standard time'",
            {"time": "standard time"},
        ),
        ("Task,Time,Time,After\nA,9,1,\nB,9,2,A\n", "--column time=C", {"time": "C"}),
        ("Task,Time,Worker 1,After\nA,1,9,\nB,2,9,A\n", "could each be", {"time": "Time"}),
        ("ID,No.,Time,After\n2,1,1,\n1,2,2,3\n3,4,1,\n4,3,1,", "task=No.", None),
        (
            "Task,After,Robot 1,Fitter\nA,,1,9\nB,A,2,9\n",
            "name them all",
            {"workers": "Robot 1,Fitter"},
        ),
    ],
)
def test_doubt_is_refused_with_a_way_out(read, refusal, text, message, columns):
    assert message in refusal(text)
    if columns:
        line = read(text, columns=columns)
        assert (after(line), times(line, "Robot 1")) == ({"A": [], "B": ["A"]}, ["1", "2"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TABLE + "D,,\n", "cell B5 (row 5, column 'Time'): the task has no time"),
        (TABLE + ",3,\n", "cell A5 (row 5, column 'Task'): the task has no id"),
        (TABLE + "B,3,\n", "cell A5 (row 5, column 'Task'): task 'B' is repeated"),
        (TABLE + "D,3,Q\n", "cell C5 (row 5, column 'Predecessors'): unknown task 'Q'"),
        (TABLE.replace("A,1,", "A,1,C"), "cell C2 (row 2, column 'Predecessors'): precedence loop"),
        (TABLE + 'D,3,"C\nE,3,D\n', "row 5: a quote"),
        ("Task,After,Time\nA,,0,45\nB,A,1\n", "row 2 has 4 cells"),
        (
            'Task,Name,Time\nA,x,1\nB,",2\nC,",3\n',
            "cell B3 (row 3, column 'Name'): this cell seems",
        ),
        ("Task,Time,Max\nA,2,1\n", "cell C2 (row 2, column 'Max'): the worst time 1 is below"),
        ("Task,Time (min),Worst (s)\nA,1,90\n", "cell C2 (row 2, column 'Worst (s)'): '90' and"),
        ("Task,Time\nCut,1\nSand,2\nTotal,3\nShifts,2\n", "cell A5 (row 5, column 'Task'): 'Sh"),
        ("Task,A,B\nTime,4,3\n", "cell A2 (row 2, column 'Task'): the tasks seem to be in the"),
        ("Task,Time,After\n", "no tasks below the headings in row 1"),
    ],
)
def test_a_fault_is_named_with_its_cell(refusal, text, message):
    assert refusal(text).startswith(message)


def test_a_mistyped_heading_is_put_right(read):
    with pytest.raises(alb.InputError) as caught:
        read(TABLE, columns={"time": "Tiem"})
    assert caught.value.__notes__[0].endswith("--column time=Time")


def test_wrong_column_flags(refusal):
    assert "unknown role 'tiem'" in refusal(TABLE, columns={"tiem": "Time"})
    assert "no column is headed 'Dauer'" in refusal(TABLE, columns={"time": "Dauer"})


@pytest.mark.parametrize(
    "text",
    [
        "A,1,\nB,2,A\nC,4,B\n",
        "Task Time (s) Predecessors\nA 1 -\nB 2 A\nC 4 B\n",
        "Task  After   Time\nA             1\nB     A       2\nC     B       4\n",
        "Task,Time,After,,Task,Time,After,Note\nA,1,,,C,4,B,new\nB,2,A,,,,,\n",
        "Task,Work,Walk,After\nA,1,,\nB,1.5,0.5,A\nC,3,1,B\n",
        "Task,VA,NVA,Razem,After\nA,1,0,1,\nB,1,1,2,A\nC,3,1,4,B\n",
        "Task,Name,Time,After,Rate\nA,cut,1,,6\nB,fold,2,A,3\nC,glue,4,B,1\nD,,0,,#DIV/0!\n,,0,,",
        "Task,Time,After\nKaikki,7,\n" + BODY,
        "Task,Time,After\nA,1,\nB,2,A\nEtu,3,\nC,4,B\nTG,7,\nKeskiarvo,2.3,\n",
        TABLE + "T,7,\n",
        TABLE + "\nMachine,Qty\nsaw,3\npress,4\n",
        TABLE + "Station,Load\n1,3\n2,4\n",
    ],
)
def test_habits(read, text):
    line = read(text)
    assert (after(line), times(line)) == (CHAIN, ["1", "2", "4"])


@pytest.mark.parametrize(
    ("headings", "encoding"),
    [
        ("Actividad,Tiempo estándar (seg),Tareas precedentes", "cp1252"),
        ("Nº da operação,Duração,Antecessoras", "cp1252"),
        ("TÂCHE,DURÉE,TÂCHES ANTÉRIEURES", "cp1252"),
        ("Arbeitsgang-Nr.,Bearbeitungszeit,Vorgänger", "cp1252"),
        ("İŞ ÖĞESİ,İŞLEM SÜRESİ,ÖNCÜLLER", "cp1254"),
        ("Elemen Kerja,Waktu Baku (detik),Pendahulu", "cp1252"),
        ("工序编号,标准工时（秒）,紧前工序", "gbk"),
        ("作業,作業時間,先行作業", "big5"),
        ("요소작업,소요시간(초),선행작업", "cp949"),
    ],
)
def test_headings_in_other_languages_are_no_guess(read, headings, encoding):
    line = read(f"{headings}\n{BODY}")
    assert (after(line), times(line), line.origin.assumptions) == (CHAIN, ["1", "2", "4"], ())
    saved = read(f"{headings}\n{BODY}".encode(encoding))
    assert saved == line
    assert all("not Unicode" in sentence for sentence in saved.origin.assumptions)


def test_letters_name_columns_beside_a_matrix_of_letters(read):
    text = "Task,Time,A,B,C\nA,1,0,1,0\nB,2,0,0,1\nC,4,0,0,0\n"
    line = read(text, columns={"task": "A", "time": "B"})
    assert (after(line), times(line)) == (CHAIN, ["1", "2", "4"])


def test_a_name_may_be_repeated_if_nothing_refers_to_it(read, refusal):
    text = "Task,Time,After\nwalk,1,\nfit lid,2,\nwalk,3,fit lid\n"
    assert after(read(text)) == {"walk": [], "fit lid": [], "walk (2)": ["fit lid"]}
    assert "'walk' is repeated" in refusal(text + "pack,1,walk\n")
    assert "'A' is repeated" in refusal("Task,Worker,Time\nA,Ana,1\nA,Bo,2\nB,Ana,3\n")


def test_a_row_that_only_continues_a_list_is_not_lost(refusal):
    assert refusal(TABLE + ",,A\n").startswith("cell ")
