"""An experiment's ``simulation``, spelled out for each of its cases."""

from alb._errors import InputError
from alb._files.source import errors_in
from alb._pipeline.configuration import schema
from alb._pipeline.configuration.expressions import evaluate, refuse_unknown_labels
from alb._pipeline.configuration.read import validated
from alb._pipeline.configuration.schema import Labels
from alb._pipeline.lab.rows import SIMULATED
from alb._pipeline.planning.runs import Runs


def simulations_of(experiment: schema.Experiment, runs: Runs) -> list[Labels]:
    """One for each entry of the runs, or none at all."""
    if experiment.simulation is None:
        return []
    cases = [labels for labels, _ in runs.entries]
    with errors_in("simulation"):
        if taken := {name for labels in cases for name in labels}.intersection(SIMULATED):
            raise InputError(f"it adds the column {min(taken)!r}: give that label another name")
        found = [validated(schema.Simulation, evaluate(experiment.simulation, c)) for c in cases]
        refuse_unknown_labels(found[0].choose_per or [] if found else [], cases)
    return [simulation.model_dump(mode="json") for simulation in found]
