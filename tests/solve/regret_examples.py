"""Lines that several tests of the regret use."""

import alb
from alb._generate.recipes import generate

#: The example of Lemma 4 in Pereira (2018).
LEMMA_4 = alb.Line.model_validate(
    {
        "workers": [{"name": "w1"}, {"name": "w2"}],
        "tasks": [
            {"id": "t1", "time": {"w1": [1, 3], "w2": 1}},
            {"id": "t2", "time": 1},
            {"id": "t3", "time": 1},
        ],
    }
)


def recipe_line(seed, tasks, workers):
    """A random graph with workers and intervals by the paper's recipe."""
    line = generate("graph", None, {"tasks": tasks}, seed)
    line = generate("alwabp", line, {"workers": workers}, seed)
    return generate("kasperski-zielinski", line, {}, seed)
