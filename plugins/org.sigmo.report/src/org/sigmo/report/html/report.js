// The report: its facts, the two views, search, and what the pointer shows.
const MAX_LISTED = 100;
const PART_NAMES = { over: "over-determined", under: "under-determined", singular: "named in the error" };
const rowLabel = (row) => `f${row + 1}` + (data.equations ? "  " + data.equations[row] : "");
const columnLabel = (column) => (data.unknowns ? data.unknowns[column] : `x${column + 1}`);
const placeOf = (row) => (data.places ? data.places[data.place[row]] : null);

/** The singular part of each row and column that is in one. */
const rowParts = new Map();
const columnParts = new Map();
for (const { kind, rows, columns } of data.parts) {
  rows.forEach((row) => rowParts.set(row, kind));
  columns.forEach((column) => columnParts.set(column, kind));
}

// The square blocks follow the under-determined part down the diagonal.
const blocks = [];
const blockOfRow = new Int32Array(rowCount).fill(-1);
let [blockTop, blockLeft] = data.firstBlock;
for (const size of data.blockSizes) {
  for (let k = 0; k < size; k++) blockOfRow[data.rowOrder[blockTop + k]] = blocks.length;
  blocks.push([blockTop, blockLeft, size, size]);
  blockTop += size;
  blockLeft += size;
}
const blockLabel = (block) => `block ${blocks.length - block}, of size ${data.blockSizes[block]}`;
const rowOfColumn = new Int32Array(data.columns).fill(-1);
data.transversal.forEach((column, row) => column >= 0 && (rowOfColumn[column] = row));

const line = (className, ...facts) => element("p", className, facts.filter(Boolean).join(" · "));

function describeRow(row) {
  const parts = [element("b", "", rowLabel(row))];
  const place = placeOf(row);
  if (place) {
    parts.push(line("quiet", place.name, data.instances[row] && "in " + data.instances[row]));
    if (place.source) parts.push(element("pre", "", place.source));
  }
  const matched = data.transversal[row];
  const offset = data.c && `c = ${data.c[row]}`;
  const block = blockOfRow[row] >= 0 && blockLabel(blockOfRow[row]);
  parts.push(line("", offset, matched >= 0 && "determines " + columnLabel(matched), block, PART_NAMES[rowParts.get(row)]));
  return parts;
}

function describeColumn(column, row) {
  const at = row < 0 ? -1 : data.column.slice(data.start[row], data.start[row + 1]).indexOf(column);
  const order = row >= 0 && (at < 0 ? "not in this equation" : `σ = ${data.order[data.start[row] + at]}`);
  const aliases = data.aliases?.[column] ?? [];
  const more = aliases.length > 6 ? ` and ${aliases.length - 6} more` : "";
  return [
    element("b", "", columnLabel(column)),
    line("quiet", data.descriptions?.[column], aliases.length > 0 && "aliases: " + aliases.slice(0, 6).join(", ") + more),
    line("", order, data.d && `d = ${data.d[column]}`, PART_NAMES[columnParts.get(column)]),
  ];
}

let chosen = { row: -1, column: -1 };
function mark(...marks) {
  for (const view of [written, ordered]) {
    view.marks = marks;
    view.redraw();
  }
}

function hover(event, row, column) {
  const aboutRow = row >= 0 ? describeRow(row) : [];
  const aboutColumn = column >= 0 ? describeColumn(column, row) : [];
  showTip(event, [...aboutRow, ...(row >= 0 && column >= 0 ? [element("hr", "")] : []), ...aboutColumn]);
  mark(chosen, { row, column });
}

const naturalOrder = (count) => new Int32Array(count).map((_, i) => i);
const written = new MatrixView(byId("written"), naturalOrder(rowCount), naturalOrder(data.columns), [], hover);
const ordered = new MatrixView(byId("ordered"), data.rowOrder, data.columnOrder, blocks, hover);

