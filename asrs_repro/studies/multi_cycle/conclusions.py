"""The paper's conclusions, the weightiest first, and the claims that decide each."""

from asrs_repro.ledger import Part
from asrs_repro.studies.multi_cycle.scatter import SHARE_OF_A_TABLE

# The paper puts no number on its words. These limits are ours, in per cent.
OPTIMAL_WITHIN = 0.01  # of the shortest cycle
CONSTANT_WITHIN = 5  # of each dimension's first value
USABLE_WITHIN = 5  # of each optimal dimension

CONCLUSIONS = {
    "optimal_dimensions": (
        "The tabulated dimensions give the shortest cycle, for 1 to 50 operations.",
        (
            Part("no shape is noticeably faster than the printed ones", "text/optimal_table?"),
            Part(
                "Table 1 lies within the algorithm's scatter", "table1/*/t?", share=SHARE_OF_A_TABLE
            ),
            Part(
                "so do the widths and heights of Table 4, which fix its shapes",
                "table4/*/tp table4/*/tv",
                share=SHARE_OF_A_TABLE,
            ),
        ),
    ),
    "plateau": (
        "If the machine changes aisle, the best dimensions hardly change beyond 16 operations.",
        (Part("the optimum is almost constant from 16 operations on", "text/plateau"),),
    ),
    "fitted_equations": (
        "Six fitted equations give the best dimensions directly.",
        (
            Part("curves of the paper's forms can give the optimum", "text/fits_refitted"),
            Part("the equations give it as they are printed", "text/fits_as_printed"),
        ),
    ),
    "cycle_time": (
        "A cycle lasts one trip out and back, plus one between bins for each further operation.",
        (Part("simulated cycles take the time of Eq. 1", "eq1/*"),),
    ),
    "earlier_optima": (
        "For one and two operations, the search confirms an earlier analytical solution.",
        (
            Part("it finds the exact optimum, to within its scatter", "table1/k[12]/t?"),
            Part("the earlier study has the same values", "text/cited_earlier_optima"),
        ),
    ),
}
