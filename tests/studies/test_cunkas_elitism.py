"""The chapter describes the full protocol with elitism, which the build has no time to run."""

from asrs_repro.parameters.cunkas import Parameters
from asrs_repro.studies import cunkas
from asrs_repro.studies.cunkas.printed import printed_numbers
from asrs_repro.studies.cunkas.rerun_claims import rerun_claims
from asrs_repro.studies.cunkas.tables import against_random


def test_what_the_chapter_says_of_elitism():
    results = cunkas.run(Parameters(elitism=True))
    differs = {
        claim.id.removeprefix("cunkas/text/"): claim.cause
        for claim in rerun_claims(results, printed_numbers())
    }
    assert differs["pso_most_accurate/rerun"]
    assert differs["gas_equally_accurate/rerun"]
    assert differs["convergence_order/gas_alike"]
    assert not differs["convergence_order/pso_first"]
    assert (against_random(results)["Ratio to random search"] < 1).all()
