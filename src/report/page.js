// The viewer's state and controls. Names reach the page only as text nodes, never as markup.
"use strict";

const MS_PER_TICK = 1000 * 280896 / 2 ** 24;
const DEFAULT_TICKS = 6;
const ZOOMS = [1, 2, 3, 4, 6, 8, 12, 16];
const STEPS_PER_PAGE = 60;
const THUMBNAIL_SIDE = 56;
const POLL_MS = 150;

const byId = (id) => document.getElementById(id);
const sheet = JSON.parse(byId("sheet-data").textContent);
const live = JSON.parse(byId("stamp-data").textContent);

// It holds names rather than numbers, so that it still applies after the sheet has been edited.
// A zoom of 0 fits the stage.
const state = {
  sprite: null, animation: null, variant: null, step: 0, zoom: 0, backdrop: 0,
  playing: !matchMedia("(prefers-reduced-motion: reduce)").matches,
  objs: true, boxes: true, origin: true,
};

// What `state` selects, once its pixels are unpacked.
let current = null;
let vramMap = null;
let stepStart = null;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const named = (list, name) => list.find((item) => item.name === name);
const wrap = (value, count) => (value % count + count) % count;
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

function saveState() {
  location.replace("#" + encodeURIComponent(JSON.stringify(state)));
}

function restoreState() {
  let saved = {};
  try {
    saved = JSON.parse(decodeURIComponent(location.hash.slice(1))) ?? {};
  } catch {
    // A fresh address has no state.
  }
  for (const [key, value] of Object.entries(state)) {
    state[key] = typeof saved[key] === (value === null ? "string" : typeof value) ? saved[key] : value;
  }
}

const allFrames = (sprite) => (
  {name: "", loop: 0, steps: sprite.frames.map((_, frame) => [frame, DEFAULT_TICKS])});

function frameSlice(bytes, frame, bytesPerPixel) {
  const length = current.sprite.size[0] * current.sprite.size[1] * bytesPerPixel;
  return bytes.slice(frame * length, (frame + 1) * length);
}

function fittingZoom() {
  const pictures = current.source ? 2 : 1;
  const room = (byId("stage").clientWidth - 150) / pictures;
  const fits = (view) => view.width <= room && view.height <= innerHeight * 0.5;
  return ZOOMS.findLast((zoom) => fits(stageView(current.bounds, zoom))) ?? 1;
}

const shownZoom = () => ZOOMS.includes(state.zoom) ? state.zoom : fittingZoom();

function showSteps() {
  const {sprite, animation, pixels, colors} = current;
  const first = state.step - state.step % STEPS_PER_PAGE;
  if (current.firstListed !== first) {
    current.firstListed = first;
    const fit = THUMBNAIL_SIDE / Math.max(...sprite.size);
    byId("steps").replaceChildren(...animation.steps.slice(first, first + STEPS_PER_PAGE).map(([frame], i) => {
      const canvas = element("canvas", {className: "art"});
      drawIndices(canvas, sprite.size, frameSlice(pixels, frame, 1), colors, Math.floor(fit) || fit);
      return element("button", {tabIndex: -1, onclick: () => goToStep(first + i)}, canvas, frame);
    }));
  }
  [...byId("steps").children].forEach((button, i) => button.setAttribute("aria-current", first + i === state.step));
}

function showObjTable(frame) {
  const [originX, originY] = current.sprite.origin;
  byId("obj-rows").replaceChildren(...frame.objs.map(objFrom).map((obj, i) => element("tr", {}, ...[
    i, `${obj.x - originX}, ${obj.y - originY}`, `${obj.width}x${obj.height}`, obj.tile, obj.bank,
    ["", "horizontal", "vertical", "both"][obj.flips],
  ].map((cell) => element("td", {}, cell)))));
}

function showLineCost(view, frame) {
  const costs = lineCosts(frame);
  const worst = Math.max(0, ...costs.values());
  drawLineCosts(byId("lines"), view, costs, sheet.lineLimit);
  byId("line-cost").textContent = `Busiest line: ${worst} of ${sheet.lineLimit} ${sheet.lineUnit}`;
  byId("line-cost").classList.toggle("over", worst > sheet.lineLimit);
}

