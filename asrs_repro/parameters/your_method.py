"""Parameters of the ``your_method`` notebook."""

from asrs_repro.parameters.base import NotebookParameters, parameter


class Parameters(NotebookParameters):
    """A search method of your own beside the papers', on test problems with proven optima."""

    evaluations: int = parameter(
        1000,
        "Cycles that a run may measure, a multiple of 100",
        ge=100,
        le=100_000,
        multiple_of=100,
    )
    runs: int = parameter(5, "Runs of each method on each problem", ge=1, le=400)
    seed: int = parameter(0, "Seed of the runs", ge=0, le=2**32 - 1)
