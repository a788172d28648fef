// The calculator of the Your warehouse page. It repeats the sums of asrs_repro.cycle_times and of
// the planner, and tests/site/test_calculator.py holds it equal to them.
document.addEventListener("DOMContentLoaded", () => {
  const form = document.getElementById("calculator");
  if (!form) return;

  const { size, looksGrouped, parse } = window.asrsUnits;
  const LIMITS = { columns: 5000, levels: 500, cells: 5e6 };
  const SIDES = { columns: ["length", "cell_width"], levels: ["height", "cell_height"] };
  // These three are explained in asrs_repro/parameters/your_warehouse.py.
  const [DEFAULT_MAX_HEIGHT, ROUNDING, JUST_SHORT] = [40, 1e-4, 0.05];
  const fields = [...form.querySelectorAll("input[data-kind]")];
  const { units, transfer, save, crane_per_aisle: cranePerAisle } = form.elements;

  const sum = (values) => values.reduce((total, value) => total + value, 0);
  const range = (count) => Array.from({ length: count }, (_, index) => index);
  const label = (field) => field.labels[0].firstChild.textContent.trim();
  const shown = (value, digits = 0) =>
    value.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits });
  const counted = (count, noun) => `${shown(count)} ${noun}${count === 1 ? "" : "s"}`;

  function seconds(metres, speed, acceleration) {
    if (acceleration === null) return metres / speed;
    const ramp = speed / acceleration;
    return metres < speed * ramp ? 2 * Math.sqrt(metres / acceleration) : metres / speed + ramp;
  }

  // The chance that two draws from evenly spaced places are `gap` steps apart.
  const gapChance = (gap, places) => (gap ? 2 * (places - gap) : places) / places ** 2;

  // The times and chances of one drive's moves: from the corner, and between two cells.
  function moves(count, cell, speed, acceleration) {
    const time = (steps) => seconds(steps * cell, speed, acceleration);
    return {
      out: range(count).map((step) => [time(step + 0.5), 1 / count]),
      between: range(count).map((gap) => [time(gap), gapChance(gap, count)]),
    };
  }

  const slower = (along, up) =>
    sum(along.map(([x, p]) => p * up.reduce((total, [y, q]) => total + q * Math.max(x, y), 0)));

  function plan(p, { columns, levels, cells }) {
    const along = moves(columns, p.cell_width, p.travel_speed, p.travel_acceleration);
    const up = moves(levels, p.cell_height, p.lift_speed, p.lift_acceleration);
    const [outAndBack, within] = [2 * slower(along.out, up.out), slower(along.between, up.between)];

    function craneFor(aisles) {
      let [single, between] = [outAndBack, within / aisles];
      for (let gap = 1; gap < aisles; gap++) {
        const across = seconds(gap * p.aisle_pitch, p.transfer_speed, p.transfer_acceleration);
        single += (2 * across) / aisles;
        between += gapChance(gap, aisles) * (outAndBack + across);
      }
      const single_cycle = single + 2 * p.handling_time;
      const dual_cycle = single + between + 4 * p.handling_time;
      const cycle = (1 - p.dual_share) * single_cycle + p.dual_share * dual_cycle;
      return { single_cycle, dual_cycle, rate: (3600 * p.availability * (1 + p.dual_share)) / cycle };
    }

    // Further cranes divide the aisles, and their work, until each has one. Then they add aisles.
    function busiest(cranes) {
      const aisles = cranePerAisle.checked ? cranes : Math.max(cranes, p.aisles);
      const served = Math.ceil(aisles / cranes);
      return (p.demand * served) / aisles / craneFor(served).rate;
    }

    const cranes = cranePerAisle.checked ? p.aisles : 1;
    const yours = craneFor(p.aisles / cranes);
    const result = { ...yours, loads_per_hour: cranes * yours.rate };
    let needed = Math.ceil((p.demand / craneFor(1).rate) * (1 - 1e-9));
    while (needed && busiest(needed) * (1 - 1e-9) > 1) needed++;
    let note = `You have ${counted(cranes, "crane")}`;
    if (needed) {
      let where = ", which divide the aisles among them";
      if (needed > p.aisles || cranePerAisle.checked) where = ` in ${counted(needed, "such aisle")}`;
      if (needed === p.aisles) where = ", one in each aisle";
      if (needed === cranes) where = "";
      note +=
        `, which is ${needed > cranes ? "too few" : "enough"}. The demand needs ${shown(needed)}${where}, ` +
        `working up to ${shown(100 * busiest(needed))}\u00a0% of the available time`;
    }
    note +=
      `. The warehouse holds ${shown(cells)} loads, with ${columns} × ${levels} cells in each ` +
      "rack. The cycles include handling.";
    const sizing = { utilisation: p.demand / result.loads_per_hour, cranes_needed: needed };
    return { ...result, ...(p.demand !== null && sizing), note };
  }

  function unitOf({ dataset: { kind } }) {
    const length = units.value.split("/")[0];
    const others = { time: "s", share: "%", rate: "loads/h", count: "" };
    return { length, speed: units.value, acceleration: `${length}/s²`, ...others }[kind];
  }

  // What was typed, and the unit on show then. A change of units rounds only what is shown.
  const typed = new Map();
  const remember = (field) => typed.set(field, { text: field.value.trim(), bare: unitOf(field) });
  const inShownUnit = (field, value) => Number((value / size(unitOf(field))).toPrecision(5));

  // What a field holds, with the `problem` that refuses it or a `doubt` about it.
  function read(field) {
    const { text, bare } = typed.get(field);
    if (!text && field.placeholder) return { value: null };
    const { kind, range, usual = range } = field.dataset;
    const { cause, ...found } = parse(text, kind, bare);
    if (cause) return { problem: `${label(field)} ${cause}.` };
    const { digits, number, unit, value } = found;
    const [least, most, low, high] = `${range} ${usual}`.split(" ").map(Number);
    const asFraction = kind === "share" && value > 0 && number <= 1 ? ": for a half, type 50" : "";
    if (value < least || value > most) {
      const limits = `${inShownUnit(field, least)} to ${inShownUnit(field, most)} ${unitOf(field)}`.trim();
      return { problem: `${label(field)} must be from ${limits}${field.placeholder && ", or empty"}${asFraction}.` };
    }
    const mayBeThousands = kind !== "share" && looksGrouped(digits) && 1000 * value ** 2 < low * high;
    if (!value || (value >= low && value <= high && !mayBeThousands)) return found;
    const advice = mayBeThousands ? ": write thousands with no point" : ": check its unit";
    const unusual = `unusually ${value > high ? "high" : "low"} at ${number} ${unit}`;
    return { ...found, doubt: `${label(field)} is ${unusual}${asFraction || advice}.` };
  }

  // The whole cells along one side. Sizes in feet or inches may be rounded from metric ones.
  function fit(name) {
    const [side, cell] = SIDES[name].map((each) => form.elements.namedItem(each));
    const [span, step] = [side, cell].map(read);
    const cellsIn = (rounding) => Math.floor((span.value * (1 + rounding)) / step.value + 1e-9);
    const count = cellsIn([span, step].every(({ unit }) => unit.endsWith("m")) ? 0 : ROUNDING);
    const next = cellsIn(0) + 1;
    const lacking = next * step.value - span.value;
    const said = `${label(side)} is ${Number((1000 * lacking).toPrecision(3))} mm short of ${shown(next)} ${name}`;
    if (!count) return { problem: `${label(side)} is less than the ${label(cell).toLowerCase()}, so no cell fits.` };
    if (count === next) return { count, doubt: `${said}. That is taken for rounding, so they all count.` };
    return { count, doubt: lacking < JUST_SHORT * step.value && `${said}, so the last is left out.` };
  }

  const active = () => fields.filter((field) => !field.matches(":disabled"));
  const all = (readings, key) => readings.map((each) => each[key]).filter(Boolean).join(" ");

  function answer() {
    const readings = active().map(read);
    if (all(readings, "problem")) return { problem: all(readings, "problem") };
    const p = Object.fromEntries(active().map((field, index) => [field.name, readings[index].value]));
    const sides = Object.keys(SIDES).map(fit);
    const [columns, levels] = sides.map(({ count }) => count);
    const counts = { columns, levels, cells: 2 * p.aisles * columns * levels };
    const over = Object.keys(LIMITS).find((what) => counts[what] > LIMITS[what]);
    const problem = over
      ? `These sizes give ${shown(counts[over])} ${over}, and the limit is ${shown(LIMITS[over])}.`
      : all(sides, "problem");
    return problem ? { problem } : { ...plan(p, counts), doubt: all([...readings, ...sides], "doubt") };
  }

  function update() {
    transfer.disabled = cranePerAisle.checked || read(form.elements.aisles).value === 1;
    for (const field of fields) field.setAttribute("aria-invalid", "problem" in read(field));
    const result = answer();
    save.disabled = Boolean(result.problem);
    form.querySelector(".message").textContent = result.problem ?? result.doubt;
    form.querySelector(".note").textContent = result.note ?? "";
    const formats = {
      loads_per_hour: (value) => shown(value, 1),
      cranes_needed: (value) => shown(value),
      utilisation: (value) => `${shown(100 * value, 1)}\u00a0%`,
    };
    for (const output of form.querySelectorAll("output")) {
      const value = result[output.name];
      const format = formats[output.name] ?? ((time) => `${shown(time, 1)}\u00a0s`);
      output.value = value === undefined ? "–" : format(value);
      output.dataset.value = value ?? "";
    }
  }

  function parameterFile() {
    function written(field) {
      const { number, unit, value } = read(field);
      // A fourth digit tells the command line that the point does not divide thousands.
      return value === null ? "null" : `${number}${looksGrouped(number) ? "0" : ""} ${unit}`.trim();
    }
    const lines = active().map((field) => `${field.name}: ${written(field)}`);
    // The notebook's search for a better shape refuses more levels than the limit.
    if (DEFAULT_MAX_HEIGHT / read(form.elements.cell_height).value > LIMITS.levels) {
      lines.push(`max_height: ${written(form.elements.height)}`);
    }
    return [
      "# asrs-repro run your_warehouse -f your_warehouse.yaml --out my-run",
      "title: From the calculator",
      ...lines,
      `crane_per_aisle: ${cranePerAisle.checked}\n`,
    ].join("\n");
  }

  function showUnits() {
    for (const field of fields) {
      const [unit, { text, bare }] = [unitOf(field), typed.get(field)];
      const { value, problem, hasUnit } = read(field);
      if (unit) field.previousElementSibling.textContent = `(${unit})`;
      field.value = value && !hasUnit && unit !== bare ? inShownUnit(field, value) : text;
      // A refused number stays as it is, since it was probably meant in the new unit.
      if (problem) remember(field);
    }
  }

  // The address holds what differs from the example, so that a reload or a link brings it back.
  function keepInAddress() {
    const query = new URLSearchParams(location.search);
    const keep = (name, text) => (text === null ? query.delete(name) : query.set(name, text));
    keep("units", units.selectedIndex ? units.value : null);
    keep(cranePerAisle.name, cranePerAisle.checked || null);
    for (const field of fields) {
      const [{ text, bare }, { unit, hasUnit }] = [typed.get(field), read(field)];
      const isExample = text === field.defaultValue && bare === EXAMPLE.get(field).bare;
      const isConverted = unit && !hasUnit && bare !== unitOf(field);
      keep(field.name, isExample ? null : `${text}${isConverted ? ` ${bare}` : ""}`);
    }
    history.replaceState(history.state, "", Object.assign(new URL(location), { search: query, hash: form.id }));
  }

  function load(query) {
    const given = new URLSearchParams(query);
    units.selectedIndex = Math.max(0, [...units].findIndex(({ value }) => value === given.get("units")));
    cranePerAisle.checked = given.get(cranePerAisle.name) === "true";
    for (const field of fields) {
      const text = given.get(field.name)?.trim();
      typed.set(field, given.has(field.name) ? { text, bare: unitOf(field) } : EXAMPLE.get(field));
    }
    showUnits();
    update();
  }

  form.addEventListener("input", ({ target }) => {
    if (target === units) showUnits();
    else if (typed.has(target)) remember(target);
    update();
    keepInAddress();
  });
  form.addEventListener("reset", (event) => {
    event.preventDefault();
    load("");
    keepInAddress();
  });
  form.addEventListener("submit", (event) => event.preventDefault());
  save.addEventListener("click", () => {
    const href = `data:text/yaml;charset=utf-8,${encodeURIComponent(parameterFile())}`;
    Object.assign(document.createElement("a"), { href, download: "your_warehouse.yaml" }).click();
  });
  addEventListener("popstate", () => load(location.search));
  fields.forEach(remember);
  const EXAMPLE = new Map(typed);
  load(location.search);
});
