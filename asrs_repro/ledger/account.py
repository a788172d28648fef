"""What a study tells its reader: whether the paper's conclusions hold, and what to correct."""

from dataclasses import dataclass

from asrs_repro.ledger.terms import Basis, Consequence, Outcome


@dataclass(frozen=True)
class Part:
    """One thing that a conclusion asserts, and the claims that decide it.

    ``claims`` are ids without the study, divided by spaces, in which ``*`` stands for anything.
    The part is true if at least ``share`` of them match, or with ``or_close`` come within 1 %.
    """

    says: str
    claims: str
    or_close: bool = False
    share: float = 1.0

    @property
    def rule(self) -> str:
        how_many = "all" if self.share == 1 else f"at least {100 * self.share:g} %"
        return f"{how_many} must match" + (" or come within 1 %" if self.or_close else "")


@dataclass(frozen=True)
class Decided:
    """A part with the ids of its claims. ``is_true`` is None if they leave it open.

    It ``needs_fit`` if it is open only because claims rest on a fit that nothing else tests.
    """

    part: Part
    claims: tuple[str, ...]
    agreeing: int
    is_true: bool | None
    basis: Basis = Basis.STATED
    needs_fit: bool = False


@dataclass(frozen=True)
class Conclusion:
    """A main claim of a paper, in our words. Made by ``conclude``. Its text is plain.

    ``exhibit`` is the anchor of the table that shows its evidence, if one does.
    """

    id: str
    statement: str
    outcome: Outcome
    reason: str
    parts: tuple[Decided, ...]
    exhibit: str = ""

    @property
    def study(self) -> str:
        return self.id.partition("/")[0]

    @property
    def basis(self) -> Basis:
        """The furthest from the paper that its outcome needs us to go."""
        return max((each.basis for each in self.parts), key=list(Basis).index, default=Basis.STATED)

    @property
    def claims(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(claim for each in self.parts for claim in each.claims))


@dataclass(frozen=True)
class Summary:
    """A paper at a glance, for the front page: a plain sentence or two for each field."""

    claim: str
    answer: str
    reuse: str
    avoid: str


@dataclass(frozen=True)
class Correction:
    r"""Something printed that should read otherwise. Text may hold ``$formulas$``.

    ``printed`` and ``corrected`` are short: the term or the number. ``latex`` holds the whole
    corrected equations. ``\boxed{...}`` marks what changes, and is left out of copies.
    ``claims`` are the ids, without the study, of the claims that show the fault.
    """

    place: str
    printed: str
    corrected: str
    cost: str
    consequence: Consequence
    claims: tuple[str, ...]
    latex: tuple[str, ...] = ()