/** Marks a row or a column, and moves both views to one of its entries. */
function choose(row, column) {
  const entry = data.column.indexOf(column);
  const firstRow = entry < 0 ? 0 : data.start.findIndex((start) => start > entry) - 1;
  const shownRow = row >= 0 ? row : rowOfColumn[column] >= 0 ? rowOfColumn[column] : firstRow;
  const firstColumn = data.start[row] < data.start[row + 1] ? data.column[data.start[row]] : 0;
  const shownColumn = column >= 0 ? column : data.transversal[row] >= 0 ? data.transversal[row] : firstColumn;
  [written, ordered].forEach((view) => view.reveal(view.rowPlace[shownRow] ?? 0, view.columnPlace[shownColumn] ?? 0, 1));
  mark((chosen = { row, column }));
}

function result(label, onclick, describe) {
  const button = Object.assign(element("button", "", label), { onclick });
  button.onpointermove = (event) => showTip(event, describe());
  button.onpointerleave = () => showTip(null, []);
  return button;
}
const rowResult = (row) => result(rowLabel(row), () => choose(row, -1), () => describeRow(row));
const columnResult = (column, name = columnLabel(column)) =>
  result(name, () => choose(-1, column), () => describeColumn(column, -1));

function list(heading, results) {
  byId("found").textContent = heading;
  byId("results").replaceChildren(...results);
}

/** Before a search: what is singular, or else the largest blocks. */
function listOverview() {
  if (data.parts.length > 0) {
    const some = (parts) => [...parts.keys()].slice(0, MAX_LISTED / 2);
    list("Singular parts", [...some(columnParts).map((column) => columnResult(column)), ...some(rowParts).map(rowResult)]);
    return;
  }
  const largest = [...blocks.keys()].sort((a, b) => data.blockSizes[b] - data.blockSizes[a] || b - a);
  const blockResult = (block) => {
    const [top, left, size] = blocks[block];
    const names = data.columnOrder.slice(left, left + Math.min(size, 12)).map(columnLabel).join(", ");
    const describe = () => [element("b", "", blockLabel(block)), line("", names + (size > 12 ? ", …" : ""))];
    return result(`${size} × ${size}: ${names}`, () => ordered.reveal(top, left, size), describe);
  };
  list("Largest blocks", largest.slice(0, MAX_LISTED).map(blockResult));
}

function search() {
  const typed = byId("search").value.trim();
  const wanted = typed.toLowerCase();
  if (!wanted) {
    mark((chosen = { row: -1, column: -1 }));
    listOverview();
    return;
  }
  const holds = (text) => Boolean(text) && text.toLowerCase().includes(wanted);
  const [exact, others] = [[], []];
  for (let column = 0; column < data.columns; column++) {
    const names = [columnLabel(column), ...(data.aliases?.[column] ?? [])];
    const name = names.includes(typed) ? typed : (names.find(holds) ?? (holds(data.descriptions?.[column]) && names[0]));
    if (name) (name === typed ? exact : others).push(() => columnResult(column, name));
  }
  const foundPlaces = new Set(data.places?.filter((place) => holds(place.name) || holds(place.source)));
  for (let row = 0; row < rowCount; row++) {
    if (holds(rowLabel(row)) || foundPlaces.has(placeOf(row)) || holds(data.instances?.[row])) {
      (wanted === `f${row + 1}` ? exact : others).push(() => rowResult(row));
    }
  }
  const found = exact.concat(others);
  const heading = `${found.length} found` + (found.length > MAX_LISTED ? `; the first ${MAX_LISTED}` : "");
  list(heading, found.slice(0, MAX_LISTED).map((make) => make()));
}

byId("description").textContent = data.description;
byId("facts").append(...Object.entries(data.facts).map(([name, value]) => element("span", "", name, element("b", "", value))));
byId("errors").textContent = data.errors;
byId("errors").hidden = !data.errors;
const keys = [[INK.cell, "σ: the highest derivative that occurs"], [INK.transversal, "transversal"], [INK.blockEdge, "block"]];
data.parts.forEach(({ kind }) => keys.push([INK[kind], PART_NAMES[kind]]));
byId("legend").append(...keys.map(([ink, name]) => element("span", "", colourKey(ink), name)));
if (data.c) byId("legend").append(element("span", "", "c: differentiations of an equation · d: highest derivative of an unknown"));
byId("search").oninput = search;
byId("search").onkeydown = (event) => {
  if (event.key === "Enter") byId("results").firstChild?.click();
};
listOverview();
