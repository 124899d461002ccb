// The viewer's state and controls. A subject is a sprite or a background.
"use strict";

const MS_PER_TICK = 1000 * 280896 / 2 ** 24;
const DEFAULT_TICKS = 6;
const ZOOMS = [1, 2, 3, 4, 6, 8, 12, 16];
const STEPS_PER_PAGE = 60;
const THUMBNAIL_SIDE = 56;
const PAN_PIXELS = 48;
const SCROLLERS = ["stage", "subjects", "loss-list", "warnings"];

const sheet = JSON.parse(byId("sheet-data").textContent);
for (const background of sheet.backgrounds) {
  const frames = [{objs: [], marks: [], file: background.file}];
  Object.assign(background, {frames, origin: [0, 0], animations: [], variants: [], markNames: []});
}
const subjects = [...sheet.sprites, ...sheet.backgrounds];
const hasScenes = sheet.scenes[0].name !== "";

// It holds names rather than numbers, so that it still applies after the sheet has been edited.
// A zoom of 0 fits the stage.
const state = {
  subject: "", scene: "", animation: null, variant: null, step: 0, zoom: 0, backdrop: 0,
  playing: !matchMedia("(prefers-reduced-motion: reduce)").matches,
  objs: true, boxes: true, origin: true, swap: false, changes: false, overview: false,
  overviewOrder: "", lossOrder: "-Pixels", warnings: true,
};

// What `state` selects, once its pixels are unpacked, and what the pointer has picked in it.
let current = null;
let stepStart = null;
let hasEnded = false;
let usesPointer = false;

const subjectId = ({kind, name}) => `${kind} ${name}`;
const subjectsOf = (scene) => [...scene.sprites.map(([number]) => sheet.sprites[number]), ...scene.backgrounds.map((number) => sheet.backgrounds[number])];
const chosenScene = () => hasScenes ? named(sheet.scenes, state.scene) : sheet.scenes[0];
const listedSubjects = () => chosenScene() ? subjectsOf(chosenScene()) : subjects;
const homeOf = (subject) => sheet.scenes.find((scene) => subjectsOf(scene).includes(subject)) ?? sheet.scenes[0];

// ---- Keeping the place, in the address, through a reload

function saveState(more = {}) {
  const scrolls = [document.documentElement, ...SCROLLERS.map(byId)].map((one) => [one.scrollLeft, one.scrollTop]);
  const saved = {...state, scrolls, focus: document.activeElement.id, ...more};
  try {
    history.replaceState(null, "", "#" + encodeURIComponent(JSON.stringify(saved)));
  } catch {
    // A browser may limit how often the address changes.
  }
}

function saveSoon() {
  clearTimeout(saveSoon.timer);
  saveSoon.timer = setTimeout(saveState, 100);
}

// Returns all that was saved, for `restorePlace`.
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
  return saved;
}

function restorePlace({scrolls, focus}) {
  [document.documentElement, ...SCROLLERS.map(byId)].forEach((one, i) => Array.isArray(scrolls?.[i]) && one.scrollTo(...scrolls[i]));
  byId(focus)?.focus({preventScroll: true});
}

// ---- Pixels

const allFrames = (subject) => (
  {name: "", loop: 0, steps: subject.frames.map((_, frame) => [frame, DEFAULT_TICKS])});

function frameSlice(subject, bytes, frame, bytesPerPixel) {
  const length = subject.size[0] * subject.size[1] * bytesPerPixel;
  return bytes.subarray(frame * length, (frame + 1) * length);
}

// A sprite's `pixels` are indices; a background's, and a `source`, are RGBA.
function unpacked(subject) {
  subject.unpacked ??= Promise.all([subject.pixels, subject.source, subject.cells].map((packed) => packed && unpack(packed)))
    .then(([pixels, source, cells]) => ({pixels, source, cells}));
  return subject.unpacked;
}

function resultOf(subject, pixels, frame, colors) {
  return subject.kind === "sprite" ? rgbaFromIndices(frameSlice(subject, pixels, frame, 1), colors) : pixels;
}

async function firstPicture(subject) {
  const frame = Math.max(0, subject.frames.findIndex(({objs}) => objs.length));
  return canvasFrom(subject.size, resultOf(subject, (await unpacked(subject)).pixels, frame, homeOf(subject).colors));
}

