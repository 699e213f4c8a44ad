"""The search of Gurevsky et al. (2013)."""

METHODS: dict[str, str] = {
    "bfs": "alb._solve.papers.gurevsky.bfs:BFS",
}
