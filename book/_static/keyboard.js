// Short ways for a keyboard, on which the focus is never lost.
"use strict";

(() => {
  // After the theme's link to the main content, and like it seen only while it has the focus.
  function offerShortcuts() {
    const links = [...document.querySelectorAll("article :is(h2 > .headerlink, a.asrs-number)")].map(({ id, hash, parentElement }) => {
      const words = parentElement.textContent.replace(/#$/, "").replace(/\\[()]/g, "").replace(/(?<=^.{50}\S*) .*/s, " …");
      return asrsElement("li", {}, asrsElement("a", { href: hash || `#${id}`, onclick: () => { fold.open = false; } }, words));
    });
    const fold = asrsElement("details", {}, asrsElement("summary", {}, "Skip to a section, figure or table"), asrsElement("ul", {}, ...links));
    if (links.length) document.getElementById("pst-skip-link").append(fold);
  }

  // A table of marks is one Tab stop, within which the arrow keys move.
  function moveByArrows(table) {
    const rows = [...table.rows].map((row) => [...row.querySelectorAll("a.asrs-mark")]).filter((marks) => marks.length);
    const stopAt = (chosen) => rows.flat().forEach((mark) => { mark.tabIndex = mark === chosen ? 0 : -1; });
    stopAt(rows[0][0]);
    table.addEventListener("focusin", ({ target }) => target.matches(".asrs-mark") && stopAt(target));
    table.addEventListener("keydown", (event) => {
      const step = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key];
      const n = rows.findIndex((marks) => marks.includes(event.target));
      if (!step || n < 0 || event.altKey || event.metaKey) return;
      event.preventDefault();
      const marks = rows[n + step[0]] ?? rows[n];
      marks[Math.min(rows[n].indexOf(event.target) + step[1], marks.length - 1)]?.focus();
    });
    table.parentElement.after(asrsElement("p", { className: "asrs-hint asrs-keys" }, "The arrow keys move between the marks, and Enter opens a card."));
  }

  // The theme's search box drops the focus when it closes, and lets Tab go on behind it.
  function returnFromSearch() {
    const box = document.querySelector(".search-button__wrapper");
    let before = document.querySelector(".header-article-item .search-button");
    box.addEventListener("focusin", ({ relatedTarget }) => { before = relatedTarget ?? before; });
    box.addEventListener("keydown", (event) => event.key === "Tab" && event.preventDefault());
    box.addEventListener("focusout", () => box.matches(".show") || before.focus({ preventScroll: true }));
    // On the search page Esc takes the focus from a field that stays.
    const field = document.querySelector("main .bd-search input");
    field?.addEventListener("keydown", (event) => event.key === "Escape" && field.focus());
  }

  document.addEventListener("DOMContentLoaded", () => {
    offerShortcuts();
    document.querySelectorAll("table.grid:has(a.asrs-mark)").forEach(moveByArrows);
    returnFromSearch();
    // Its label would hide the shortcut that it shows.
    document.querySelector(".search-button-field").removeAttribute("aria-label");
    // On a page with no contents the theme would follow every link, and fail at some.
    if (!document.querySelector(".bd-toc-nav")) document.body.removeAttribute("data-bs-spy");
  });
})();
