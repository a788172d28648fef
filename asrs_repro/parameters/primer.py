"""Parameters of the ``primer`` notebook."""

from asrs_repro.parameters.base import NotebookParameters, parameter


class Parameters(NotebookParameters):
    """What an AS/RS is, drawn on a small rack."""

    columns: int = parameter(12, "Columns of the rack in the drawings", ge=4, le=60)
    levels: int = parameter(6, "Levels of the rack in the drawings", ge=3, le=30)
    aisles: int = parameter(3, "Aisles in the plan view", ge=1, le=12)
