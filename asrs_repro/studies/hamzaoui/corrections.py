"""What should read otherwise in the paper: the rows of ``corrections.toml``, with our figures."""

from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase

from asrs_repro.ledger import Agreement, Claim, Consequence, Correction
from asrs_repro.studies.hamzaoui.readings import read_toml, span


def corrections_of(claims: Sequence[Claim]) -> Iterator[Correction]:
    differing = {c.id.partition("/")[2]: c for c in claims if c.agreement != Agreement.MATCH}
    for row in read_toml("corrections")["row"]:
        globs, consequence = row.pop("claims").split(), Consequence[row.pop("consequence")]
        names = tuple(name for glob in globs for name in differing if fnmatchcase(name, glob))
        if shown := [differing[name] for name in names]:
            texts = {field: text.format(**_facts(shown)) for field, text in row.items()}
            latex = tuple(claim.latex[1] for claim in shown if claim.latex)
            yield Correction(**texts, consequence=consequence, claims=names, latex=latex)


def _facts(claims: Sequence[Claim]) -> dict[str, object]:
    first, percents = claims[0], [100 * abs(c.relative_difference or 0) for c in claims]
    rows = [claim.place.row for claim in claims]
    decimals = len(first.published.partition(".")[2])
    return {
        "printed": first.published,
        "ours": f"{float(first.recomputed):.{decimals}f}" if first.tolerance else first.recomputed,
        "all_printed": " and ".join(claim.published for claim in claims),
        "all_ours": " and ".join(claim.recomputed for claim in claims),
        "count": len(claims),
        "sizes": " and ".join(f"{int(row[1:]):,}" for row in rows if row.startswith("N")),
        "percent": span(percents, 0),
        "largest": f"{max(percents):.2g}",
    }
