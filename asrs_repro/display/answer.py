"""A notebook's answer, which opens its report and which ``asrs-repro run`` also prints."""

from collections.abc import Sequence

from asrs_repro.display import markup, show


def show_answer(paragraphs: Sequence[str], has_warnings: bool = False) -> None:
    """Plain text, of which the first paragraph is set large."""
    lead, *rest = map(markup.plain, paragraphs)
    if has_warnings:
        lead += " But read the warnings below before you use it."
    show.raw_html(
        f'<p class="asrs-lead"><strong>{lead}</strong></p>\n'
        + "".join(f"<p>{paragraph}</p>\n" for paragraph in rest),
        asrs_answer=list(paragraphs),
    )
