// The calculator of the Your warehouse page. It repeats the sums of asrs_repro.cycle_times and
// asrs_repro.throughput, and tests/site/test_calculator.py holds it equal to them.
document.addEventListener("DOMContentLoaded", () => {
  const form = document.getElementById("calculator");
  if (!form) return;

  const IN_SI = { "m/min": 1 / 60, ft: 0.3048, "ft/min": 0.3048 / 60, "ft/s²": 0.3048, "%": 0.01 };
  const LIMITS = { columns: 5000, levels: 500, cells: 5e6 };
  const DEFAULT_MAX_HEIGHT = 40;
  const fields = [...form.querySelectorAll("input[data-kind]")];
  const { units, transfer, save, crane_per_aisle: cranePerAisle } = form.elements;

  const sum = (values) => values.reduce((total, value) => total + value, 0);
  const range = (count) => Array.from({ length: count }, (_, index) => index);
  const cellsIn = (span, cell) => Math.floor(span / cell + 1e-9);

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

  function plan(p) {
    const columns = cellsIn(p.length, p.cell_width);
    const levels = cellsIn(p.height, p.cell_height);
    const cells = 2 * p.aisles * columns * levels;
    for (const [what, count] of Object.entries({ columns, levels, cells })) {
      if (count < 1 || count > LIMITS[what]) {
        throw new RangeError(
          `The sizes of the rack and its cells must give 1 to ${shown(LIMITS[what])} ${what}, ` +
            `not ${shown(count)}.`,
        );
      }
    }
    const along = moves(columns, p.cell_width, p.travel_speed, p.travel_acceleration);
    const up = moves(levels, p.cell_height, p.lift_speed, p.lift_acceleration);
    const outAndBack = 2 * slower(along.out, up.out);
    const cranes = cranePerAisle.checked ? p.aisles : 1;
    const aisles = p.aisles / cranes;
    let single = outAndBack;
    let between = slower(along.between, up.between) / aisles;
    for (let gap = 1; gap < aisles; gap++) {
      const across = seconds(gap * p.aisle_pitch, p.transfer_speed, p.transfer_acceleration);
      single += (2 * across) / aisles;
      between += gapChance(gap, aisles) * (outAndBack + across);
    }
    const single_cycle = single + 2 * p.handling_time;
    const dual_cycle = single + between + 4 * p.handling_time;
    const cycle = (1 - p.dual_share) * single_cycle + p.dual_share * dual_cycle;
    const each = (3600 * p.availability * (1 + p.dual_share)) / cycle;
    const sizing = p.demand !== null && {
      utilisation: p.demand / (cranes * each),
      cranes_needed: Math.ceil((p.demand / each) * (1 - 1e-9)),
    };
    const needed = sizing.cranes_needed;
    const note =
      `You have ${cranes === 1 ? "one crane" : `${cranes} cranes`}` +
      (needed
        ? `, which is ${needed > cranes ? "too few" : "enough"}. The demand needs ${shown(needed)}, ` +
          `working ${shown((100 * p.demand) / (needed * each))}\u00a0% of the available time`
        : "") +
      `. The warehouse holds ${shown(cells)} loads, with ${columns} × ${levels} cells in each ` +
      "rack. The cycles include handling.";
    return { single_cycle, dual_cycle, loads_per_hour: cranes * each, ...sizing, note };
  }

  function unitOf(field) {
    const [length, speed, acceleration] = units.value.split(",");
    const others = { time: "s", share: "%", rate: "loads/h", count: "" };
    return { length, speed, acceleration, ...others }[field.dataset.kind];
  }

  // What was typed, with its unit. A change of units rounds what is shown but not what is used.
  const typed = new Map();
  const remember = (field) => typed.set(field, { text: field.value.trim(), unit: unitOf(field) });
  const size = (unit) => IN_SI[unit] ?? 1;
  const inShownUnit = (field, value) => Number((value / size(unitOf(field))).toPrecision(5));
  const label = (field) => field.labels[0].firstChild.textContent.trim();
  const shown = (value, digits = 0) =>
    value.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits });

  // A comma is a decimal mark, except in "1,500", which could mean two things.
  const number = (text) =>
    /^(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(text) && !/^[1-9]\d{0,2},\d{3}$/.test(text)
      ? Number(text.replace(",", "."))
      : NaN;

  function inSI(field) {
    const { text, unit } = typed.get(field);
    if (!text && field.placeholder) return null;
    return Number((number(text) * size(unit)).toPrecision(15));
  }

  function problem(field, value) {
    const [low, high] = field.dataset.range.split(" ").map(Number);
    const whole = field.dataset.kind === "count";
    if (value === null || (value >= low && value <= high && !(whole && value % 1))) return "";
    const [from, to] = [low, high].map((limit) => inShownUnit(field, limit));
    return (
      `${label(field)} must be a ${whole ? "whole " : ""}number from ${from} to ` +
      `${`${to} ${unitOf(field)}`.trim()}${field.placeholder ? ", or empty" : ""}` +
      `${field.value.includes(",") ? ", with no comma between thousands" : ""}.`
    );
  }

  function doubt(field, value) {
    const [low, high] = field.dataset.usual?.split(" ").map(Number) ?? [];
    if (!value || !(value < low || value > high)) return "";
    const mayBeThousands = value < low && /^[1-9]\d{0,2}\.\d{3}$/.test(typed.get(field).text);
    const advice = mayBeThousands ? "write thousands with no point" : "check its unit";
    return `${label(field)} is unusually ${value < low ? "low" : "high"}: ${advice}.`;
  }

  const active = () => fields.filter((field) => !field.matches(":disabled"));
  const values = () => Object.fromEntries(active().map((field) => [field.name, inSI(field)]));

  function update() {
    transfer.disabled = cranePerAisle.checked || inSI(form.elements.aisles) === 1;
    const p = values();
    const problems = active().map((field) => problem(field, p[field.name]));
    active().forEach((field, index) => field.setAttribute("aria-invalid", Boolean(problems[index])));
    let message = problems.find(Boolean);
    let result = {};
    try {
      if (!message) result = plan(p);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      message = error.message;
    }
    save.disabled = Boolean(message);
    message ||= active().map((field) => doubt(field, p[field.name])).join(" ");
    form.querySelector(".message").textContent = message.trim();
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
    const lines = active().map((field) => {
      const { text, unit } = typed.get(field);
      return `${field.name}: ${text ? `${number(text)} ${unit}`.trim() : "null"}`;
    });
    // The notebook's search for a better shape refuses more levels than the limit.
    const p = values();
    if (cellsIn(DEFAULT_MAX_HEIGHT, p.cell_height) > LIMITS.levels) {
      lines.push(`max_height: ${p.height} m`);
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
      const [unit, value] = [unitOf(field), inSI(field)];
      if (unit) field.previousElementSibling.textContent = `(${unit})`;
      if (unit === typed.get(field).unit) field.value = typed.get(field).text;
      else if (value) field.value = inShownUnit(field, value);
    }
  }

  form.addEventListener("input", ({ target }) => {
    if (target === units) showUnits();
    else if (typed.has(target)) remember(target);
    update();
  });
  form.addEventListener("submit", (event) => event.preventDefault());
  save.addEventListener("click", () => {
    const href = `data:text/yaml;charset=utf-8,${encodeURIComponent(parameterFile())}`;
    Object.assign(document.createElement("a"), { href, download: "your_warehouse.yaml" }).click();
  });
  fields.forEach(remember);
  update();
});
