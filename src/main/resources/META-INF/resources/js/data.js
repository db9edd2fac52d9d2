/** @import {Point} from "./geometry.js" */
/** @import {Result} from "./types.js" */
import { card, el, note } from "./dom.js";
import { frameAround } from "./geometry.js";
import { panel } from "./picture.js";
import { Plane } from "./plane.js";
import { pagedTable, track } from "./table.js";
import { count, number } from "./words.js";

/**
 * @typedef {object} Table
 * @property {string} [constraint]
 * @property {string} response
 * @property {number} rows
 * @property {Record<string, number[]>} ranges
 * @property {number[][]} points each a row's number, its fitted value and its outcome
 */

/**
 * The plan against what was tried, and the fit against the rows.
 * @param {Table} table
 * @param {Result} result
 */
export function dataCard({ constraint, response, rows, ranges, points }, { solution }) {
  const section = card(
    "",
    constraint ? `The data for ${constraint}` : "The data",
    el(
      "div",
      { class: "picture" },
      scatter(
        "Outcomes against the fit",
        ["fitted", response],
        points.map(([, fitted, outcome]) => [fitted, outcome]),
        1,
        "A curve about the line means that the model misses one.",
      ),
      scatter(
        "Errors in row order",
        ["row", "outcome less fit"],
        points.map(([row, fitted, outcome]) => [row, outcome - fitted]),
        0,
        "Runs on one side mean a trend, a season or a missing driver.",
      ),
    ),
    points.length < rows && note(`Of ${count(rows, "row")}, these are a spread and the extremes.`),
    solution && tried(new Map(Object.entries(ranges)), new Map(Object.entries(solution))),
  );
  section.removeAttribute("id");
  section.classList.add("data");
  return section;
}

/**
 * @param {string} title
 * @param {string[]} axes
 * @param {Point[]} points
 * @param {number} slope of the line through the origin that the points should follow
 * @param {string} hint
 */
function scatter(title, axes, points, slope, hint) {
  const frame = frameAround(points);
  const plane = new Plane(frame, axes, title);
  for (const point of points) plane.mark(point, "row", 2.2);
  plane.draw(
    "polyline",
    [frame.low, frame.high].map(([x]) => [x, slope * x]),
    "level",
  );
  return panel(title, plane, [["level", hint]]);
}

/**
 * @param {Map<string, number[]>} ranges
 * @param {Map<string, number>} plan
 */
function tried(ranges, plan) {
  const figures = (/** @type {string} */ name) => [plan.get(name) ?? 0, ...(ranges.get(name) ?? [])];
  const beyond = (/** @type {string} */ name) => {
    const [amount, least, most] = figures(name);
    return Math.max(0, least - amount, amount - most) / (most - least || 1);
  };
  return pagedTable(
    "Variable",
    [...ranges.keys()],
    [
      {
        title: el("span", { class: "key extreme" }, "Planned"),
        cell: (name) => el("strong", { class: beyond(name) > 0.1 ? "untried" : "" }, number(plan.get(name))),
      },
      {
        title: "The range that was tried",
        kind: "interval",
        cell: (name) => {
          const [amount, least, most] = figures(name);
          return el(
            "div",
            {},
            track(figures(name), [
              ["range", least, most],
              ["dot", amount],
            ]),
            note(`${number(least)} to ${number(most)}`),
          );
        },
      },
    ],
    beyond,
  );
}
