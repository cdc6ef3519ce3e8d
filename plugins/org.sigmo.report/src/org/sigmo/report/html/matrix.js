// A view of the signature matrix. A drawing costs the entries of the visible rows, never rows times columns.
const INK = {
  entry: "#56657c",
  cell: "#d5dce7",
  transversal: "#1f62c4",
  block: "#fff3cf",
  blockEdge: "#c99a1c",
  over: "#e0393933",
  under: "#8a45d633",
  singular: "#f07c0040",
  mark: "#17a05a30",
  text: "#1d2430",
  grid: "#c3c9d3",
};
/** Cells of this many pixels have room for text. */
const READABLE = 11;
const LARGEST_CELL = 64;
const rowCount = data.start.length - 1;

function inverse(order) {
  const places = new Int32Array(order.length);
  order.forEach((item, place) => (places[item] = place));
  return places;
}

/** A text that fits a width. */
function shortened(pen, text, width, keepsEnd) {
  let shown = text;
  for (let kept = Math.min(text.length - 1, 60); kept > 0 && pen.measureText(shown).width > width; kept--) {
    shown = keepsEnd ? "…" + text.slice(-kept) : text.slice(0, kept) + "…";
  }
  return shown;
}

class MatrixView {
  /** The orders give the row and the column at each place; blocks are [top, left, rows, columns]. */
  constructor(section, rowOrder, columnOrder, blocks, onHover) {
    Object.assign(this, { rowOrder, columnOrder, blocks, onHover });
    this.rowPlace = inverse(rowOrder);
    this.columnPlace = inverse(columnOrder);
    this.canvas = section.querySelector("canvas");
    this.marks = [];
    this.redraw = oncePerFrame(() => this.draw());
    steer(section, this);
    this.fit();
    new ResizeObserver(() => (this.isFitted ? this.fit() : this.show(this.cell, this.x, this.y))).observe(this.canvas);
  }

  /** Shows cells of a size, with the place (x, y) at the upper left. */
  show(cell, x, y) {
    this.cell = cell;
    this.isFitted = cell <= this.smallest();
    this.x = clamp(x, 0, Math.max(0, data.columns - this.room.width / cell));
    this.y = clamp(y, 0, Math.max(0, rowCount - this.room.height / cell));
    this.redraw();
  }

  /** Lays out the margins, and returns the size of a cell with which all is seen. */
  smallest() {
    const left = Math.round(data.equations ? Math.min(190, this.canvas.clientWidth * 0.32) : 64);
    const top = data.equations ? 84 : 56;
    const width = Math.max(1, this.canvas.clientWidth - left - 34);
    const height = Math.max(1, this.canvas.clientHeight - top - 30);
    this.room = { left, top, width, height };
    return Math.min(LARGEST_CELL, width / data.columns, height / rowCount);
  }

  fit() {
    this.show(this.smallest(), 0, 0);
  }

  pan(dx, dy) {
    this.show(this.cell, this.x - dx / this.cell, this.y - dy / this.cell);
  }

  zoom(factor, pointerX, pointerY) {
    const cell = clamp(this.cell * factor, this.smallest(), LARGEST_CELL);
    const change = 1 / this.cell - 1 / cell;
    const x = Math.min(pointerX - this.room.left, data.columns * this.cell);
    const y = Math.min(pointerY - this.room.top, rowCount * this.cell);
    this.show(cell, this.x + Math.max(0, x) * change, this.y + Math.max(0, y) * change);
  }

  /** Centres a square of places, as large as it fits but no larger than is easy to read. */
  reveal(top, left, size) {
    const smallest = this.smallest();
    const { width, height } = this.room;
    const cell = Math.max(smallest, Math.min(22, (0.9 * Math.min(width, height)) / size));
    this.show(cell, left + size / 2 - width / cell / 2, top + size / 2 - height / cell / 2);
  }

