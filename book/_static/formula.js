// The form of the derivation page. The notebook derives every case; this picks one and evaluates it.
document.addEventListener("DOMContentLoaded", () => {
  const form = document.getElementById("own-formula");
  if (!form) return;
  const { cases } = JSON.parse(document.querySelector('[data-scene="formula"]').dataset.run);
  const [status, found] = form.querySelectorAll("[role=status], .found");
  const element = (tag, text, className = "") => asrsElement(tag, { className }, text);
  let canTypeset = false;
  // The expressions are the book's own. Only numbers come from the reader.
  const valueOf = (code, values) => Function(...Object.keys(values), `return ${code}`)(...Object.values(values));

  function typed() {
    const values = {};
    for (const field of form.querySelectorAll("input")) {
      const text = field.value.trim();
      if (!text && field.placeholder) continue;
      if (/^[1-9]\d*,\d{3}$/.test(text)) throw new RangeError(`Write the ${field.dataset.means} without a thousands mark, or with a decimal point.`);
      const value = /^[\d.,]+$/.test(text) ? Number(text.replace(",", ".")) : NaN;
      if (!(value >= 0.001 && value <= 10000)) throw new RangeError(`The ${field.dataset.means} must be a number from 0.001 to 10000, without a unit.`);
      values[field.name] = value;
    }
    return values;
  }

  function show(values) {
    const names = Object.keys(values).sort().join();
    const chosen = cases.find((each) =>
      [...each.given].sort().join() === names && each.holds.every((margin) => valueOf(margin, values) > -1e-9));
    const shorthand = Object.fromEntries(Object.entries(chosen.shorthand).map(([name, code]) => [name, valueOf(code, values)]));
    const [single, between] = chosen.times.map((code) => valueOf(code, shorthand));
    status.textContent = `A single cycle takes ${single.toFixed(2)} s on average, and a dual cycle ${(single + between).toFixed(2)} s.`;
    if (!canTypeset) return found.append(element("p", "The formulas are loading…"));
    const python = chosen.python.replace(/^ {4}(\w+)=[^,]+,/gm, (_, name) => `    ${name}=${values[name]},`);
    const [conditions, meanings, dual] = chosen.shown.map((latex) => element("div", `\\[${latex}\\]`, "math"));
    found.replaceChildren(
      element("p", "The formula for the dual cycle is"), dual, element("p", "with the shorthand"), meanings,
      element("p", "It holds for every rack and crane with"), conditions,
      asrsCopyButton("Copy all as LaTeX", chosen.latex), " ", asrsCopyButton("Copy as Python", python),
    );
    MathJax.typeset([found]);
    asrsFitToWidth();
  }

  function update() {
    if (canTypeset) MathJax.typesetClear([found]);
    found.replaceChildren();
    try {
      show(typed());
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      status.textContent = error.message;
    }
  }
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", update);
  update();
  window.asrsReady = window.asrsReady.then(() => {
    canTypeset = true;
    update();
  });
});
