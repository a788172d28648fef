"""The papers at a glance, their conclusions and their counts, for the front page."""

from collections.abc import Mapping

import pandas as pd

from asrs_repro.catalog import STUDIES
from asrs_repro.display import account, marks, markup
from asrs_repro.ledger import Agreement, Basis, Kind, Summary, counts
from asrs_repro.ledger.digest import Digest
from asrs_repro.ledger.facts import fill
from asrs_repro.ledger.terms import AGREEMENTS, MEANINGS
from asrs_repro.publish.pages.markdown import pipe_table
from asrs_repro.publish.staging import link_claims, raw_html

Digests = Mapping[str, Digest]


def summaries(digests: Digests) -> dict[str, Summary]:
    """Of the papers with conclusions. The first chapter is groundwork: we hold no copy of it."""
    return {
        name: each.summary for name, each in digests.items() if each.summary and each.conclusions
    }


def _paper(study: str) -> str:
    return f'<a href="{study}.html">{STUDIES[study].name}</a>'


def glance(digests: Digests) -> str:
    """For each paper, what it claims and whether that holds."""
    rows = []
    for study, summary in summaries(digests).items():
        tally = marks.outcome_tally(each.outcome for each in digests[study].conclusions)
        signs = " ".join(marks.outcome(outcome, label=words) for outcome, words in tally.items())
        verdict, colon, why = markup.plain(summary.answer).partition(":")
        rows.append(
            f"<li><div><strong>{_paper(study)}</strong><br>{signs}</div>"
            f"<div>{markup.plain(summary.claim)} Does it hold? "
            f"<strong>{verdict}{colon}</strong>{why}</div></li>"
        )
    outcomes = [each.outcome for digest in digests.values() for each in digest.conclusions]
    facts = {"all": len(outcomes), "tally": list(marks.outcome_tally(outcomes).values())}
    lead = fill("The papers draw {{all}} main conclusions: {{tally}}.", facts)
    return raw_html(
        f'<p id="found"><strong>{lead}</strong></p>'
        f'<ul class="asrs-conclusions asrs-glance">{"".join(rows)}</ul>'
    )


def reuse(digests: Digests) -> str:
    rows = "".join(
        f"<li><div>{_paper(study)}</div>"
        f"<div><strong>Use:</strong> {markup.plain(summary.reuse)}<br>"
        f"<strong>Take care:</strong> {markup.plain(summary.avoid)}</div></li>"
        for study, summary in summaries(digests).items()
    )
    return raw_html(f'<ul class="asrs-conclusions asrs-glance">{rows}</ul>')


def conclusions(digests: Digests) -> str:
    blocks = (
        f'<p class="asrs-caption">{_paper(study)}, on {STUDIES[study].subject}</p>'
        + account.conclusions(digests[study].conclusions, with_reasons=False)
        for study in summaries(digests)
    )
    return raw_html(link_claims("".join(blocks)))


def table(ledger: pd.DataFrame, chapters: str = "") -> str:
    """The counts in Markdown. ``chapters`` is the folder that the links to notebooks start with."""
    names = [f"{marks.AGREEMENT_SIGNS[each]} {AGREEMENTS[each]}" for each in Agreement]
    rows = [["Paper", "Results", *names], ["---", *["--:"] * (len(names) + 1)]]
    results = counts.results(ledger)
    for study, claims in results.groupby("study", sort=False):
        rows.append([f"[{STUDIES[study].name}]({chapters}{study}.ipynb)", *_counted(claims)])
    rows.append([f"**{cell}**" for cell in ("All", *_counted(results))])
    bases = results["basis"][results["agreement"] == Agreement.MATCH].tolist()
    stated, inferred, fitted, corrected = map(bases.count, Basis)
    once = counts.first_prints(ledger)
    arithmetic = once["agreement"][once["kind"] == Kind.ARITHMETIC]
    return pipe_table(rows) + (
        f"\n\nOf the matches, {stated:,} follow from what the papers state. The others needed "
        f"something inferred ({inferred:,}), fitted ({fitted:,}) or corrected ({corrected:,})."
        f"\n\nThe ledger holds {len(ledger):,} claims in all. Besides these results, it has "
        f"{len(ledger) - len(once):,} numbers that a paper prints twice, "
        f"{(once['kind'] == Kind.DEFINITION).sum():,} definitions, the commonly quoted formulas of "
        f"Bozer and White, and {len(arithmetic):,} checks of printed numbers against each other. "
        f"Of those checks, {(arithmetic == Agreement.MATCH).sum():,} match."
    )


def _counted(claims: pd.DataFrame) -> list[str]:
    return [f"{count:,}" for count in (len(claims), *counts.by_agreement(claims).values())]


def meanings() -> str:
    return "\n".join(f"- `{verdict}`: {meaning}" for verdict, meaning in MEANINGS.items())