// A resident variant has banks of its own; any other replaces the sprite's colours where they are.
function variantColors(scene, sprite, variant) {
  const colors = [...scene.colors];
  colors.splice(sprite.bank * sheet.bankSize, variant.colors.length, ...variant.colors);
  const bankShift = variant.bank >= 0 ? variant.bank - sprite.bank : 0;
  return {colors, bankShift, loadedColors: bankShift ? scene.colors : colors};
}

// ---- The stage

const frameNumber = () => current.animation.steps[state.step][0];
const sideBySide = () => current.source && (current.subject.kind === "sprite" || 2 * current.subject.size[0] + 100 < byId("stage").offsetWidth);

const allowedZooms = () => ZOOMS.filter((zoom) => {
  const {width, height} = stageView(current.bounds, zoom);
  return zoom === 1 || current.subject.kind !== "sprite" || Math.max(width, height) <= LARGEST_CANVAS;
});

function shownZoom() {
  const room = (byId("stage").offsetWidth - (current.subject.kind === "sprite" ? 150 : 40)) / (sideBySide() ? 2 : 1);
  const fits = (view) => view.width <= room && view.height <= innerHeight * 0.5;
  return allowedZooms().findLast((zoom) => state.zoom ? zoom <= state.zoom : fits(stageView(current.bounds, zoom))) ?? 1;
}

function showSteps() {
  const {subject, animation, pixels, colors} = current;
  const first = state.step - state.step % STEPS_PER_PAGE;
  if (current.firstListed !== first) {
    current.firstListed = first;
    const fit = THUMBNAIL_SIDE / Math.max(...subject.size);
    // The last page is as long as the others, so that nothing below it moves.
    byId("steps").replaceChildren(...animation.steps.slice(0, STEPS_PER_PAGE).map((_, i) => {
      const [frame] = animation.steps[first + i] ?? animation.steps[0];
      const canvas = element("canvas", {className: "art"});
      drawRgba(canvas, subject.size, resultOf(subject, pixels, frame, colors), Math.floor(fit) || fit);
      const style = animation.steps[first + i] ? "" : "visibility: hidden";
      return element("button", {tabIndex: -1, style, title: subject.frames[frame].file, onclick: () => goToStep(first + i)}, canvas, frame);
    }));
  }
  [...byId("steps").children].forEach((button, i) => button.setAttribute("aria-current", first + i === state.step));
}

const tableRow = (cells) => element("tr", {}, ...cells.map((cell) => element("td", {title: cell}, cell)));

function showTables(frame) {
  const {subject, bankShift} = current;
  const [originX, originY] = subject.origin;
  const objs = frame.objs.map(objFrom);
  byId("obj-rows").replaceChildren(...Array.from({length: subject.mostObjs}, (_, i) => tableRow(!objs[i] ? Array(6).fill("") : [
    i, `${objs[i].x - originX}, ${objs[i].y - originY}`, `${objs[i].width}x${objs[i].height}`, objs[i].tile,
    subject.bpp === 8 ? describeBanks({bank: subject.bank + bankShift, banks: subject.banks}) : objs[i].bank + bankShift,
    ["", "horizontal", "vertical", "both"][objs[i].flips],
  ])));
  const marks = frame.marks.map(markFrom);
  byId("box-rows").replaceChildren(...subject.markNames.map((name, number) => {
    const numbers = marks.find((mark) => mark.number === number)?.numbers ?? [];
    return tableRow([name, numbers.join(", "), numbers.map((value, i) => value - (subject.origin[i] ?? 0)).join(", ")]);
  }));
}

function showLineCost(view, frame) {
  const costs = lineCosts(frame);
  const worst = Math.max(0, ...costs.values());
  drawLineCosts(byId("lines"), view, costs, sheet.lineLimit);
  byId("line-cost").textContent = `Busiest line: ${worst} of ${sheet.lineLimit} ${sheet.lineUnit}`;
  byId("line-cost").classList.toggle("over", worst > sheet.lineLimit);
}

