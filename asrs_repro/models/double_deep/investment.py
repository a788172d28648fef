"""What a double-deep warehouse costs to build."""

from dataclasses import dataclass, fields
from typing import Any

from asrs_repro import checks
from asrs_repro.models.double_deep.amounts import store_as_floats
from asrs_repro.models.double_deep.geometry import Geometry


@dataclass(frozen=True)
class Prices:
    """Unit prices in euros, with the symbols of Rajković et al. (2017), and three quantities.

    :param land: C1, per m² of site.
    :param foundation: C2, per m² of floor.
    :param wall: C3, per m².
    :param roof: C4, per m².
    :param frame: C5, per upright frame of any height, as Eq. 8 charges it. The paper prints the
        price per m², so the default makes tall racks too cheap: see ``frame_per_metre``.
    :param beam: C6, per metre.
    :param buffer: C7, each.
    :param assembly: C8, per pallet place.
    :param fire_safety: C9, per pallet place.
    :param air_conditioning: C10, per m³.
    :param runner: C11, per pedestrian pallet truck.
    :param forklift: C12, each.
    :param machine: C13, per crane, whatever its speed.
    :param conveyor: C14, once, as Eq. 20 charges it. The paper prints the price per metre.
    :param diverter: C15, each.
    :param software: I15, once.
    :param site_coverage: the share of the site under the building, PEFF (assumed).
    :param runners: how many are bought, STV (assumed).
    :param forklifts: how many are bought, SRV (assumed).
    :param frame_per_metre: added to each frame for every metre of the rack's height.
    :param conveyor_per_metre: added to the conveyor for every metre of the building's width.
    """

    land: float = 500.0
    foundation: float = 165.0
    wall: float = 22.0
    roof: float = 25.0
    frame: float = 30.0
    beam: float = 24.0
    buffer: float = 190.0
    assembly: float = 10.0
    fire_safety: float = 5.0
    air_conditioning: float = 10.0
    runner: float = 12_750.0
    forklift: float = 15_250.0
    machine: float = 430_000.0
    conveyor: float = 40.0
    diverter: float = 500.0
    software: float = 245_000.0
    site_coverage: float = 0.7
    runners: int = 2
    forklifts: int = 2
    frame_per_metre: float = 0.0
    conveyor_per_metre: float = 0.0

    def __post_init__(self) -> None:
        store_as_floats(self, (field.name for field in fields(self)))
        for name in ("runners", "forklifts"):
            object.__setattr__(self, name, checks.whole(name, getattr(self, name), minimum=0))
        if checks.positive("site_coverage", self.site_coverage) > 1:
            raise ValueError(f"site_coverage must be at most 1, got {self.site_coverage}")


def investments(
    columns: Any, levels: Any, aisles: Any, geometry: Geometry, prices: Prices
) -> dict[str, Any]:
    """The items I1 to I15 in euros, in that order. Counts are numbers or arrays.

    >>> investments(18, 14, 5, Geometry(), Prices())["machines"]
    2150000.0
    """
    length, width = geometry.length(columns), geometry.width(aisles)
    height = geometry.height(levels)
    floor = length * width
    places = geometry.capacity(columns, levels, aisles)
    frame = prices.frame + geometry.rack_height(levels) * prices.frame_per_metre
    conveyor = prices.conveyor + width * prices.conveyor_per_metre
    return {
        "land": floor / prices.site_coverage * prices.land,
        "foundation": floor * prices.foundation,
        "walls": 2 * (length + width) * height * prices.wall,
        "roof": floor * prices.roof,
        "frames": 8 * (columns + 1) * aisles * frame,
        "beams": 8 * columns * levels * aisles * geometry.beam_length * prices.beam,
        "buffers": 4 * aisles * prices.buffer,
        "assembly": places * prices.assembly,
        "fire safety": places * prices.fire_safety,
        "air conditioning": floor * height * prices.air_conditioning,
        "runners": prices.runners * prices.runner,
        "forklifts": prices.forklifts * prices.forklift,
        "machines": aisles * prices.machine,
        "conveyor": conveyor + 4 * aisles * prices.diverter,
        "software": prices.software,
    }
