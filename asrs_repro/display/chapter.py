"""The parts that every chapter shares, from its opening to its evidence page."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

import pandas as pd
from IPython.core.getipython import get_ipython

from asrs_repro.catalog import STUDIES
from asrs_repro.display import account, comparison, markup, show
from asrs_repro.exhibits import STYLESHEET, numbers
from asrs_repro.ledger import Report, SecondOpinion, counts, store
from asrs_repro.ledger.digest import Digest
from asrs_repro.parameters import NotebookParameters, parameters_of
from asrs_repro.parameters.describe import describe, example_arguments

_says, _account = partial(markup.macros, "chapter"), partial(markup.macros, "account")


def settings_of(notebook: str, namespace: Mapping[str, Any]) -> Any:
    """The checked parameters of a running notebook, from its ``globals()``."""
    return parameters_of(notebook).from_notebook(namespace)


class Chapter:
    """A notebook's run. It is judged only on the book's inputs, so no verdict can be false.

    ``judge`` is called once, and only if no parameter but the seed was changed. A model that
    fails its ``second_opinion`` still gets its marks, but none of the book's words.
    ``following`` are patterns for the anchors of the exhibits that such a model moves.
    """

    def __init__(
        self,
        notebook: str,
        parameters: NotebookParameters,
        judge: Callable[[], Report] | None = None,
        second_opinion: SecondOpinion | None = None,
        following: str = "",
    ) -> None:
        self.notebook = notebook
        self.parameters = parameters
        self.second_opinion = second_opinion
        self.is_edited = second_opinion is not None and not second_opinion.agrees
        self.on_paper = not parameters.changed.keys() - {"seed"}
        self.is_books = self.on_paper and not self.is_edited
        self._behind = show.left_behind(following if self.is_edited else "*")
        self._has_claims = judge is not None
        self._failure = ""
        self.report = self._judged(judge) if judge and self.on_paper else Report((), ())
        self.ledger = store.to_frame(self.report.claims)
        self._digest = Digest.of(self.report)
        self._last_cell_left_out = -1

    def _judged(self, judge: Callable[[], Report]) -> Report:
        if not self.is_edited:
            return judge()
        try:
            claims = judge().claims
        except (ArithmeticError, LookupError, TypeError, ValueError) as error:
            self._failure, self.on_paper = f"{type(error).__name__}: {error}", False
            return Report((), ())
        # The book's causes and notes explain the book's model.
        return Report(tuple(replace(c, note="", cause=None, departure=None) for c in claims), ())

    def verdict(self, result: Callable[[], str] | None = None) -> None:
        """The opening: what the paper claims and whether that holds, or what was changed.

        On other inputs, or with another model, it begins with ``result``, which is Markdown.
        """
        show.raw_html(f"<style>\n{STYLESHEET}</style>", asrs_stylesheet=True)
        if self.is_edited:
            show.raw_html(self._edit_notice(), asrs_on_paper=False)
        if result and not self.is_books:
            answer = result()
            bare = numbers.REFERENCE.sub(r"\1", answer).replace("**", "").replace("$", "")
            show.text(answer, asrs_answer=bare.split("\n\n"))
        if self.parameters.changed or self.parameters.warnings:
            notice = _says().notice(self.parameters, self._has_claims, self.on_paper)
            show.raw_html(notice, asrs_on_paper=self.on_paper)
        if not self.report.claims or self.is_edited:
            return
        if summary := self.report.summary:
            show.raw_html(_account().opening(summary, self.report.conclusions))
        else:
            self.findings()
        if len(results := counts.results(self.ledger)):
            legend = markup.macros("tables").legend(counts.by_agreement(results))
            show.raw_html(_account().behind(results, legend))
        claims, report = store.to_csv(self.ledger), self._digest.to_json()
        show.download(f"{self.notebook}-claims.csv", claims, asrs_report=report)

    def _edit_notice(self) -> str:
        stored = store.claims(self.notebook) if self.notebook in STUDIES else self.ledger
        marks = self.ledger.merge(stored, on="id")
        turned = (marks["agreement_x"] != marks["agreement_y"]).sum()
        judged = len(marks) if self.notebook in STUDIES else 0
        return _says().edited(self.second_opinion, turned, judged, self._behind, self._failure)

    def compared(self, what: str) -> None:
        """Say how closely the package's model gives ``what`` the notebook's does."""
        show.text(_says().compared(self.second_opinion, what))

    def findings(self) -> None:
        """What we found beyond the paper."""
        if self.report.findings:
            show.text("\n".join(f"- **{f.title}.** {f.text}" for f in self.report.findings))
        self._leave_out()

    def remark(self, markdown: str | Callable[[], str]) -> None:
        """Prose that is true only of the book's inputs and model. A callable is run only then."""
        if self.is_books:
            show.text(markdown if isinstance(markdown, str) else markdown())

    def comparison(
        self,
        item: str,
        caption: str,
        labels: Mapping[str, str],
        row_label: str | Sequence[str],
        ours: pd.DataFrame | None = None,
        name: str = "",
        keys: comparison.Keys | None = None,
        *,
        fold: bool = False,
        also: Mapping[str, comparison.Column] | None = None,
        cells: pd.DataFrame | None = None,
        yours: str = "",
    ) -> None:
        """A published table, with ours and a mark in each cell. ``labels`` picks its columns.

        ``keys`` gives the leading cells for each row's id, one for each ``row_label``. ``name``
        tells apart two views of one ``item``. ``also`` adds values, by column, heading and row, and
        ``cells`` are reshaped claims. On other inputs it shows ``ours`` alone, under ``yours``.
        """
        name = name or item
        if not self.on_paper:
            if ours is None:
                self._leave_out()
                return
            headings = comparison.headings(ours, labels, row_label)
            caption = yours or f"{caption} Computed for your inputs."
            show.table(ours, caption, name, ".6g", fold, headings)
            return
        part = self.ledger[self.ledger["item"] == item] if cells is None else cells
        part = part[part["column"].isin(list(labels))]
        if missing := {*labels, *(also or ())} - set(part["column"]):
            raise ValueError(f"{item} has no claims in the columns {sorted(missing)}")
        claims = ("its claims as CSV", store.to_csv(part)) if cells is None else ()
        # Values of a fit take the place of ours, so that the heading says what they are.
        fits = [name for name, further in (also or {}).items() if "fit" in further]
        part = part.assign(recomputed=part["recomputed"].mask(part["column"].isin(fits), ""))
        shown = comparison.side_by_side(part, labels, row_label, keys, also)
        show.laid_out(shown, caption, name, fold, claims)

    def corrections(self) -> None:
        """What to change before using the paper, the costliest first."""
        if found := self._digest.corrections:
            show.raw_html(account.corrections((self.notebook, each) for each in found))
            if latex := account.corrections_latex(found):
                show.download("corrections.tex", latex)
        else:
            self.remark("Nothing needs correcting.")
        self._leave_out()

    def closing(self, **example: Any) -> None:
        """How to rerun the notebook, with ``example`` parameters, and how to cite it."""
        type(self.parameters).checked(example)
        cell, arguments = self.parameters.cell_to_edit, example_arguments(example)
        show.text(_says().closing(self.notebook, cell, arguments, self.report))

    def rules(self) -> None:
        """For the evidence page: the rule that decides each conclusion."""
        self._leave_out()
        if self.report.conclusions:
            show.raw_html(_account().rules(self.report.conclusions, self._names))

    def statements(self, pattern: str, caption: str) -> None:
        """The claims whose id, less the study, begins with the regular expression ``pattern``."""
        if not self.on_paper:
            self._leave_out()
        else:
            part = self.ledger[self.ledger["id"].str.match(rf"[^/]+/(?:{pattern})")]
            if part.empty:
                raise ValueError(f"no claim matches {pattern!r}")
            show.raw_html(account.listing(part, caption, self._digest.latex, self._names))

    def differences(self) -> None:
        """For the evidence page: the cause of each difference, then what we had to supply."""
        self._leave_out()
        if not self._digest.causes:
            self.remark("No claim of this chapter differs.")
        for cause in self._digest.causes:
            show.raw_html(f'<span id="cause-{cause.key}"></span>')
            show.text(f"**{cause.title}.** {cause.explanation}")
            if ids := self.ledger["id"][self.ledger["cause"] == cause.key].tolist():
                show.raw_html(_account().affected(ids, self.notebook, cause.key, self._names))
        used = (each for claim in self.report.claims for each in claim.assumptions)
        if self.is_books and (assumptions := dict.fromkeys(used)):
            show.text(_says().supplied(assumptions))

    def method(self) -> None:
        """For the evidence page: the tolerances, and the notebook's parameters."""
        if any(claim.tolerance for claim in self.report.claims):
            table = account.tolerances(self.report.claims, self._names)
            caption = "How far a number may be from the printed one, and still match."
            show.laid_out(markup.frame_table(table, ""), caption, "tolerances")
        parameters = markup.frame_table(describe(type(self.parameters)), "")
        show.laid_out(parameters, "The parameters of this notebook.", "parameters")

    @cached_property
    def _names(self) -> account.ClaimNames:
        return account.ClaimNames(self.ledger)

    def _leave_out(self) -> None:
        """Unless the run is the book's, say why the cell is empty, once. A report drops this."""
        cell = getattr(get_ipython(), "execution_count", 0)
        if not self.is_books and cell != self._last_cell_left_out:
            self._last_cell_left_out = cell
            show.text(_says().left_out(self.is_edited), asrs_left_out=True)
