import csv
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest

from alb._tabulate.report.page import render_report
from tests.tabulate.rows import run

NAME = r'=<img src="x"> | $\frac{a$ & 5% _[b]'
SPEC = {
    "rows": "instance",
    "source": {"file": "paper.csv", "match": ["instance"]},
    "columns": [{"title": "C", "measure": "value", "published": "x", "compare": "optimum"}],
}
PUBLISHED = "instance,x\na,3\nb,4"


def test_each_format_has_ours_the_published_figure_and_the_verdict(render):
    files = render(SPEC, [run("a", 3), run("b", 5), run("c", 1 / 3)], PUBLISHED)
    assert files[".csv"].splitlines() == [
        'instance,C,"C, published","C, verdict"',
        "a,3,3,agrees",
        "b,5,4,contradicts",
        "c,0.333333333333,,",
    ]
    assert "| b | 5.00 (4.00) ! |\n| c | 0.33 |" in files[".md"]
    assert "| C | contradicts |  |  | contradicts: 1, agrees: 1 |" in files[".md"]
    assert "\\toprule\ninstance & C \\\\\n\\midrule\na & 3.00 (3.00) \\\\" in files[".tex"]


def test_names_stay_text(render):
    spec = {"kind": "curve", "title": NAME, "rows": "instance", "across": "method"}
    files = render(spec | {"columns": ["value"]}, [run(NAME, 1, method=NAME)])
    assert list(csv.reader(files[".csv"].splitlines()))[1] == [f"'{NAME}", "1"]
    assert r'| =\<img src="x"\> \| \$\\frac{a\$ \& 5% \_\[b\] | 1.00 |' in files[".md"]
    assert r"\textbar{} \$\textbackslash{}frac\{a\$ \& 5\% \_{[}b{]} & 1.00" in files[".tex"]
    assert not ElementTree.fromstring(files[".svg"]).findall(".//{*}img")


@pytest.mark.parametrize(
    "spec",
    [
        {"kind": "scatter", "rows": "method", "columns": ["seconds", "value"], "log": "x"},
        {"kind": "profile"},
    ],
)
def test_plots_are_repeatable_and_survive_having_no_runs(render, spec):
    files = render(spec, [run("a", 1)])
    assert files == render(spec, [run("a", 1)])
    assert files[".pdf"].startswith(b"%PDF")
    assert "There are no runs" in render(spec, [])[".md"]


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.texts, self.addresses = [], []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.addresses += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.texts.append(data.strip())


def test_the_report_has_verdicts_first_and_needs_no_other_file(render, tmp_path):
    runs = [run("b", 5, cpu="an abacus"), run(NAME, None, status="failed", reason="crashed")]
    paths = {}
    for suffix, content in render(SPEC | {"kind": "curve"}, runs, PUBLISHED).items():
        paths[suffix] = tmp_path / f"table{suffix}"
        paths[suffix].write_bytes(content.encode() if isinstance(content, str) else content)
    experiment = {"name": "trial", "title": "Trial", "description": "", "tables": {"t": paths}}
    page = Page(render_report("quick", "", [experiment | {"findings": []}], runs))
    order = [f"trial, {NAME}, auto: crashed", "contradicts", "5.00 (4.00) !", NAME, "an abacus"]
    assert sorted(order, key=page.texts.index) == order
    assert {address[:5].split("#")[0] for address in page.addresses} == {"", "data:"}
