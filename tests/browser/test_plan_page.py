import os
import re
from random import Random

import pytest

import alb
from alb._draw.page import to_html
from alb._draw.plan import Plan
from alb._model.problem import pose

ODD = ["<script>alert(1)</script>", '<img src="x.png" onerror="alert(1)">', "</style></svg>&amp;"]
NAMES = [
    *ODD,
    "Fit the left rear wheel arch liner and torque its four screws",
    "W" * 60,
    "装配检验",
]


def plan_of(size, rules):
    """Three tasks a station, listed against their order. Today each last one is a station later."""
    random = Random(size)
    ids = [f"{NAMES[n % len(NAMES)]} {n}" if n % 4 == 0 else f"T{n}" for n in range(3 * size)]
    tasks = [
        {
            "id": name,
            "time": [time := random.randint(10, 3000) / 100, time + 4],
            "after": ids[n - 1 : n],
        }
        for n, name in enumerate(ids)
    ]
    stations = [{"tasks": ids[n : n + 3][::-1]} for n in range(0, 3 * size, 3)]
    keys, flags = {"name": " ".join(NAMES)}, {"budget": 1}
    if rules:
        keys |= {
            "workers": [{"name": name, "count": "unlimited", "cost": 2} for name in NAMES],
            "products": [{"name": ODD[0]}, {"name": "estate"}],
            "limits": {ODD[1]: 9},
            "current": [
                {"worker": ODD[0], "tasks": ids[max(n - 1, 0) : n + 2]}
                for n in range(0, 3 * size, 3)
            ],
        }
        flags |= {"parallel": 2, "peak": "1.1"}
        tasks[1] |= {"time": None, "times": {"estate": 28}, "uses": {ODD[1]: 1}}
        for number, station in enumerate(stations):
            station |= {"worker": NAMES[number % len(NAMES)], "operators": 1 + number % 3 // 2}
        stations[-1]["tasks"] += stations[-2]["tasks"]
        stations[-2] = {"tasks": []}
    line = alb.Line(tasks=tasks, cycle_time=200 if rules else 100, **keys)
    result = alb.Result(status="feasible", objective=size, stations=stations, assumptions=ODD)
    return Plan(line, result, pose(line, **flags), line.name)


@pytest.fixture
def show(tab, tmp_path):
    def show(plan):
        (tmp_path / "plan.html").write_text(to_html(plan), encoding="utf-8")
        tab.open(tmp_path / "plan.html")
        return tab.page

    return show


@pytest.mark.parametrize(("size", "rules"), [(5, False), (5, True), (100, True)])
def test_the_page_is_whole_and_silent_and_names_stay_text(tab, show, size, rules):
    page = show(plan_of(size, rules))
    assert tab.faults(may_scroll=".large-graph") == []
    assert page.locator("script, img").count() == 0
    assert page.inner_text("h1") == " ".join(NAMES)
    assert f"{ODD[0]} 0" in page.inner_text("table.cards")
    assert page.locator(".finding li").all_inner_texts() == ODD


def test_it_prints_a_work_sheet_for_each_station_in_an_order_of_work(show):
    plan = plan_of(5, rules=True)
    page = show(plan)
    folder = os.environ.get("ALB_SCREENSHOTS")
    printed = page.pdf(format="A4", path=folder and f"{folder}/plan.pdf")
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 680, "height": 1000})  # A4 within its margins
    assert page.evaluate("document.documentElement.scrollWidth") == 680
    sheets = page.locator(".work-sheet:visible").all()
    steps = [sheet.locator("td:nth-child(2)").all_inner_texts() for sheet in sheets]
    assert [set(own) for own in steps] == [set(s.tasks) for s in plan.result.stations]
    assert [task for own in steps for task in own] == [task.id for task in plan.line.tasks]

    page.eval_on_selector_all(".work-sheet", "sheets => sheets.forEach(sheet => sheet.remove())")
    whole, overview = (
        len(re.findall(rb"/Type /Page\b", pdf)) for pdf in (printed, page.pdf(format="A4"))
    )
    assert whole == overview + 5