function showSpriteStep(view, frame) {
  const {subject, animation, pixels, bankShift} = current;
  const [number, ticks] = animation.steps[state.step];
  drawOverlay(byId("overlay"), view, subject, frame, state);
  drawTiles(byId("vram"), current.tilePicture, tilesOfFrame(frame));
  const used = new Set(frameSlice(subject, pixels, number, 1));
  for (const swatch of byId("banks").querySelectorAll("i")) {
    const index = swatch.index - bankShift * sheet.bankSize;
    swatch.classList.toggle("used", index > 0 && used.has(index));
  }
  byId("position").textContent =
    `Step ${state.step + 1} of ${animation.steps.length}: frame ${number} for ${counted(ticks, "tick")}`;
  showLineCost(view, frame);
  showSteps();
  showTables(frame);
}

// Over the art lie the pixels of one change, or those of all.
function showVeils() {
  const {subject, loss, shownSource, plainResult} = current;
  const lit = current.litChange ?? current.pinnedChange ?? null;
  const veil = loss && (lit !== null || state.changes) ? lossVeil(loss, shownSource, plainResult, lit) : null;
  for (const id of ["veil", "source-veil"]) {
    byId(id).hidden = !veil || (id === "source-veil" && lit === null);
    if (!byId(id).hidden) {
      drawRgba(byId(id), subject.size, veil, current.view.zoom);
    }
  }
  const [own, other] = state.swap && loss ? ["Source", "On the console"] : ["On the console", "Source"];
  byId("result-caption").textContent = veil && lit === null ? "Changed pixels" : own;
  byId("source-caption").textContent = other;
}

// A pixel of this canvas is a cell, so that it is quick on a large map.
function showTileUses() {
  const {subject, litTile, view} = current;
  const size = subject.size.map((side) => Math.ceil(side / 8));
  const uses = new Set(subject.uses[litTile]);
  drawRgba(byId("uses"), size, makeVeil(size[0] * size[1], (cell) => uses.has(cell) ? 0x48d8f890 : 0), 8 * view.zoom);
  drawTiles(byId("vram"), current.tilePicture, new Set(litTile === null ? [] : [litTile]));
}

function showPointer() {
  const {subject, source, cells, shownSource, result, pointer, view, marked} = current;
  const at = pointer ?? marked;
  const pixel = at && at[1] * subject.size[0] + at[0];
  const cell = at && cells && cellAt(cells, cellOfPixel(subject.size, pixel));
  byId("pointer").textContent = !at ? "Point at a pixel to see its position and colour" :
    `(${at.join(", ")}): ${source ? `was ${describePixel(shownSource, pixel)}, became ` : ""}${describePixel(result, pixel)}` +
    (cell ? `; tile ${cell.tile}, bank ${cell.bank}` : "");
  byId("mark").hidden = !marked;
  if (marked) {
    byId("mark").style.cssText = `left: ${view.x + marked[0] * view.zoom}px; top: ${view.y + marked[1] * view.zoom}px; ` +
                                 `width: ${view.zoom}px; height: ${view.zoom}px`;
  }
}

function showStep() {
  const {subject, pixels, source, colors, scene} = current;
  const number = frameNumber();
  const frame = subject.frames[number];
  const view = current.view = stageView(current.bounds, shownZoom());
  current.result = resultOf(subject, pixels, number, colors);
  current.plainResult = resultOf(subject, pixels, number, scene.colors);
  current.shownSource = source ? frameSlice(subject, source, number, 4) : current.result;
  const pictures = state.swap && source ? [current.shownSource, current.result] : [current.result, current.shownSource];
  drawRgba(byId("result"), subject.size, pictures[0], view.zoom);
  byId("source-figure").hidden = !sideBySide();
  if (sideBySide()) {
    drawRgba(byId("source"), subject.size, pictures[1], view.zoom);
  }
  for (const picture of document.querySelectorAll(".picture")) {
    picture.style.cssText = `width: ${view.width}px; height: ${view.height}px; --x: ${view.x}px; --y: ${view.y}px`;
  }
  byId("zoom").textContent = `${view.zoom}x`;
  byId("frame-source").textContent = byId("frame-source").title =
    `From ${frame.file}` + (frame.corner?.some(Boolean) ? `, with its corner at (${frame.corner.join(", ")})` : "");
  showVeils();
  showPointer();
  if (subject.kind === "sprite") {
    showSpriteStep(view, frame);
  } else {
    showTileUses();
  }
}

// ---- Around the stage

function showControls() {
  byId("play-label").textContent = state.playing && !hasEnded ? "Pause" : "Play";
  for (const toggle of ["objs", "boxes", "origin", "swap", "changes"]) {
    byId(toggle).setAttribute("aria-pressed", state[toggle]);
  }
  byId("legend").hidden = !state.changes || !current.loss;
  document.body.dataset.backdrop = state.backdrop;
}

