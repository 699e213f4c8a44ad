from datetime import datetime, time, timedelta

import pytest

import alb
from tests.files.examples import after, old_workbook, open_workbook, rewritten, times, workbook

HEADINGS = ["Task", "Time", "Predecessors"]
TABLE = [HEADINGS, [4, 1, None], [6, 2, 4]]


def test_numbers_read_as_they_are_shown(read):
    rows = [10, 0.1 + 0.2], [1.1, 1 / 3, 10], ["C", 1e-5, "010; 1.10"]
    line = read(workbook(HEADINGS, *rows, styles={"A2": "000", "A3": "0.00"}))
    assert after(line) == {"010": [], "1.10": ["010"], "C": ["010", "1.10"]}
    assert times(line) == ["0.3", "0.333333333", "0.00001"]


@pytest.mark.parametrize(
    ("value", "style"),
    [
        (time(1, 30), "h:mm"),
        (time(0, 1, 30), "mm:ss"),
        (time(0, 1, 30), "h:mm:ss"),
        (timedelta(seconds=90), "[m]:ss"),
    ],
)
def test_clock_times_read_as_they_are_shown(read, value, style):
    assert times(read(workbook(HEADINGS, ["A", value], styles={"B2": style}))) == ["90"]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ([7, 1, 4.6], "cell C4 (row 4, column 'Predecessors'): 4.6 is a number"),
        ([4.6, 1, 4.6], "cell C4 (row 4, column 'Predecessors'): 4.6 is a number"),
        ([7, 1, datetime(2024, 4, 6)], "cell C4 (row 4, column 'Predecessors'): '2024-04-06' is a"),
        ([7, datetime(2024, 4, 6), 4], "cell B4 (row 4, column 'Time'): the time has become"),
        ([7, "=B2+B3", 4], "cell B4 (row 4, column 'Time'): this formula has no stored value"),
        ([7, 1, "=A3"], "cell C4 (row 4, column 'Predecessors'): this formula has no stored"),
    ],
)
def test_a_changed_cell_is_refused(refusal, row, message):
    assert refusal(workbook(*TABLE, row)).startswith(f"sheet 'Sheet': {message}")


def test_formulas_give_their_stored_values(read):
    book = workbook(HEADINGS, ["A", "=1+2"], ["Total", "=SUM(B2:B2)"])
    assert times(read(rewritten(book, b"<f>1+2</f><v />", b"<f>1+2</f><v>3</v>"))) == ["3"]


def test_a_wrong_stored_size_does_not_cut_the_table(read):
    assert len(read(rewritten(workbook(*TABLE), b'ref="A1:C3"', b'ref="A1:B2"')).tasks) == 2


def test_the_sheet_is_found_or_asked_for(read, refusal):
    assert len(read(workbook(["Cover", "page"], hidden=TABLE[:2], study=TABLE)).tasks) == 2
    two = workbook(["Cover"], early=TABLE, late=TABLE[:2])
    assert "'early', 'late' each hold a table: choose one with --sheet" in refusal(two)
    assert len(read(two, sheet="Late").tasks) == 1
    assert "the sheets are 'Sheet', 'early', 'late'" in refusal(two, sheet="night")


def test_other_and_damaged_workbooks_are_refused(refusal):
    book = workbook(*TABLE)
    for content in (book[:900], b"\xd0\xcf\x11\xe0old", rewritten(book, b"</sheetData>", b"")):
        assert "save it as .xlsx or CSV" in refusal(content)


@pytest.mark.parametrize("save", [old_workbook, open_workbook])
@pytest.mark.parametrize("clocks", [(time(0, 0, 57), time(0, 1)), (time(0, 57), time(1))])
def test_xls_and_ods(read, save, clocks):
    rows = [[], HEADINGS, [4, clocks[0], None], [6, clocks[1], 4]]
    line = read(save(cover=[["Door"]], study=rows))
    assert (after(line), times(line)) == ({"4": [], "6": ["4"]}, ["57", "60"])


def test_a_large_workbook_reads_the_same_by_either_library(read):
    rows = [[n, n / 7, f"{n - 2}; {n - 1}" if n > 2 else None] for n in range(1, 1800)]
    plain = workbook([], HEADINGS, *rows)
    assert read(plain) == read(workbook([], HEADINGS, *rows, styles={"F1": "0%"}))
    error = b'<c r="C3" t="e"><v>#REF!</v></c>'
    with pytest.raises(alb.InputError, match="unknown task '#REF!'"):
        read(rewritten(plain, b'</c></row><row r="4">', b"</c>" + error + b'</row><row r="4">'))
