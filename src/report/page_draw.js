// Draws on the page's canvases. Every pixel comes from gbaspr's rasterizer, as palette indices.
"use strict";

const MAP_COLUMNS = 32;
const MAP_CELL = 20;
const OBJ_COLOR = "#48d8f8";
const ORIGIN_COLOR = "#f84890";
const BOX_COLORS = ["#f8e050", "#80f880", "#f89850", "#d0a0ff"];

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

function drawIndices(canvas, size, indices, colors, zoom) {
  const rgba = new Uint8ClampedArray(4 * indices.length);
  const view = new DataView(rgba.buffer);
  indices.forEach((index, i) => index && view.setUint32(4 * i, colors[index] << 8 | 255));
  drawRgba(canvas, size, rgba, zoom);
}

// The part of the plane that holds the frame, a near origin and every OBJ of every frame.
function spriteBounds(sprite) {
  const [width, height] = sprite.size;
  const bounds = {left: 0, top: 0, right: width, bottom: height};
  const include = (left, top, right, bottom) => Object.assign(bounds, {
    left: Math.min(bounds.left, left), top: Math.min(bounds.top, top),
    right: Math.max(bounds.right, right), bottom: Math.max(bounds.bottom, bottom),
  });
  for (const frame of sprite.frames) {
    for (const obj of frame.objs.map(objFrom)) {
      include(obj.x, obj.top, obj.x + obj.width, obj.top + obj.lines);
    }
  }
  const [x, y] = sprite.origin;
  if (x >= -width && x <= 2 * width && y >= -height && y <= 2 * height) {
    include(x, y, x, y);
  }
  return bounds;
}

// How a sprite lies on the stage at one zoom, in CSS pixels.
function stageView(bounds, zoom) {
  const margin = 14;
  return {
    zoom,
    x: margin - bounds.left * zoom,
    y: margin - bounds.top * zoom,
    width: (bounds.right - bounds.left) * zoom + 2 * margin,
    height: (bounds.bottom - bounds.top) * zoom + 2 * margin,
  };
}

function drawOverlay(canvas, view, sprite, frame, shown) {
  const pen = resized(canvas, view.width, view.height);
  const {zoom} = view;
  pen.translate(view.x, view.y);
  pen.font = "11px sans-serif";
  const outline = (color, x, y, width, height) => {
    pen.strokeStyle = pen.fillStyle = color;
    pen.strokeRect(x * zoom - 0.5, y * zoom - 0.5, width * zoom, height * zoom);
  };
  for (const obj of shown.objs ? frame.objs.map(objFrom) : []) {
    outline(OBJ_COLOR, obj.x, obj.y, obj.width, obj.height);
  }
  for (const [number, x, y, width, height] of shown.boxes ? frame.boxes : []) {
    outline(BOX_COLORS[number % BOX_COLORS.length], x, y, width, height);
    pen.fillText(sprite.boxNames[number], x * zoom, y * zoom - 3);
  }
  if (shown.origin) {
    const [x, y] = sprite.origin.map((value) => value * zoom);
    pen.fillStyle = ORIGIN_COLOR;
    pen.fillRect(x - 7, y - 1, 14, 2);
    pen.fillRect(x - 1, y - 7, 2, 14);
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

// The map without marks, drawn once.
function vramPicture(sheet, rgba) {
  const rows = sheet.tileOwners.length / MAP_COLUMNS;
  const [tiles, map] = [0, 1].map(() => document.createElement("canvas"));
  drawRgba(tiles, [8 * MAP_COLUMNS, 8 * rows], rgba, 1);
  const pen = resized(map, MAP_COLUMNS * MAP_CELL, rows * MAP_CELL);
  const [firstUsable, usableEnd] = sheet.usableTiles;
  sheet.tileOwners.forEach((owner, tile) => {
    const freeColor = tile >= firstUsable && tile < usableEnd ? "#404050" : "#202028";
    const side = owner < 0 ? MAP_CELL - 2 : MAP_CELL;
    pen.fillStyle = owner < 0 ? freeColor : cssColor(sheet.sprites[owner].accent) + "90";
    pen.fillRect(...tileCorner(tile), side, side);
  });
  pen.imageSmoothingEnabled = false;
  pen.drawImage(tiles, 0, 0, map.width, map.height);
  return map;
}

function drawVram(canvas, picture, frame) {
  const pen = resized(canvas, picture.width, picture.height);
  pen.drawImage(picture, 0, 0);
  const marked = new Set();
  for (const obj of frame.objs.map(objFrom)) {
    for (let i = 0; i < obj.tileColumns * obj.height / 8; i++) {
      marked.add(obj.tile + Math.floor(i / obj.tileColumns) * obj.tileStride + i % obj.tileColumns);
    }
  }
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
