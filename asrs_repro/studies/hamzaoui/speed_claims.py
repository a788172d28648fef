"""Claims on the printed computing times. They are set beside counts, never beside our clock."""

from asrs_repro.ledger import Assumption

# Fixed, with the rule below, before any row was judged.
CLOCK_SHARE = 0.1
TIME_PER_TERM = Assumption(
    "One computing time per summed term, for each column",
    "We count the terms of Eqs. 3 to 6 that a method adds up over a band, as a mean over the five "
    "machines. A row's time is its count times the median time per term of the *other* rows of "
    "its column, and matches if it is within 10 % of the printed time.",
    fitted=True,
)
