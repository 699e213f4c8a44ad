from random import Random

import alb
from alb._model.problem import pose
from alb._preprocess.build import preprocess

PLAIN = {"objective": "cycle-time", "protection": "none", "apart": False, "required": False}
ANY = ("identical", "distinct", "distinct", "reusable", "reusable")
QUICK = {"min_seconds": 0, "repetitions": 2, "width": 10}


def instance_of(line, **flags):
    return preprocess(line, pose(line, **flags))


def line_of(times, arcs=()):
    """``times`` goes by task and worker."""
    return alb.Line.model_validate(
        {
            "workers": [{"name": worker} for worker in range(len(times[0]))],
            "tasks": [
                {
                    "id": task,
                    "time": {w: time for w, time in enumerate(row) if time is not None},
                    "after": [before for before, after in arcs if after == task],
                }
                for task, row in enumerate(times)
            ],
        }
    )


def crowded_line(seed, tasks, workers, longest=30, density=0.4):
    random = Random(seed)
    times = [[random.randint(1, longest) for _ in range(workers)] for _ in range(tasks)]
    arcs = [
        (a, b) for b in range(tasks) for a in range(max(b - 4, 0), b) if random.random() < density
    ]
    return line_of(times, arcs)
