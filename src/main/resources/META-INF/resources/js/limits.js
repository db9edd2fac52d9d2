/** @import {Result} from "./types.js" */
import { card, el, note } from "./dom.js";
import { pagedTable, track } from "./table.js";
import { number } from "./words.js";

/** @param {Result} result */
export function binding(result) {
  const limits = new Map(
    Object.entries(result.binding ?? {}).flatMap(([name, limit]) =>
      [limit, ...(limit.opposite ? [limit.opposite] : [])].map((side) => [
        limit.opposite ? `${name}, ${side.side}` : name,
        side,
      ]),
    ),
  );
  const price = (/** @type {string} */ name) => limits.get(name)?.shadowPrice ?? 0;
  return (
    limits.size > 0 &&
    card(
      "binding",
      "What holds it back",
      note(
        `A shadow price is what one more unit of the limit adds to the ${result.sense === "minimize" ? "cost" : "value"}.`,
      ),
      pagedTable(
        "Constraint",
        [...limits.keys()],
        [
          { title: "Limit", cell: (name) => number(limits.get(name)?.limit) },
          { title: "Shadow price", cell: (name) => number(price(name)) },
        ],
        (name) => Math.abs(price(name)),
      ),
    )
  );
}

/** @param {Result} result */
export function estimatedConstraints(result) {
  const sides = new Map(
    Object.entries(result.estimatedConstraints ?? {}).flatMap(([name, { lower, upper, expected, margin = 0 }]) =>
      [lower, upper].flatMap((side, place) =>
        side?.worst === undefined || expected === undefined
          ? []
          : [
              [
                `${name} ${place ? "≤" : "≥"} ${number(side.limit)}`,
                [side.limit, expected, side.worst + (place ? margin : -margin)],
              ],
            ],
      ),
    ),
  );
  const figures = (/** @type {string} */ name) => sides.get(name) ?? [];
  return (
    sides.size > 0 &&
    card(
      "estimated",
      "Estimated constraints",
      note("The plan keeps even the worst case within each limit, which the line marks."),
      pagedTable(
        "Constraint",
        [...sides.keys()],
        [
          { title: "Expected", cell: (name) => number(figures(name)[1]) },
          { title: el("span", { class: "key extreme" }, "Worst case"), cell: (name) => number(figures(name)[2]) },
          {
            title: el("span", { class: "unseen" }, "Against its limit"),
            kind: "drawn",
            cell: (name) => {
              const [limit, expected, worst] = figures(name);
              return track(figures(name), [
                ["range", expected, worst],
                ["tick", limit],
                ["dot", worst],
              ]);
            },
          },
        ],
      ),
    )
  );
}