  hover(event) {
    let row = -1;
    let column = -1;
    if (event) {
      const x = event.offsetX - this.room.left;
      const y = event.offsetY - this.room.top;
      const [i, j] = [Math.floor(this.y + y / this.cell), Math.floor(this.x + x / this.cell)];
      row = y >= 0 && y < this.room.height ? (this.rowOrder[i] ?? -1) : -1;
      column = x >= 0 && x < this.room.width ? (this.columnOrder[j] ?? -1) : -1;
      if (this.cell < 4 && row >= 0 && column >= 0) column = this.nearestEntry(row, j) ?? column;
    }
    this.onHover(event, row, column);
  }

  /** Small cells are hard to hit, so an entry within some pixels counts. */
  nearestEntry(row, place) {
    const distance = (column) => Math.abs(this.columnPlace[column] - place) * this.cell;
    const near = data.column.slice(data.start[row], data.start[row + 1]).filter((column) => distance(column) < 6);
    return near.sort((a, b) => distance(a) - distance(b))[0];
  }

  draw() {
    const pen = cleared(this.canvas);
    const { cell, room } = this;
    const width = Math.min(room.width, data.columns * cell);
    const height = Math.min(room.height, rowCount * cell);
    const span = (from, pixels, count) => [Math.floor(from), Math.min(count, Math.ceil(from + pixels / cell))];
    const seen = { width, height, rows: span(this.y, height, rowCount), columns: span(this.x, width, data.columns) };
    pen.translate(room.left, room.top);
    pen.save();
    pen.rect(0, 0, width, height);
    pen.clip();
    this.drawBlocks(pen, seen);
    this.drawBands(pen, seen);
    if (cell < 4) this.drawDots(pen, seen);
    else this.drawCells(pen, seen);
    pen.restore();
    pen.strokeStyle = INK.grid;
    pen.strokeRect(-0.5, -0.5, width + 1, height + 1);
    pen.fillStyle = INK.text;
    if (cell >= READABLE) this.drawLabels(pen, seen);
    else this.drawScale(pen, seen);
  }

  drawBlocks(pen, seen) {
    const { cell } = this;
    pen.fillStyle = INK.block;
    pen.strokeStyle = INK.blockEdge;
    for (const [top, left, rows, columns] of this.blocks) {
      if (rows * cell >= 3 && top < seen.rows[1] && top + rows > seen.rows[0]) {
        const box = [(left - this.x) * cell, (top - this.y) * cell, columns * cell, rows * cell];
        pen.fillRect(...box);
        pen.strokeRect(...box);
      }
    }
  }

  /** Tints the singular rows and columns, and those that are pointed at or chosen. */
  drawBands(pen, seen) {
    const band = (start, thickness, isRow, ink) => {
      pen.fillStyle = ink;
      if (isRow) pen.fillRect(0, start, seen.width, thickness);
      else pen.fillRect(start, 0, thickness, seen.height);
    };
    const pixel = (place, isRow) => Math.round((place - (isRow ? this.y : this.x)) * this.cell);
    const tint = ([first, end], order, parts, isRow) => {
      // Many places may share a pixel, which is tinted once.
      const inks = new Array(Math.ceil(isRow ? seen.height : seen.width));
      for (let place = first; place < end && parts.size > 0; place++) {
        const from = clamp(pixel(place, isRow), 0, inks.length - 2);
        const part = parts.get(order[place]);
        if (part) inks.fill(INK[part], from, Math.max(from + 2, pixel(place + 1, isRow)));
      }
      inks.forEach((ink, at) => band(at, 1, isRow, ink));
    };
    tint(seen.rows, this.rowOrder, rowParts, true);
    tint(seen.columns, this.columnOrder, columnParts, false);
    for (const { row, column } of this.marks) {
      if (row >= 0) band(pixel(this.rowPlace[row], true), Math.max(2, this.cell), true, INK.mark);
      if (column >= 0) band(pixel(this.columnPlace[column], false), Math.max(2, this.cell), false, INK.mark);
    }
  }

