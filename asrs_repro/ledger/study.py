"""Join a study's numbers, truth values and facts to the words in its ``ledger.toml``."""

from collections import ChainMap
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import pandas as pd

from asrs_repro.ledger import drift, rules
from asrs_repro.ledger.account import Conclusion, Correction, Part, Summary
from asrs_repro.ledger.claim import Assumption, Cause, Claim, Finding, Place, Report
from asrs_repro.ledger.conclusions import STATES, conclude
from asrs_repro.ledger.facts import BadFormat, Facts, MissingFact, fill, look_up
from asrs_repro.ledger.tables import Cell
from asrs_repro.ledger.terms import Agreement, Kind
from asrs_repro.ledger.words import Attached, CauseWords, Entry, LedgerError, matches, words_of

_Entry = TypeVar("_Entry", bound=Entry)
_Attached = TypeVar("_Attached", bound=Attached)


@dataclass(frozen=True)
class _Check:
    place: Place
    holds: bool | None
    tolerance: float | None
    baseline: float
    facts: Facts


class Ledger:
    """One study's claims in the making: ``check`` each, ``know`` the facts, then ``report``."""

    def __init__(self, study: str) -> None:
        self.study = study
        self._words = words_of(study)
        self._keys = {id(entry): key for key, entry in self._words.entries()}
        self._checks: dict[str, _Check] = {}
        self._claims: dict[str, Claim] = {}
        self._facts: dict[str, Any] = {}
        self._supplied: set[str] = set()

    def know(self, **facts: Any) -> None:
        """Name facts that any entry may use."""
        if twice := facts.keys() & self._facts.keys():
            raise LedgerError(self.study, min(twice), "this fact is supplied twice")
        self._facts |= facts

    def check(
        self,
        name: str,
        published: str | None = None,
        ours: float | str | None = None,
        *,
        holds: object = None,
        tolerance: float | None = None,
        baseline: float = 0.0,
        repeats: str = "",
        latex: tuple[str, str] | None = None,
        **facts: Any,
    ) -> None:
        """Add the claim whose id, less the study, is ``name``. ``facts`` are its own.

        A number is judged by its tolerance. Anything else agrees if it ``holds``, or without
        that if the two texts are equal. The file's words for a field replace what is given here.
        """
        place = Place(self.study, *name.split("/"))
        if (name := place.id.partition("/")[2]) in self._checks:
            raise ValueError(f"claim id {place.id!r} is used twice")
        self._supplied |= facts.keys() - {"row", "printed", "count", "of"}
        given = {"published": published, "ours": ours, "repeats": repeats, "latex": latex}
        agrees = None if holds is None else bool(holds)
        self._checks[name] = _Check(place, agrees, tolerance, baseline, given | facts)

    def check_all(self, name: str, truths: Iterable[object], **facts: Any) -> None:
        """A statement that must be true in every case. It is so in ``count`` ``of`` them."""
        found = [bool(each) for each in truths]
        self.check(name, holds=all(found) and found, count=sum(found), of=len(found), **facts)

    def table(
        self,
        item: str,
        printed: pd.DataFrame,
        ours: pd.DataFrame | None = None,
        columns: Iterable[str] | None = None,
        details: Callable[[Cell], Mapping[str, Any]] = lambda _: {},
    ) -> None:
        """Check each printed cell against ours, row by row. Both are indexed by the rows' ids.

        The rows become the facts ``printed`` and ``row``. ``details`` adds to a cell's ``check``.
        """
        names = list(printed if columns is None else columns)
        our_rows = {} if ours is None else ours.to_dict("index")
        for row, cells in printed.to_dict("index").items():
            for column in names:
                cell = Cell(str(row), column, cells, our_rows.get(row, {}))
                plain = {"published": cell.published, "ours": cell.ours.get(column)}
                given: dict[str, Any] = {**plain, "row": cell.ours, **details(cell)}
                self.check(f"{item}/{row}/{column}", printed=cells, **given)

    def claims(self, patterns: str = "*") -> list[Claim]:
        """The claims checked so far that fit ``patterns``, judged."""
        return [self._claim(name) for name in self._checks if matches(patterns, name)]

    def report(self) -> Report:
        """The whole study. It stops if the file and the code have drifted apart."""
        facts = sorted(self._supplied | self._facts.keys())
        for fault in drift.faults(self._words, self._checks, facts):
            raise LedgerError(self.study, *fault)
        claims = self.claims()
        found = dict(self._conclusions(claims))
        corrections = tuple(self._corrections())
        return Report(tuple(claims), self.findings(), (*found,), corrections, self._summary(found))

    def findings(self, notebook: str = "") -> tuple[Finding, ...]:
        """The study's findings, or those kept for another ``notebook``."""
        entries = (each for each in self._words.finding.values() if each.notebook == notebook)
        found = map(self._filled, filter(self._applies, entries))
        return tuple(Finding(f.title, f.text, f"{self.study}/{f.evidence}") for f in found)

    def _with_facts(
        self, read: Callable[[str, Facts], Any], entry: Entry, text: str, claim: str
    ) -> Any:
        own = self._checks[claim].facts if claim else {}
        try:
            return read(text, ChainMap(dict(own), self._facts))
        except MissingFact as missing:
            problem = f"missing fact {missing.args[0]!r}" + (f" for {claim}" if claim else "")
            raise LedgerError(self.study, self._keys[id(entry)], problem, *missing.args) from None
        except BadFormat as error:
            placeholder, problem = error.args[0], ": ".join(error.args)
            raise LedgerError(self.study, self._keys[id(entry)], problem, placeholder) from None

    def _fill(self, entry: Entry, text: Any, claim: str = "") -> Any:
        if isinstance(text, list | tuple):
            return tuple(self._fill(entry, each, claim) for each in text)
        return self._with_facts(fill, entry, text, claim) if isinstance(text, str) else text

    def _filled(self, entry: _Entry, claim: str = "") -> _Entry:
        return entry.model_copy(update={k: self._fill(entry, text, claim) for k, text in entry})

    def _applies(self, entry: Entry, claim: str = "") -> bool:
        conditions = ((entry.only_if, True), (entry.unless, False))
        return all(
            bool(self._with_facts(look_up, entry, fact, claim)) == wanted
            for fact, wanted in conditions
            if fact
        )

    def _covering(self, entries: Iterable[_Attached], name: str) -> Iterator[_Attached]:
        return (each for each in entries if each.covers(name) and self._applies(each, name))

    def _claim(self, name: str) -> Claim:
        if name not in self._claims:
            said: dict[str, Any] = {**self._checks[name].facts, "note": "", "needs": "", "kind": ""}
            worded: dict[str, Any] = {}
            for entry in self._covering(self._words.claim, name):
                for field in entry.model_fields_set - {*Attached.model_fields, *worded}:
                    worded[field] = self._fill(entry, getattr(entry, field), name)
            said |= worded
            repeats = said["repeats"] and f"{self.study}/{said['repeats']}"
            self._claims[name] = replace(
                self._judge(name, said), repeats=repeats, latex=said["latex"]
            )
        return self._claims[name]

    def _judge(self, name: str, said: Facts) -> Claim:
        check, published, ours = self._checks[name], said["published"], said["ours"]
        if published is None or (ours is None and not said["needs"]):
            raise LedgerError(self.study, "claim", f"{name} lacks its published form, or ours")
        kind = {"kind": Kind(said["kind"])} if said["kind"] else {}
        if said["needs"]:
            shown = ours or "" if isinstance(ours, str | None) else f"{ours:.4g}"
            return rules.not_checkable(check.place, published, said["needs"], shown, **kind)
        options = {"note": said["note"], **kind, **self._premises(name)}
        if isinstance(ours, str):
            holds = ours == published if check.holds is None else check.holds
            return rules.judge_statement(check.place, published, ours, holds, **options)
        options |= {"tolerance": self._tolerance(name), "baseline": check.baseline}
        return rules.judge_number(check.place, published, ours, **options)

    def _tolerance(self, name: str) -> rules.Tolerance | None:
        entry = next(self._covering(self._words.tolerance, name), None)
        amount = self._checks[name].tolerance
        if entry is None and amount is None:
            return None
        if entry is None or (amount := entry.amount if amount is None else amount) is None:
            raise LedgerError(self.study, "tolerance", f"{name} needs an amount and a reason")
        return rules.Tolerance(amount, self._fill(entry, entry.reason, name))

    def _premises(self, name: str) -> dict[str, Any]:
        causes = self._words.cause.values()
        corrected = (c for c in causes if matches(c.corrects, name) and self._applies(c, name))
        supplied = map(self._filled, self._covering(self._words.assumption.values(), name))
        return {
            "assumptions": [Assumption(each.title, each.text, each.fitted) for each in supplied],
            "cause": next(map(self._cause, self._covering(causes, name)), None),
            "departure": next(map(self._cause, corrected), None),
        }

    def _cause(self, entry: CauseWords) -> Cause:
        key, said = self._keys[id(entry)].removeprefix("cause."), self._filled(entry)
        return Cause(key, said.title, said.text, said.consequence, said.is_known)

    def _conclusions(self, claims: list[Claim]) -> Iterator[tuple[Conclusion, bool]]:
        """Each conclusion, and whether its parts came out as its written reason assumes."""
        untested = self._on_untested_fits()
        repaired = self._resting_on([a for a in self._words.assumption.values() if a.repairs])
        for name, entry in self._words.conclusion.items():
            parts = [
                Part(self._fill(entry, each.says), each.claims, each.or_close, each.share)
                for each in entry.part
            ]
            statement = self._fill(entry, entry.statement)
            found = conclude(name, statement, parts, claims, untested=untested, repaired=repaired)
            found = replace(found, exhibit=entry.exhibit)
            assumed = [each.reason_assumes for each in entry.part]
            if [STATES[each.is_true] for each in found.parts] == assumed and self._applies(entry):
                yield replace(found, reason=self._fill(entry, entry.reason)), True
            else:
                yield found, False

    def _on_untested_fits(self) -> set[str]:
        fits = [
            fit
            for fit in self._words.assumption.values()
            if fit.fitted and {c.agreement for c in self.claims(fit.predicts)} != {Agreement.MATCH}
        ]
        return self._resting_on(fits)

    def _resting_on(self, assumptions: Sequence[Attached]) -> set[str]:
        names = (name for name in self._checks if any(self._covering(assumptions, name)))
        return {self._claim(name).id for name in names}

    def _corrections(self) -> Iterator[Correction]:
        """A correction is listed only while some of its claims differ."""
        differing = [n for n in self._checks if self._claim(n).agreement != Agreement.MATCH]
        for entry in self._words.correction:
            found = (n for each in entry.claims.split() for n in differing if matches(each, n))
            names = tuple(dict.fromkeys(filter(entry.covers, found)))
            if names and self._applies(entry, names[0]):
                said = self._filled(entry, names[0])
                own = [both[1] for name in names if (both := self._claim(name).latex)]
                texts = said.place, said.printed, said.corrected, said.cost
                latex = tuple(own if said.latex is None else said.latex)
                yield Correction(*texts, said.consequence, names, latex)

    def _summary(self, found: Mapping[Conclusion, bool]) -> Summary:
        """Its words are withdrawn once a conclusion comes out otherwise than they assume."""
        entry = self._words.summary
        if all(found.values()) and self._applies(entry):
            said = self._filled(entry)
            return Summary(said.claim, said.answer, said.reuse, said.avoid)
        return Summary(
            self._fill(entry, entry.claim),
            "Not confirmed as the book has it: see each conclusion of this run.",
            "Only the results that are marked as matching.",
            "The book's summary does not describe this run.",
        )
