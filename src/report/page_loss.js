// What became of the artist's pixels. Pictures are RGBA bytes, and a colour is 0xRRGGBB.
"use strict";

const MOST_LISTED_CHANGES = 300;
const VANISHED = -1;
const SOLID = -2;
const VEIL = 0x181820d8;

const rgbAt = (rgba, pixel) => rgba[4 * pixel] << 16 | rgba[4 * pixel + 1] << 8 | rgba[4 * pixel + 2];
const alphaAt = (rgba, pixel) => rgba[4 * pixel + 3];

// From 0 to about 100. Green counts most, as it does for the eye.
function colorDistance(a, b) {
  const [red, green, blue] = [16, 8, 0].map((shift) => (a >> shift & 255) - (b >> shift & 255));
  return Math.sqrt(0.3 * red * red + 0.55 * green * green + 0.15 * blue * blue) / 2.55;
}

// Which change a pixel belongs to, or null. The console has five bits a channel, so finer differences do not count.
function changeKey(source, result, pixel, onShades) {
  const alpha = alphaAt(source, pixel);
  if (alpha < 255) {
    return alpha === 0 ? null : alphaAt(result, pixel) ? SOLID : VANISHED;
  }
  const [was, became] = [rgbAt(source, pixel), rgbAt(result, pixel)];
  return !onShades && ((was ^ became) & 0xf8f8f8) === 0 ? null : (was & 0xf8f8f8) * 2 ** 24 + became;
}

// On a screen of shades every colour changes. What is lost there is each colour that shares its
// shade with a commoner one.
function findKeptShades(changes) {
  const commonest = new Map();
  for (const change of changes.filter(({key}) => key >= 0)) {
    if (change.count > (commonest.get(change.became)?.count ?? 0)) {
      commonest.set(change.became, change);
    }
  }
  commonest.forEach((change) => Object.assign(change, {isKept: true, distance: 0}));
}

function surveyLoss(source, result, onShades) {
  const byKey = new Map();
  let painted = 0;
  for (let pixel = 0; pixel < source.length / 4; pixel++) {
    painted += alphaAt(source, pixel) > 0;
    const key = changeKey(source, result, pixel, onShades);
    if (key !== null && !byKey.has(key)) {
      const [was, became] = [rgbAt(source, pixel), rgbAt(result, pixel)];
      byKey.set(key, {key, was, became, first: pixel, count: 0, distance: key < 0 ? null : colorDistance(was, became)});
    }
    if (key !== null) {
      byKey.get(key).count++;
    }
  }
  const changes = [...byKey.values()];
  if (onShades) {
    findKeptShades(changes);
  }
  return {byKey, changes, painted, onShades};
}

function describeLoss({changes, painted, onShades}) {
  const total = (chosen) => changes.filter(chosen).reduce((sum, {count}) => sum + count, 0);
  const parts = [
    [total(({key, isKept}) => key >= 0 && !isKept), onShades ? "share a commoner colour's shade" : "changed colour"],
    [total(({key}) => key === VANISHED), "vanished"],
    [total(({key}) => key === SOLID), "turned solid"],
  ].filter(([count]) => count).map((part) => part.join(" "));
  const more = changes.length > MOST_LISTED_CHANGES ? ` The first ${MOST_LISTED_CHANGES} of ${changes.length} changes are listed.` : "";
  return `Of ${counted(painted, "painted pixel")}, ${parts.join(", ") || "none is lost"}. Point at a row to see its pixels.${more}`;
}

// Vanished pixels are magenta and those that turned solid cyan. Other changes glow from dark yellow to red.
function changeColor(change) {
  if (!change || change.isKept) {
    return VEIL;
  }
  const heat = Math.min(1, change.distance / 12);
  return change.key === VANISHED ? 0xff40ffff : change.key === SOLID ? 0x40e0ffff
       : (110 + 145 * Math.min(1, 2 * heat) << 24 | 100 + 220 * heat - 270 * heat * heat << 16 | 0x20ff) >>> 0;
}

// A picture to lay over another, from each pixel's 0xRRGGBBAA.
function makeVeil(count, colorOf) {
  const rgba = new Uint8ClampedArray(4 * count);
  const view = new DataView(rgba.buffer);
  for (let pixel = 0; pixel < count; pixel++) {
    view.setUint32(4 * pixel, colorOf(pixel));
  }
  return rgba;
}

// Shows the pixels of the change `lit`, or if that is null, of all.
function lossVeil(loss, source, result, lit) {
  return makeVeil(source.length / 4, (pixel) => {
    const key = changeKey(source, result, pixel, loss.onShades);
    return lit === null ? changeColor(loss.byKey.get(key)) : key !== lit ? VEIL : key === VANISHED ? 0xff40ffff : 0xffffff50;
  });
}

const swatch = (color) => element("span", {}, element("i", {className: "swatch", style: `background: ${cssColor(color)}`}), cssColor(color));

const LOSS_COLUMNS = [
  {title: "Was", isText: true, value: ({key, was}) => key < 0 ? key : was, show: ({key, was}) => key < 0 ? "translucent" : swatch(was)},
  {title: "Became", isText: true, value: ({key, became}) => key < 0 ? key : became,
   show: ({key, became}) => key === VANISHED ? "clear" : key === SOLID ? "solid" : swatch(became)},
  {title: "Pixels", value: ({count}) => count},
  {title: "Difference", value: ({distance}) => distance ?? 100, show: ({distance}) => distance?.toFixed(1)},
];

// "#ff0000", "#ff0000 at 40%" or "clear"
function describePixel(rgba, pixel) {
  const alpha = alphaAt(rgba, pixel);
  return !alpha ? "clear" : cssColor(rgbAt(rgba, pixel)) + (alpha < 255 ? ` at ${Math.max(1, Math.min(99, Math.round(alpha / 2.55)))}%` : "");
}
