// The card of a claim or a conclusion, which any page can open, and the filter on the claims page.
// Text goes in through textContent only, so nothing in a claim or an address becomes markup.
"use strict";

// Each study's data is a script, loaded when first needed, which calls add.
const asrsLedger = (() => {
  const loading = new Map();
  const studies = new Map();
  return {
    add(study, { fields, claims, notes, conclusions, latex, ...shared }) {
      const records = claims
        .map((row) => Object.fromEntries(fields.map((field, n) => [field, row[n]])))
        .map((claim) => ({ ...claim, note: notes[claim.note], latex: latex[claim.id] }));
      studies.set(study, [...conclusions, ...records].map((each) => ({ ...each, ...shared, study })));
    },
    load(study) {
      if (!/^[a-z_]+$/.test(study)) return Promise.resolve([]);
      if (!loading.has(study)) {
        loading.set(study, new Promise((done) => {
          const finish = () => done(studies.get(study) ?? []);
          document.head.append(Object.assign(document.createElement("script"), {
            src: `cards/${study}.js`, onload: finish, onerror: finish,
          }));
        }));
      }
      return loading.get(study);
    },
  };
})();

(() => {
  const PAGE_SIZE = 50;
  const hash = () => location.hash.slice(1).replace(/%2f/gi, "/");

  function element(tag, properties = {}, ...children) {
    const node = Object.assign(document.createElement(tag), properties);
    node.append(...children);
    return node;
  }

  const entry = (term, ...value) => (
    value[0] ? [element("dt", {}, term), element("dd", {}, ...value)] : []);
  const sign = (record) => element("span", {
    className: record.outcome ? `asrs-outcome ${record.outcome}` : `asrs-mark ${record.agreement}`,
  }, record.words[record.outcome ?? record.agreement]);

  const inLatex = ({ sentence, escapes, keys }) => (
    `${[...sentence.slice(0, -1)].map((letter) => escapes[letter] ?? letter).join("")}~\\cite{${keys}}.`
      .replace(/(\d) (?=\\%)/g, "$1~").replace(/\b(Eqs?\.|al\.|Tables?|Figs?\.) /g, "$1~"));
  // An equation is set in a display, so that it can be pasted after its sentence as it is.
  const equation = (record, n) => `\\[\n${record.latex[n].copied}\n\\]`;

  // With an address this opens the issue form, filled in. Without one it copies the same words.
  function errorReport(record) {
    const title = `Error in ${record.id}`;
    const claim = `${record.id}, release ${record.version}\n\n${record.sentence}`;
    if (!record.address) {
      const text = `${title}\n\nThe book says:\n${claim}\n\nWhat is wrong, and how can it be checked?\n`;
      return [asrsCopyButton("Report an error", text), " (the message is copied, for you to send to whoever gave you this book)"];
    }
    const href = `${record.address}/issues/new?${new URLSearchParams({ template: "error.yml", title, claim })}`;
    return [element("a", { href, target: "_blank", rel: "noopener" }, "Report an error")];
  }

  function facts(record) {
    if (record.outcome) {
      return [
        ...entry("It claims", record.statement),
        ...entry("Outcome", sign(record), record.outcome === "unsettled" ? "" : `, ${record.bases[record.basis]}`),
        ...entry("Why", record.reason),
        ...entry("Tests", element("ul", {}, ...record.rules.map((rule) => element("li", {}, rule)))),
      ];
    }
    // Only the form to use is offered for copying, which is ours.
    const form = (n, text) => (record.latex ? [
      // Not a div, to which the page would add a copy button of its own.
      element("span", { className: "math" }, `\\[${record.latex[n].shown}\\]`),
      n === 1 ? asrsCopyButton("Copy LaTeX", equation(record, n)) : "",
    ] : [text || "–"]);
    const basis = record.agreement === "unknown" ? "" : `, ${record.bases[record.basis]}`;
    return [
      ...entry("Printed", ...form(0, record.published)),
      ...entry("Ours", ...form(1, record.recomputed)),
      ...entry("Difference", record.difference),
      ...entry("Tolerance", record.tolerance && `±${record.tolerance}`),
      ...entry("Agreement", sign(record), basis),
      ...entry("Kind", record.kind),
      ...entry("Reprints", record.repeats),
      // The note begins with the verdict, which would be a second name for the agreement above.
      ...entry("Notes", record.note.replace(/^[^.]*\.\s*/, "")),
    ];
  }

  async function fill(card, id) {
    const record = (await asrsLedger.load(id.split("/")[0])).find((each) => each.id === id);
    if (!record) return card.replaceChildren(`No claim has the id ${id}.`);
    const whole = `${record.sentence}\n\n${id}\n${record.note}\n\n${record.bibtex}\n`;
    card.replaceChildren(
      element("p", { className: "asrs-sentence" }, record.sentence.replaceAll(" %", "\u00a0%")),
      element("p", { className: "asrs-buttons" },
        asrsCopyButton("Copy the sentence", record.sentence), asrsCopyButton("Copy it for LaTeX", inLatex(record)),
        asrsCopyButton("Copy the BibTeX", record.bibtex), asrsCopyButton("Copy all", whole)),
      element("dl", {}, ...facts(record), ...entry("Id", element("code", {}, id))),
      element("details", {}, element("summary", {}, "BibTeX of the book and the paper"),
        element("pre", { className: "asrs-bibtex" }, record.bibtex)),
      element("p", {},
        element("a", { href: `${record.page}.html#${id}` }, "See it in its chapter"), " · ",
        element("a", { href: `claims.html#${id}`, className: "asrs-permanent" }, "Permanent link"), " · ",
        ...errorReport(record)),
    );
    await MathJax.startup.promise;
    return MathJax.typesetPromise([card]);
  }

  function openCardsInPlace() {
    const card = element("div", { className: "asrs-card" });
    const close = element("button", { type: "button", className: "asrs-copy asrs-close" }, "Close");
    const dialog = element("dialog", { id: "claim-dialog", ariaLabel: "Claim" }, close, card);
    document.body.append(dialog);
    dialog.addEventListener("click", ({ target }) => {
      if (target === dialog || target === close || target.closest("a")) dialog.close();
    });
    document.addEventListener("click", async (event) => {
      const link = event.target.closest('a[href^="claims.html#"]:not(.asrs-permanent)');
      if (!link?.hash.includes("/") || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      card.replaceChildren("Loading…");
      dialog.showModal();
      await fill(card, link.hash.slice(1));
    });
  }

  async function showFilter(form) {
    const [card, count, results, more] = ["card", "count", "results", "more"].map(
      (name) => document.getElementById(`claim-${name}`),
    );
    async function open() {
      if (!hash().includes("/")) return card.replaceChildren();
      await fill(card, hash());
      return card.scrollIntoView();
    }
    window.addEventListener("hashchange", open);
    open();

    const loaded = await Promise.all(form.dataset.studies.split(" ").map(asrsLedger.load));
    const claims = loaded.flat().filter((record) => !record.outcome);
    const choices = ["study", "agreement", "verdict", "cause"];
    let limit = PAGE_SIZE;

    function matches(claim) {
      const text = [claim.id, claim.published, claim.recomputed, claim.note].join(" ").toLowerCase();
      return choices.every((name) => ["", claim[name]].includes(form[name].value))
        && form.q.value.toLowerCase().split(/\s+/).every((word) => text.includes(word));
    }

    function list() {
      const found = claims.filter(matches);
      const cell = (content) => element("td", { className: "words" }, content);
      // An equation is typeset on its card.
      const value = (claim, text) => cell(claim.latex ? "an equation" : text || "–");
      const row = (claim) => element("tr", {},
        cell(element("a", { href: `#${claim.id}` }, claim.id)),
        value(claim, claim.published), value(claim, claim.recomputed), cell(sign(claim)));
      results.replaceChildren(...found.slice(0, limit).map(row));
      count.textContent = `${found.length} of ${claims.length} claims are selected.`;
      more.hidden = found.length <= limit;
    }

    const query = new URLSearchParams(location.search);
    for (const name of choices) {
      const label = (claim) => ({ study: claim.paper, agreement: claim.words[claim.agreement] }[name]);
      const options = new Map(claims.map((claim) => [claim[name], label(claim) ?? claim[name]]));
      options.delete("");
      form[name].append(...[...options].map(([key, text]) => new Option(text, key)));
    }
    for (const name of ["q", ...choices]) form[name].value = query.get(name) ?? "";
    form.addEventListener("input", () => { limit = PAGE_SIZE; list(); });
    form.addEventListener("submit", (event) => event.preventDefault());
    more.addEventListener("click", () => { limit += 4 * PAGE_SIZE; list(); });
    list();
  }

  // The site's search knows pages, not claims, so offer the same words to the filter.
  function offerClaimSearch(searchResults) {
    const words = new URLSearchParams(location.search).get("q");
    if (!words) return;
    const href = `claims.html?q=${encodeURIComponent(words)}`;
    searchResults.before(
      element("p", {}, element("a", { href, id: "claim-search" }, `Look for “${words}” among the claims`)),
    );
  }

  // A chapter keeps an empty anchor for each claim and cause that stands on its evidence page.
  function followMovedAnchor() {
    const link = document.getElementById(hash())?.closest(".asrs-pointer")?.querySelector("a");
    if (link) location.replace(`${link.href}#${hash()}`);
  }

  document.addEventListener("DOMContentLoaded", () => {
    followMovedAnchor();
    window.addEventListener("hashchange", followMovedAnchor);
    // Formulas and figures move the text down as they appear.
    window.asrsReady.then(() => document.querySelector(".asrs-mark:target")?.scrollIntoView({ block: "center" }));
    const [form, searchResults] = ["claim-filter", "search-results"].map((id) => document.getElementById(id));
    if (form) showFilter(form);
    else openCardsInPlace();
    if (searchResults) offerClaimSearch(searchResults);
  });
})();
