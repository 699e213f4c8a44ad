"""The bounds and searches of Borba (2018). Section and formula numbers are the thesis's."""

METHODS: dict[str, str] = {
    "ipbs": "alb._solve.papers.borba.ipbs.method:IPBS",
    "task-bb": "alb._solve.papers.borba.task_bb:TASK_BB",
    "bbr": "alb._solve.papers.borba.bbr.method:BBR",
    "ibs": "alb._solve.papers.borba.bbr.method:IBS",
    "mip-mw1": "alb._solve.papers.borba.models:MW1",
    "mip-mw2": "alb._solve.papers.borba.models:MW2",
    "mip-mw3": "alb._solve.papers.borba.models:MW3",
    "mip-mr1": "alb._solve.papers.borba.models:MR1",
    "mip-mr2": "alb._solve.papers.borba.models:MR2",
}
