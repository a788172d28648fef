// The claims page: a filter over the ledger, and the card that a claim's link opens.
// Text goes in through textContent only, so nothing in a claim or an address becomes markup.
"use strict";

(() => {
  const PAGE_SIZE = 50;

  function element(tag, properties = {}, ...children) {
    const node = Object.assign(document.createElement(tag), properties);
    node.append(...children);
    return node;
  }

  function showLedger({ papers, signs, meanings, notes, claims: rows }) {
    const claims = rows.map(([id, published, recomputed, tolerance, verdict, note]) => ({
      id, published, recomputed, tolerance, verdict, note: notes[note], study: id.split("/")[0],
    }));
    const [form, card, count, results, more] = ["filter", "card", "count", "results", "more"].map(
      (name) => document.getElementById(`claim-${name}`),
    );
    const label = (verdict) => `${signs[verdict]}\u00a0${verdict.replace("_", " ")}`;
    const badge = (verdict) => element("span", { className: `verdict ${verdict}` }, label(verdict));
    let limit = PAGE_SIZE;

    function matches(claim) {
      const text = [claim.id, claim.published, claim.recomputed, claim.note].join(" ").toLowerCase();
      return (
        ["", claim.study].includes(form.study.value) &&
        ["", claim.verdict].includes(form.verdict.value) &&
        form.q.value.toLowerCase().split(/\s+/).every((word) => text.includes(word))
      );
    }

    function list() {
      const found = claims.filter(matches);
      const cell = (content) => element("td", { className: "words" }, content);
      const row = (claim) => element("tr", {},
        cell(element("a", { href: `#${claim.id}` }, claim.id)),
        cell(claim.published), cell(claim.recomputed || "–"), cell(badge(claim.verdict)));
      results.replaceChildren(...found.slice(0, limit).map(row));
      count.textContent = `${found.length} of ${claims.length} claims match.`;
      more.hidden = found.length <= limit;
    }

    function open() {
      const id = location.hash.slice(1).replace(/%2f/gi, "/");
      if (!id.includes("/")) return card.replaceChildren();
      const claim = claims.find((each) => each.id === id);
      const entry = (term, ...value) => [element("dt", {}, term), element("dd", {}, ...value)];
      card.replaceChildren(...(claim ? [
        element("p", {}, element("strong", {}, claim.id)),
        element("dl", {},
          ...entry("Paper", papers[claim.study]),
          ...entry("Printed", claim.published),
          ...entry("Ours", claim.recomputed || "–"),
          ...(claim.tolerance ? entry("Tolerance", `±${claim.tolerance}`) : []),
          ...entry("Verdict", badge(claim.verdict), ` ${meanings[claim.verdict]}`),
          ...(claim.note ? entry("Note", claim.note) : []),
          ...entry("Cite", element("code", {}, `asrs-repro cite ${claim.id}`))),
        element("a", { href: `${claim.study}.html#${claim.id}` }, "See it in its chapter"),
      ] : [`No claim has the id ${id}.`]));
      card.scrollIntoView();
    }

    form.study.append(...Object.entries(papers).map(([key, name]) => new Option(name, key)));
    form.verdict.append(...Object.keys(signs).map((key) => new Option(label(key), key)));
    const query = new URLSearchParams(location.search);
    for (const name of ["q", "study", "verdict"]) form[name].value = query.get(name) ?? "";
    form.addEventListener("input", () => { limit = PAGE_SIZE; list(); });
    form.addEventListener("submit", (event) => event.preventDefault());
    more.addEventListener("click", () => { limit += 4 * PAGE_SIZE; list(); });
    window.addEventListener("hashchange", open);
    list();
    open();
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

  document.addEventListener("DOMContentLoaded", () => {
    if (window.ASRS_LEDGER) showLedger(window.ASRS_LEDGER);
    const searchResults = document.getElementById("search-results");
    if (searchResults) offerClaimSearch(searchResults);
  });
})();
