// Reads a number and its unit for the calculator, in the commoner spellings of asrs_repro.inputs.
window.asrsUnits = (() => {
  const LENGTHS = { m: 1, mm: 0.001, cm: 0.01, km: 1000, ft: 0.3048, in: 0.0254, yd: 0.9144 };
  const TIMES = { s: 1, min: 60, h: 3600 };
  const SIZES = { ...LENGTHS, ...TIMES, "s²": 1, loads: 3600, "%": 0.01, "": 1 };
  const [length, time] = [LENGTHS, TIMES].map((units) => `(${Object.keys(units).join("|")})`);
  const [speed, acceleration, rate] = [`${length}/${time}`, `${length}/s²`, `loads/${time}`];
  const KINDS = { length, time, speed, acceleration, rate, share: "%", count: "" };
  const SPELLINGS = [
    [/per ?cent/, "%"],
    [/\s*(\/|\bper\b|\ban?\b)\s*/g, "/"],
    [/(?:(m)illi|(c)enti|(k)ilo)?met(?:re|er)s?/, "$1$2$3m"],
    [/inch(es)?|["”″]|''/, "in"],
    [/feet|foot|['’′]/, "ft"],
    [/(s)ec(?:ond)?s?|(min)(?:ute)?s?|(h)(?:ou)?rs?|\./g, "$1$2$3"],
    [/^fpm/, "ft/min"],
    [/^mpm/, "m/min"],
    [/s((\^|\*\*)?2|\/s| squared)/, "s²"],
    [/^((load|pallet|tote|bin|unit)s?)?\//, "loads/"],
  ];
  const QUANTITY = /^([+-]?[.,]?\d(?:[\d.,]|[\s_'’](?=\d{3}))*(?:e[+-]?\d+)?)\s*([a-z%/'’′"”″].*)?$/;
  const FEET_AND_INCHES = /^(\d+)\s*(?:ft\.?|feet|foot|['’′])[\s-]*(\d+(?:\.\d+)?)\s*(?:in\.?|inch(?:es)?|["”″]|'')$/;

  // A unit's size in metres, seconds, loads an hour or shares.
  const size = (unit) => unit.split("/").map((word) => SIZES[word]).reduce((above, below) => above / below);
  const looksGrouped = (digits) => /^[1-9]\d{0,2}[.,]\d{3}$/.test(digits);

  // The number, unit and value of `text`, or the `cause` of its refusal. A `bare` unit is the default.
  function parse(text, kind, bare) {
    const inInches = (_, feet, inches) => `${12 * feet + Number(inches)}e0 in`;
    const [, digits, written = ""] = text.toLowerCase().replace(FEET_AND_INCHES, inInches).match(QUANTITY) ?? [];
    if (!digits) return { cause: text ? "must be a number" : "is empty: type a number" };
    const number = Number(digits.replace(",", ".").replace(/[\s_'’]/g, ""));
    if (Number.isNaN(number)) return { cause: "may have one decimal mark, and none between thousands" };
    if (digits.includes(",") && looksGrouped(digits)) {
      return { cause: `is ambiguous: write ${digits.replace(",", "")} or ${number}` };
    }
    const unit = SPELLINGS.reduce((name, spelling) => name.replace(...spelling), written) || bare;
    if (!new RegExp(`^${KINDS[kind]}$`).test(unit)) {
      return { cause: bare ? `cannot take the unit “${written}”: use one such as ${bare}` : "takes no unit" };
    }
    if (kind === "count" && number % 1) return { cause: "must be a whole number" };
    return { digits, number, unit, hasUnit: Boolean(written), value: Number((number * size(unit)).toPrecision(15)) };
  }

  return { size, looksGrouped, parse };
})();
