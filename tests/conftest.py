import signal
import subprocess
import sys
from pathlib import Path

import pytest
from numba.core.dispatcher import Dispatcher

PUBLIC_DATA = Path(__file__).parents[2] / "shared" / "data"


#: Two programs that together compile every kernel.
WARM_UPS = [
    """
from alb._solve.methods import METHODS, load_method
from alb._solve.papers.bounds import BOUNDS
for solver in [*map(load_method, METHODS), *BOUNDS.values()]:
    solver.warm_up()
""",
    """
from alb._solve.methods import load_method
load_method("auto").warm_up_for_rules()
""",
]


def pytest_sessionstart(session):
    """Compile once, on two cores, before parallel workers would each do so."""
    if session.config.getoption("numprocesses", None):
        for process in [subprocess.Popen([sys.executable, "-c", code]) for code in WARM_UPS]:
            assert process.wait() == 0


@pytest.fixture(scope="session", autouse=True)
def ctrl_c_works():
    """A shell makes its background jobs, and so their children, ignore Ctrl-C."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session")
def data():
    """The folder of the public benchmark sets."""
    if not PUBLIC_DATA.is_dir():
        pytest.skip("the public benchmark data is not in ../shared/data")
    return PUBLIC_DATA


@pytest.fixture(scope="session", autouse=True)
def one_signature_for_each_kernel():
    """An argument of another type or layout would compile a kernel again. The rules do so once."""
    yield
    modules = [module for name, module in sys.modules.items() if name.startswith("alb._solve.")]
    values = [value for module in modules for value in vars(module).values()]
    kernels = {v for v in values if isinstance(v, Dispatcher) and v.targetoptions.get("nogil")}
    for kernel in kernels:
        with_rules = ["RealRules" in str(signature) for signature in kernel.signatures]
        assert len(set(with_rules)) == len(with_rules), (kernel.__name__, kernel.signatures)
