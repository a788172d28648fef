"""The facts behind the book's generated parts. Their words and markup are in ``pages.jinja``."""

import platform
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

import pandas as pd

from asrs_repro import resources
from asrs_repro.catalog import STUDIES, evidence_page
from asrs_repro.display import account, marks, markup
from asrs_repro.ledger import Agreement, Basis, Kind, counts, sentences, store, terms
from asrs_repro.ledger.digest import Digest
from asrs_repro.parameters import parameters_of
from asrs_repro.publish.execute import Run
from asrs_repro.publish.receipt import packages
from asrs_repro.publish.staging import link_claims, raw_html
from asrs_repro.version import __version__

Digests = Mapping[str, Digest]


@cache
def macros() -> Any:
    return resources.macros(
        Path(__file__).with_name("pages.jinja"),
        {"plain": markup.plain, "link_claims": link_claims, "raw_html": raw_html},
        STUDIES=STUDIES,
        account=account,
        evidence_page=evidence_page,
        marks=marks,
        parameters_of=parameters_of,
        tally=lambda conclusions: marks.outcome_tally(each.outcome for each in conclusions),
        terms=terms,
        version=__version__,
    )


def papers(digests: Digests) -> Digests:
    """Those with conclusions. The first chapter is groundwork: we hold no copy of it."""
    return {study: each for study, each in digests.items() if each.summary and each.conclusions}


def included(ledger: pd.DataFrame, digests: Digests, runs: Mapping[str, Run]) -> dict[str, str]:
    """By name, what the book's pages include."""
    corrections = [(study, each) for study in digests for each in digests[study].corrections]
    sizes = ledger.groupby(["study", "cause"]).size()
    causes = [
        (study, cause, count)
        for study, digest in digests.items()
        for cause in digest.causes
        if (count := sizes.get((study, cause.key)))
    ]
    return {
        "glance": macros().glance(papers(digests)),
        "reuse": macros().reuse(papers(digests)),
        "conclusions": macros().conclusions(papers(digests)),
        "scorecard": scorecard(ledger),
        "meanings": macros().meanings(),
        "corrections": macros().corrections(corrections, {s: p.name for s, p in STUDIES.items()}),
        "causes": macros().causes(causes),
        "runs": macros().runs(runs),
        "versions": macros().versions(_versions()),
    }


def scorecard(ledger: pd.DataFrame) -> str:
    results, once = counts.results(ledger), counts.first_prints(ledger)
    by_study = {study: _counted(claims) for study, claims in results.groupby("study", sort=False)}
    matches = map(results["basis"][results["agreement"] == Agreement.MATCH].tolist().count, Basis)
    arithmetic = once["agreement"][once["kind"] == Kind.ARITHMETIC]
    others = {
        "claims": len(ledger),
        "reprints": len(ledger) - len(once),
        "definitions": (once["kind"] == Kind.DEFINITION).sum(),
        "checks": len(arithmetic),
        "matching_checks": (arithmetic == Agreement.MATCH).sum(),
    }
    return macros().scorecard(by_study, _counted(results), matches, others)


def ending(study: str, address: str | None) -> str:
    """The last sections of an evidence page: the stored seed study, and the code that ran."""
    runs = store.stored("seeds", study).drop(columns=["study", "changed_agreement"]).astype(int)
    unsteady, claims = store.unsteady_claims(), store.claims(study).query("repeats == ''")
    rows = claims[claims["id"].isin(list(unsteady))].to_dict("records")
    names = {row["id"]: sentences.name_of(row, sentences.names_of(study)) for row in rows}
    return macros().ending(study, runs, unsteady, names, address)


def _counted(claims: pd.DataFrame) -> list[int]:
    return [len(claims), *counts.by_agreement(claims).values()]


def _versions() -> dict[str, str]:
    python = f"{platform.python_version()} on {platform.system()} {platform.machine()}"
    return {"Python": python, "asrs-repro": __version__} | packages()
