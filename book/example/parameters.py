"""The inputs of the made-up paper."""

from asrs_repro.parameters import NotebookParameters, parameter


class Parameters(NotebookParameters):
    """Single cycles on three racks."""

    lift_speed: float = parameter(1.0, "top speed of the hoist", "m/s", ge=0.1, le=10)
