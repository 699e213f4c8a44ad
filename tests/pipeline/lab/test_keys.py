import subprocess
import sys

from alb._pipeline.lab.keys import sources_of
from tests.pipeline.labs import CHECKOUT


def test_a_code_hash_covers_every_module_that_python_loads():
    script = "import sys, alb._solve.auto.method; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    modules = {name for name in loaded if name.startswith("alb.")}
    plain = {name for name in modules if not CHECKOUT.joinpath(*name.split(".")).is_dir()}
    assert "alb._solve.kernels.jit" in plain
    assert plain <= sources_of("alb._solve.auto.method").keys()


def test_a_code_hash_leaves_out_what_a_method_does_not_use():
    used = sources_of("alb._solve.papers.borba.models")
    assert "alb._solve.mip.adapter" in used
    assert not [name for name in used if name.startswith(("alb._tabulate", "alb._solve.auto"))]
    assert "alb._solve.papers.borba.models" not in sources_of("alb._solve.papers.borba")
    assert "alb._solve.papers.borba.models" in sources_of("alb._solve.driver")
