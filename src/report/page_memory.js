// What takes the room: the overview's table and pictures, the meters, and the uses of tiles.
"use strict";

const describeBanks = ({bank, banks}) => banks > 1 ? `${bank}-${bank + banks - 1}` : banks ? `${bank}` : "";

function overviewColumns(sheet, scene, open) {
  const link = (subject) => element("button", {className: "link", onclick: () => open(subject)}, subject.name);
  const held = (subject) => scene?.sprites.find(([number]) => sheet.sprites[number] === subject);
  const slots = (subject) => subject.slots && (held(subject)?.[2] ?? subject.slots);
  const tiles = (subject) => subject.tiles * (slots(subject) || 1);
  return [
    {title: "Name", isText: true, value: ({name}) => name, show: link},
    {title: "Kind", isText: true, value: (subject) => subject.slots ? "streamed" : subject.kind},
    ...scene?.name ? [{title: "On screen", value: (subject) => held(subject)?.[1]}] : [],
    {title: "Frames", value: (subject) => subject.kind === "sprite" ? subject.frames.length : null},
    {title: "Tiles", value: tiles, show: (subject) => slots(subject) > 1 ? `${tiles(subject)} in ${slots(subject)} slots` : tiles(subject)},
    {title: "Banks", value: ({banks}) => banks},
    {title: "In bank", value: ({bank}) => bank, show: describeBanks},
    {title: "OBJs", value: ({mostObjs}) => mostObjs},
    {title: "ROM bytes", value: ({romBytes}) => romBytes},
    {title: `${sheet.lineUnit}/line`, value: ({worstLine}) => worstLine?.[2]},
  ];
}

function showMeters(meters) {
  byId("meters").replaceChildren(...meters.map(({label, used, available}) => {
    const level = used > available ? "over" : used > 0.9 * available ? "warning" : "good";
    return element("div", {className: "meter"},
                   element("span", {}, label), element("span", {}, `${used} of ${available}`),
                   element("div", {style: `--used: ${100 * used / available}%; --level: var(--${level})`}));
  }));
}

// `colors` is palette RAM from index 0 on.
function showBanks(colors, firstBank, bankSize) {
  const rows = [];
  for (let bank = firstBank; bank * bankSize < colors.length; bank++) {
    const first = bank * bankSize;
    const swatches = colors.slice(first, first + bankSize).map((color, slot) => element("i", {
      index: first + slot, title: `bank ${bank}, slot ${slot}: ${cssColor(color)}`,
      style: `background: ${cssColor(color)}`,
    }));
    rows.push(element("div", {className: "bank"}, element("b", {}, bank), ...swatches));
  }
  byId("banks").replaceChildren(...rows);
}

// "Tile 5: hero, frames 0-2; ghost, frame 1"
function describeSpriteTile(sprites, scene, tile) {
  const uses = scene.sprites.map(([number]) => sprites[number]).flatMap((sprite) => {
    sprite.frameTiles ??= sprite.frames.map(tilesOfFrame);
    const frames = sprite.frameTiles.flatMap((tiles, frame) => tiles.has(tile) ? [frame] : []);
    return frames.length ? [`${sprite.name}, frame${frames.length > 1 ? "s" : ""} ${listRanges(frames)}`] : [];
  });
  const owner = sprites[scene.tileOwners[tile]];
  return `Tile ${tile}: ${uses.join("; ") || (owner ? `kept for ${owner.name}` : "free")}`;
}

// A background's cell is four bytes: its tile, counted from the first that is stored, in two; its bank; its flips.
function cellAt(cells, cell) {
  return {tile: cells[4 * cell] | cells[4 * cell + 1] << 8, bank: cells[4 * cell + 2], flips: cells[4 * cell + 3]};
}

const cellOfPixel = ([width], pixel) => (Math.floor(pixel / width) >> 3) * Math.ceil(width / 8) + (pixel % width >> 3);

// For each tile, the cells that show it.
function listTileUses(cells) {
  const uses = [];
  for (let cell = 0; cell < cells.length / 4; cell++) {
    (uses[cellAt(cells, cell).tile] ??= []).push(cell);
  }
  return uses;
}

// Each tile as its first use shows it.
function tilesetPicture(background, picture, cells, uses) {
  const map = document.createElement("canvas");
  const count = Math.max(background.tiles, uses.length, 1);
  const pen = resized(map, MAP_COLUMNS * MAP_CELL, Math.ceil(count / MAP_COLUMNS) * MAP_CELL);
  const columns = Math.ceil(background.size[0] / 8);
  pen.imageSmoothingEnabled = false;
  pen.fillStyle = "#404050";
  for (let tile = 0; tile < count; tile++) {
    const [x, y] = tileCorner(tile);
    pen.resetTransform();
    pen.fillRect(x, y, MAP_CELL - 1, MAP_CELL - 1);
    const cell = uses[tile]?.[0];
    if (cell !== undefined) {
      const {flips} = cellAt(cells, cell);
      pen.setTransform(flips & 1 ? -1 : 1, 0, 0, flips & 2 ? -1 : 1, x + (flips & 1) * MAP_CELL, y + (flips >> 1) * MAP_CELL);
      pen.drawImage(picture, cell % columns * 8, Math.floor(cell / columns) * 8, 8, 8, 0, 0, MAP_CELL, MAP_CELL);
    }
  }
  return map;
}

function describeBackgroundTile(cells, uses, tile) {
  const banks = [...new Set((uses[tile] ?? []).map((cell) => cellAt(cells, cell).bank))].sort((a, b) => a - b);
  return `Tile ${tile}: ` + (banks.length ? `used ${counted(uses[tile].length, "time")}, in bank${banks.length > 1 ? "s" : ""} ${listRanges(banks)}`
                                          : "not used in this picture");
}

// The top left of its backgrounds, and one of each sprite in a row. `pictureOf` gives a subject's first frame.
async function drawScene(canvas, sheet, scene, pictureOf) {
  const [width, height] = sheet.screen;
  const pen = resized(canvas, width, height);
  pen.fillStyle = scene.backdrop < 0 ? "#687890" : cssColor(scene.backdrop);
  pen.fillRect(0, 0, width, height);
  for (const number of [...scene.backgrounds].reverse()) {
    pen.drawImage(await pictureOf(sheet.backgrounds[number]), 0, 0);
  }
  let [x, bottom, rowHeight] = [4, height - 4, 0];
  for (const [number] of scene.sprites) {
    const picture = await pictureOf(sheet.sprites[number]);
    if (x > 4 && x + picture.width > width) {
      [x, bottom, rowHeight] = [4, bottom - rowHeight - 2, 0];
    }
    pen.drawImage(picture, x, bottom - picture.height);
    x += picture.width + 2;
    rowHeight = Math.max(rowHeight, picture.height);
  }
}
