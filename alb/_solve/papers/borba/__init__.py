"""The methods of Borba (2018). Section and formula numbers are the thesis's.

For workers: ``ipbs`` and ``task_bb``, which drives the search in ``alb._solve.tasks``. For robots:
``bbr``. ``models`` and ``bounds`` serve both.
"""

METHODS: dict[str, str] = {
    "ipbs": "alb._solve.papers.borba.ipbs.interval_search:IPBS",
    "task-bb": "alb._solve.papers.borba.task_bb:TASK_BB",
    "bbr": "alb._solve.papers.borba.bbr.iteration:BBR",
    "ibs": "alb._solve.papers.borba.bbr.iteration:IBS",
    "mip-mw1": "alb._solve.papers.borba.models:MW1",
    "mip-mw2": "alb._solve.papers.borba.models:MW2",
    "mip-mw3": "alb._solve.papers.borba.models:MW3",
    "mip-mr1": "alb._solve.papers.borba.models:MR1",
    "mip-mr2": "alb._solve.papers.borba.models:MR2",
}
