"""The models and bounds of Rossi et al. (2016)."""

METHODS: dict[str, str] = {
    "mip-radius": "alb._solve.papers.rossi.models:RADIUS",
}
