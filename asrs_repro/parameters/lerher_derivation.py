"""Parameters of the ``lerher_derivation`` notebook."""

from asrs_repro.parameters.base import parameter
from asrs_repro.parameters.crane import CraneParameters, metres


class Parameters(CraneParameters):
    """The formulas of Lerher et al., derived and evaluated for one rack."""

    length: float = metres(80.46, "Length of the rack, L")
    height: float = metres(20.054, "Height of the rack, H")
    aisles: int = parameter(5, "Aisles that share the crane, M", ge=1, le=100)
    aisle_pitch: float = metres(4.1, "Distance from one aisle to the next")
