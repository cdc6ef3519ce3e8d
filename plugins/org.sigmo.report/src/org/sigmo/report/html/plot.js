// Draws the chosen signals over time.
const COLOURS = ["#1f62c4", "#d9600f", "#178a4c", "#c62f6b", "#7445b8", "#0e8d9c", "#8a6a12", "#4a5261", "#e0a800", "#69a81c"];
const MARGIN = { left: 84, right: 24, top: 10, bottom: 42 };
const MAX_LISTED = 500;

function decode(text) {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length).map((_, i) => characters.charCodeAt(i));
  const view = new DataView(bytes.buffer);
  return new Float64Array(bytes.length / 8).map((_, i) => view.getFloat64(8 * i, true));
}

const time = decode(data.time);
const canvas = document.querySelector("canvas");
/** The signals that are drawn, with their values and colours. */
const shown = new Map();
const rounded = (value, digits) => {
  const near = Number(value.toPrecision(digits));
  return near !== 0 && (Math.abs(near) >= 1e7 || Math.abs(near) < 1e-4) ? near.toExponential() : String(near);
};

/** The last row that is not after a time, or the first row. */
function rowAt(moment) {
  let low = 0;
  for (let high = time.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (time[middle] <= moment) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Round numbers in a range. */
function ticks(least, most, count) {
  const rough = (most - least) / Math.max(2, count);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough * 0.999);
  const first = Math.ceil(least / step);
  return Array.from({ length: Math.floor(most / step) - first + 1 }, (_, i) => (first + i) * step);
}

const plot = {
  start: time[0] ?? 0,
  stop: time[time.length - 1] > time[0] ? time[time.length - 1] : (time[0] ?? 0) + 1,
  cursor: -1,
  width: () => Math.max(1, canvas.clientWidth - MARGIN.left - MARGIN.right),
  timeAt: (x) => plot.from + ((x - MARGIN.left) / plot.width()) * plot.span,
  show(from, span) {
    plot.span = span;
    plot.from = clamp(from, plot.start, plot.stop - span);
    redraw();
  },
  fit: () => plot.show(plot.start, plot.stop - plot.start),
  pan: (dx) => plot.show(plot.from - (dx / plot.width()) * plot.span, plot.span),
  zoom(factor, x) {
    const whole = plot.stop - plot.start;
    const span = clamp(plot.span / factor, whole * 1e-9, whole);
    plot.show(plot.timeAt(x) - ((x - MARGIN.left) / plot.width()) * span, span);
  },
  hover(event) {
    plot.cursor = -1;
    const parts = [];
    if (event && time.length > 0) {
      const moment = plot.timeAt(event.offsetX);
      const before = rowAt(moment);
      const row = (plot.cursor = time[before + 1] - moment < moment - time[before] ? before + 1 : before);
      parts.push(element("b", "", "time = " + rounded(time[row], 9)));
      shown.forEach(({ colour, values }, { name, unit }) =>
        parts.push(element("p", "", colourKey(colour), `${name} = ${rounded(values[row], 7)} ${unit}`.trimEnd())),
      );
    }
    showTip(event, parts);
    redraw();
  },
};

/** The finite values in some rows, with a margin. */
function range(first, last) {
  let least = Infinity;
  let most = -Infinity;
  for (const { values } of shown.values()) {
    for (const value of values.subarray(first, last + 1)) {
      if (Number.isFinite(value)) {
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
    }
  }
  if (least > most) return [-1, 1];
  const size = Math.max(Math.abs(least), Math.abs(most));
  const margin = most - least > 1e-9 * size ? (most - least) / 20 : size / 10 || 1;
  return [least - margin, most + margin];
}

/** Of the rows within one pixel's width only the extremes and the last are drawn. */
function trace(pen, values, first, last, x, y) {
  pen.beginPath();
  for (let row = first, isJoined = false; row <= last; row++) {
    if (!Number.isFinite(values[row])) {
      isJoined = false;
      continue;
    }
    const left = x(time[row]);
    let least = values[row];
    let most = least;
    pen[isJoined ? "lineTo" : "moveTo"](left, y(least));
    isJoined = true;
    while (row < last && x(time[row + 1]) - left < 0.5 && Number.isFinite(values[row + 1])) {
      least = Math.min(least, values[++row]);
      most = Math.max(most, values[row]);
    }
    [least, most, values[row]].forEach((value) => pen.lineTo(left, y(value)));
  }
  pen.stroke();
}

const redraw = oncePerFrame(() => {
  const pen = cleared(canvas);
  const height = canvas.clientHeight - MARGIN.top - MARGIN.bottom;
  const first = rowAt(plot.from - plot.span * 1e-12);
  const last = Math.min(time.length - 1, rowAt(plot.from + plot.span) + 1);
  const [least, most] = range(first, last);
  const x = (moment) => MARGIN.left + ((moment - plot.from) / plot.span) * plot.width();
  const y = (value) => MARGIN.top + ((most - value) / (most - least)) * height;
  const rule = (left, top, width, length) => {
    pen.fillStyle = "#e3e6eb";
    pen.fillRect(Math.round(left), Math.round(top), width, length);
    pen.fillStyle = "#5b6575";
  };
  pen.textAlign = "right";
  for (const value of ticks(least, most, height / 60)) {
    rule(MARGIN.left, y(value), plot.width(), 1);
    pen.fillText(rounded(value, 12), MARGIN.left - 8, y(value), MARGIN.left - 10);
  }
  pen.textAlign = "center";
  for (const moment of ticks(plot.from, plot.from + plot.span, plot.width() / 110)) {
    rule(x(moment), MARGIN.top, 1, height);
    pen.fillText(rounded(moment, 12), x(moment), MARGIN.top + height + 14);
  }
  pen.fillText("time [s]", MARGIN.left + plot.width() / 2, MARGIN.top + height + 32);
  pen.rect(MARGIN.left, MARGIN.top, plot.width() + 1, height);
  pen.clip();
  if (plot.cursor >= 0) pen.fillRect(x(time[plot.cursor]), MARGIN.top, 1, height);
  pen.lineWidth = 1.75;
  pen.lineJoin = pen.lineCap = "round";
  for (const { values, colour } of shown.values()) {
    pen.strokeStyle = colour;
    trace(pen, values, first, last, x, y);
  }
});

const withUnit = (name, unit) => (unit ? `${name} [${unit}]` : name);

function choose(signal, isWanted) {
  shown.delete(signal);
  if (isWanted) {
    const used = [...shown.values()].map(({ colour }) => colour);
    const colour = COLOURS.find((one) => !used.includes(one)) ?? COLOURS[shown.size % COLOURS.length];
    shown.set(signal, { colour, values: decode(signal.values) });
  }
  const keys = [...shown].map(([{ name, unit }, { colour }]) => element("span", "", colourKey(colour), withUnit(name, unit)));
  byId("legend").replaceChildren(...keys);
  redraw();
}

function checkbox(signal, text) {
  const box = Object.assign(element("input", ""), { type: "checkbox", checked: shown.has(signal) });
  box.onchange = () => choose(signal, box.checked);
  return Object.assign(element("label", "", box, " " + withUnit(text, signal.unit)), { title: signal.name });
}

/** The components that lead to a signal, then its own name. A derivative stands beside its variable. */
function steps(name) {
  const [, open, inner, close] = name.match(/^((?:der\()*)(.*?)(\)*)$/s);
  const parts = inner.match(/(?:'(?:\\.|[^'\\])*'|\[[^\]]*\]|[^.])+/gs) ?? [inner];
  return [...parts.slice(0, -1), open + parts.at(-1) + close];
}

/** One level of the tree. A component's level is made when it is opened. */
function branch(entries, depth) {
  const groups = new Map();
  const leaves = [];
  for (const entry of entries) {
    const step = entry.steps[depth];
    if (depth === entry.steps.length - 1) leaves.push(entry);
    else if (groups.has(step)) groups.get(step).push(entry);
    else groups.set(step, [entry]);
  }
  const folders = [...groups].slice(0, MAX_LISTED).map(([name, inner]) => {
    const folder = element("details", "", element("summary", "", name));
    folder.ontoggle = () => folder.children.length === 1 && folder.append(...branch(inner, depth + 1));
    folder.open = inner.some(({ signal }) => shown.has(signal));
    return folder;
  });
  const hidden = Math.max(0, leaves.length - MAX_LISTED) + groups.size - folders.length;
  const rest = hidden > 0 ? [element("p", "quiet", `Search to see ${hidden} more.`)] : [];
  return [...leaves.slice(0, MAX_LISTED).map(({ signal, steps }) => checkbox(signal, steps[depth])), ...folders, ...rest];
}

/** The tree, or while there is a search, the list of what it finds. */
function listSignals() {
  const wanted = byId("search").value.trim().toLowerCase();
  const found = data.signals.filter(({ name }) => name.toLowerCase().includes(wanted));
  const list = () => found.slice(0, MAX_LISTED).map((signal) => checkbox(signal, signal.name));
  byId("signals").replaceChildren(...(wanted ? list() : branch(found.map((signal) => ({ signal, steps: steps(signal.name) })), 0)));
  byId("rest").textContent =
    (found.length === 0 ? "No signal. " : "") +
    (wanted && found.length > MAX_LISTED ? `Search to see ${found.length - MAX_LISTED} more. ` : "") +
    (data.omitted > 0 ? `${data.omitted} signals are not in this file; choose with --signal.` : "");
}

data.signals.slice(0, data.shown).forEach((signal) => choose(signal, true));
byId("search").oninput = listSignals;
listSignals();
steer(byId("plot"), plot);
plot.fit();
new ResizeObserver(redraw).observe(canvas);