  /** Calls back with each visible entry's corner, its order, and whether it is on the transversal. */
  eachEntry(seen, visit) {
    const { cell, columnPlace } = this;
    for (let i = seen.rows[0]; i < seen.rows[1]; i++) {
      const row = this.rowOrder[i];
      for (let entry = data.start[row]; entry < data.start[row + 1]; entry++) {
        const column = data.column[entry];
        const j = columnPlace[column];
        if (j >= seen.columns[0] && j < seen.columns[1]) {
          visit((j - this.x) * cell, (i - this.y) * cell, data.order[entry], data.transversal[row] === column);
        }
      }
    }
  }

  /** Many entries share a dot, which is drawn once. */
  drawDots(pen, seen) {
    const stride = Math.ceil(seen.width) + 1;
    const dots = new Uint8Array(stride * (Math.ceil(seen.height) + 1));
    this.eachEntry(seen, (x, y, order, isMatched) => {
      dots[Math.max(0, y | 0) * stride + Math.max(0, x | 0)] |= isMatched ? 2 : 1;
    });
    const size = Math.max(1.5, this.cell);
    [INK.entry, INK.transversal].forEach((ink, bit) => {
      pen.fillStyle = ink;
      for (let at = 0; at < dots.length; at++) {
        if (dots[at] & (1 << bit)) pen.fillRect(at % stride, Math.floor(at / stride), size, size);
      }
    });
  }

  drawCells(pen, seen) {
    const { cell } = this;
    const hasText = cell >= READABLE;
    const gap = Math.max(0.5, cell / 12);
    pen.textAlign = "center";
    pen.font = `${Math.min(18, cell * 0.72)}px system-ui, sans-serif`;
    this.eachEntry(seen, (x, y, order, isMatched) => {
      pen.fillStyle = isMatched ? INK.transversal : hasText ? INK.cell : INK.entry;
      pen.fillRect(x + gap, y + gap, cell - 2 * gap, cell - 2 * gap);
      pen.fillStyle = isMatched ? "#fff" : INK.text;
      if (hasText) pen.fillText(order, x + cell / 2, y + cell / 2 + 1, cell - 2 * gap);
    });
  }

  /** Equations on the left with c on the right; unknowns on top with d below. */
  drawLabels(pen, seen) {
    const { cell, room } = this;
    for (let i = seen.rows[0]; i < seen.rows[1]; i++) {
      const [row, y] = [this.rowOrder[i], (i - this.y + 0.5) * cell];
      if (y < 0 || y > seen.height) continue;
      pen.textAlign = "left";
      pen.fillText(shortened(pen, rowLabel(row), room.left - 8, false), -room.left, y);
      if (data.c) pen.fillText(data.c[row], seen.width + 8, y, 26);
    }
    for (let j = seen.columns[0]; j < seen.columns[1]; j++) {
      const [column, x] = [this.columnOrder[j], (j - this.x + 0.5) * cell];
      if (x < 0 || x > seen.width) continue;
      pen.textAlign = "center";
      if (data.d) pen.fillText(data.d[column], x, seen.height + 14, cell - 1);
      pen.save();
      pen.translate(x, -6);
      pen.rotate(-Math.PI / 2);
      pen.textAlign = "left";
      pen.fillText(shortened(pen, columnLabel(column), room.top - 6, true), 0, 0);
      pen.restore();
    }
    if (data.c) {
      pen.font = "italic bold 14px serif";
      pen.textAlign = "left";
      pen.fillText("c", seen.width + 8, -12);
      pen.fillText("d", -16, seen.height + 14);
    }
  }

  /** Without room for names, the corners tell which places are seen. */
  drawScale(pen, seen) {
    pen.textAlign = "right";
    pen.fillText(seen.rows[0] + 1, -6, 6);
    pen.fillText(seen.rows[1], -6, seen.height - 6);
    pen.fillText(seen.columns[1], seen.width, -10);
    pen.textAlign = "left";
    pen.fillText(seen.columns[0] + 1, 0, -10);
    pen.fillText("Zoom in for names, orders and offsets.", 0, seen.height + 16);
  }
}
