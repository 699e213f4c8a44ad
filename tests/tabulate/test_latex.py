import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from alb._tabulate.latex.floats import to_latex
from alb._tabulate.panels import panels
from alb._tabulate.sheet import Cell, Comparison, Heading, Row, Sheet

SAMPLE = Path(__file__).parents[2] / "results" / "sample" / "tables"
ODD = r"Γ θ ∞ ≤ ℓ₁ Vilà Hazır Łódź ą 装配 🙂 $\frac{a & 5% _[b] ~^<|> "


def sheet_of(rows, columns, label="row", title="Title", **more):
    def cells(row):
        return [Cell(ours=1000 * row + column, published=column) for column in range(columns)]

    return Sheet(
        title=title,
        labels=[label, "number"],
        headings=[Heading(title=f"c{n}", above=f"part {n // 3}") for n in range(columns)],
        rows=[Row(labels=[label, str(row)], cells=cells(row)) for row in range(rows)],
        **more,
    )


def test_every_table_compiles_and_fits_the_page(tmp_path):
    if not shutil.which("pdflatex") and not os.environ.get("CI"):
        pytest.skip("pdflatex is not installed")
    sheets = [Sheet.model_validate_json(path.read_bytes()) for path in SAMPLE.glob("*/*.json")]
    assert len(sheets) > 60
    remarks = [
        Comparison(subject=ODD, verdict="differs", ours="", published="", remarks=f"{n} {ODD * 4}")
        for n in range(12)
    ]
    sheets += [
        sheet_of(130, 23),
        sheet_of(3, 4, label=ODD + "W" * 90, title=ODD, notes=(ODD,), comparisons=remarks),
        sheet_of(0, 0),
    ]
    body = "\\clearpage\n".join(map(to_latex, sheets))
    start = r"\documentclass[a4paper]{article}\usepackage{booktabs}\begin{document}"
    (tmp_path / "all.tex").write_text(f"{start}\n{body}\\end{{document}}", encoding="ascii")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
    ended = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert ended.returncode == 0, ended.stdout[-2000:]
    log = (tmp_path / "all.log").read_text(errors="replace")
    assert re.findall(r".*(?:Overfull|Float too large|Missing character).*", log) == []


def test_a_table_that_is_cut_keeps_every_figure_and_one_number():
    text = to_latex(sheet_of(130, 23, title="Table 4.7: the searches"))
    ours = re.findall(r"(?<![(\d])(\d+)\.00", text)
    assert sorted(map(int, ours)) == [1000 * r + c for r in range(130) for c in range(23)]
    assert text.count(r"\caption{") == text.count(r"\caption{The searches (after Table 4.7)}") == 1
    assert text.count(r"\begin{table}") == text.count(r"\addtocounter{table}{-1}") + 1 > 1


def test_panels_are_even_and_keep_the_columns_under_one_heading_together():
    parts = panels(sheet_of(2, 12), lambda part: len(part.headings) <= 10)
    assert [[heading.title for heading in part.headings][::5] for part in parts] == [
        ["c0", "c5"],
        ["c6", "c11"],
    ]
    assert parts[1].texts(parts[1].rows[1])[:3] == ["row", "1", "1006.00 (6.00)"]
