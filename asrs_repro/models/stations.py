"""Where loads enter and leave an aisle: the input point and the output point."""

from collections.abc import Sequence

from asrs_repro import checks
from asrs_repro.models.kinematics import Crane
from asrs_repro.models.rack import refuse_absurd

Point = tuple[float, float]
CORNER: Point = (0.0, 0.0)


def stations(
    crane: Crane, aisles: int, input_point: Sequence[float], output_point: Sequence[float]
) -> tuple[Point, Point]:
    """The two points, checked. ``aisles`` is how many share the crane."""
    return (
        _station("input_point", input_point, crane, aisles),
        _station("output_point", output_point, crane, aisles),
    )


def return_time(crane: Crane, inward: Point, outward: Point) -> float:
    """Seconds of the empty run that closes a dual cycle, from the output to the input."""
    if inward == outward:
        return 0.0
    return float(crane.time(outward[0] - inward[0], outward[1] - inward[1]))


def _station(name: str, value: Sequence[float], crane: Crane, aisles: int) -> Point:
    if value is CORNER:
        return CORNER
    x, y = checks.pair(name, value, "(x, y)")
    refuse_absurd(name, abs(x), "travel", crane.travel)
    refuse_absurd(name, abs(y), "lift", crane.lift)
    if aisles > 1 and (x, y) != CORNER:
        raise ValueError(
            f"{name} away from the corner is not modelled for several aisles that share a crane"
        )
    return x, y
