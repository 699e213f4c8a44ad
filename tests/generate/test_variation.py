from decimal import Decimal

import alb
from alb._generate.recipes import generate

LINE = alb.Line(
    workers=[{"name": "Ann"}, {"name": "Bob"}],
    tasks=[{"id": 1, "time": {"Ann": 0.1, "Bob": 0.3}}, {"id": 2, "time": [0.6, 0.9], "sd": 0.1}],
)


def test_scale_gives_each_station_the_work():
    line = generate("scale", LINE, {"stations": 2, "work": 400}, 0)
    assert [task.time for task in line.tasks] == [
        {"Ann": (100, None), "Bob": (300, None)},
        (600, 900),
    ]
    assert (line.stations, line.tasks[1].sd) == (2, 100)


def test_vary_tells_one_variation_by_interval_sd_and_mark():
    first, _ = generate("vary", LINE, {"deviation": 2, "sd": 0.25}, 0).tasks
    assert [time.worst for time in first.each_time()] == [Decimal("0.3"), Decimal("0.9")]
    assert (first.sd, first.uncertain) == (Decimal("0.1"), True)


def test_only_the_share_varies_and_within_the_scatter():
    plain = alb.Line(tasks=[{"id": n, "time": 100} for n in range(90)])
    tasks = generate("vary", plain, {"share": "1/3", "deviation": 1, "scatter": 0.5}, 0).tasks
    worst = [task.time.worst for task in tasks if task.uncertain]
    assert (
        len(worst)
        == sum(task.sd > 0 for task in tasks)
        == sum(bool(t.time.worst) for t in tasks)
        == 30
    )
    assert 150 <= min(worst) < 170 < 230 < max(worst) <= 250
