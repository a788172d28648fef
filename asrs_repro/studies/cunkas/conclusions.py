"""The paper's main claims, from its abstract and Section 5, and the rules that decide them."""

from asrs_repro.ledger import Part

RULES = {
    "swarm_most_accurate": (
        "The particle swarm finds shorter routes than both genetic algorithms.",
        (
            Part("the printed tables show it on every data set", "text/pso_most_accurate/printed"),
            Part(
                "in our rerun its MAE and RMSE are lower than each rival's, by a paired t test "
                "over the data sets at the 5 % level",
                "text/pso_most_accurate/rerun",
            ),
            Part(
                "the same is true with occupancy in its usual sense",
                "text/pso_most_accurate/usual_occupancy",
            ),
        ),
    ),
    "swarm_finds_optimum": (
        "The swarm finds the shortest cycle.",
        (
            Part(
                "on most racks the best of its 40 runs ends exactly on the shortest cycle",
                "text/pso_finds_optimum/best_run",
            ),
            Part(
                "averaged over every run, it misses that cycle by no more than a limit of our "
                "choice, the largest MAE that the paper prints for it",
                "text/pso_finds_optimum/every_run",
            ),
        ),
    ),
    "shortest_is_quickest": (
        "The shortest cycle is also the quickest.",
        (
            Part(
                "on every rack that we draw for the data sets, no cycle takes less time",
                "text/shortest_is_quickest/data_sets",
            ),
        ),
    ),
    "real_coded_fastest": (
        "The real-coded genetic algorithm needs the least computing time.",
        (
            Part("Table 1 shows it on every data set", "text/rga_fastest/printed"),
            Part("a rerun of the authors' programs shows it", "text/rga_fastest/rerun"),
        ),
    ),
}
