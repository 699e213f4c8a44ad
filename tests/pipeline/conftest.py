import pytest

from alb._pipeline.launching.start import plan_for
from tests.pipeline.labs import Lab


@pytest.fixture
def lab(tmp_path, monkeypatch):
    """An empty lab, which is also the working directory."""
    lab = Lab.make(tmp_path)
    monkeypatch.chdir(lab.folder)
    plan_for.cache_clear()
    return lab
