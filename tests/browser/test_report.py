from pathlib import Path

from alb._tabulate.findings.conclusion import Conclusion
from alb._tabulate.report.page import render_report
from tests.browser.test_plan_page import NAMES, ODD
from tests.tabulate.rows import run

SAMPLE = Path(__file__).parents[2] / "results" / "sample" / "tables"


def finding(says, verdict, low, estimate, high, above=float("-inf"), below=0):
    texts = dict.fromkeys(("says", "reason", "effect", "sides", "cite", "conditions"), says)
    figures = {"low": low, "estimate": estimate, "high": high, "above": above, "below": below}
    counts = {"cases": 9, "units": 9, "bounded": 1, "is_ratio": False, "evidence": "public"}
    return Conclusion(
        experiment="trial", finding=verdict, verdict=verdict, **texts, **figures, **counts
    )


def test_the_report_is_whole_and_silent_and_names_stay_text(tab, tmp_path):
    tables = {
        path.stem: {
            own.suffix: own for own in path.parent.glob(f"{path.stem}.*") if own.stem == path.stem
        }
        for path in sorted(SAMPLE.glob("gurevsky/*.json"))
    }
    assert len(tables) > 5
    findings = [
        finding(NAMES[0], "confirmed", -1234567.8, -1234567, -1234560),
        finding(NAMES[3], "refuted", 0.00001, 0.00002, 900, above=-0.0001),
        finding(NAMES[4], "undecided", float("-inf"), 0.1, float("inf"), above=0, below=0.001),
    ]
    texts = dict.fromkeys(("title", "description"), " ".join(NAMES))
    experiment = {"name": "trial", "tables": tables, "findings": findings, **texts}
    runs = [run(name, None, status="failed", reason=name, cpu=name) for name in NAMES]
    page = tmp_path / "report.html"
    page.write_text(render_report("quick", ODD[1], [experiment], runs), encoding="utf-8")

    tab.open(page)
    tab.page.eval_on_selector_all("details", "all => all.forEach(one => one.open = true)")
    assert tab.faults(may_scroll=".scroll") == []
    assert tab.page.locator("script, img:not([src^='data:'])").count() == 0
    assert all(name in tab.page.inner_text("body") for name in NAMES)
