"""The paper's racks, built from the dimensions of a pallet and its compartment."""

from dataclasses import dataclass

import numpy as np

from asrs_repro.ledger import stated_inputs
from asrs_repro.models.rack import Rack
from asrs_repro.parameters.lerher import Parameters

_RACK_NAMES = ("I", "II", "III", "IV", "V", "VI")


@dataclass(frozen=True)
class Compartment:
    """The dimensions of Section 5, in metres; ``data/lerher/inputs.toml`` gives their symbols."""

    pallet_width: float
    pallet_height: float
    pallet_length: float
    pallets: int
    side_clearance: float
    top_clearance: float
    upright: float
    beam: float
    floor_gap: float
    rack_gap: float

    @property
    def opening(self) -> float:
        return self.pallets * self.pallet_width + (self.pallets + 1) * self.side_clearance

    @property
    def length(self) -> float:
        """Eq. 39, with the upright b3 that gives its printed result."""
        return self.upright + self.opening

    @property
    def height(self) -> float:
        """Eq. 40."""
        return self.beam + self.pallet_height + self.top_clearance


@dataclass(frozen=True)
class Layout:
    """One of the racks under study."""

    name: str
    columns: int
    levels: int
    front_offset: float
    aisle_width: float
    compartment: Compartment

    @property
    def face(self) -> Rack:
        """L and H of Table 1."""
        cell = self.compartment
        return Rack(
            self.front_offset + self.columns * cell.length + cell.upright,
            self.levels * cell.height + cell.floor_gap,
        )

    @property
    def short_face(self) -> Rack:
        """The face without the run-up s_x."""
        return Rack(self.face.length - self.front_offset, self.face.height)

    @property
    def aisle_pitch(self) -> float:
        return 2 * self.compartment.pallet_length + self.aisle_width + self.compartment.rack_gap

    def width(self, aisles: int) -> float:
        """W of Table 1, from wall to wall."""
        return aisles * self.aisle_pitch - self.compartment.rack_gap

    def stop_points(self) -> dict[tuple[str, str], tuple[float, float]]:
        """Where the crane might stop for the first pallet. The paper does not say."""
        cell = self.compartment
        pallet = self.front_offset + cell.upright + cell.side_clearance
        along = {
            "start of the rack": self.front_offset,
            "start of the opening": self.front_offset + cell.upright,
            "near edge of the pallet": pallet,
            "middle of the pallet": pallet + cell.pallet_width / 2,
        }
        up = {"level with the I/O point": 0.0, "b5 above the I/O point": cell.floor_gap}
        return {(first, second): (x, y) for first, x in along.items() for second, y in up.items()}

    def locations(self, stop: tuple[str, str]) -> Rack:
        """Every pallet place, for one of the ``stop_points``."""
        cell = self.compartment
        x, y = self.stop_points()[stop]
        places = np.arange(cell.pallets) * (cell.pallet_width + cell.side_clearance)
        along = np.add.outer(np.arange(self.columns) * cell.length, places).ravel()
        return Rack.from_grid(x + along, y + np.arange(self.levels) * cell.height)


def layouts(parameters: Parameters) -> list[Layout]:
    compartment = Compartment(**stated_inputs("lerher")["compartment"])
    return [
        Layout(name, columns, levels, parameters.front_offset, parameters.aisle_width, compartment)
        for name, columns, levels in zip(
            _RACK_NAMES, parameters.columns, parameters.levels, strict=False
        )
    ]
