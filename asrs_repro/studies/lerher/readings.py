"""What we had to supply to recompute the tables of Lerher et al."""

from asrs_repro.ledger import Assumption

TABLE1_FORMULAS = Assumption(
    "The racks' sizes are sums of the stated dimensions",
    r"$L = s_x + N_x l_{COM} + b_3$, $H = N_y h_{COM} + b_5$ and "
    r"$W = M(2g + W_{aisle}) + (M - 1) b_6$, with the printed value of $l_{COM}$.",
)
AISLE_POSITIONS = Assumption(
    "Aisle 1 is at the I/O point, and the aisles are one pitch apart",
    r"The pitch is $2g + W_{aisle} + b_6$, the step between the widths in Table 1.",
)
HOIST_DOWN = Assumption(
    "The simulated crane changes aisle with its hoist down",
    "It returns to the foot of the aisle, is carried across, and only then climbs again. The paper "
    "says that the hoist rests during the transfer of a single command, but not what its "
    "simulation does between two aisles.",
)
STOP_POINT_FITTED = Assumption(
    "The point at which the simulated crane stops",
    "Among the candidates that the stated dimensions offer, we took the one nearest to the printed "
    "one-aisle simulations. That choice is fitted to those cells.",
    fitted=True,
)
STOP_POINT_CARRIED = Assumption(
    "The crane stops where it does in the one-aisle cases",
    "The values for two or more aisles took no part in choosing it.",
)
CONSTANT_SPEED = Assumption(
    "The form of the constant-speed model",
    "The paper takes this model from Hwang and Ko and does not restate it. We use a continuous "
    "face of length $L - s_x$, real aisle positions, and a hoist that moves during each transfer. "
    "These conventions were chosen because they come close to Table 3; no constant was fitted.",
    fitted=True,
)
SHORT_STEP = Assumption(
    "The extra time for changing aisle leaves out the run-up before the rack",
    r"Table 3's step from $i = j$ to $i \ne j$ follows from the length $L - s_x$, and all else "
    "from $L$. We chose this mixture to match the printed column.",
    fitted=True,
)
SLIPS = Assumption(
    "Slips in Eqs. 9 and 15 are read as their twins for the hoist show",
    "Eqs. 10 and 16 are the same formulas without the slips.",
)
RANGE_OF_RACK_I = Assumption(
    "The range of 30 to 48 % spans the cases of the worst rack",
    "The closing section gives this range for the largest deviation without saying what it spans. "
    "It encloses the cases of rack I, where the constant-speed model does worst.",
)
RANGE_OF_EACH_RACK = Assumption(
    "The range of 30 to 48 % is also meant for each rack",
    "A few sentences later, the paper extends its findings to all three racks. It may "
    "mean only that the constant-speed model is too quick in each, so no conclusion rests on this.",
)
