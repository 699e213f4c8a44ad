import pytest

from alb._pipeline.lab.rows import COLUMNS
from alb._tabulate.findings.conclude import conclude
from alb._tabulate.findings.spec import Finding
from alb._tabulate.published import Library


@pytest.fixture
def judge(tmp_path):
    """Test a finding on runs; ``published`` is the text of the file paper.csv."""

    def judge(finding, runs, published=""):
        (tmp_path / "paper.csv").write_text(published)
        runs = [{"source": run["instance"]} | run for run in runs]
        given = {name for run in runs for name in run if not name.startswith("stat_")}
        return conclude(
            "trial",
            "claim",
            Finding.model_validate({"says": "So it is.", "measure": "value"} | finding),
            runs,
            labels=sorted(given - {*COLUMNS} | given & {"quota", "budget", "tasks"}),
            results=tmp_path,
            library=Library(tmp_path, None),
        )[0]

    return judge
