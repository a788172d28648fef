// The book's search. It ranks the passages of every page, and a hit opens with its passage in view.
"use strict";

(() => {
  const SIGNS = {
    alpha: "α", rho: "ρ", lambda: "λ", le: "≤", leq: "≤", ge: "≥", geq: "≥", ne: "≠", neq: "≠",
    times: "×", cdot: "·", approx: "≈", sqrt: "√", max: "max", min: "min",
  };
  const NOT_PROSE = ".headerlink, script, style, svg, button, div.math, .toctree-wrapper, .asrs-download, .asrs-mark";
  const HEADING = "h1, h2, h3, h4, h5, h6";
  const PASSAGE = `${HEADING}, :is(p, li, div):not(tr *), dt, dd, tr, pre, summary, label, legend`;
  const TITLE = `${HEADING}, dt[id], .asrs-caption, .asrs-figure-caption`;
  const SNIPPET_WORDS = 40;

  // A formula that cannot be read as plain letters is left out.
  function plain(_, latex) {
    const signs = latex.replace(/\\([a-z]+)/gi, (command, name) => SIGNS[name] ?? command);
    return signs.includes("\\") ? "…" : signs.replaceAll("^2", "²").replaceAll("^3", "³").replace(/[_{}]/g, "");
  }

  // Those of a section itself, without its subsections. The first is its heading.
  function passagesOf(section) {
    const texts = new Map([[section.querySelector(HEADING), ""]]);
    const add = (node, text) => texts.set(node, (texts.get(node) ?? "") + text);
    function read(parent, passage) {
      for (const node of parent.childNodes) {
        if (node.nodeType === Node.TEXT_NODE) add(passage, node.data);
        else if (node.matches?.(`:not(section, ${NOT_PROSE})`)) read(node, node.matches(PASSAGE) ? node : passage);
        if (node.matches?.("td, th, br, div, p, li")) add(passage, " ");
      }
    }
    read(section, section);
    return [...texts].filter(([, text]) => text.trim()).map(([node, raw]) => {
      const text = raw.replace(/\\\((.*?)\\\)/gs, plain).replace(/\s+/g, " ").trim();
      return { node, text, folded: asrsWords.folded(text) };
    });
  }

  // The best passage of a section, if that has every word which the page's title lacks.
  function bestOf(passages, title, patterns) {
    const open = patterns.filter((each) => !each.test(title.folded));
    if (!open.every((each) => passages.some(({ folded }) => each.test(folded)))) return undefined;
    const phrase = new RegExp(patterns.map((each) => each.source).join("\\S* (?:\\S+ )?"));
    const scored = passages.filter(({ folded }) => patterns.some((each) => each.test(folded))).map((passage) => {
      const missing = open.filter((each) => !each.test(passage.folded)).length;
      const asPhrase = phrase.test(passage.folded) * (passage.node.matches(TITLE) ? 3 : 2);
      // A definition or a caption begins with its subject.
      return { ...passage, score: asPhrase + (passage.folded.search(open[0] ?? phrase) === 0) - 4 * missing };
    });
    return scored.sort((a, b) => b.score - a.score)[0];
  }

  // The glossary gives a term's other names after "Also".
  function termsFor(query, glossary) {
    const key = (words) => asrsWords.patterns(words.replaceAll("-", " ")).join();
    return [...glossary.querySelectorAll("dd")].filter((entry) => {
      const others = entry.innerHTML.match(/Also\s[^.]*/)?.[0] ?? "";
      return [...others.matchAll(/<em>(.*?)<\/em>/gs)].some(([, name]) => key(name) === key(query));
    }).map((entry) => passagesOf(entry.previousElementSibling)[0].text);
  }

  function hitsFor(words, pages) {
    const patterns = asrsWords.patterns(words);
    return Object.entries(pages).flatMap(([name, page]) => {
      const sections = [...page.querySelectorAll("section")].map((section) => [section, passagesOf(section)]);
      const [title] = sections[0][1];
      return sections.flatMap(([section, passages]) => {
        const best = bestOf(passages, title, patterns);
        if (!best) return [];
        const label = [...new Set([title.text, passages[0].text])].join(" › ");
        const href = `${name}.html?${new URLSearchParams({ find: words })}#${section.id}`;
        // A heading or a term says little alone, so the text goes on. The section's own heading is in the label.
        const rest = passages.slice(Math.max(1, passages.findIndex(({ node }) => node === best.node)));
        const text = rest.slice(0, best.text.length < 60 ? 3 : 1).map((each) => each.text).join(" · ");
        return [{ section, label, href, text, patterns, score: best.score }];
      });
    });
  }

  function snippet({ text, patterns }) {
    const words = text.split(/(?<!\b(?:Eqs?\.|Figs?\.|Equation|Figure|Tables?)) /);
    const isWanted = (word) => patterns.some((each) => each.test(asrsWords.folded(word)));
    const start = Math.max(0, Math.min(words.findIndex(isWanted) - 10, words.length - SNIPPET_WORDS));
    const shown = words.slice(start, start + SNIPPET_WORDS).flatMap((word) => [isWanted(word) ? asrsElement("mark", {}, word) : word, " "]);
    return asrsElement("p", { className: "context" }, start ? "… " : "", ...shown, words[start + SNIPPET_WORDS] ? "…" : "");
  }

  function showHits(query) {
    const [count, claims, results] = ["search-count", "claim-search", "search-results"].map((id) => document.getElementById(id));
    Object.assign(document.querySelector("main input[name=q]"), { value: query }).focus();
    if (!asrsWords.patterns(query).length) return;
    Object.assign(claims, { hidden: false, href: `claims.html?${new URLSearchParams({ q: query })}` });
    claims.append(`Look for “${query}” on the cards of the claims`);
    if (!window.asrsArticles) return count.append("The book's text did not load. Reload this page to try again.");
    const parsed = ([name, html]) => [name, new DOMParser().parseFromString(html, "text/html")];
    const pages = Object.fromEntries(Object.entries(asrsArticles).map(parsed));
    const terms = termsFor(query, pages.glossary);
    const hits = [query, ...terms].flatMap((words) => hitsFor(words, pages)).sort((a, b) => b.score - a.score)
      .filter((hit, n, all) => all.findIndex(({ section }) => section === hit.section) === n);
    const asked = [query, ...terms].map((words) => `“${words}”`).join(" or ");
    count.append(`${hits.length || "No"} ${hits.length > 1 ? "sections have" : "section has"} ${asked}.`);
    results.append(asrsElement("ul", { className: "search" },
      ...hits.map((hit) => asrsElement("li", {}, asrsElement("a", { href: hit.href }, hit.label), snippet(hit)))));
  }

  function showPassage(words, section) {
    const [title] = passagesOf(document.querySelector("article section"));
    const { node } = bestOf(passagesOf(section), title, asrsWords.patterns(words)) ?? { node: section };
    node.classList.add("asrs-found");
    // A reload, or Back, then returns to where the reader was.
    history.replaceState(null, "", location.pathname + location.hash);
    window.asrsReady.then(() => asrsReveal(node));
  }

  document.addEventListener("DOMContentLoaded", () => {
    const asked = new URLSearchParams(location.search);
    const section = document.getElementById(location.hash.slice(1));
    if (document.getElementById("search-results")) showHits(asked.get("q") ?? "");
    else if (asked.get("find") && section) showPassage(asked.get("find"), section);
  });
})();
