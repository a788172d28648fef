// The ledger's records, and the filter on the claims page.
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
    // Gives nothing if the data did not arrive. The next call then tries again.
    async load(study) {
      if (!loading.has(study)) {
        loading.set(study, new Promise((done) => {
          document.head.append(asrsElement("script", { src: `cards/${study}.js`, onload: done, onerror: done }));
        }));
      }
      await loading.get(study);
      if (!studies.has(study)) loading.delete(study);
      return studies.get(study);
    },
  };
})();

document.addEventListener("DOMContentLoaded", () => {
  const PAGE_SIZE = 50;
  const [form, count, results, more] = ["filter", "count", "results", "more"].map((name) => document.getElementById(`claim-${name}`));
  if (!form) return;
  const MENUS = {
    study: (each) => each.paper,
    agreement: (each) => each.words[each.agreement],
    counted: () => "Results only",
    verdict: (each) => each.verdict.replace("_", " "),
    cause: (each) => `${each.paper}: ${each.causes[each.cause]}`,
  };
  let [records, limit] = [[], PAGE_SIZE];

  function row(record) {
    const cell = (content, colSpan = 1) => asrsElement("td", { className: "words", colSpan }, content);
    // An equation is typeset on its card.
    const values = record.statement ? [cell(record.statement, 2)]
      : [record.published, record.recomputed].map((text) => cell(record.latex ? "an equation" : text || "–"));
    const link = asrsElement("a", { href: `claims.html#${record.id}` }, record.id);
    return asrsElement("tr", {}, cell(link), ...values, cell(asrsCards.sign(record)));
  }

  function list() {
    const patterns = asrsWords.patterns(form.q.value);
    const has = (text) => patterns.every((each) => each.test(text));
    const found = records.filter((record) => Object.keys(MENUS).every((name) => ["", record[name]].includes(form[name].value)) && has(record.text))
      .sort((a, b) => has(b.name) - has(a.name));
    results.replaceChildren(...found.slice(0, limit).map(row));
    const [claims, conclusions, counted] = [(each) => !each.statement, (each) => each.statement, (each) => each.counted === "results"]
      .map((isOne) => [found, records].map((some) => some.filter(isOne).length.toLocaleString("en")));
    count.textContent = `Selected: ${conclusions.join(" of ")} conclusions, and ${claims.join(" of ")} claims. ` +
      `The front page counts ${counted[0]} of these claims as results.`;
    more.hidden = found.length <= limit;
  }

  function fillMenus() {
    const claimsFirst = records.toSorted((a, b) => Boolean(a.statement) - Boolean(b.statement));
    for (const [name, label] of Object.entries(MENUS)) {
      const options = new Map(claimsFirst.filter((each) => each[name]).map((each) => [each[name], label(each)]));
      const chosen = new URLSearchParams(location.search).get(name);
      form[name].append(...[...options].map(([key, text]) => new Option(text, key, false, key === chosen)));
    }
  }

  function changed() {
    limit = PAGE_SIZE;
    list();
    history.replaceState(null, "", `?${new URLSearchParams([...new FormData(form)].filter(([, value]) => value))}`);
  }

  async function start() {
    count.textContent = "Loading the claims…";
    const loaded = await Promise.all(form.dataset.studies.split(" ").map(asrsLedger.load));
    if (loaded.includes(undefined)) return count.replaceChildren(...asrsCards.failure(() => { form.q.focus(); start(); }));
    records = loaded.flat().map((each) => ({ ...each, name: asrsWords.folded(each.id), text: asrsWords.folded(asrsCards.text(each)) }));
    fillMenus();
    form.addEventListener("input", changed);
    list();
  }

  form.q.value = new URLSearchParams(location.search).get("q") ?? "";
  form.addEventListener("submit", (event) => event.preventDefault());
  more.addEventListener("click", () => {
    limit += 4 * PAGE_SIZE;
    list();
    results.rows[limit - 4 * PAGE_SIZE].querySelector("a").focus();
  });
  start();
});
