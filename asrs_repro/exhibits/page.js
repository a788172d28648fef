// For the book and for a run's report: copy buttons, and a sign on whatever scrolls sideways.
"use strict";

function asrsElement(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function asrsCopyButton(label, text) {
  const button = asrsElement("button", { type: "button", className: "asrs-copy" }, label);
  button.addEventListener("click", async () => {
    let isCopied = true;
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // A page served without TLS has no clipboard object.
      const field = asrsElement("textarea", { value: text });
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

function asrsFitToWidth() {
  document.querySelectorAll(".asrs-sideways").forEach((sign) => sign.remove());
  for (const button of document.querySelectorAll(".asrs-copy-latex")) {
    const formula = button.previousElementSibling.querySelector("mjx-math, svg");
    const room = button.getBoundingClientRect().left - formula.getBoundingClientRect().right;
    button.classList.toggle("beside", room > 8);
  }
  const boxes = document.querySelectorAll(".asrs-scroll, div.math, pre, .pst-scrollable-table-container");
  for (const box of [...boxes].filter((each) => each.scrollWidth > each.clientWidth + 2)) {
    box.tabIndex = 0;
    (box.closest(".cell_input, div[class^=highlight-]") ?? box).before(asrsElement("p", { className: "asrs-sideways" }, "scrolls sideways →"));
  }
}

// Unfold it, bring it into view, and let Tab go on from there.
function asrsReveal(node) {
  for (let fold = node; (fold = fold.parentElement.closest("details")); ) fold.open = true;
  // A moving figure stands before its hidden picture.
  const shown = node.offsetParent ? node : node.previousElementSibling ?? node;
  if (shown.tabIndex < 0) shown.tabIndex = -1;
  shown.focus({ preventScroll: true });
  shown.scrollIntoView({ behavior: "instant" });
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

  // An exhibit, a rule or a mark may be folded, and formulas move it down as they appear.
  function showLinked() {
    const linked = /^#(fig|tab|eq|rule|cause)-|\//.test(location.hash) && document.getElementById(location.hash.slice(1));
    if (linked) asrsReveal(linked);
  }

  window.asrsReady = new Promise((done) => window.addEventListener("load", done)).then(async () => {
    await MathJax.startup.promise;
    await document.fonts.ready;
    offerLatex();
    asrsFitToWidth();
    showLinked();
    window.addEventListener("hashchange", showLinked);
    const text = document.querySelector("article") ?? document.body;
    let width = text.clientWidth;
    new ResizeObserver(() => {
      if (width !== text.clientWidth) requestAnimationFrame(asrsFitToWidth);
      width = text.clientWidth;
    }).observe(text);
    document.addEventListener("toggle", asrsFitToWidth, true);
  });
})();
