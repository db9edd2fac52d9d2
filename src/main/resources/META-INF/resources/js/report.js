/** @import {Badge, Block, Report, ReportTable} from "./types.js" */
import { button, el } from "./dom.js";
import { pagedTable, track } from "./table.js";

/** @typedef {(method: Record<string, unknown>) => unknown} Rerun runs the job again with these settings */

/** @param {Badge} badge */
export function badge({ label, tone }) {
  return el("span", { class: `badge ${tone}` }, label);
}

/**
 * Lays out a report's sections as cards. The service has chosen every word.
 * @param {Report} report
 * @param {Rerun} [rerun]
 */
export function layOut({ sections }, rerun) {
  const cards = sections.map(({ id, title, tone, blocks }) => {
    const content = blocks.map((each) => block(each, rerun));
    return el("section", { ...(id ? { id } : {}), class: `card ${tone}` }, el("h2", {}, title), ...content);
  });
  return el("div", { class: "report" }, ...cards);
}

/** @param {Block} block @param {Rerun} [rerun] */
function block(block, rerun) {
  if ("table" in block) return table(block.table);
  // The service draws the plots, and escapes the names in them.
  if ("plots" in block) return new DOMParser().parseFromString(block.plots, "text/html").body.firstChild;
  if ("figures" in block) {
    const figures = block.figures.map(({ label, value, note }) =>
      el("div", {}, el("dt", {}, label), el("dd", { class: "figure" }, value), el("dd", { class: "muted" }, note)),
    );
    return el("dl", { class: "figures" }, ...figures);
  }
  const { emphasis, text, code, remedy } = block.sentence;
  const paragraph = el("p", { class: emphasis }, text);
  if (!rerun || Object.keys(remedy).length === 0) return paragraph;
  const tryIt = button("Try it", () => rerun(remedy), { "data-doubt": code });
  return el("div", { class: "heading remedy" }, paragraph, tryIt);
}

/** @param {ReportTable} table */
function table({ headings: [first, ...rest], entries }) {
  const columns = rest.map(({ text, numeric, key }, j) => ({
    title: el("span", { class: key && `key key-${key}` }, text),
    kind: numeric ? "number" : "",
    cell: (/** @type {ReportTable["entries"][0]} */ entry) => entry.cells[j + 1],
  }));
  return pagedTable(first.text, entries, (entry) => entry.cells[0], [
    ...columns,
    entries.some(({ marks }) => marks.length > 0) && {
      title: el("span", { class: "unseen" }, "As a picture"),
      kind: "drawn wide",
      cell: (entry, shown) =>
        track(
          entry.marks,
          shown.flatMap(({ marks }) => marks),
        ),
    },
  ]);
}
