"""The parts that every chapter shares: its verdict, its comparisons and its closing notes."""

from collections.abc import Callable, Mapping
from dataclasses import asdict
from importlib.resources import files
from typing import Any

import pandas as pd

from asrs_repro.display import comparison, markup, show
from asrs_repro.ledger import Assumption, Cause, Report, store
from asrs_repro.parameters import NotebookParameters
from asrs_repro.parameters.describe import describe, example_arguments

STYLESHEET = files(__package__).joinpath("tables.css").read_text(encoding="utf-8")


class Chapter:
    """A notebook's run. It is judged only on the book's inputs, so no verdict can be false.

    ``judge`` is called once, and only if no parameter was changed.
    """

    def __init__(
        self,
        notebook: str,
        parameters: NotebookParameters,
        judge: Callable[[], Report] | None = None,
    ) -> None:
        self.notebook = notebook
        self.parameters = parameters
        self.on_paper = not parameters.changed
        self._has_claims = judge is not None
        self.report = judge() if judge and self.on_paper else Report((), ())
        self.ledger = store.to_frame(self.report.claims)

    def verdict(self) -> None:
        """The opening: findings and a count of verdicts, or the inputs that were changed."""
        show.raw_html(f"<style>\n{STYLESHEET}</style>", asrs_stylesheet=True)
        if not self.on_paper:
            show.raw_html(self._changed_inputs())
        elif self.report.claims:
            show.text("\n".join(f"- **{f.title}.** {f.text}" for f in self.report.findings))
            show.raw_html(
                f'<p class="asrs-score"><strong>{len(self.ledger)} claims:</strong> '
                f"{comparison.counts(self.ledger['verdict'].tolist())}</p>\n"
                + markup.download(f"{self.notebook}-claims.csv", store.to_csv(self.ledger)),
                asrs_report=self._summary(),
            )

    def remark(self, markdown: str | Callable[[], str]) -> None:
        """Prose that is true only on the book's inputs. A callable is not run on others."""
        if self.on_paper:
            show.text(markdown if isinstance(markdown, str) else markdown())

    def comparison(
        self,
        item: str,
        caption: str,
        labels: Mapping[str, str],
        row_label: str,
        ours: pd.DataFrame | None = None,
        name: str = "",
    ) -> None:
        """A published table beside ours. ``labels`` picks its columns and names them.

        On other inputs it shows ``ours`` alone. ``name`` tells apart two views of one ``item``.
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
            comparison.grid(part, caption, labels, row_label)
            + markup.download(f"{name}.csv", store.to_csv(part))
        )

    def statements(self, pattern: str, caption: str) -> None:
        """The claims whose id, less the study, begins with the regular expression ``pattern``."""
        if self.on_paper:
            part = self.ledger[self.ledger["id"].str.match(rf"[^/]+/(?:{pattern})")]
            if part.empty:
                raise ValueError(f"no claim matches {pattern!r}")
            show.raw_html(comparison.listing(part, caption))

    def differences(self) -> None:
        """Every cause of a difference with its claims, then what we had to supply."""
        if not self.on_paper:
            show.text("This run has other inputs than the paper, so nothing is compared.")
            return
        if not self._causes():
            show.text("No claim of this chapter differs.")
        for cause, ids in self._causes().items():
            show.raw_html(f'<span id="cause-{cause.key}"></span>')
            show.text(f"**{cause.title}.** {cause.explanation}")
            show.raw_html(comparison.affected(self.ledger[self.ledger["id"].isin(ids)]))
        if assumptions := self._assumptions():
            show.text(
                "**What we supplied.** Some verdicts rest on the following.\n\n"
                + "\n".join(
                    f"- *{each.title}* ({'fitted' if each.fitted else 'inferred'}). "
                    f"{each.explanation}"
                    for each in assumptions
                )
            )

    def closing(self, **example: Any) -> None:
        """How to rerun the notebook, with ``example`` parameters, and how to cite it."""
        type(self.parameters).checked(example)
        arguments = example_arguments(example)
        show.text(
            "Open the notebook in JupyterLab, edit its first code cell and choose *Run All*. "
            "Or name the parameters "
            f"on the command line:\n\n```bash\nasrs-repro run {self.notebook} {arguments} "
            "--out my-run\n```"
        )
        show.table(describe(type(self.parameters)), "The parameters of this notebook.")
        if self.report.findings:
            show.text(
                "Cite the paper for its model and this book for the recomputation. For a sentence "
                "with both values and the verdict, give the id of a claim:\n\n"
                f"```bash\nasrs-repro cite {self.report.findings[0].evidence}\n```"
            )

    def _changed_inputs(self) -> str:
        items = "".join(
            f"<li>{name} = {markup.literal(value)}</li>"
            for name, value in self.parameters.changed.items()
        )
        warning = (
            " The printed values no longer apply, so it shows your results and gives no verdicts."
        )
        return (
            '<div class="asrs-notice"><p><strong>This run uses your inputs.</strong>'
            f"{warning if self._has_claims else ''}</p><ul>{items}</ul></div>"
        )

    def _causes(self) -> dict[Cause, list[str]]:
        groups: dict[Cause, list[str]] = {}
        for claim in self.report.claims:
            if claim.cause:
                groups.setdefault(claim.cause, []).append(claim.id)
        if len({cause.key for cause in groups}) < len(groups):
            raise ValueError("two different causes share one key")
        return dict(sorted(groups.items(), key=lambda group: group[0].consequence))

    def _assumptions(self) -> dict[Assumption, list[str]]:
        groups: dict[Assumption, list[str]] = {}
        for claim in self.report.claims:
            for assumption in claim.assumptions:
                groups.setdefault(assumption, []).append(claim.id)
        return groups

    def _summary(self) -> dict[str, Any]:
        # The book's generated pages read this, so they describe the run that the chapter shows.
        return {
            "findings": [asdict(finding) for finding in self.report.findings],
            "causes": [
                asdict(cause) | {"consequence": int(cause.consequence), "claims": " ".join(ids)}
                for cause, ids in self._causes().items()
            ],
            "assumptions": [
                asdict(assumption) | {"claims": len(ids), "example": ids[0]}
                for assumption, ids in self._assumptions().items()
            ],
        }
