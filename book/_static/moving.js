// The figures that a reader can move. Each takes the place of the still picture that follows its
// data. tests/site/test_moving.py holds the models here equal to the Python ones.
"use strict";

const asrsMoving = (() => {
  // --- Models ---

  const moveTime = (from, to, speeds) => Math.max(...speeds.map((v, i) => Math.abs(to[i] - from[i]) / v));
  const routeTime = (route, speeds) =>
    route.slice(1).reduce((total, stop, i) => total + moveTime(route[i], stop, speeds), 0);

  function formula(length, height, speeds) {
    const sides = [length / speeds[0], height / speeds[1]];
    const T = Math.max(...sides);
    const b = Math.min(...sides) / T;
    return { single: T * (1 + b ** 2 / 3), dual: T * (4 / 3 + b ** 2 / 2 - b ** 3 / 30) };
  }

  // The share of a rack, 1 long and b high in time, that the crane reaches by time t.
  const reached = (t, b) => Math.min(t, 1) * Math.min(t / b, 1);
  const areaAbove = (b) => steps(1000).reduce((area, i) => area + (1 - reached((i + 0.5) / 1000, b)) / 1000, 0);

  // A seeded generator (mulberry32), so that every reader sees the same run.
  const generator = (state) => () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };

  // --- Drawing and controls ---

  const steps = (count) => Array.from({ length: count }, (_, index) => index);
  const scale = (low, high, from, to) => (value) => from + ((value - low) / (high - low || 1)) * (to - from);
  const extent = (values) => [Math.min(...values), Math.max(...values)];
  const within = (value, low, high) => Math.min(high, Math.max(low, value));
  const written = (value, digits = 0) =>
    value.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits });

  function filled(node, attributes, children) {
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    node.append(...children.flat(3));
    return node;
  }
  const html = (tag, attributes, ...children) => filled(document.createElement(tag), attributes, children);
  const svg = (tag, attributes, ...children) =>
    filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
  const box = (look, x, y, width, height) => svg("rect", { class: look, x, y, width, height });
  const line = (look, points) => svg("polyline", { class: look, points: points.join(" ") });
  const dot = (look, [cx, cy], r) => svg("circle", { class: look, cx, cy, r });
  const label = (text, x, y, anchor = "middle") => svg("text", { x, y, "text-anchor": anchor }, text);
  const panel = (name, height, width = 360) =>
    svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": name });
  const key = (text) => html("p", { class: "key" }, text);
  const redraw = (node, ...children) => node.replaceChildren(...children.flat(3));

  function ticks([low, high]) {
    const power = 10 ** Math.floor(Math.log10((high - low || 1) / 4));
    const step = power * [1, 2, 5, 10].find((factor) => (high - low) / (factor * power) < 6);
    const first = Math.ceil(low / step - 1e-9);
    const digits = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
    return steps(Math.floor(high / step + 1e-9) - first + 1)
      .map((i) => [(first + i) * step, written((first + i) * step, digits)]);
  }

  // Axes around a plot from (left, bottom) to (right, top). A tick is [value, text].
  const axes = ([left, right, bottom, top], x, y, xTicks, yTicks, xName, yName) => [
    yTicks.map(([at, text]) => [line("grid", [[left, y(at)], [right, y(at)]]), label(text, left - 5, y(at) + 4, "end")]),
    xTicks.map(([at, text]) => [line("axis", [[x(at), bottom], [x(at), bottom + 4]]), label(text, x(at), bottom + 16)]),
    line("axis", [[left, top], [left, bottom], [right, bottom]]),
    label(xName, (left + right) / 2, bottom + 32),
    label(yName, 2, top - 9, "start"),
  ];

  function slider(name, [min, max, step], value, words, changed) {
    const input = html("input", { type: "range", min, max, step, value });
    const shown = html("span", { "aria-hidden": "true" });
    const control = { node: html("label", {}, html("span", {}, name), input, shown), get: () => input.valueAsNumber };
    const say = () => input.setAttribute("aria-valuetext", (shown.textContent = words(control.get())));
    control.set = (next) => {
      input.value = next;
      say();
      changed();
    };
    // A finger moves the thumb as it lands, but may have come to scroll. That shows by where it goes.
    let landed;
    function settle(value) {
      if (!landed) return;
      const isChanged = value !== landed.value;
      [input.value, landed] = [value, undefined];
      if (isChanged) control.set(value);
    }
    input.addEventListener("pointerdown", ({ pointerType, x }) => { landed = pointerType === "touch" && { x, value: input.value }; });
    input.addEventListener("pointermove", ({ x }) => Math.abs(x - landed?.x) > 12 && settle(input.value));
    input.addEventListener("pointerup", () => settle(input.value));
    input.addEventListener("pointercancel", () => settle(landed?.value));
    input.addEventListener("input", () => landed || control.set(input.value));
    say();
    return control;
  }

  function button(text, pressed) {
    const node = html("button", { type: "button" }, text);
    node.addEventListener("click", pressed);
    return node;
  }

  // Calls advance(seconds) on each frame while playing and in view, until it returns false.
  function player(root, advance, startsItself) {
    let isPlaying = false;
    let isInView = false;
    let frame = 0;
    const run = (then) => {
      frame = requestAnimationFrame((now) => {
        if (advance(Math.min((now - (then ?? now)) / 1000, 0.1)) === false) play(false);
        else run(now);
      });
    };
    function play(wanted) {
      node.textContent = (isPlaying = wanted) ? "Pause" : "Play";
      cancelAnimationFrame(frame);
      if (isPlaying && isInView) run();
    }
    const node = button("Play", () => play(!isPlaying));
    new IntersectionObserver((seen) => {
      isInView = seen.at(-1).isIntersecting;
      play(isPlaying);
    }).observe(root);
    play(startsItself && !matchMedia("(prefers-reduced-motion: reduce)").matches);
    return node;
  }

  // A press near a handle drags it. Elsewhere a mouse drags too, but a finger scrolls, and picks only by a tap.
  function draggable(node, handles, picked) {
    const REACH = 24;
    const place = ({ clientX, clientY }) => new DOMPoint(clientX, clientY).matrixTransform(node.getScreenCTM().inverse());
    let moved;
    node.classList.add("draggable");
    node.addEventListener("pointerdown", (event) => {
      const { x, y } = place(event);
      const near = handles().map(([[cx, cy], follow]) => [Math.hypot(cx - x, cy - y), follow]).filter(([gap]) => gap < REACH);
      moved = near.sort(([a], [b]) => a - b)[0]?.[1] ?? (event.pointerType === "mouse" ? picked : null);
      if (moved) node.setPointerCapture(event.pointerId);
      if (moved === picked) picked({ x, y });
    });
    node.addEventListener("touchstart", (event) => moved && event.preventDefault(), { passive: false });
    node.addEventListener("pointermove", (event) => node.hasPointerCapture(event.pointerId) && moved?.(place(event)));
    node.addEventListener("pointerup", (event) => moved || picked(place(event)));
  }

  function arrange(root, panels, controls, buttons = [], isAnnounced = true) {
    const reading = html("p", { class: "reading", role: "status", "aria-live": isAnnounced ? "polite" : "off" });
    root.append(
      html("div", { class: "panels" }, panels),
      html("div", { class: "controls" }, controls.map((each) => each.node), html("div", {}, buttons)),
      reading,
    );
    return (text) => { reading.textContent = text; };
  }

  // --- A crane at work, and its mean cycle ---

  function crane(root, rack) {
    const FASTER = 4;
    const MOST_CYCLES = 10000;
    const face = panel("A crane stores and retrieves loads in a rack", 196, 400);
    const chart = panel("The mean time of the cycles so far, and the formula's value", 196, 320);
    const [x, y] = [scale(0, rack.length, 52, 392), scale(0, rack.height, 158, 18)];
    const [wide, high] = [340 / rack.columns, 140 / rack.levels];
    const metresPerSecond = (speed) => `${written(speed, 1)} m/s`;
    const drives = [
      slider("Travel speed", [1, 6, 0.5], rack.travel_speed, metresPerSecond, restart),
      slider("Hoist speed", [0.3, 2, 0.1], rack.lift_speed, metresPerSecond, restart),
    ];
    const kind = html("select", { "aria-label": "Kind of cycle" },
      html("option", { value: "dual" }, "Dual cycles"), html("option", { value: "single" }, "Single cycles"));
    kind.addEventListener("change", restart);
    let random, times, route, elapsed;
    const speeds = () => drives.map((drive) => drive.get());
    const centre = (count, span) => ((Math.floor(random() * count) + 0.5) * span) / count;
    const cell = () => [centre(rack.columns, rack.length), centre(rack.levels, rack.height)];
    const nextRoute = () => [[0, 0], ...steps(kind.value === "dual" ? 2 : 1).map(cell), [0, 0]];

    function finish(cycles) {
      for (let left = cycles; left > 0; left--) {
        if (times.length < MOST_CYCLES) times.push(routeTime(route, speeds()));
        route = nextRoute();
      }
      elapsed = 0;
      drawMean();
    }

    function restart() {
      [random, times] = [generator(1), []];
      route = nextRoute();
      finish(0);
      drawCrane();
    }

    function advance(seconds) {
      elapsed += FASTER * seconds;
      if (elapsed > routeTime(route, speeds())) finish(1);
      drawCrane();
    }

    // Each drive runs at its own speed, and stops when it has arrived.
    function position(time) {
      let leg = 0;
      for (let span; leg < route.length - 2 && time > (span = moveTime(route[leg], route[leg + 1], speeds())); leg++) time -= span;
      const [from, to] = route.slice(leg);
      return [leg, speeds().map((v, i) => from[i] + within(to[i] - from[i], -v * time, v * time))];
    }

    const load = (look, [cx, cy]) => box(look, cx - 0.36 * wide, cy - 0.25 * high, 0.72 * wide, 0.68 * high);
    const stocked = generator(7);
    const moving = svg("g", {});
    face.append(
      svg("g", {},
        steps(rack.columns).map((i) => steps(rack.levels).filter(() => stocked() < 0.55)
          .map((j) => load("stock", [52 + (i + 0.5) * wide, 18 + (j + 0.5) * high]))),
        steps(rack.columns + 1).map((i) => line("frame", [[52 + i * wide, 18], [52 + i * wide, 178]])),
        steps(rack.levels + 1).map((j) => line("frame", [[52, 18 + j * high], [392, 18 + j * high]])),
        line("axis", [[0, 179], [400, 179]]), line("axis", [[22, 5], [400, 5]]),
        label("I/O point", 2, 193, "start"), label(`${rack.length} m long, ${rack.height} m high`, 398, 193, "end")),
      moving,
    );

    function drawCrane() {
      const [leg, [along, up]] = position(elapsed);
      const [cx, cy] = [x(along), y(up)];
      const at = ([a, b]) => [x(a), y(b)];
      const path = steps(31).map((i) => at(position((elapsed * i) / 30)[1]));
      const [store, retrieve] = route.slice(1, -1).map(at);
      const mast = cx - 0.5 * wide - 9;
      redraw(moving,
        load(leg > 0 ? "load" : "wanted", store),
        retrieve ? load(leg > 1 ? "wanted" : "fetched", retrieve) : [],
        line("trail", path),
        box("crane", mast, 8, 6, 162), box("crane", mast - 7, 5, 20, 4),
        box("crane", mast - 13, 146, 11, 22), box("crane", mast - 14, 167, wide + 34, 6),
        dot("wheel", [mast - 7, 175], 4), dot("wheel", [mast + wide + 13, 175], 4),
        line("axis", [[mast + 8, 9], [mast + 8, cy - 0.6 * high]]),
        box("hoist", mast + 4, cy - 0.6 * high, 5, 1.1 * high), box("hoist", mast + 4, cy + 0.43 * high, wide + 7, 3),
        leg === 0 ? load("load", [cx, cy]) : leg === 2 ? load("fetched", [cx, cy]) : [],
      );
    }

    function drawMean() {
      const value = formula(rack.length, rack.height, speeds())[kind.value];
      let total = 0;
      const means = times.map((time, i) => (total += time) / (i + 1));
      const range = [0.6 * value, 1.4 * value];
      const [across, up] = [scale(0, 4, 34, 300), scale(...range, 158, 22)];
      const points = means.map((mean, i) => [across(Math.log10(i + 1)), up(within(mean, ...range))]);
      redraw(chart,
        axes([34, 300, 158, 22], across, up, steps(5).map((i) => [i, written(10 ** i)]), ticks(range), "Cycles so far", "Mean cycle (s)"),
        line("formula", [[34, up(value)], [300, up(value)]]), label("formula", 300, up(value) - 7, "end"),
        line("curve", points.filter((_, i) => i < 300 || i % 20 === 19)), points.slice(-1).map((last) => dot("point", last, 3.5)),
      );
      Object.assign(root.dataset, { mean: means.at(-1) ?? "", cycles: means.length });
      const soFar = `The mean of ${written(means.length)} ${means.length > 1 ? "cycles" : "cycle"} to random cells is`;
      // Two standard errors.
      const chance = 2 * Math.hypot(...times.map((time) => time - means.at(-1))) / times.length;
      const why = means.length < 100 ? "" : ` Chance can move that mean by about ${written(chance, 2)} s. ` +
        "The formula also lets the crane stop anywhere, not only at the middle of a cell.";
      say(`The formula gives ${written(value, 2)} s. ${means.length ? `${soFar} ${written(means.at(-1), 2)} s.` : "No cycle has ended yet."}${why}`);
      skip.textContent = means.length < MOST_CYCLES ? "Run 1,000 at once" : "Start again";
    }

    const skip = button("", () => {
      if (times.length < MOST_CYCLES) finish(1000);
      else restart();
      drawCrane();
    });
    const say = arrange(root, [face, chart], drives, [kind, player(root, advance, true), skip], false);
    restart();
    advance(1.4);
  }

  // --- The region within reach, the curve F and the area above it ---

  function reach(root, start) {
    const rack = panel("The part of the rack that the crane reaches in the time t", 290, 300);
    const curve = panel("The curve F, and the area above it", 290, 300);
    const [x, y] = [scale(0, 1, 40, 270), scale(0, 1, 252, 22)];
    const time = slider("Time t", [0, 1, 0.01], start.time, (t) => `${written(t, 2)} T`, draw);
    const shape = slider("Shape b", [0.1, 1, 0.01], start.shape, (b) => written(b, 2), draw);
    const setTime = (point) => time.set((point.x - 40) / 230);
    const corner = () => [x(time.get()), y(Math.min(time.get(), shape.get()))];
    // On the left edge, where the handle of the time never covers it.
    const top = () => [x(0), y(shape.get())];
    const onCurve = () => [x(time.get()), y(reached(time.get(), shape.get()))];
    draggable(curve, () => [[onCurve(), setTime]], setTime);
    draggable(rack, () => [[corner(), setTime], [top(), (point) => shape.set((252 - point.y) / 230)]],
      (point) => time.set(Math.max(point.x - 40, Math.min(252 - point.y, 230 * shape.get())) / 230));

    function draw() {
      const [t, b] = [time.get(), shape.get()];
      const up = Math.min(t, b);
      const points = steps(101).map((i) => [x(i / 100), y(reached(i / 100, b))]);
      const ends = [[0, "0"], [1, "T"]];
      redraw(rack,
        box("face", x(0), y(b), 230, 230 * b), box("reached", x(0), y(up), 230 * t, 230 * up),
        axes([40, 270, 252, 22], x, y, ends, [[b, "bT\u2002"]], "Travel time from the I/O point", "Hoist time"),
        t > 0.36 ? label("within reach", x(t / 2), y(up / 2) + 4) : [],
        dot("handle", top(), 7), dot("point", corner(), 7),
      );
      redraw(curve,
        axes([40, 270, 252, 22], x, y, [...ends, ...(b < 0.92 ? [[b, "bT"]] : [])], ticks([0, 1]), "Time t", "F(t), the share within reach"),
        line("area", [...points, [x(0), y(1)]]), line("curve", points), label("area = mean time", x(0.04), y(0.92), "start"),
        line("formula", [[x(t), y(0)], onCurve()]), dot("point", onCurve(), 7),
      );
      say(`By ${written(t, 2)} T the crane reaches ${written(100 * reached(t, b))} % of the rack. The area above the curve is ` +
        `${written(areaAbove(b), 3)} T: that is the mean trip to a cell. Drag the round handles, or use the sliders.`);
    }
    const say = arrange(root, [rack, curve], [time, shape]);
    draw();
  }

  // --- The generations of two searches on one rack ---

  function search(root, task) {
    const [length, height] = [task.x, task.y].map((places) => places.at(-1) + (places.at(-1) - places.at(-2)) / 2);
    const tall = within((330 * height) / length, 130, 300);
    const [x, y] = [scale(0, length, 28, 352), scale(0, height, tall + 22, 22)];
    const at = ([along, up]) => [x(along), y(up)];
    const [wide, high] = [x(task.x[1]) - x(task.x[0]), y(task.y[0]) - y(task.y[1])];
    const corner = [x(task.x[0]) - wide / 2, y(task.y.at(-1)) - high / 2];
    const count = task.runs[0].generations.length;
    const generation = slider("Generation", [0, count - 1, 1], 0, (i) => written(task.runs[0].generations[i].number), draw);
    const layers = task.runs.map(() => svg("g", {}));
    const panels = task.runs.map((run, i) => filled(panel(`${run.name}: its cells on the rack`, tall + 58), {}, [
      label(run.name, 22, 14, "start"), box("stock", ...corner, task.x.length * wide, task.y.length * high),
      label("I/O", 0, tall + 25, "start"),
      task.empty.map(at).map(([cx, cy]) => box("empty", cx - wide / 2, cy - high / 2, wide, high)),
      box("outline", ...corner, task.x.length * wide, task.y.length * high),
      line("formula", task.optimum.route.map(at)), layers[i],
      task.retrievals.map(at).map(([cx, cy]) => [dot("handle", [cx, cy], 7), label("R", cx, cy + 4)]),
    ]));

    function draw() {
      const gaps = task.runs.map((run, i) => {
        const now = run.generations[generation.get()];
        const gap = now.length - task.optimum.length;
        const words = gap < 5e-5 ? "the shortest" : `${gap < 1 ? `${written(1000 * gap, 1)} mm` : `${written(gap, 2)} m`} over the shortest`;
        redraw(layers[i],
          now.population.map(([x1, y1, x2, y2]) => [dot("member", at([x1, y1]), 3), dot("member", at([x2, y2]), 3)]),
          line("curve", now.route.map(at)), now.route.slice(1, 3).map((stop) => dot("point", at(stop), 4)),
          label(`Best so far: ${written(now.length, 3)} m, ${words}`, 22, tall + 44, "start"),
        );
        return `${run.name}: ${words}.`;
      });
      say(gaps.join(" "));
    }
    let waited = 0;
    function advance(seconds) {
      if ((waited += seconds) < 0.6) return true;
      waited = 0;
      generation.set((generation.get() + 1) % count);
      return generation.get() < count - 1;
    }
    const step = (by) => () => generation.set(generation.get() + by);
    const say = arrange(root, panels, [generation], [button("Back", step(-1)), button("Next", step(1)), player(root, advance, false)]);
    root.append(key("Grey cells are full. Each answer that is being tried puts orange dots on two empty cells. The solid route is " +
      "the best so far, the dashed one is the shortest, and R marks the two retrievals."));
    draw();
  }

  // --- The front of best compromises, and the design behind each point ---

  function front(root, { designs, units, total }) {
    const plot = panel("The best compromises between cost and cycle time", 270);
    const view = panel("The chosen warehouse, from the side and from above", 270);
    const all = (name) => designs.map((design) => design[name]);
    const padded = ([low, high]) => [low - (high - low) / 20, high + (high - low) / 20];
    const [costs, times] = [padded(extent(all("cost"))), padded(extent(all("time")))];
    const [x, y] = [scale(...costs, 40, 350), scale(...times, 232, 22)];
    const size = scale(...extent(all("co2")), 2, 6);
    const places = designs.map((design) => [x(design.cost), y(design.time)]);
    const choice = slider("Design", [0, designs.length - 1, 1], 0, (i) => `${i + 1} of ${designs.length}`, draw);
    const [longest, widest, highest] = ["length", "width", "height"].map((name) => Math.max(...all(name)));
    const metre = Math.min(335 / longest, 215 / (widest + highest));
    const digits = (value) => written(value, value < 10 ? 2 : value < 100 ? 1 : 0);
    draggable(plot, () => [], (point) => {
      const distances = places.map(([cx, cy]) => Math.hypot(cx - point.x, cy - point.y));
      choice.set(distances.indexOf(Math.min(...distances)));
    });

    function draw() {
      const d = designs[choice.get()];
      const [long, wide, high, rack] = [d.length, d.width, d.height, d.rack_length].map((side) => metre * side);
      const [floor, lane] = [22 + metre * highest, wide / d.aisles];
      redraw(plot,
        axes([40, 350, 232, 22], x, y, ticks(costs), ticks(times), `Investment (${units.cost})`, `Mean cycle (${units.time})`),
        label("larger dots emit more CO2", 350, 13, "end"),
        places.map((place, i) => dot("member", place, size(designs[i].co2))), dot("point", places[choice.get()], 7),
      );
      redraw(view,
        label(`From the side: ${written(d.length)} m long, ${written(d.height)} m high`, 15, 13, "start"),
        box("stock", 15, floor - high, rack, high), box("outline", 15, floor - high, long, high),
        steps(d.columns + 1).map((i) => line("frame", [floor - high, floor].map((end) => [15 + (i * rack) / d.columns, end]))),
        steps(d.levels + 1).map((j) => line("frame", [15, 15 + rack].map((end) => [end, floor - (j * high) / d.levels]))),
        label(`From above: ${written(d.width)} m wide, a crane in each aisle`, 15, floor + 20, "start"),
        box("stock", 15, floor + 28, rack, wide),
        steps(d.aisles).map((k) => [box("empty", 15, floor + 28 + (k + 0.37) * lane, rack, 0.26 * lane),
          box("crane", 17, floor + 28 + (k + 0.3) * lane, 9, 0.4 * lane)]),
        box("outline", 15, floor + 28, long, wide),
      );
      say(`${d.aisles} aisles of ${d.columns} columns and ${d.levels} levels. The cranes travel at ${written(d.travel_speed, 1)} m/s ` +
        `and lift at ${written(d.lift_speed, 1)} m/s, accelerating at ${d.accelerations.map((a) => written(a, 1)).join(" and ")} m/s². ` +
        `Investment: ${digits(d.cost)} ${units.cost}. Mean cycle: ${digits(d.time)} ${units.time}. CO2: ${digits(d.co2)} ${units.co2}.`);
    }
    const least = (name) => () => choice.set(all(name).indexOf(Math.min(...all(name))));
    const ends = [button("Cheapest", least("cost")), button("Fastest", least("time")), button("Least CO2", least("co2"))];
    const say = arrange(root, [plot, view], [choice], ends);
    root.append(key(`Pick a dot. The plot shows ${written(designs.length)} of the ${written(total)} designs on the front. ` +
      "The racks are grey, and the outline is the building."));
    draw();
  }

  document.addEventListener("DOMContentLoaded", () => {
    const found = [...document.querySelectorAll(".asrs-moving, img.asrs-figure")];
    found.forEach((root, index) => {
      const scene = { crane, reach, search, front }[root.dataset.scene];
      if (!scene) return;
      scene(root, JSON.parse(root.dataset.run));
      const still = found[index + 1].closest(".asrs-scroll") ?? found[index + 1];
      still.classList.add("asrs-still");
      still.before(root);
      root.hidden = false;
    });
  });

  return { routeTime, formula, reached, areaAbove };
})();
