"""Run the examples in the README and in every page of the docs.

Each page runs from top to bottom in an empty folder with a copy of ``docs/examples``.

- In a ``console`` block, each ``$ alb ...`` is run. If output is shown below it, that must match,
  with or without standard error; ``...`` stands for any text, and spacing and times such as
  ``0.01 s`` are ignored. If none is shown, the command must exit with 0.
- A ``python`` block is run, and a ``pycon`` block is run as a doctest. A page's blocks share names.
- No other block is run. Use ``sh`` for commands that take long or need a network.
"""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest
from typer.main import get_command

from alb._cli.app import build_app
from tests.command_line import run_alb

ROOT = Path(__file__).parents[1]
PAGES = sorted([ROOT / "README.md", *ROOT.glob("docs/**/*.md"), *ROOT.glob("config/*.md")])
LENIENT = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def name(page):
    return str(page.relative_to(ROOT))


def examples(page):
    return re.findall(r"^```(console|python|pycon)\n(.*?)^```", page.read_text(), re.M | re.S)


def matches(shown, printed):
    shown, printed = (re.sub(r"\d+\.\d+ s\b", "", text) for text in (shown, printed))
    return doctest.OutputChecker().check_output(shown, printed, LENIENT)


def run_session(block):
    before, *entries = re.split(r"^\$ ", block.replace("\\\n", " "), flags=re.M)
    assert not before, "a console block starts with '$ alb'"
    for entry in entries:
        command, _, shown = entry.partition("\n")
        program, *arguments = shlex.split(command, comments=True)
        assert program == "alb", f"only alb is run: put {command!r} in an sh block"
        status, out, err = run_alb(*arguments)
        errors = re.sub(r"(?im)^compiling.*\n", "", err)
        agreed = matches(shown, out) or matches(shown, errors + out)
        assert agreed if shown.strip() else status == 0, f"$ {command}\n{err}{out}"


@pytest.mark.parametrize("page", [page for page in PAGES if examples(page)], ids=name)
def test_examples_run_as_shown(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs" / "examples", tmp_path / "docs" / "examples")
    monkeypatch.chdir(tmp_path)
    names = {}
    for kind, block in examples(page):
        if kind == "console":
            run_session(block)
        elif kind == "python":
            exec(compile(block, name(page), "exec"), names)
        else:
            session = doctest.DocTestParser().get_doctest(block, names, name(page), None, 0)
            runner = doctest.DocTestRunner(verbose=False, optionflags=LENIENT)
            assert not runner.run(session, clear_globs=False).failed
            names = session.globs


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_links_lead_to_files(page):
    targets = re.findall(r"\]\((?!https?:)([^)#\s]+)[^)]*\)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_every_command_and_flag_is_in_the_manual():
    manual = "".join(page.read_text() for page in ROOT.glob("docs/reference/*.md"))
    for command, details in get_command(build_app()).commands.items():
        flags = [flag for given in details.params for flag in given.opts if flag.startswith("--")]
        assert [word for word in [f"`alb {command}", *flags] if word not in manual] == []
