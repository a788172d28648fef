// For the book and for a run's report: copy buttons, and a sign on whatever scrolls sideways.
"use strict";

function asrsCopyButton(label, text) {
  const button = Object.assign(document.createElement("button"), {
    type: "button", className: "asrs-copy", textContent: label,
  });
  button.addEventListener("click", async () => {
    let isCopied = true;
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // A page served without TLS has no clipboard object.
      const field = Object.assign(document.createElement("textarea"), { value: text });
      button.after(field);
      field.select();
      isCopied = document.execCommand("copy");
      field.remove();
      button.focus();
    }
    button.textContent = isCopied ? "Copied" : "Copying was refused";
    setTimeout(() => { button.textContent = label; }, 1500);
  });
  return button;
}

(() => {
  function offerLatex() {
    for (const item of MathJax.startup.document.math) {
      const block = item.display && item.typesetRoot?.closest("div.math");
      if (!block) continue;
      const button = asrsCopyButton("Copy LaTeX", block.dataset.latex ?? item.math.trim());
      button.classList.add("asrs-copy-latex");
      block.after(button);
    }
  }

  function fitToWidth() {
    document.querySelectorAll(".asrs-sideways").forEach((sign) => sign.remove());
    for (const button of document.querySelectorAll(".asrs-copy-latex")) {
      const formula = button.previousElementSibling.querySelector("mjx-math, svg");
      const room = button.getBoundingClientRect().left - formula.getBoundingClientRect().right;
      button.classList.toggle("beside", room > 8);
    }
    const boxes = document.querySelectorAll(".asrs-scroll, div.math, pre, .pst-scrollable-table-container");
    for (const box of [...boxes].filter((each) => each.scrollWidth > each.clientWidth + 2)) {
      box.tabIndex = 0;
      (box.closest(".cell_input, div[class^=highlight-]") ?? box).before(Object.assign(document.createElement("p"), {
        className: "asrs-sideways", textContent: "scrolls sideways →",
      }));
    }
  }

  // An exhibit may be folded, and formulas move it down as they appear.
  function showLinkedExhibit() {
    const exhibit = /^#(fig|tab|eq)-/.test(location.hash) && document.getElementById(location.hash.slice(1));
    if (!exhibit) return;
    for (let fold = exhibit; (fold = fold.parentElement.closest("details")); ) fold.open = true;
    // A moving figure stands before its hidden picture.
    (exhibit.offsetParent ? exhibit : exhibit.previousElementSibling ?? exhibit).scrollIntoView({ behavior: "instant" });
  }

  window.asrsReady = new Promise((done) => window.addEventListener("load", done)).then(async () => {
    await MathJax.startup.promise;
    await document.fonts.ready;
    offerLatex();
    fitToWidth();
    showLinkedExhibit();
    window.addEventListener("hashchange", showLinkedExhibit);
    const text = document.querySelector("article") ?? document.body;
    let width = text.clientWidth;
    new ResizeObserver(() => {
      if (width !== text.clientWidth) requestAnimationFrame(fitToWidth);
      width = text.clientWidth;
    }).observe(text);
    document.addEventListener("toggle", fitToWidth, true);
  });
})();
