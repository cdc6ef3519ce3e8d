// What the report and the plot share. The model's text reaches the page as text nodes only.
"use strict";
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const clamp = (value, least, most) => Math.max(least, Math.min(most, value));
document.title = byId("title").textContent = data.title;

/** A new element; strings among the children become text. */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function colourKey(colour) {
  const key = element("span", "key");
  key.style.background = colour;
  return key;
}

/** Shows elements beside the pointer, or nothing if there are none. */
function showTip(event, parts) {
  const tip = byId("tip");
  tip.hidden = parts.length === 0;
  tip.replaceChildren(...parts);
  if (!tip.hidden) {
    const place = (at, size, room) => Math.max(0, at + 16 + size < room ? at + 16 : at - 16 - size) + "px";
    tip.style.left = place(event.clientX, tip.offsetWidth, innerWidth);
    tip.style.top = place(event.clientY, tip.offsetHeight, innerHeight);
  }
}

/** Empties a canvas, and returns a context that counts in CSS pixels. */
function cleared(canvas) {
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = "12px system-ui, sans-serif";
  pen.textBaseline = "middle";
  return pen;
}

/** A function that asks for a drawing, which happens once a frame at most. */
function oncePerFrame(draw) {
  let isAsked = false;
  return () => {
    if (!isAsked) {
      isAsked = true;
      requestAnimationFrame(() => {
        isAsked = false;
        draw();
      });
    }
  };
}

/** Lets pointer, wheel, keys and the section's buttons drive a view's zoom, pan, fit and hover. */
function steer(section, view) {
  const canvas = section.querySelector("canvas, .view");
  const zoomMiddle = (factor) => view.zoom(factor, canvas.clientWidth / 2, canvas.clientHeight / 2);
  const actions = {
    "+": () => zoomMiddle(2),
    "-": () => zoomMiddle(0.5),
    0: () => view.fit(),
    ArrowLeft: () => view.pan(60, 0),
    ArrowRight: () => view.pan(-60, 0),
    ArrowUp: () => view.pan(0, 60),
    ArrowDown: () => view.pan(0, -60),
  };
  section.querySelectorAll("button[value]").forEach((button) => (button.onclick = actions[button.value]));
  canvas.onkeydown = (event) => {
    if (actions[event.key] && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      actions[event.key]();
    }
  };
  canvas.ondblclick = actions[0];
  canvas.onwheel = (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    const { left, top } = canvas.getBoundingClientRect();
    view.zoom(Math.exp(-pixels / 250), event.clientX - left, event.clientY - top);
    view.hover(event);
  };
  let grip = null;
  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    grip = event;
    view.hover(event);
  };
  canvas.onlostpointercapture = () => (grip = null);
  canvas.onpointermove = (event) => {
    if (grip) {
      view.pan(event.clientX - grip.clientX, event.clientY - grip.clientY);
      grip = event;
    }
    view.hover(grip ? null : event);
  };
  canvas.onpointerleave = () => view.hover(null);
}
