"""What a rerun of the studies found, and where it ran: for ``verify`` and for "This build"."""

import hashlib
import io
import json
import platform
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from importlib import metadata
from pathlib import Path
from typing import Any, Self

import pandas as pd

from asrs_repro import repository
from asrs_repro.catalog import STUDIES
from asrs_repro.inputs.text import read_text
from asrs_repro.ledger import store
from asrs_repro.ledger.verify import changed_agreement, moved_claims, turned_conclusions
from asrs_repro.studies import recompute
from asrs_repro.version import __version__

Tables = Mapping[str, pd.DataFrame]


@dataclass(frozen=True)
class Receipt:
    """A line for each difference that counts, the outcome in a sentence, and the figures."""

    faults: list[str]
    sentence: str
    figures: dict[str, Any]

    @classmethod
    def of(cls, fresh: Tables, seed: int | None = None, given: pd.DataFrame | None = None) -> Self:
        """Compare with the ``given`` claims, or else with the stored claims and conclusions."""
        studies = list(fresh["claims"]["study"].unique())
        claims = (store.claims() if given is None else given).query("study in @studies")
        differing = {"claims": moved_claims(claims, fresh["claims"])}
        if given is None:
            stored = store.conclusions().query("study in @studies")
            differing["conclusions"] = turned_conclusions(stored, fresh["conclusions"])
        # At another seed, simulated values are bound to move.
        judged = [kind for kind in differing if seed is None or kind != "claims"]
        faults = [line for kind in judged for line in differing[kind]]
        counts = " and ".join(f"{len(differing[k]):,} of {len(fresh[k]):,} {k}" for k in judged)
        ledger = "the stored ledger" if given is None else "the given ledger"
        rerun = "The rerun" if seed is None else f"The rerun at seed {seed}"
        figures = {"studies": studies, "seed": seed, "compared_with": ledger}
        for kind, lines in differing.items():
            figures |= {kind: len(fresh[kind]), f"{kind}_that_differ": len(lines)}
        figures |= {"ledger_sha256": _sum(fresh["claims"]), "compared_sha256": _sum(claims)}
        verb = "does not agree" if faults else "agrees"
        verb = verb if any(len(fresh[kind]) for kind in judged) else "has nothing to compare"
        return cls(faults, f"{rerun} {verb} with {ledger}: {counts} differ.", figures)

    def record(self) -> dict[str, Any]:
        """It holds no user name and no path, so that it can be handed on."""
        return {
            "asrs_repro_receipt": 1,
            "result": self.sentence,
            "version": __version__,
            "commit": repository.commit(),
            "date": datetime.now(UTC).isoformat(timespec="seconds"),
            "platform": f"{platform.system()} {platform.machine()}",
            "python": platform.python_version(),
            **self.figures,
            "packages": packages(),
        }

    def as_json(self) -> str:
        return json.dumps(self.record(), indent=1) + "\n"

    def as_markdown(self) -> str:
        record = self.record()
        rows = [
            f"| {key} | `{json.dumps(value)}` |".replace('"', "") for key, value in record.items()
        ]
        return "\n".join([self.sentence, "", "| Entry | Value |", "|---|---|", *rows[2:-1]])


def packages() -> dict[str, str]:
    """The version of each package that ours needs."""
    needed = [each for each in metadata.requires("asrs-repro") or [] if "extra ==" not in each]
    return {name: metadata.version(name) for name in (re.split(r"[^\w-]", n)[0] for n in needed)}


def verify(studies: Sequence[str], seed: int | None, against: Path | None) -> Receipt:
    """Recompute ``studies``, or all of them, and print what differs."""
    given = _read_claims(against, studies) if against else None
    frames = []
    for study in dict.fromkeys(studies or STUDIES):
        frames.append(fresh := store.frames(recompute(study, seed)))
        part = Receipt.of(fresh, seed, given)
        count = (
            f"{study}: {len(fresh['claims'])} claims, {part.figures['claims_that_differ']} moved"
        )
        if seed is not None:
            changed = changed_agreement(store.claims(study), fresh["claims"])
            count += f", {len(changed)} changed their agreement"
        print(*part.faults, count, sep="\n", flush=True)
    whole = {table: pd.concat(each[table] for each in frames) for table in store.TABLES}
    return Receipt.of(whole, seed, given)


def check_report(path: Path) -> None:
    """Raise ``ValueError`` unless ``path`` is free, or holds an earlier receipt."""
    if not path.parent.is_dir():
        raise ValueError(f"--report: there is no folder {path.parent}")
    if path.exists() and not (path.is_file() and b'"asrs_repro_receipt"' in path.read_bytes()[:40]):
        raise ValueError(f"will not overwrite {path}: it is no receipt; move it or change --report")


def _read_claims(path: Path, studies: Sequence[str]) -> pd.DataFrame:
    text = read_text(path).strip()
    separator = max(",;\t", key=text.partition("\n")[0].count)
    options: Any = {"sep": separator, "dtype": str, "skipinitialspace": True}
    try:
        claims = pd.read_csv(io.StringIO(text), keep_default_na=False, **options)
        claims.columns = claims.columns.str.strip().str.lower()
    except ValueError as error:
        raise ValueError(f"{path}: is not a book's claims.csv ({error})") from None
    # Every release has had the first ten.
    if missing := [column for column in store.COLUMNS[:10] if column not in claims]:
        raise ValueError(f"{path}: is not a book's claims.csv; it lacks the column {missing[0]!r}")
    claims = claims[claims["id"] != ""].drop_duplicates()
    if repeated := list(claims["id"][claims["id"].duplicated()]):
        raise ValueError(f"{path}: gives the claim {repeated[0]} in two ways")
    held = set(claims["study"])
    if odd := sorted(set(studies) - held if studies else held ^ set(STUDIES)):
        raise ValueError(f"{path}: cannot be compared for {odd[0]!r}; name the studies to verify")
    return claims


def _sum(claims: pd.DataFrame) -> str:
    return hashlib.sha256(store.to_csv(claims).encode()).hexdigest()
