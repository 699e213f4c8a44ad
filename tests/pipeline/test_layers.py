import re

import alb._pipeline
from tests.pipeline.labs import CHECKOUT


def test_each_folder_imports_only_from_those_before_it():
    order = re.findall(r"``(\w+)``", alb._pipeline.__doc__)
    for source in (CHECKOUT / "alb/_pipeline").glob("*/*.py"):
        used = set(re.findall(r"from alb\._pipeline\.(\w+)", source.read_text()))
        assert used <= set(order[: order.index(source.parent.name) + 1]), source