function showStep() {
  const {sprite, animation, pixels, source, colors} = current;
  const [number, ticks] = animation.steps[state.step];
  const frame = sprite.frames[number];
  const view = stageView(current.bounds, shownZoom());
  const indices = frameSlice(pixels, number, 1);
  drawIndices(byId("result"), sprite.size, indices, colors, view.zoom);
  if (source) {
    drawRgba(byId("source"), sprite.size, frameSlice(source, number, 4), view.zoom);
  }
  for (const picture of document.querySelectorAll(".picture")) {
    picture.style.cssText = `width: ${view.width}px; height: ${view.height}px; padding: ${view.y}px 0 0 ${view.x}px`;
  }
  drawOverlay(byId("overlay"), view, sprite, frame, state);
  drawVram(byId("vram"), vramMap, frame);
  const used = new Set(indices);
  for (const swatch of byId("banks").querySelectorAll("i")) {
    swatch.classList.toggle("used", swatch.index > 0 && used.has(swatch.index));
  }
  byId("zoom").textContent = `${view.zoom}x`;
  byId("position").textContent =
    `Step ${state.step + 1} of ${animation.steps.length}: frame ${number} for ${counted(ticks, "tick")}`;
  showLineCost(view, frame);
  showSteps();
  showObjTable(frame);
}

function showControls() {
  byId("play-label").textContent = state.playing ? "Pause" : "Play";
  for (const toggle of ["objs", "boxes", "origin"]) {
    byId(toggle).setAttribute("aria-pressed", state[toggle]);
  }
  document.body.dataset.backdrop = state.backdrop;
}

function showBanks(colors) {
  const rows = [];
  for (let bank = sheet.firstBank; bank * sheet.bankSize < colors.length; bank++) {
    const first = bank * sheet.bankSize;
    const swatches = colors.slice(first, first + sheet.bankSize).map((color, slot) => element("i", {
      index: first + slot, title: `bank ${bank}, slot ${slot}: ${cssColor(color)}`,
      style: `background: ${cssColor(color)}`,
    }));
    rows.push(element("div", {className: "bank"}, element("b", {}, bank), ...swatches));
  }
  byId("banks").replaceChildren(...rows);
}

// The empty name stands for the sprite as it is, without an animation or a variant.
function showChoices(id, items, chosen, plainLabel) {
  byId(id).replaceChildren(...items.map(({name}) =>
    element("option", {value: name, selected: name === chosen}, name || plainLabel)));
}

async function showSprite() {
  const sprite = named(sheet.sprites, state.sprite) ?? sheet.sprites[0];
  state.sprite = sprite.name;
  sprite.unpacked ??= Promise.all([sprite.pixels, sprite.source].map((packed) => packed && unpack(packed)));
  const [pixels, source] = await sprite.unpacked;
  if (state.sprite !== sprite.name) {
    return;
  }
  const animations = [...sprite.animations, allFrames(sprite)];
  const variants = [{name: "", colors: []}, ...sprite.variants];
  const animation = named(animations, state.animation) ?? animations[0];
  const variant = named(variants, state.variant) ?? variants[0];
  const colors = [...sheet.colors];
  colors.splice(sprite.bank * sheet.bankSize, variant.colors.length, ...variant.colors);
  current = {sprite, animation, pixels, source, colors, bounds: spriteBounds(sprite)};
  state.step = animation.steps[state.step] ? state.step : 0;
  stepStart = null;

  byId("sprite-name").textContent = sprite.name;
  byId("sprite-summary").textContent = sprite.summary;
  byId("source-figure").hidden = !source;
  byId("variant-label").hidden = variants.length === 1;
  byId("boxes").hidden = sprite.boxNames.length === 0;
  [...byId("sprites").children].forEach((button, i) => button.setAttribute("aria-current", sheet.sprites[i] === sprite));
  showChoices("animation", animations, animation.name, "(all frames)");
  showChoices("variant", variants, variant.name, "(none)");
  showBanks(colors);
  showControls();
  showStep();
}

function change(changes) {
  Object.assign(state, changes);
  stepStart = null;
  showControls();
  showStep();
}

function select(changes) {
  Object.assign(state, changes);
  return showSprite();
}

const goToStep = (step) => change({step: wrap(step, current.animation.steps.length), playing: false});
const selectSprite = ({name}) => select({sprite: name, animation: null, variant: null, step: 0});

function moveAmongSprites(by) {
  const number = wrap(sheet.sprites.findIndex(({name}) => name === state.sprite) + by, sheet.sprites.length);
  byId("sprites").children[number].scrollIntoView({block: "nearest"});
  selectSprite(sheet.sprites[number]);
}

function cycle(id) {
  const menu = byId(id);
  menu.selectedIndex = wrap(menu.selectedIndex + 1, menu.length);
  menu.onchange();
}

function togglePlay() {
  const {steps, loop} = current.animation;
  const replay = !state.playing && loop < 0 && state.step === steps.length - 1;
  change({playing: !state.playing, step: replay ? 0 : state.step});
}

const zoomBy = (by) => change({zoom: ZOOMS[ZOOMS.indexOf(shownZoom()) + by] ?? shownZoom()});

