/** @import {Child} from "./dom.js" */
import { button, el, fill } from "./dom.js";
import { number } from "./words.js";

/**
 * @typedef {object} Column
 * @property {Child} title
 * @property {(name: string, shown: string[]) => Child} cell given the names on the page, so that bars can share a scale
 * @property {string} [kind] the cells' classes; figures by default
 */

const PAGE = 25;

/**
 * A row for each name. A long table is paged and searchable, with the weightiest rows first.
 * @param {string} heading
 * @param {string[]} names
 * @param {(Column | false | undefined)[]} wanted
 * @param {(name: string) => number} [weight]
 */
export function pagedTable(heading, names, wanted, weight = () => 0) {
  const columns = wanted.flatMap((column) => (column ? [{ kind: "number", ...column }] : []));
  const long = names.length > PAGE;
  const all = long ? [...names].sort((a, b) => weight(b) - weight(a)) : names;
  const body = el("tbody");
  const search = el("input", { type: "search", placeholder: "Find by name", "aria-label": "Find by name" });
  const position = el("span", { class: "muted", role: "status" });
  const previous = button("Previous", () => show(start - PAGE));
  const next = button("Next", () => show(start + PAGE));
  let start = 0;

  /** @param {number} from */
  function show(from) {
    const found = all.filter((name) => name.toLowerCase().includes(search.value.trim().toLowerCase()));
    const shown = found.slice(from, from + PAGE);
    start = from;
    fill(
      body,
      ...shown.map((name) =>
        el(
          "tr",
          {},
          el("th", { scope: "row" }, name),
          ...columns.map((column) => el("td", { class: column.kind }, column.cell(name, shown))),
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
 * Marks on a common scale: each is a class, a start and, for a bar, an end.
 * @param {number[]} scale values that the scale must span
 * @param {[string, number | undefined, (number | undefined)?][]} marks
 */
export function track(scale, marks) {
  const least = Math.min(...scale);
  const span = Math.max(...scale) - least || 1;
  const element = el("div", { class: "track", "aria-hidden": "true" });
  for (const [kind, from, to] of marks) {
    if (from === undefined) continue;
    const mark = element.appendChild(el("span", { class: kind }));
    mark.style.left = `${(100 * (Math.min(from, to ?? from) - least)) / span}%`;
    if (to !== undefined) mark.style.width = `${(100 * Math.abs(to - from)) / span}%`;
  }
  return element;
}

/**
 * Two decisions as figures and as pairs of bars.
 * @param {string} title
 * @param {Record<string, number>} solution
 * @param {string} otherTitle
 * @param {Record<string, number>} [otherSolution]
 */
export function decisionTable(title, solution, otherTitle, otherSolution) {
  // Maps, since a variable may be named like a property that every object has.
  const one = new Map(Object.entries(solution));
  const other = new Map(Object.entries(otherSolution ?? {}));
  const amounts = (/** @type {string} */ name) => [one.get(name) ?? 0, other.get(name) ?? 0];
  return pagedTable(
    "Variable",
    [...new Set([...one.keys(), ...other.keys()])],
    [
      { title: el("span", { class: "key" }, title), cell: (name) => el("strong", {}, number(one.get(name))) },
      otherSolution && {
        title: el("span", { class: "key other" }, otherTitle),
        cell: (name) => number(other.get(name)),
      },
      {
        title: el("span", { class: "unseen" }, "As bars"),
        kind: "drawn wide",
        cell: (name, shown) =>
          track(
            [0, ...shown.flatMap(amounts)],
            [
              ["bar", 0, one.get(name) ?? 0],
              ["bar other", 0, other.get(name) ?? 0],
            ],
          ),
      },
    ],
    (name) => Math.max(...amounts(name).map(Math.abs)),
  );
}