function lightChange(key) {
  current.litChange = key;
  showVeils();
}

// Keeps a change lit, and goes to its first pixel if this frame has none.
function pinChange({key, first}, row) {
  const {subject, loss, shownSource, plainResult} = current;
  const area = subject.size[0] * subject.size[1];
  current.pinnedChange = current.pinnedChange === key ? null : key;
  [...row.parentNode.children].forEach((one) => one.setAttribute("aria-selected", one === row && current.pinnedChange !== null));
  const isHere = Array.from({length: area}).some((_, pixel) => changeKey(shownSource, plainResult, pixel, loss.onShades) === key);
  if (!isHere && current.pinnedChange !== null) {
    visit({subject, frame: Math.floor(first / area), pixel: null}, key);
  }
  showVeils();
}

function showLoss() {
  const {loss} = current;
  byId("loss").hidden = byId("loss-controls").hidden = !loss;
  if (!loss) {
    return;
  }
  const makeRow = (change) => {
    const row = element("tr", {
      tabIndex: 0, onmouseenter: () => lightChange(change.key), onfocus: () => usesPointer || lightChange(change.key),
      onmouseleave: () => lightChange(null), onblur: () => lightChange(null),
      onclick: () => pinChange(change, row), onkeydown: ({key}) => key === "Enter" && pinChange(change, row),
    });
    row.setAttribute("aria-selected", change.key === current.pinnedChange);
    return row;
  };
  const onSort = (lossOrder) => {
    change({lossOrder});
    showLoss();
  };
  byId("loss-summary").textContent = describeLoss(loss);
  showSortedTable(byId("loss-table"), LOSS_COLUMNS, loss.changes, state.lossOrder, {onSort, makeRow, most: MOST_LISTED_CHANGES});
}

function showMemory() {
  const {subject, scene, loadedColors} = current;
  const isSprite = subject.kind === "sprite";
  const sprites = scene.sprites.map(([number]) => sheet.sprites[number]);
  const busiest = sprites.reduce((most, one) => one.worstLine[2] > most.worstLine[2] ? one : most, sprites[0]);
  byId("memory-name").textContent = hasScenes ? `Sprites of scene ${scene.name}` : "Sprites";
  byId("memory-name").hidden = byId("meters").hidden = byId("busiest").hidden = !busiest;
  showMeters(scene.meters);
  if (busiest) {
    const [frame, row] = busiest.worstLine;
    byId("busiest").textContent = `That line is in ${busiest.name}, frame ${frame}, row ${row}`;
    byId("busiest").onclick = () => visit({subject: busiest, frame, pixel: null});
  }
  byId("tiles-name").textContent = isSprite ? "VRAM" : "Its tiles";
  byId("tiles-hint").textContent = isSprite ? "this frame's tiles are outlined" : "point at one to see its uses";
  byId("banks-hint").textContent = isSprite ? "dots mark this frame's colours" : "of this background";
  byId("tile-note").textContent = "";
  showBanks(isSprite ? loadedColors : subject.colors, isSprite ? sheet.firstBank : subject.bank, sheet.bankSize);
}

function showOverview() {
  const scene = chosenScene();
  const pictured = scene ? [scene] : sheet.scenes;
  byId("overview-name").textContent = hasScenes && scene ? `Scene ${scene.name}` : "Everything in the sheet";
  showSortedTable(byId("overview-table"), overviewColumns(sheet, scene, openSubject), listedSubjects(), state.overviewOrder,
                  {onSort: (overviewOrder) => select({overviewOrder})});
  byId("scene-pictures").replaceChildren(...pictured.filter((one) => one.name || one.backgrounds.length).map((one) => {
    if (!one.picture) {
      one.picture = element("canvas", {});
      drawScene(one.picture, sheet, one, firstPicture);
    }
    const figures = one.meters.slice(0, 3).map(({used, unit}) => counted(used, unit)).join(", ");
    const name = element("button", {className: "link", onclick: () => select({scene: one.name})}, one.name);
    return element("figure", {}, one.picture, element("figcaption", {}, name, one.name ? `: ${figures}` : ""));
  }));
}