// Steps end on the console's clock, whatever the monitor's rate. After a pause of the browser's
// own, such as a hidden tab, it goes on from where it was.
function play(now) {
  requestAnimationFrame(play);
  if (!state.playing) {
    return;
  }
  const {steps, loop} = current.animation;
  const before = state.step;
  const stepEnd = () => stepStart + steps[state.step][1] * MS_PER_TICK;
  if (stepStart === null || now - stepEnd() > 1000) {
    stepStart = now;
  }
  while (now >= stepEnd()) {
    const next = state.step + 1 < steps.length ? state.step + 1 : loop;
    if (next < 0) {
      change({playing: false});
      return;
    }
    stepStart = stepEnd();
    state.step = next;
  }
  if (state.step !== before) {
    showStep();
  }
}

// Each has a key, and most have a button of that id.
const ACTIONS = [
  ["play", " ", togglePlay],
  ["previous", "arrowleft", () => goToStep(state.step - 1)],
  ["next", "arrowright", () => goToStep(state.step + 1)],
  ["zoom-out", "-", () => zoomBy(-1)],
  ["zoom-in", "+", () => zoomBy(1)],
  ["objs", "o", () => change({objs: !state.objs})],
  ["boxes", "b", () => change({boxes: !state.boxes})],
  ["origin", "x", () => change({origin: !state.origin})],
  ["backdrop", "g", () => change({backdrop: wrap(state.backdrop + 1, 3)})],
  [null, "=", () => zoomBy(1)],
  [null, "0", () => change({zoom: 0})],
  [null, "arrowup", () => moveAmongSprites(-1)],
  [null, "arrowdown", () => moveAmongSprites(1)],
  [null, "a", () => cycle("animation")],
  [null, "v", () => cycle("variant")],
];

// A control that was reached with Tab keeps the keys that it needs itself.
function onKey(event) {
  const key = event.key.toLowerCase();
  const action = ACTIONS.find((entry) => entry[1] === key);
  const forControl = event.target.matches("select") ? key === " " || key.startsWith("arrow")
                                                    : key === " " && event.target.matches("button");
  if (action && !forControl && !event.ctrlKey && !event.metaKey && !event.altKey) {
    event.preventDefault();
    action[2]();
  }
}

function connectControls() {
  for (const [id, , action] of ACTIONS.filter(([id]) => id)) {
    byId(id).onclick = action;
  }
  byId("animation").onchange = () => select({animation: byId("animation").value, step: 0});
  byId("variant").onchange = () => select({variant: byId("variant").value});
  byId("vram").onmousemove = ({offsetX, offsetY, target}) => {
    const [column, row] = [offsetX, offsetY].map((at) => Math.floor(at * MAP_COLUMNS / target.clientWidth));
    const tile = row * MAP_COLUMNS + column;
    target.title = `tile ${tile}: ${sheet.sprites[sheet.tileOwners[tile]]?.name ?? "not used"}`;
  };
  addEventListener("keydown", onKey);
  addEventListener("resize", showStep);
  // A button that was clicked would otherwise take the next Space for itself.
  addEventListener("click", (event) => event.detail > 0 && event.target.closest("button")?.blur());
}

function showSheet() {
  document.title = `${sheet.name}: gbaspr report`;
  byId("sheet-name").textContent = sheet.name;
  byId("sheet-summary").textContent = sheet.summary;
  byId("sprites").replaceChildren(...sheet.sprites.map((sprite) => element(
    "button", {title: sprite.name, onclick: () => selectSprite(sprite)},
    element("i", {style: `background: ${cssColor(sprite.accent)}`}), sprite.name)));
  byId("meters").replaceChildren(...sheet.meters.map(({label, used, available}) => {
    const level = used > available ? "over" : used > 0.9 * available ? "warning" : "good";
    return element("div", {className: "meter"},
                   element("span", {}, label), element("span", {}, `${used} of ${available}`),
                   element("div", {style: `--used: ${100 * used / available}%; --level: var(--${level})`}));
  }));
}

// The stamp file calls this.
function latestPack(stamp) {
  if (stamp !== live.stamp) {
    saveState();
    location.reload();
  }
}

function pollStamp() {
  const script = element("script", {src: `./${encodeURIComponent(live.file)}?${Date.now()}`});
  script.onload = script.onerror = () => {
    script.remove();
    setTimeout(pollStamp, POLL_MS);
  };
  document.head.append(script);
}

async function start() {
  restoreState();
  showSheet();
  vramMap = vramPicture(sheet, await unpack(sheet.vram));
  await showSprite();
  connectControls();
  requestAnimationFrame(play);
  if (live) {
    byId("live").hidden = false;
    setTimeout(pollStamp, POLL_MS);
  }
  document.body.dataset.ready = true;
}

start();
