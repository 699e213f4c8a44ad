import ast
import subprocess
import sys
from pathlib import Path

from alb._pipeline.lab.home import PACKAGE
from alb._pipeline.lab.keys import hashed_files, modules_in, sources_of
from tests.pipeline.labs import CHECKOUT


def test_a_code_hash_covers_every_module_that_python_loads():
    script = "import sys, alb._solve.auto.method; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    modules = {name for name in loaded if name.startswith("alb.")}
    plain = {name for name in modules if not CHECKOUT.joinpath(*name.split(".")).is_dir()}
    assert "alb._solve.kernels.jit" in plain
    assert plain <= sources_of("alb._solve.auto.method").keys()


def imported_by(source):
    """The files of the package that a file imports, found by the parser instead of by a pattern."""
    names = []
    for node in ast.walk(ast.parse(source.read_text())):
        if isinstance(node, ast.ImportFrom):
            assert not node.level, f"{source}: the keys do not follow a relative import"
            names += [node.module, *(f"{node.module}.{alias.name}" for alias in node.names)]
        elif isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
    stems = [CHECKOUT.joinpath(*name.split(".")) for name in names if name.startswith("alb.")]
    paths = (path for stem in stems for path in (stem.with_suffix(".py"), stem / "__init__.py"))
    return set(filter(Path.is_file, paths))


def test_every_file_that_can_decide_a_result_or_a_table_is_hashed():
    stages = [f"alb._pipeline.stages.{path.stem}" for path in PACKAGE.glob("_pipeline/stages/*.py")]
    hashed = set(hashed_files(*stages, *modules_in("alb._peers")))
    imports = {source: imported_by(source) for source in PACKAGE.rglob("*.py")}
    assert {path for source in hashed for path in imports.get(source, ())} <= hashed

    # What no file imports is data, or is loaded by its name.
    folders = ("_files", "_generate", "_peers", "_preprocess", "_solve", "_tabulate")
    files = {path for name in folders for path in (PACKAGE / name).rglob("*.*")}
    unseen = files - hashed.union(*imports.values())
    compiled = {path for path in unseen if path.parent.name == "__pycache__"}
    assert {path for path in unseen - compiled if path.stem != "__init__"} == set()


def test_a_code_hash_leaves_out_what_a_method_does_not_use():
    used = sources_of("alb._solve.papers.borba.models")
    assert "alb._solve.mip.adapter" in used
    assert not [name for name in used if name.startswith(("alb._tabulate", "alb._solve.auto"))]
    assert "alb._solve.papers.borba.models" not in sources_of("alb._solve.papers.borba")
    assert "alb._solve.papers.borba.models" in sources_of("alb._solve.driver")
