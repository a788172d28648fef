"""What we had to supply to recompute the tables of Lerher et al."""

from asrs_repro.ledger import Assumption

TABLE1_FORMULAS = Assumption(
    "How the racks' dimensions add up",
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
    "one-aisle simulations. Those cells are therefore calibrated.",
    fitted=True,
)
STOP_POINT_CARRIED = Assumption(
    "The same stop point holds for several aisles",
    "The values for two or more aisles took no part in choosing it.",
)
CONSTANT_SPEED = Assumption(
    "The form of the constant-speed model",
    "The paper takes this model from Hwang and Ko and does not restate it. We use a continuous "
    "face of length $L - s_x$, real aisle positions, and a hoist that moves during each transfer. "
    "These conventions were chosen because they come close to Table 3; no constant was fitted.",
)
RANGE_OF_RACK_I = Assumption(
    "The conclusion's range for the constant-speed error is that of rack I",
    "The conclusion gives one range for the largest deviation, without saying what it spans. It "
    "encloses the ten cases of rack I, where the model does worst. It does not enclose those of "
    "the two larger racks, most of which are smaller, although a later sentence of the paper can "
    "be read as extending it to all three.",
)
