"""The parts that every chapter shares, from its opening to its evidence page."""

from collections.abc import Callable, Mapping, Sequence
from importlib.resources import files
from typing import Any

import pandas as pd

from asrs_repro.display import account, comparison, marks, markup, show
from asrs_repro.ledger import Report, counts, store
from asrs_repro.ledger.digest import Digest
from asrs_repro.parameters import NotebookParameters, parameters_of
from asrs_repro.parameters.describe import describe, example_arguments, with_unit

STYLESHEET = files(__package__).joinpath("tables.css").read_text(encoding="utf-8")
SCRIPT = files(__package__).joinpath("page.js").read_text(encoding="utf-8")
_NOT_COMPARED = "This run has other inputs than the paper, so nothing is compared."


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

    def verdict(self) -> None:
        """The opening: what the paper claims and whether that holds, or the inputs changed."""
        show.raw_html(f"<style>\n{STYLESHEET}</style>", asrs_stylesheet=True)
        if notice := self._notice():
            show.raw_html(notice)
        if not self.report.claims:
            return
        if summary := self.report.summary:
            show.raw_html(
                f'<p class="asrs-lead">The paper claims: {markup.plain(summary.claim)}<br>'
                f"Does it hold? <strong>{markup.plain(summary.answer)}</strong></p>\n"
                + (account.conclusions(self.report.conclusions) if self.report.conclusions else "")
                + f"<p><strong>You can use:</strong> {markup.plain(summary.reuse)}</p>\n"
                f"<p><strong>Take care:</strong> {markup.plain(summary.avoid)}</p>"
            )
        else:
            self.findings()
        results = counts.results(self.ledger)
        show.raw_html(
            f'<p class="asrs-legend">Behind this stand {len(results):,} printed results: '
            f"{marks.legend(results.assign(basis='stated'))}.</p>\n"
            + markup.download(f"{self.notebook}-claims.csv", store.to_csv(self.ledger)),
            asrs_report=self._digest.to_json(),
        )

    def findings(self) -> None:
        """What we found beyond the paper."""
        if self.report.findings:
            show.text("\n".join(f"- **{f.title}.** {f.text}" for f in self.report.findings))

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
        keys: Mapping[str, Sequence[object]] | None = None,
    ) -> None:
        """A published table, with a mark in each cell. ``labels`` picks and names its columns.

        ``keys`` gives the leading cells for each row's id, one for each ``row_label``. On other
        inputs it shows ``ours`` alone. ``name`` tells apart two views of one ``item``.
        """
        name = name or item
        if not self.on_paper:
            if ours is not None:
                show.table(ours, f"{caption} Computed for your inputs.", name, ".6g")
            return
        part = self.ledger[(self.ledger["item"] == item) & self.ledger["column"].isin(list(labels))]
        if missing := set(labels) - set(part["column"]):
            raise ValueError(f"{item} has no claims in the columns {sorted(missing)}")
        show.raw_html(
            comparison.grid(part, caption, labels, row_label, keys)
            + markup.download(f"{name}.csv", store.to_csv(part))
        )

    def corrections(self) -> None:
        """What to change before using the paper, the costliest first."""
        found = self._digest.corrections
        if not found:
            show.text("Nothing needs correcting." if self.on_paper else _NOT_COMPARED)
            return
        latex = account.corrections_latex(found)
        show.raw_html(
            account.corrections((self.notebook, each) for each in found)
            + (markup.download("corrections.tex", latex) if latex else "")
        )

    def closing(self, **example: Any) -> None:
        """How to rerun the notebook, with ``example`` parameters, and how to cite it."""
        type(self.parameters).checked(example)
        show.text(
            "[Install the package](rerunning.md). Then edit the notebook's first code cell and "
            "choose *Run All*, or name the parameters on the command line. "
            f"`asrs-repro list {self.notebook}` shows them all.\n\n```bash\n"
            f"asrs-repro run {self.notebook} {example_arguments(example)} --out my-run\n```"
        )
        cited = [each.id for each in self.report.conclusions]
        cited += [each.evidence for each in self.report.findings]
        if cited:
            show.text(
                "Cite the paper for its model, and this book for the recomputation. In the web "
                "edition each mark opens a card with a ready sentence and BibTeX. This prints the "
                f"same:\n\n```bash\nasrs-repro cite {cited[0]}\n```"
            )

    def rules(self) -> None:
        """For the evidence page: the rule that decides each conclusion."""
        if not self.on_paper:
            show.text(_NOT_COMPARED)
        elif self.report.conclusions:
            show.raw_html(account.rules(self.report.conclusions))

    def statements(self, pattern: str, caption: str) -> None:
        """The claims whose id, less the study, begins with the regular expression ``pattern``."""
        if self.on_paper:
            part = self.ledger[self.ledger["id"].str.match(rf"[^/]+/(?:{pattern})")]
            if part.empty:
                raise ValueError(f"no claim matches {pattern!r}")
            show.raw_html(comparison.listing(part, caption, self._digest.latex))

    def differences(self) -> None:
        """For the evidence page: the cause of each difference, then what we had to supply."""
        if not self.on_paper:
            show.text(_NOT_COMPARED)
            return
        if not self._digest.causes:
            show.text("No claim of this chapter differs.")
        for cause in self._digest.causes:
            show.raw_html(f'<span id="cause-{cause.key}"></span>')
            show.text(f"**{cause.title}.** {cause.explanation}")
            show.raw_html(account.affected(self.ledger, cause.key))
        used = (each for claim in self.report.claims for each in claim.assumptions)
        if assumptions := dict.fromkeys(used):
            show.text(
                "**What we supplied.** The paper leaves these open.\n\n"
                + "\n".join(
                    f"- *{each.title}* ({'fitted' if each.fitted else 'inferred'}). "
                    f"{each.explanation}"
                    for each in assumptions
                )
            )

    def method(self) -> None:
        """For the evidence page: the tolerances, and the notebook's parameters."""
        if any(claim.tolerance for claim in self.report.claims):
            table = comparison.tolerances(self.report.claims)
            show.table(table, "How far a number may be from the printed one, and still match.")
        show.table(describe(type(self.parameters)), "The parameters of this notebook.")

    def _notice(self) -> str:
        typed = self.parameters.as_typed
        items = [
            f"<strong>Warning:</strong> {markup.literal(each)}" for each in self.parameters.warnings
        ]
        items += [
            f"{name} = {markup.literal(with_unit(self.parameters, name))}"
            + (f" (given as {markup.literal(typed[name])})" if name in typed else "")
            for name in self.parameters.changed
        ]
        if not items:
            return ""
        consequence = (
            " Only the seed differs from the book's, so every claim is judged afresh."
            if self.on_paper
            else " The printed values no longer apply, so it shows your results and gives no "
            "verdicts."
        )
        return (
            '<div class="asrs-notice"><p><strong>This run uses your inputs.</strong>'
            f"{consequence if self._has_claims else ''}</p>"
            f"<ul>{''.join(f'<li>{item}</li>' for item in items)}</ul></div>"
        )
