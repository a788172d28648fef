"""The paper's conclusions, from its abstract and Section 5, and the rules that decide them."""

from asrs_repro.ledger import Part

RULES = {
    "exact": (
        "The method finds the rack with the shortest mean retrieval time.",
        Part("the designs of Tables 1 to 3 are optimal", "table[123]/*/design_*"),
        Part("the printed algorithms find what enumeration finds", "algorithm1"),
    ),
    "tenfold_speed": (
        "It is ten times faster than trying every design.",
        Part("the printed times differ by a factor of ten", "text/printed_speed_ratio"),
        Part("a rerun of both programs gives that factor", "text/speed_ratio"),
    ),
    "dominance": (
        "Simple rules tell whether swapping a rack's columns and levels makes it faster.",
        Part("Properties 1 to 4 and Theorem 5 are true", "property? theorem5"),
    ),
    "polynomial": (
        "The method's work grows at most with the square of the capacity.",
        Part("its steps stay under the paper's bound", "theorem1"),
        Part("they grow no faster than that bound", "text/order_of_growth"),
    ),
    "heuristic_loss": (
        "The usual shortcut, rounding a continuous optimum, can cost 8 % or more.",
        Part("the paper's rounded designs lose that much in each system", "text/heuristic_gap/*"),
    ),
}
