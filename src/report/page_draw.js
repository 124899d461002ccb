// Draws on the page's canvases. Every pixel comes from gbaspr's rasterizer, as palette indices.
"use strict";

const MAP_COLUMNS = 32;
const MAP_CELL = 20;
const OBJ_COLOR = "#48d8f8";
const ORIGIN_COLOR = "#f84890";
const BOX_COLORS = ["#f8e050", "#80f880", "#f89850", "#d0a0ff"];

const LARGEST_CANVAS = 8192;

const cssColor = (rgb) => "#" + rgb.toString(16).padStart(6, "0");

async function unpack(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8ClampedArray(await new Response(stream).arrayBuffer());
}

// `top` and `lines` are the scanlines that it costs time on; at double size they pass its pixels.
function objFrom([x, y, width, height, tile, tileColumns, tileStride, bank, flips, top, lines, cost]) {
  return {x, y, width, height, tile, tileColumns, tileStride, bank, flips, top, lines, cost};
}

// Clears the canvas, and returns its context.
function resized(canvas, width, height) {
  canvas.width = width;
  canvas.height = height;
  return canvas.getContext("2d");
}

function drawRgba(canvas, [width, height], rgba, zoom) {
  resized(canvas, width, height).putImageData(new ImageData(rgba, width, height), 0, 0);
  canvas.style.width = `${width * zoom}px`;
  canvas.style.height = `${height * zoom}px`;
}

function rgbaFromIndices(indices, colors) {
  const rgba = new Uint8ClampedArray(4 * indices.length);
  const view = new DataView(rgba.buffer);
  indices.forEach((index, i) => index && view.setUint32(4 * i, colors[index] << 8 | 255));
  return rgba;
}

function canvasFrom(size, rgba) {
  const canvas = document.createElement("canvas");
  drawRgba(canvas, size, rgba, 1);
  return canvas;
}

// A point is a box without a size.
function markFrom([number, x, y, width, height]) {
  return {number, x, y, width, height, numbers: width ? [x, y, width, height] : [x, y]};
}

// The part of the plane that holds the frame, the origin, and every OBJ, box and point of every frame.
function subjectBounds(subject) {
  const [width, height] = subject.size;
  const bounds = {left: 0, top: 0, right: width, bottom: height, margin: subject.markNames.length ? 28 : 14};
  const include = (left, top, right, bottom) => Object.assign(bounds, {
    left: Math.min(bounds.left, left), top: Math.min(bounds.top, top),
    right: Math.max(bounds.right, right), bottom: Math.max(bounds.bottom, bottom),
  });
  for (const frame of subject.frames) {
    for (const obj of frame.objs.map(objFrom)) {
      include(obj.x, obj.top, obj.x + obj.width, obj.top + obj.lines);
    }
    for (const mark of frame.marks.map(markFrom)) {
      include(mark.x, mark.y, mark.x + mark.width, mark.y + mark.height);
    }
  }
  include(...subject.origin, ...subject.origin);
  return bounds;
}

// How a subject lies on the stage at one zoom, in CSS pixels.
function stageView(bounds, zoom) {
  const {margin} = bounds;
  return {
    zoom,
    x: margin - bounds.left * zoom,
    y: margin - bounds.top * zoom,
    width: (bounds.right - bounds.left) * zoom + 2 * margin,
    height: (bounds.bottom - bounds.top) * zoom + 2 * margin,
  };
}

// Puts the text near (x, y), within the canvas and clear of the labels that are `placed` already.
function drawLabel(pen, view, placed, text, x, y) {
  const height = 13;
  const width = Math.min(pen.measureText(text).width + 4, view.width);
  const left = Math.max(-view.x, Math.min(x, view.width - view.x - width));
  let top = y - height - 1;
  const collides = (other) => left < other.left + other.width && other.left < left + width && Math.abs(other.top - top) < height;
  for (let tries = 0; tries < 4 && placed.some(collides); tries++) {
    top += tries === 0 && top - height >= -view.y ? -height : tries === 1 ? 2 * height + 2 : height;
  }
  placed.push({left, top, width});
  const color = pen.fillStyle;
  pen.fillStyle = "#181820c0";
  pen.fillRect(left, top, width, height);
  pen.fillStyle = color;
  pen.fillText(text, left + 2, top + 10, width - 4);
}

