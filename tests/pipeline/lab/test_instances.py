from dataclasses import fields

import numpy as np

import alb
from alb._model.problem import pose
from alb._pipeline.lab.instances import StoredInstances, pack
from alb._preprocess.build import preprocess
from alb._preprocess.root import examine
from tests.pipeline.labs import CHECKOUT


def test_a_stored_instance_comes_back_whole_with_its_windows(tmp_path):
    line = alb.read(CHECKOUT / "instances/door-lock.yaml")
    instance = preprocess(line, pose(line, budget="4/3"))
    (tmp_path / "batch").write_bytes(pack({}, {"key": (instance, examine(instance))}))
    loaded, root = StoredInstances(tmp_path / "batch").instance("key")
    assert root == examine(instance)
    for name in (*(field.name for field in fields(instance)), "heads", "tails"):
        assert type(vars(loaded)[name]) is type(getattr(instance, name))
        np.testing.assert_equal(vars(loaded)[name], getattr(instance, name))
