"""The models and the heuristic of Moreira et al. (2015)."""

METHODS: dict[str, str] = {
    "rich": "alb._solve.papers.moreira.rich:RICH",
    "mip-br": "alb._solve.papers.moreira.models:BR",
    "mip-mmc": "alb._solve.papers.moreira.models:MMC",
}