function showNavigation(subject) {
  const list = byId("subjects");
  if (list.scene !== state.scene) {
    list.scene = state.scene;
    list.replaceChildren(...listedSubjects().map((one) => element(
      "button", {id: `open ${subjectId(one)}`, subject: one, onclick: () => openSubject(one)},
      element("i", {style: one.accent ? `background: ${cssColor(one.accent)}` : "outline: 1px solid"}), one.name)));
  }
  for (const button of list.children) {
    button.setAttribute("aria-current", button.subject === subject && !state.overview);
    button.tabIndex = button.subject === subject ? 0 : -1;
  }
  byId("show-overview").setAttribute("aria-pressed", state.overview);
  byId("scene").value = chosenScene()?.name ?? "";
}

async function prepare(subject, scene) {
  const {pixels, source, cells} = await unpacked(subject);
  const isSprite = subject.kind === "sprite";
  if (source) {
    subject.loss ??= surveyLoss(source, isSprite ? rgbaFromIndices(pixels, scene.colors) : pixels, sheet.onShades);
  }
  if (isSprite) {
    scene.tilePicture ??= vramPicture(sheet.sprites, scene, await unpack(scene.vram));
  } else {
    subject.uses ??= cells ? listTileUses(cells) : [];
    subject.tilePicture ??= tilesetPicture(subject, canvasFrom(subject.size, pixels), cells, subject.uses);
  }
  return {subject, scene, pixels, source, cells, loss: subject.loss, tilePicture: (isSprite ? scene : subject).tilePicture,
          bounds: subjectBounds(subject), litTile: null};
}

// `picked` is what to mark and light in it.
async function showSubject(picked = {}) {
  const request = showSubject.latest = {};
  const subject = listedSubjects().find((one) => subjectId(one) === state.subject) ?? listedSubjects()[0] ?? subjects[0];
  state.subject = subjectId(subject);
  showNavigation(subject);
  const prepared = await prepare(subject, subjectsOf(chosenScene() ?? homeOf(subject)).includes(subject) && chosenScene() || homeOf(subject));
  if (showSubject.latest !== request) {
    return;
  }
  const animations = [...subject.animations, allFrames(subject)];
  const variants = [{name: "", colors: []}, ...subject.variants];
  const animation = named(animations, state.animation) ?? animations[0];
  const variant = named(variants, state.variant) ?? variants[0];
  const isAnother = current?.subject !== subject;
  current = {...prepared, ...picked, animation, ...variantColors(prepared.scene, subject, variant)};
  state.step = animation.steps[state.step] ? state.step : 0;
  stepStart = null;
  hasEnded = false;

  document.body.dataset.kind = subject.kind;
  byId("overview").hidden = !state.overview;
  byId("viewer").hidden = state.overview;
  byId("subject-name").textContent = subject.name;
  byId("subject-summary").textContent = subject.summary;
  byId("variant-label").hidden = variants.length === 1;
  byId("boxes").hidden = byId("box-table").hidden = subject.markNames.length === 0;
  showChoices("animation", animations, animation.name, "(all frames)");
  showChoices("variant", variants, variant.name, "(none)");
  showMemory();
  showControls();
  showLoss();
  showStep();
  if (state.overview) {
    showOverview();
  } else if (isAnother) {
    bringIntoStage(subject.kind === "sprite" ? byId("result") : null);
  }
}

// ---- Actions

function change(changes) {
  Object.assign(state, changes);
  stepStart = null;
  showControls();
  showStep();
  saveState();
}

async function select(changes, picked) {
  Object.assign(state, changes);
  await showSubject(picked);
  saveState();
}

// Pans the stage, if need be, to show the middle of one of its parts; without one, its start.
function bringIntoStage(part) {
  const stage = byId("stage");
  stage.scrollTo(0, 0);
  const [outer, inner] = [stage, part ?? stage].map((one) => one.getBoundingClientRect());
  stage.scrollTo(inner.right > outer.right ? (inner.left + inner.right - outer.left - outer.right) / 2 : 0,
                 inner.bottom > outer.bottom ? (inner.top + inner.bottom - outer.top - outer.bottom) / 2 : 0);
}

function goToStep(step) {
  hasEnded = false;
  current.marked = null;
  change({step: wrap(step, current.animation.steps.length), playing: false});
}

const openSubject = (subject) => select({subject: subjectId(subject), animation: null, variant: null, step: 0, overview: false});

