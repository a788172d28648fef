"""For saved chapters on Lerher et al."""

import sympy as sp

from asrs_repro.symbolic.lerher import TB_1

TB_2 = sp.Function("TB_2")


def mean_over_aisle_pairs(aisles: int) -> sp.Expr:
    """E(TB), by listing every equally likely pair of a storage and a retrieval aisle."""
    numbers = range(1, aisles + 1)
    legs = [TB_1 if i == j else TB_2(i, j) for i in numbers for j in numbers]
    return sp.Add(*legs) / len(legs)
