// How typed words find a text, for the book's search and for the filter of claims.
"use strict";

const asrsWords = (() => {
  const LETTERS = { ı: "i", ł: "l", ø: "o", ß: "ss", z: "s", "−": "-", "–": "-", "’": "'" };
  const LABELS = { eq: "equation", fig: "figure", tab: "table" };
  const FILLER = /^(an|do|how|is|of|the|to|what)?$/;

  // One spelling for all: no accents, British as American, and "Eq. 15" as one word.
  const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase()
    .replace(/[ıłøßz−–’]/g, (letter) => LETTERS[letter])
    .replace(/([a-z]{3})our/g, "$1or").replace(/(me|cen)tre/g, "$1ter").replace(/(\d),(?=\d{3}\b)/g, "$1")
    .replace(/\b(eq|fig|tab)(?:uation|ure|le|n)?s?(?:\.?\s*([a-z]?)\.?(?=\d)|\b)/g,
      (_, label, appendix = "") => LABELS[label] + appendix)
    .replace(/\s+/g, " ").trim();

  // A word matches the start of a word, whatever its ending. Short words and whole numbers match whole.
  function pattern(word) {
    // So short a stem would begin too many other words.
    const short = word.match(/^([a-z]{2}[^e\W])(e[sd]?|ing)$/);
    if (short) return new RegExp(`(?<![a-z\\d])${short[1]}(?:e|ing)`);
    const stem = word.replace(/(?<=[a-z]{4})(ations?|ing|ed|es|ies|e|y)$|(?<=[a-z]{3})s$/, "");
    const escaped = stem.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replace(/[-_/]/g, "[-_/ ]");
    const ends = [[/^\d*\.\d+$/, ""], [/[a-z]\d[\d.]*$/, "(?!\\.?\\d)"], [/\d$/, "(?!\\d)"], [/^..?$/, "(?![a-z])"]];
    const end = ends.find(([kind]) => kind.test(word))?.[1] ?? "";
    return new RegExp(`(?<![a-z\\d]|\\d\\.)${escaped}${end}`);
  }

  // Folded text has the query's words if it matches all of these.
  const patterns = (query) => folded(query).split(" ")
    .map((word) => word.replace(/^[\p{P}+±]+|\p{P}+$/gu, "")).filter((word) => !FILLER.test(word)).map(pattern);

  return { folded, patterns };
})();