async function visit({subject, frame, pixel}, pinnedChange) {
  await select({subject: subjectId(subject), scene: listedSubjects().includes(subject) ? state.scene : "", overview: false,
                animation: "", variant: null, step: frame ?? 0, playing: false}, {marked: pixel, pinnedChange});
  byId("stage").scrollIntoView({block: "nearest"});
  if (pixel) {
    bringIntoStage(byId("mark"));
  }
}

function moveAmongSubjects(by) {
  const buttons = [...byId("subjects").children];
  const button = buttons[wrap(buttons.findIndex(({subject}) => subjectId(subject) === state.subject) + by, buttons.length)];
  if (button) {
    const {scrollX, scrollY} = window;
    button.focus();
    scrollTo(scrollX, scrollY);
    openSubject(button.subject);
  }
}

function cycle(id) {
  const menu = byId(id);
  menu.selectedIndex = wrap(menu.selectedIndex + 1, menu.length);
  menu.onchange();
}

function togglePlay() {
  const {steps, loop} = current.animation;
  const plays = hasEnded || !state.playing;
  hasEnded = false;
  current.marked = null;
  change({playing: plays, step: plays && loop < 0 && state.step === steps.length - 1 ? 0 : state.step});
}

// The middle of the stage stays where it is.
function zoomBy(by) {
  const stage = byId("stage");
  const middle = [(stage.scrollLeft + stage.clientWidth / 2) / stage.scrollWidth, (stage.scrollTop + stage.clientHeight / 2) / stage.scrollHeight];
  change({zoom: allowedZooms()[allowedZooms().indexOf(shownZoom()) + by] ?? shownZoom()});
  stage.scrollTo(middle[0] * stage.scrollWidth - stage.clientWidth / 2, middle[1] * stage.scrollHeight - stage.clientHeight / 2);
}

// Steps end on the console's clock, whatever the monitor's rate. After a pause of the browser's
// own, such as a hidden tab, it goes on from where it was.
function play(now) {
  requestAnimationFrame(play);
  if (!state.playing || hasEnded || state.overview || current.subject.kind !== "sprite") {
    return;
  }
  const {steps, loop} = current.animation;
  const before = state.step;
  const stepEnd = () => stepStart + steps[state.step][1] * MS_PER_TICK;
  if (stepStart === null || now - stepEnd() > 1000) {
    stepStart = now;
  }
  while (!hasEnded && now >= stepEnd()) {
    const next = state.step + 1 < steps.length ? state.step + 1 : loop;
    hasEnded = next < 0;
    stepStart = stepEnd();
    state.step = hasEnded ? state.step : next;
  }
  if (hasEnded) {
    showControls();
  }
  if (state.step !== before) {
    showStep();
  }
}

const toggle = (key) => () => change({[key]: !state[key]});

// Each has a key, and most have a button of that id.
const ACTIONS = [
  ["play", " ", togglePlay],
  ["previous", "arrowleft", () => goToStep(state.step - 1)],
  ["next", "arrowright", () => goToStep(state.step + 1)],
  ["zoom-out", "-", () => zoomBy(-1)],
  ["zoom-in", "+", () => zoomBy(1)],
  ["objs", "o", toggle("objs")],
  ["boxes", "b", toggle("boxes")],
  ["origin", "x", toggle("origin")],
  ["swap", "s", toggle("swap")],
  ["changes", "c", toggle("changes")],
  ["backdrop", "g", () => change({backdrop: wrap(state.backdrop + 1, 3)})],
  ["show-overview", "t", () => select({overview: !state.overview})],
  [null, "=", () => zoomBy(1)],
  [null, "0", () => change({zoom: 0})],
  [null, "arrowup", () => moveAmongSubjects(-1)],
  [null, "arrowdown", () => moveAmongSubjects(1)],
  [null, "a", () => cycle("animation")],
  [null, "v", () => cycle("variant")],
  [null, "n", () => cycle("scene")],
];

const PANS = {arrowleft: [-1, 0], arrowright: [1, 0], arrowup: [0, -1], arrowdown: [0, 1]};

// With Shift, or where the stage has the focus and more than it can show that way.
function pans(event, [across]) {
  const stage = byId("stage");
  const overflows = across ? stage.scrollWidth > stage.clientWidth : stage.scrollHeight > stage.clientHeight;
  return event.shiftKey || (event.target === stage && overflows);
}

