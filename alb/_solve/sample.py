"""The instance on which kernels are warmed up."""

from functools import cache

from alb._model.line import Line
from alb._model.problem import pose
from alb._preprocess.build import preprocess
from alb._preprocess.instance import Instance


@cache
def sample() -> Instance:
    line = Line.model_validate({"workers": [{"name": "one"}], "tasks": [{"id": "A", "time": 1}]})
    return preprocess(line, pose(line))