function drawOverlay(canvas, view, sprite, frame, shown) {
  const pen = resized(canvas, Math.min(view.width, 2 * LARGEST_CANVAS), Math.min(view.height, 2 * LARGEST_CANVAS));
  const {zoom} = view;
  pen.translate(view.x, view.y);
  pen.font = "11px sans-serif";
  const outline = ({x, y, width, height}) => pen.strokeRect(x * zoom - 0.5, y * zoom - 0.5, width * zoom, height * zoom);
  const cross = (x, y, arm) => {
    pen.fillRect(x * zoom - arm, y * zoom - 1, 2 * arm, 2);
    pen.fillRect(x * zoom - 1, y * zoom - arm, 2, 2 * arm);
  };
  pen.strokeStyle = OBJ_COLOR;
  (shown.objs ? frame.objs.map(objFrom) : []).forEach(outline);
  const marks = shown.boxes ? frame.marks.map(markFrom) : [];
  const labels = [];
  for (const mark of marks) {
    pen.fillStyle = BOX_COLORS[mark.number % BOX_COLORS.length];
    // The numbers would hide a small picture, and the table below has them too.
    const text = sprite.markNames[mark.number] + (zoom * sprite.size[0] >= 96 ? ` ${mark.numbers.join(", ")}` : "");
    drawLabel(pen, view, labels, text, mark.x * zoom, mark.y * zoom - (mark.width ? 0 : 5));
  }
  for (const mark of marks) {
    pen.strokeStyle = pen.fillStyle = BOX_COLORS[mark.number % BOX_COLORS.length];
    mark.width ? outline(mark) : cross(mark.x, mark.y, 5);
  }
  if (shown.origin) {
    pen.fillStyle = ORIGIN_COLOR;
    cross(...sprite.origin, 7);
  }
}

// A map from each scanline that the frame touches to what it costs there.
function lineCosts(frame) {
  const costs = new Map();
  for (const obj of frame.objs.map(objFrom)) {
    for (let line = obj.top; line < obj.top + obj.lines; line++) {
      costs.set(line, (costs.get(line) ?? 0) + obj.cost);
    }
  }
  return costs;
}

// The full width stands for all that a line has.
function drawLineCosts(canvas, view, costs, limit) {
  const width = 100;
  const pen = resized(canvas, width, view.height);
  for (const [line, cost] of costs) {
    const top = view.y + line * view.zoom;
    pen.fillStyle = "#33333f";
    pen.fillRect(0, top, width, view.zoom);
    pen.fillStyle = cost > limit ? "#f86060" : "#68d080";
    pen.fillRect(0, top, Math.ceil(width * cost / limit), view.zoom);
  }
}

const tileCorner = (tile) => [tile % MAP_COLUMNS * MAP_CELL, Math.floor(tile / MAP_COLUMNS) * MAP_CELL];

// A scene's map of VRAM without marks, drawn once.
function vramPicture(sprites, scene, rgba) {
  const rows = scene.tileOwners.length / MAP_COLUMNS;
  const map = document.createElement("canvas");
  const pen = resized(map, MAP_COLUMNS * MAP_CELL, rows * MAP_CELL);
  const [firstUsable, usableEnd] = scene.usableTiles;
  scene.tileOwners.forEach((owner, tile) => {
    const freeColor = tile >= firstUsable && tile < usableEnd ? "#404050" : "#202028";
    const side = owner < 0 ? MAP_CELL - 2 : MAP_CELL;
    pen.fillStyle = owner < 0 ? freeColor : cssColor(sprites[owner].accent) + "90";
    pen.fillRect(...tileCorner(tile), side, side);
  });
  pen.imageSmoothingEnabled = false;
  pen.drawImage(canvasFrom([8 * MAP_COLUMNS, 8 * rows], rgba), 0, 0, map.width, map.height);
  return map;
}

function tilesOfFrame(frame) {
  const tiles = new Set();
  for (const obj of frame.objs.map(objFrom)) {
    for (let i = 0; i < obj.tileColumns * obj.height / 8; i++) {
      tiles.add(obj.tile + Math.floor(i / obj.tileColumns) * obj.tileStride + i % obj.tileColumns);
    }
  }
  return tiles;
}

function drawTiles(canvas, picture, marked) {
  const pen = resized(canvas, picture.width, picture.height);
  pen.drawImage(picture, 0, 0);
  pen.fillStyle = "#fff";
  for (const tile of marked) {
    const [x, y] = tileCorner(tile);
    const column = tile % MAP_COLUMNS;
    const edges = [
      [marked.has(tile - MAP_COLUMNS), x, y, MAP_CELL, 2],
      [marked.has(tile + MAP_COLUMNS), x, y + MAP_CELL - 2, MAP_CELL, 2],
      [column > 0 && marked.has(tile - 1), x, y, 2, MAP_CELL],
      [column < MAP_COLUMNS - 1 && marked.has(tile + 1), x + MAP_CELL - 2, y, 2, MAP_CELL],
    ];
    edges.forEach(([inner, ...rect]) => inner || pen.fillRect(...rect));
  }
}
