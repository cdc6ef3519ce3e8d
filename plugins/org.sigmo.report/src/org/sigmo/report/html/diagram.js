// The diagram: one sheet at a time, and beside it the source and the findings of what was clicked.
const view = document.querySelector(".view");
const pictures = [...view.children];
const wholeBoxes = pictures.map((picture) => picture.getAttribute("viewBox"));
let sheetNumber = 0;

const spotAt = (event) => document.elementFromPoint(event.clientX, event.clientY)?.dataset.spot;
const spotTitle = (spot) => (spot.name ? spot.name + (spot.type === null ? "" : " : " + data.types[spot.type].name) : spot.written);

function findings({ marks, more }, most) {
  const rest = more + Math.max(0, marks.length - most);
  const lines = marks.slice(0, most).map(([colour, text, place]) => Object.assign(element("p", "", colourKey(colour), text), { title: place }));
  return rest > 0 ? [...lines, line("quiet", `and ${rest} more`)] : lines;
}

const source = ({ place, written }) => [line("quiet", place), element("pre", "", written)];

/** Enters a component that has a diagram, and shows the source of any other spot. */
function openSpot(number) {
  const spot = data.sheets[sheetNumber].spots[number];
  showTip(null, []);
  if (spot.sheet !== null) {
    showSheet(spot.sheet);
    return;
  }
  view.querySelector(".chosen")?.classList.remove("chosen");
  pictures[sheetNumber].querySelector(`[data-spot="${number}"]`).classList.add("chosen");
  const type = spot.type === null ? [] : source(data.types[spot.type]);
  byId("details").replaceChildren(element("h2", "", spotTitle(spot)), ...findings(spot, Infinity), ...source(spot), ...type);
}

function showSheet(number) {
  const sheet = data.sheets[(sheetNumber = number)];
  pictures.forEach((picture, other) => (picture.style.display = other === number ? "" : "none"));
  view.querySelector(".chosen")?.classList.remove("chosen");
  const trail = [];
  for (let at = number; at !== null; at = data.sheets[at].parent) {
    trail.unshift(" › ", Object.assign(element("button", "", data.sheets[at].name), { onclick: showSheet.bind(null, at) }));
  }
  byId("trail").replaceChildren(...trail.slice(1));
  const marked = [...sheet.spots.entries()].filter(([, spot]) => spot.marks.length > 0);
  const links = marked.slice(0, MAX_LISTED).map(([i, spot]) =>
    Object.assign(element("button", "", colourKey(spot.marks[0][0]), spot.name || spot.written), { onclick: () => openSpot(i) }),
  );
  const type = data.types[sheet.type];
  byId("details").replaceChildren(element("h2", "", type.name), ...findings(sheet, Infinity), ...links, ...source(type));
  drawing.fit();
}

const drawing = {
  box: () => pictures[sheetNumber].viewBox.baseVal,
  fit: () => pictures[sheetNumber].setAttribute("viewBox", wholeBoxes[sheetNumber]),
  pan(dx, dy) {
    const scale = pictures[sheetNumber].getScreenCTM().a;
    drawing.box().x -= dx / scale;
    drawing.box().y -= dy / scale;
  },
  zoom(wanted, x, y) {
    const { left, top } = view.getBoundingClientRect();
    const toScreen = pictures[sheetNumber].getScreenCTM();
    const factor = clamp(toScreen.a * wanted, 0.01, 200) / toScreen.a;
    const fixed = new DOMPoint(left + x, top + y).matrixTransform(toScreen.inverse());
    const box = drawing.box();
    Object.assign(box, {
      x: fixed.x + (box.x - fixed.x) / factor,
      y: fixed.y + (box.y - fixed.y) / factor,
      width: box.width / factor,
      height: box.height / factor,
    });
  },
  hover(event) {
    const spot = event && data.sheets[sheetNumber].spots[spotAt(event)];
    showTip(event, spot ? [element("b", "", spotTitle(spot)), ...findings(spot, 8)] : []);
  },
};

byId("diagram").hidden = pictures.length === 0;
if (pictures.length > 0) {
  document.body.classList.add("drawn");
  byId("matrices").hidden = byId("legend").hidden = byId("facts").hidden = rowCount + data.columns === 0;
  byId("keys").append(...data.keys.map(([colour, meaning]) => element("span", "", colourKey(colour), meaning)));
  byId("keys").append(element("span", "", "A click enters a component, or shows its source."));
  steer(byId("sheets"), drawing);
  let pressed = null;
  view.addEventListener("pointerdown", (event) => (pressed = event));
  view.addEventListener("pointerup", (event) => {
    const isClick = pressed && Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) < 4;
    if (isClick && spotAt(event) !== undefined) openSpot(spotAt(event));
  });
  showSheet(0);
}
