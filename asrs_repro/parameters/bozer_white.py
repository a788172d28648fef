"""Parameters of the ``bozer_white`` notebook."""

from asrs_repro.parameters.base import NotebookParameters, parameter
from asrs_repro.parameters.crane import metres, simulated_cycles, simulation_seed, speed


class Parameters(NotebookParameters):
    """Travel times in one aisle at constant speed: formula, exact sum and simulation."""

    length: float = metres(60.0, "Length of the rack")
    height: float = metres(12.0, "Height of the rack")
    columns: int = parameter(40, "Cells along the rack", ge=1, le=2000)
    levels: int = parameter(10, "Cells up the rack", ge=1, le=500)
    travel_speed: float = speed(3.0, "along the aisle")
    lift_speed: float = speed(0.8, "of the hoist")
    cycles: int = simulated_cycles("Simulated dual cycles")
    seed: int = simulation_seed()
