"""Where the packaged workflow and the template of a lab are."""

from pathlib import Path

PACKAGE = Path(__file__).parents[2]
#: A wheel holds ``workflow/``, ``config/``, ``instances/`` and ``template/`` inside the package.
HOME = PACKAGE if (PACKAGE / "workflow").is_dir() else PACKAGE.parent
SNAKEFILE = HOME / "workflow" / "Snakefile"
PROFILES = HOME / "workflow" / "profiles"
