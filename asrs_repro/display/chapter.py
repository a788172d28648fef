"""The parts that every chapter shares, from its opening to its evidence page."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, partial
from typing import Any

import pandas as pd
from IPython.core.getipython import get_ipython

from asrs_repro.display import account, comparison, markup, show
from asrs_repro.exhibits import STYLESHEET, numbers
from asrs_repro.ledger import Report, counts, store
from asrs_repro.ledger.digest import Digest
from asrs_repro.parameters import NotebookParameters, parameters_of
from asrs_repro.parameters.describe import describe, example_arguments

_says, _account = partial(markup.macros, "chapter"), partial(markup.macros, "account")


def settings_of(notebook: str, namespace: Mapping[str, Any]) -> Any:
    """The checked parameters of a running notebook, from its ``globals()``."""
    return parameters_of(notebook).from_notebook(namespace)


class Chapter:
    """A notebook's run. It is judged only on the book's inputs, so no verdict can be false.

    ``judge`` is called once, and only if no parameter but the seed was changed.
    """

    def __init__(
        self,
        notebook: str,
        parameters: NotebookParameters,
        judge: Callable[[], Report] | None = None,
    ) -> None:
        self.notebook = notebook
        self.parameters = parameters
        self.on_paper = not parameters.changed.keys() - {"seed"}
        self._has_claims = judge is not None
        self.report = judge() if judge and self.on_paper else Report((), ())
        self.ledger = store.to_frame(self.report.claims)
        self._digest = Digest.of(self.report)
        self._last_cell_left_out = -1

    def verdict(self, result: Callable[[], str] | None = None) -> None:
        """The opening: what the paper claims and whether that holds, or the inputs changed.

        On other inputs it begins with ``result``, which is Markdown.
        """
        show.raw_html(f"<style>\n{STYLESHEET}</style>", asrs_stylesheet=True)
        if result and not self.on_paper:
            answer = result()
            bare = numbers.REFERENCE.sub(r"\1", answer).replace("**", "").replace("$", "")
            show.text(answer, asrs_answer=bare.split("\n\n"))
        if self.parameters.changed or self.parameters.warnings:
            notice = _says().notice(self.parameters, self._has_claims, self.on_paper)
            show.raw_html(notice, asrs_on_paper=self.on_paper)
        if not self.report.claims:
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

    def findings(self) -> None:
        """What we found beyond the paper."""
        if self.report.findings:
            show.text("\n".join(f"- **{f.title}.** {f.text}" for f in self.report.findings))
        self._leave_out()

    def remark(self, markdown: str | Callable[[], str]) -> None:
        """Prose that is true only on the book's inputs. A callable is not run on others."""
        if self.on_paper:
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
        self._leave_out()
        if self.on_paper:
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
        if assumptions := dict.fromkeys(used):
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
        """On other inputs, say why the cell shows nothing, once. A report drops this line."""
        cell = getattr(get_ipython(), "execution_count", 0)
        if not self.on_paper and cell != self._last_cell_left_out:
            self._last_cell_left_out = cell
            show.text(_says().left_out(), asrs_left_out=True)
