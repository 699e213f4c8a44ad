"""The bounds and searches of Borba (2018). Section and formula numbers are the thesis's."""

METHODS: dict[str, str] = {
    "ipbs": "alb._solve.thesis.ipbs.method:IPBS",
    "task-bb": "alb._solve.thesis.task_bb:TASK_BB",
    "bbr": "alb._solve.thesis.bbr.method:BBR",
    "ibs": "alb._solve.thesis.bbr.method:IBS",
}
