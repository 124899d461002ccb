// Small helpers for the document. Names reach the page only as text nodes, never as markup.
"use strict";

const byId = (id) => document.getElementById(id);
const named = (list, name) => list.find((item) => item.name === name);
const wrap = (value, count) => (value % count + count) % count;
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// The empty name stands for no choice.
function showChoices(id, items, chosen, plainLabel) {
  byId(id).replaceChildren(...items.map(({name}) =>
    element("option", {value: name, selected: name === chosen}, name || plainLabel)));
}

// "0-3, 7"
function listRanges(numbers) {
  const starts = numbers.filter((number, i) => numbers[i - 1] !== number - 1);
  const ends = numbers.filter((number, i) => numbers[i + 1] !== number + 1);
  return starts.map((start, i) => start === ends[i] ? start : `${start}-${ends[i]}`).join(", ");
}

// A column has a `title`, the `value` of an item that it sorts by, and maybe another way to `show` it.
// `order` is a column's title, with a minus before it to put the greatest first.
function showSortedTable(table, columns, items, order, {onSort, makeRow = () => element("tr", {}), most = Infinity}) {
  const sign = order.startsWith("-") ? -1 : 1;
  const by = columns.find(({title}) => title === order.replace(/^-/, ""));
  const compare = (a, b) => typeof a === "string" ? a.localeCompare(b, "en", {numeric: true}) : (a ?? -1) - (b ?? -1);
  const sorted = by ? [...items].sort((a, b) => sign * compare(by.value(a), by.value(b))) : items;
  const cell = (tag, column, content) => element(tag, {className: column.isText ? "" : "number"}, content);
  const headings = columns.map((column, i) => {
    const descends = column === by ? sign > 0 : !column.isText;
    const onclick = () => onSort((descends ? "-" : "") + column.title);
    const heading = cell("th", column, element("button", {id: `${table.id}-${i}`, className: "link", onclick}, column.title));
    if (column === by) {
      heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    }
    return heading;
  });
  const rows = sorted.slice(0, most).map((item) => {
    const row = makeRow(item);
    row.append(...columns.map((column) => cell("td", column, (column.show ?? column.value)(item) ?? "")));
    return row;
  });
  const focused = table.contains(document.activeElement) && document.activeElement.id;
  table.replaceChildren(element("thead", {}, element("tr", {}, ...headings)), element("tbody", {}, ...rows));
  byId(focused)?.focus({preventScroll: true});
}
