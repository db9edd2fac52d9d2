/** @import {Child} from "./dom.js" */
/** @import {Mark} from "./types.js" */
import { button, el, fill } from "./dom.js";
import { number } from "./words.js";

/**
 * @template T
 * @typedef {object} Column
 * @property {Child} title
 * @property {(item: T, shown: T[]) => Child} cell given the items on the page, so that bars can share a scale
 * @property {string} [kind] the cells' classes; figures by default
 */

const PAGE = 25;

/**
 * A row for each item. A long table is paged, and searchable by name.
 * @template T
 * @param {string} heading
 * @param {T[]} items
 * @param {(item: T) => string} name
 * @param {(Column<T> | false)[]} wanted
 */
export function pagedTable(heading, items, name, wanted) {
  const columns = wanted.flatMap((column) => (column ? [{ kind: "number", ...column }] : []));
  const long = items.length > PAGE;
  const body = el("tbody");
  const search = el("input", { type: "search", placeholder: "Find by name", "aria-label": "Find by name" });
  const position = el("span", { class: "muted", role: "status" });
  const previous = button("Previous", () => show(start - PAGE));
  const next = button("Next", () => show(start + PAGE));
  let start = 0;

  /** @param {number} from */
  function show(from) {
    const found = items.filter((item) => name(item).toLowerCase().includes(search.value.trim().toLowerCase()));
    const shown = found.slice(from, from + PAGE);
    start = from;
    fill(
      body,
      ...shown.map((item) =>
        el(
          "tr",
          {},
          el("th", { scope: "row" }, name(item)),
          ...columns.map((column) => el("td", { class: column.kind }, column.cell(item, shown))),
        ),
      ),
    );
    position.textContent = shown.length
      ? `${number(from + 1)}–${number(from + shown.length)} of ${number(found.length)}`
      : "No name matches";
    previous.disabled = from === 0;
    next.disabled = from + PAGE >= found.length;
  }

  search.addEventListener("input", () => show(0));
  show(0);
  const head = el(
    "tr",
    {},
    el("th", { scope: "col" }, heading),
    ...columns.map((column) => el("th", { scope: "col", class: column.kind }, column.title)),
  );
  return el(
    "div",
    { class: "stack" },
    long && el("div", { class: "heading" }, search, el("div", { class: "actions" }, position, previous, next)),
    el("div", { class: "scroll" }, el("table", {}, el("thead", {}, head), body)),
  );
}

/**
 * @param {Mark[]} marks
 * @param {Mark[]} [scale] the marks that the track must span
 */
export function track(marks, scale = marks) {
  const ends = scale.flatMap(({ from, to }) => [from, to]);
  const least = Math.min(...ends);
  const span = Math.max(...ends) - least || 1;
  const element = el("div", { class: "track", "aria-hidden": "true" });
  for (const { kind, from, to } of marks) {
    const mark = element.appendChild(el("span", { class: kind }));
    mark.style.left = `${(100 * (Math.min(from, to) - least)) / span}%`;
    if (to !== from) mark.style.width = `${(100 * Math.abs(to - from)) / span}%`;
  }
  return element;
}
