// The card of a claim or a conclusion, which any page can open. An open card is part of the address.
// Text goes in as text only, so nothing in a claim or an address becomes markup.
"use strict";

const asrsCards = (() => {
  const hash = () => location.hash.slice(1).replace(/%2f/gi, "/");
  const link = (href, text) => asrsElement("a", { href }, text);
  const sign = (record) => asrsElement("span", {
    className: `asrs-${record.statement ? "outcome" : "mark"} ${record.agreement}`,
  }, record.words[record.agreement]);
  const failure = (retry) => ["The claims did not load. Check your connection, or that the folder “cards” is beside this page. ",
    asrsElement("button", { type: "button", className: "asrs-copy", onclick: retry }, "Try again")];

  const inLatex = ({ sentence, escapes, keys }) => (
    `${[...sentence.slice(0, -1)].map((letter) => escapes[letter] ?? letter).join("")}~\\cite{${keys}}.`
      .replace(/(\d) (?=\\%)/g, "$1~").replace(/\b(Eqs?\.|al\.|Tables?|Figs?\.) /g, "$1~"));

  // With an address this opens the issue form, filled in. Without one it copies the same words.
  function errorReport(record) {
    const title = `Error in ${record.id}`;
    const claim = `${record.id}, release ${record.version}\n\n${record.sentence}`;
    if (!record.address) {
      const text = `${title}\n\nThe book says:\n${claim}\n\nWhat is wrong, and how can it be checked?\n`;
      return [asrsCopyButton("Report an error", text), " (the message is copied, for you to send to whoever gave you this book)"];
    }
    const href = `${record.address}/issues/new?${new URLSearchParams({ template: "error.yml", title, claim })}`;
    return [asrsElement("a", { href, target: "_blank", rel: "noopener" }, "Report an error")];
  }

  // Each term of a card, with what stands beside it.
  function facts(record) {
    const mark = [sign(record), ["unknown", "unsettled"].includes(record.agreement) ? "" : `, ${record.bases[record.basis]}`];
    // Only the form to use is offered for copying, which is ours. It is set in a display, to paste after its sentence.
    const form = (n, text) => (record.latex ? [
      // Not a div, to which the page would add a copy button of its own.
      asrsElement("span", { className: "math asrs-scroll" }, `\\[${record.latex[n].shown}\\]`),
      n === 1 ? asrsCopyButton("Copy LaTeX", `\\[\n${record.latex[n].copied}\n\\]`) : "",
    ] : [text || "–"]);
    const terms = record.statement ? [
      ["It claims", record.statement],
      ["Outcome", ...mark],
      ["Why", record.reason],
      ["Tests", asrsElement("ul", {}, ...record.rules.map((rule) => asrsElement("li", {}, `${rule}.`)))],
    ] : [
      ["Printed", ...form(0, record.published)],
      ["Ours", ...form(1, record.recomputed)],
      ["Difference", record.difference],
      ["Tolerance", record.tolerance && `±${record.tolerance}`],
      ["Agreement", ...mark],
      ["Kind", record.kind],
      ["Reprints", record.repeats],
      // The note begins with the verdict, which would be a second name for the agreement above.
      ["Notes", record.note.replace(/^[^.]*\.\s*/, "")],
    ];
    return [...terms, ["Id", asrsElement("code", {}, record.id)]].filter(([, value]) => value);
  }

  // All that a card says, for the filter.
  const text = (record) => [record.sentence, record.paper, record.verdict, ...facts(record).flatMap(([, ...value]) => value)]
    .map((part) => part?.textContent ?? part).join(" ");

  function contentOf(record) {
    const whole = `${record.sentence}\n\n${record.id}\n${record.note}\n\n${record.bibtex}\n`;
    const places = { ...record.places, "See it in its chapter": `${record.page}.html#${record.id}` };
    return [
      asrsElement("p", { className: "asrs-sentence" }, record.sentence.replaceAll(" %", "\u00a0%")),
      asrsElement("p", { className: "asrs-buttons" },
        asrsCopyButton("Copy the sentence", record.sentence), asrsCopyButton("Copy it for LaTeX", inLatex(record)),
        asrsCopyButton("Copy the BibTeX", record.bibtex), asrsCopyButton("Copy all", whole)),
      asrsElement("dl", {}, ...facts(record).flatMap(([term, ...value]) => [asrsElement("dt", {}, term), asrsElement("dd", {}, ...value)])),
      asrsElement("details", {}, asrsElement("summary", {}, "BibTeX of the book and the paper"),
        asrsElement("pre", { className: "asrs-bibtex", tabIndex: 0 }, record.bibtex)),
      asrsElement("p", {}, ...Object.entries(places).flatMap(([words, href]) => [link(href, words), " · "]),
        link(`claims.html#${record.id}`, "Permanent link"), " · ", ...errorReport(record)),
    ];
  }

  // The link to a card that a click means. In a table of marks, a value stands for its mark.
  function openerOf(target) {
    const cell = target.closest("table.grid tbody td, #claim-results td");
    if (!cell || target.closest("a") || !getSelection().isCollapsed) return target.closest('a[href^="claims.html#"]');
    let row = cell.parentElement;
    while (row.matches(".below")) row = row.previousElementSibling;
    const upToMark = row.cells[cell.cellIndex].textContent ? [...row.cells].slice(0, cell.cellIndex + 2) : [];
    return upToMark.map((each) => each.querySelector('a[href^="claims.html#"]')).findLast(Boolean);
  }

  function openCards() {
    // On the claims page a card has its permanent address. Elsewhere that fragment is the place of its mark.
    const studies = document.getElementById("claim-filter")?.dataset.studies.split(" ");
    const wanted = () => (studies ? hash().includes("/") && hash() : new URLSearchParams(location.search).get("card"));
    // With a fragment, going back to it would move the page and the focus.
    const bare = () => location.pathname + (studies ? location.search : "");
    const markOf = (id) => document.querySelector(`article a[href="claims.html#${CSS.escape(id)}"]`);
    const card = asrsElement("div", { id: "claim-card", className: "asrs-card", ariaLive: "polite" });
    const close = asrsElement("button", { type: "button", className: "asrs-copy asrs-close", onclick: () => dialog.close() }, "Close");
    const dialog = asrsElement("dialog", { id: "claim-dialog", ariaLabel: "Claim" }, close, card);
    document.body.append(dialog);

    async function followAddress() {
      const id = wanted();
      if (!id) return dialog.close();
      if (!studies && !markOf(id)) return location.replace(`claims.html#${id}`);
      card.replaceChildren("Loading…");
      if (!dialog.open) dialog.showModal();
      close.focus();
      const study = id.split("/")[0];
      const records = studies?.includes(study) === false ? [] : await asrsLedger.load(study);
      if (id !== wanted()) return;
      if (!records) return card.replaceChildren(...failure(followAddress));
      const record = records.find((each) => each.id === id);
      card.replaceChildren(...(record ? contentOf(record) : [`No claim has the id ${id}.`]));
      await window.asrsReady;
      await MathJax.typesetPromise([card]);
      asrsFitToWidth();
    }

    document.addEventListener("click", (event) => {
      const opener = openerOf(event.target);
      if (!opener?.hash.includes("/") || dialog.open || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      opener.focus({ preventScroll: true });
      history.replaceState(null, "", bare());
      history.pushState({ isCard: true }, "", bare() + (studies ? "#" : "?card=") + opener.hash.slice(1));
      followAddress();
    });
    window.addEventListener("popstate", followAddress);
    dialog.addEventListener("close", () => {
      const id = !dialog.open && wanted();
      if (!id) return;
      if (history.state?.isCard) return history.back();
      history.replaceState(null, "", bare());
      asrsReveal(markOf(id) ?? document.querySelector("#claim-filter input"));
    });

    // Only a single click that begins and ends outside the card closes it.
    let isOutside = false;
    dialog.addEventListener("pointerdown", ({ target }) => { isOutside = target === dialog; });
    dialog.addEventListener("pointerup", ({ target }) => { isOutside &&= target === dialog; });
    dialog.addEventListener("click", (event) => {
      if (event.detail > 1) {
        // The second half of a double click on a mark must not act on the card that the first half opened.
        event.preventDefault();
        event.stopPropagation();
      } else if (isOutside) dialog.close();
    }, true);
    followAddress();
  }

  // A chapter keeps an empty anchor for each claim and cause that stands on its evidence page.
  function followMovedAnchor() {
    const pointer = document.getElementById(hash())?.closest(".asrs-pointer")?.querySelector("a");
    if (pointer) location.replace(`${pointer.href}#${hash()}`);
  }

  document.addEventListener("DOMContentLoaded", () => {
    followMovedAnchor();
    window.addEventListener("hashchange", followMovedAnchor);
    openCards();
  });

  return { sign, text, failure };
})();
