"""The methods of Pereira (2018) for the min-max regret.

``cutting_planes`` and ``lp_regret`` grow a ``master`` problem. All three have scenarios solved
by ``alb._solve.auto``, in place of the search of Vilà and Pereira (2014).
"""

METHODS: dict[str, str] = {
    "cutting-planes": "alb._solve.papers.pereira.cutting_planes:CUTTING_PLANES",
    "lp-regret": "alb._solve.papers.pereira.lp_regret:LP_REGRET",
    "midpoint": "alb._solve.papers.pereira.midpoint:MIDPOINT",
}
