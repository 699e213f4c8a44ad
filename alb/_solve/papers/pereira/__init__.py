"""The methods of Pereira (2018) for the min-max regret."""

METHODS: dict[str, str] = {
    "cutting-planes": "alb._solve.papers.pereira.cutting_planes:CUTTING_PLANES",
    "lp-regret": "alb._solve.papers.pereira.lp_regret:LP_REGRET",
    "midpoint": "alb._solve.papers.pereira.midpoint:MIDPOINT",
}
