"""What a paper's ``ledger.toml`` may hold. The manual's "Add a paper" explains each entry."""

import fnmatch
import re
import tomllib
from collections.abc import Iterator
from functools import cache
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from asrs_repro import resources
from asrs_repro.ledger.lines import line_of
from asrs_repro.ledger.names import Names, Wording
from asrs_repro.ledger.terms import Consequence, Kind

# A sentence may be wrapped in the file.
Text = Annotated[str, AfterValidator(lambda text: re.sub(r"\s*\n\s*", " ", text).strip(" "))]
_CONSEQUENCES = {each.name.lower(): each for each in Consequence}
Weight = Annotated[Consequence, BeforeValidator(lambda word: _CONSEQUENCES.get(str(word), word))]


class LedgerError(ValueError):
    """A ``ledger.toml`` is malformed, or does not fit its study's code."""

    def __init__(self, study: str, key: str, problem: str, text: str = "") -> None:
        line = f":{number}" if (number := line_of(study, key, text)) else ""
        super().__init__(f"data/{study}/ledger.toml{line}: {key}: {problem}")


@cache
def _expression(patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(map(fnmatch.translate, patterns.split())) or "(?!)")


def matches(patterns: str, name: str) -> bool:
    """Whether an id, less its study, fits one of the ``patterns``, which spaces divide."""
    return _expression(patterns).match(name) is not None


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Entry(Table):
    """It applies only if the fact ``only_if`` is true, and the fact ``unless`` is false."""

    only_if: str = ""
    unless: str = ""


class Attached(Entry):
    """Words for the ``claims`` whose ids fit these patterns, and none that is ``excluding``."""

    claims: Text
    excluding: Text = ""

    def covers(self, name: str) -> bool:
        return matches(self.claims, name) and not matches(self.excluding, name)


class SummaryWords(Entry):
    claim: Text
    answer: Text
    reuse: Text
    avoid: Text


class PartWords(Table):
    says: Text
    claims: Text
    or_close: bool = False
    share: float = Field(1.0, gt=0, le=1)
    reason_assumes: Literal["true", "false", "open"] = "true"


class ConclusionWords(Entry):
    """``sentence`` holds the words of its ready sentence, as an entry of ``names`` would."""

    statement: Text
    reason: Text
    exhibit: str = ""
    sentence: Wording | None = None
    part: list[PartWords] = Field(min_length=1)


class FindingWords(Entry):
    title: Text
    text: Text
    evidence: str
    notebook: str = ""


class CorrectionWords(Attached):
    place: Text
    printed: Text
    corrected: Text
    cost: Text
    consequence: Weight
    latex: list[Text] | None = None


class CauseWords(Attached):
    """It explains its ``claims`` that differ. Ours rests on it in those that it ``corrects``."""

    claims: Text = ""
    corrects: Text = ""
    title: Text
    text: Text
    consequence: Weight
    is_known: bool = True


class AssumptionWords(Attached):
    """A fit is tested if the claims that it ``predicts``, which took no part in it, all match.

    If it ``repairs`` an evident misprint, a conclusion that needs it counts as ``corrected``.
    """

    title: Text
    text: Text
    fitted: bool = False
    repairs: bool = False
    predicts: Text = ""


class ToleranceWords(Attached):
    amount: float | None = Field(None, ge=0)
    reason: Text


class ClaimWords(Attached):
    published: Text | None = None
    ours: Text | None = None
    note: Text | None = None
    needs: Text | None = None
    repeats: str | None = None
    kind: Kind | None = None
    latex: tuple[Text, Text] | None = None


class Words(Table):
    """A whole file. Where several entries cover a claim, the first one counts."""

    summary: SummaryWords
    conclusion: dict[str, ConclusionWords] = {}
    finding: dict[str, FindingWords] = {}
    correction: list[CorrectionWords] = []
    cause: dict[str, CauseWords] = {}
    assumption: dict[str, AssumptionWords] = {}
    tolerance: list[ToleranceWords] = []
    claim: list[ClaimWords] = []
    names: Names = Names()

    def entries(self) -> Iterator[tuple[str, Any]]:
        """Each entry with its key, such as ``cause.rack-offset`` or ``claim.3``."""
        yield "summary", self.summary
        for section, held in self:
            if isinstance(held, dict | list):
                keyed = held.items() if isinstance(held, dict) else enumerate(held, start=1)
                yield from ((f"{section}.{key}", entry) for key, entry in keyed)


def words_of(study: str) -> Words:
    """``data/STUDY/ledger.toml``, checked."""
    return _parsed(study, (resources.DATA / study / "ledger.toml").read_text(encoding="utf-8-sig"))


@cache
def _parsed(study: str, text: str) -> Words:
    try:
        words = Words.model_validate(tomllib.loads(text))
    except tomllib.TOMLDecodeError as error:
        raise LedgerError(study, "not TOML", str(error)) from None
    except ValidationError as error:
        # A misspelt key is also a missing one, and its own name is the better clue.
        first = min(error.errors(), key=lambda each: each["type"] != "extra_forbidden")
        key = ".".join(str(part + 1 if isinstance(part, int) else part) for part in first["loc"])
        problem = "unknown key" if first["type"] == "extra_forbidden" else first["msg"]
        raise LedgerError(study, key, problem, str(first["loc"][-1])) from None
    own = {f"conclusion/{key}": c.sentence for key, c in words.conclusion.items() if c.sentence}
    names = words.names.model_copy(update={"claims": own | words.names.claims})
    return words.model_copy(update={"names": names})