// A control that was reached with Tab keeps the keys that it cannot do without.
function isForControl(target, key) {
  return target.matches("select") ? key === "arrowup" || key === "arrowdown"
                                  : key === " " && target.matches("button, summary") && !target.subject;
}

function onKey(event) {
  const key = event.key.toLowerCase();
  const action = ACTIONS.find((entry) => entry[1] === key);
  usesPointer = false;
  if (!action || event.ctrlKey || event.metaKey || event.altKey || isForControl(event.target, key)) {
    return;
  }
  event.preventDefault();
  if (PANS[key] && pans(event, PANS[key])) {
    byId("stage").scrollBy(...PANS[key].map((way) => way * PAN_PIXELS));
  } else {
    action[2]();
  }
}

function pointAtTile(tile) {
  const {subject, scene, cells} = current;
  const exists = tile !== null && tile < (cells ? Math.max(subject.tiles, subject.uses.length) : scene.tileOwners.length);
  byId("tile-note").textContent = !exists || (subject.kind !== "sprite" && !cells) ? ""
    : cells ? describeBackgroundTile(cells, subject.uses, tile) : describeSpriteTile(sheet.sprites, scene, tile);
  if (cells && current.litTile !== (exists ? tile : null)) {
    current.litTile = exists ? tile : null;
    showTileUses();
  }
}

// In a background, the tile under the pointer is named, and its uses are tinted.
function pointAtPixel(event) {
  const {subject, view, cells} = current;
  const {left, top} = event.currentTarget.getBoundingClientRect();
  const at = [event.clientX - left - view.x, event.clientY - top - view.y].map((offset) => Math.floor(offset / view.zoom));
  current.pointer = event.type !== "mouseleave" && at.every((value, i) => value >= 0 && value < subject.size[i]) ? at : null;
  showPointer();
  if (cells) {
    pointAtTile(current.pointer && cellAt(cells, cellOfPixel(subject.size, at[1] * subject.size[0] + at[0])).tile);
  }
}

function connectControls() {
  for (const [id, , action] of ACTIONS.filter(([id]) => id)) {
    byId(id).onclick = action;
  }
  byId("animation").onchange = () => select({animation: byId("animation").value, step: 0});
  byId("variant").onchange = () => select({variant: byId("variant").value});
  byId("scene").onchange = () => select({scene: byId("scene").value});
  byId("warnings").ontoggle = () => change({warnings: byId("warnings").open});
  byId("vram").onmouseleave = () => pointAtTile(null);
  byId("vram").onmousemove = ({offsetX, offsetY, target}) => {
    const [column, row] = [offsetX, offsetY].map((at) => Math.max(0, Math.floor(at * MAP_COLUMNS / target.clientWidth)));
    pointAtTile(row * MAP_COLUMNS + Math.min(column, MAP_COLUMNS - 1));
  };
  for (const picture of document.querySelectorAll(".picture")) {
    picture.onmousemove = picture.onmouseleave = pointAtPixel;
  }
  addEventListener("keydown", onKey);
  addEventListener("resize", showStep);
  addEventListener("scroll", saveSoon, true);
  addEventListener("focusin", saveSoon);
  addEventListener("pointerdown", () => usesPointer = true);
  // A control that was used with the pointer would otherwise take the next keys for itself.
  addEventListener("click", (event) => event.detail > 0 && event.target.closest("button, summary")?.blur());
  addEventListener("change", (event) => usesPointer && event.target.blur());
}

async function start() {
  history.scrollRestoration = "manual";
  const saved = restoreState();
  document.title = `${sheet.name}: gbaspr report`;
  byId("sheet-name").textContent = sheet.name;
  byId("sheet-summary").textContent = sheet.summary;
  byId("scene-label").hidden = !hasScenes;
  byId("warnings").open = state.warnings;
  showChoices("scene", [{name: ""}, ...hasScenes ? sheet.scenes : []], state.scene, "(all)");
  showWarnings(sheet.warnings, subjects, visit);
  await showSubject();
  followWatch(`${sheet.name}.report.js`, sheet.stamp, saved.reloadedFor, (reloadedFor) => {
    clearTimeout(saveSoon.timer);
    saveState({reloadedFor});
    location.reload();
  });
  restorePlace(saved);
  saveState();
  connectControls();
  requestAnimationFrame(play);
  document.body.dataset.ready = true;
}

start();
