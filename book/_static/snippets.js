// Search results quote a page's prose. Sphinx alone would quote its contents list and its LaTeX.
"use strict";

document.addEventListener("DOMContentLoaded", () => {
  if (typeof Search === "undefined") return;
  const SIGNS = {
    alpha: "α", rho: "ρ", lambda: "λ", le: "≤", leq: "≤", ge: "≥", geq: "≥", ne: "≠", neq: "≠",
    times: "×", cdot: "·", approx: "≈", sqrt: "√", max: "max", min: "min",
  };
  const NOT_PROSE = ".headerlink, script, style, svg, form, button, pre, div.math, .toctree-wrapper, .asrs-download";

  // A formula that cannot be read as plain letters is left out.
  function plain(_, latex) {
    const signs = latex.replace(/\\([a-z]+)/gi, (command, name) => SIGNS[name] ?? command);
    return signs.includes("\\") ? "…" : signs.replaceAll("^2", "²").replace(/[_{}]/g, "");
  }

  Search.htmlToText = (page, anchor) => {
    const article = new DOMParser().parseFromString(page, "text/html").querySelector("article.bd-article");
    if (!article) return "";
    article.querySelectorAll(NOT_PROSE).forEach((each) => each.remove());
    article.querySelectorAll("td, th, dt, p, br, div, li, .asrs-outcome").forEach((each) => each.after(" "));
    const target = anchor ? article.querySelector(`[id="${CSS.escape(anchor.slice(1))}"]`) : null;
    return (target?.closest("section") ?? article).textContent
      .replace(/\\\[.*?\\\]/gs, " ").replace(/\\\((.*?)\\\)/gs, plain).replace(/\s+/g, " ");
  };
});
