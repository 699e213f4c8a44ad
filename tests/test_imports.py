"""Imports point one way: each part may import only from the layers listed before its own."""

import ast
from pathlib import Path

import pytest

import alb

PACKAGE = Path(alb.__file__).parent
LAYERS = {
    "alb": [
        "_errors _printable",
        "_cbc _exit",
        "_model",
        "_preprocess _check",
        "_files",
        "_solve _generate _simulate",
        "_draw _tabulate _peers",
        "_pipeline",
        "_cli",
        "__main__",
    ],
    "alb._solve": [
        "balance clock sample stop techniques tuning",
        "faults",
        "run",
        "method report team",
        "kernels",
        "questions",
        "rules",
        "bounds",
        "local_search stations subsets tasks",
        "table",
        "auto mip",
        "papers conflicts",
        "methods",
        "driver export",
    ],
}


def imported_by(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("package", LAYERS)
def test_imports_point_one_way(package):
    layer_of = {part: rank for rank, parts in enumerate(LAYERS[package]) for part in parts.split()}
    folder, wrong = PACKAGE.parent.joinpath(*package.split(".")), set()
    for path in set(folder.rglob("*.py")) - {folder / "__init__.py"}:
        own = path.relative_to(folder).parts[0].removesuffix(".py")
        assert own in layer_of, f"give {package}.{own} a layer"
        inside = (name for name in imported_by(path) if name.startswith(f"{package}."))
        for other in (name.removeprefix(f"{package}.").split(".")[0] for name in inside):
            if other != own and layer_of.get(other, -1) >= layer_of[own]:
                wrong.add(f"{path.relative_to(PACKAGE)} imports {other}")
    assert sorted(wrong) == []
