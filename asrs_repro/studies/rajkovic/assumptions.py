"""What we supply where the paper, in our copy, is silent."""

from asrs_repro.ledger import Assumption
from asrs_repro.studies.rajkovic import paper
from asrs_repro.studies.rajkovic.calibration import Calibration

SHIFT_HOURS = 8

HEADINGS = Assumption(
    "Table 1's columns read by their units",
    "Table 1 has the text's symbol for cost over a column in seconds, and its symbol for time over "
    "one in euros per place. We go by the units.",
)
GEOMETRY = Assumption(
    "Rack geometry from the stated dimensions",
    f"The copy has lost Eq. 14 and the operators of Eqs. 15 and 16. We take a compartment to be "
    f"{paper.GEOMETRY.compartment_length:g} m long and {paper.GEOMETRY.level_height:g} m high, "
    f"and to hold {paper.GEOMETRY.capacity(1, 1, 1)} pallets across both sides of an aisle.",
)
DECODING = Assumption(
    "Whole layouts decoded from Table 1's decimals",
    f"The printed columns are scaled by {1 - 1 / paper.COLUMN_SCALE:g}, raised by one and rounded "
    "up. The levels are rounded up, and the aisles are the fewest that suffice. We chose this rule "
    f"because it matches the table. It gives at most {paper.COLUMN_SCALE} columns.",
    fitted=True,
)
SHIFT = Assumption(
    f"A working day of {SHIFT_HOURS} hours",
    "The throughput (Eq. 26) needs the length of a shift, which our copy does not state.",
)
LIFT = Assumption(
    "Lift acceleration as in Table 1",
    "The text's value is a tenth of the table's largest, which we take to be the one intended.",
)
SAME_AISLE = Assumption(
    "Equal aisles for single-deep and double-deep racks",
    "To compare floor space, both kinds of rack get aisles of the same length and width.",
)
OTHER_RULE = Assumption(
    "Random storage as the rule to compare with",
    "The paper does not say what filling back places first is better than. We compare it with "
    "storing in a random lane that has room, and move a blocking load to the nearest such lane.",
)


def cost_constants(calibration: Calibration) -> Assumption:
    cost = calibration.cost
    fitted = cost.constants
    return Assumption(
        f"{len(cost.fitted)} constants of the cost model",
        "The copy has lost Eqs. 4–7 and 14, and shows the sum in Eq. 22 only in fragments. We add "
        f"all fifteen investments and divide by the capacity. Fitted to {cost.distinct} distinct "
        f"layouts: {fitted['fixed_sum'] / 1e6:.2f} million € for land and vehicles, "
        f"{fitted['end_length']:.2f} m of building beyond the rack, aisles of "
        f"{fitted['aisle_width']:.2f} m and beams of {fitted['beam_length']:.2f} m. A layout left "
        f"out of the fit is predicted within {cost.worst_held_out:.3f} € per place.",
        fitted=True,
    )


def time_constants(calibration: Calibration) -> Assumption:
    time = calibration.time
    return Assumption(
        f"{len(time.fitted)} constants of the time model",
        "The copy has lost Eqs. 23–25. We use the usual formulas for a continuous rack with "
        f"acceleration. Fitted to {time.distinct} rows: an added "
        f"{time.constants['added_time']:.1f} s and {time.constants['fork_distance']:.2f} m of fork "
        "travel per cycle, and the lower ends of the scales on which four drive values are "
        f"printed. A row left out of the fit is missed by up to {time.worst_held_out:.1f} s.",
        fitted=True,
    )
