/** @import {Result} from "./types.js" */
import { button, card, el, note } from "./dom.js";
import { decisionTable, pagedTable, track } from "./table.js";
import { claimed, count, inPercent, number } from "./words.js";

/** @type {Record<string, [string, string]>} */
const NO_DECISION = {
  infeasible: ["No decision meets all the limits", "Loosen a constraint or a bound."],
  unbounded: ["The objective has no limit", "A constraint or a bound may be missing."],
  cancelled: ["Cancelled", "The job ended before it found a decision."],
  time_limit: ["Time ran out", "The job found no decision in time. Give it more seconds."],
  rejected: ["The request was rejected", ""],
  failed: ["The job failed", ""],
};

/**
 * The answer in a planner's words, or why there is none.
 * @param {Result} result
 * @param {(method: Record<string, unknown>) => unknown} remedy runs the job again with these settings
 */
export function summary(result, remedy) {
  const { objective, expected, plugIn, fit, claim } = result;
  if (objective === undefined || !claim) return fault(result);
  return el(
    "section",
    { id: "answer", class: "card", "aria-label": "The answer", "data-claim": claim.kind },
    el(
      "dl",
      { class: "figures" },
      figure(claim.label, claimed(result, objective), "", { id: "objective" }),
      fit &&
        figure(
          "Expected",
          claimed(result, expected),
          result.region?.shape === "box" ? "at the box's centre" : "if the estimates are right",
        ),
      plugIn && figure("Trusting the estimate promises", claimed(result, plugIn.expected), "with no hedge"),
    ),
    el("p", { id: "statement" }, el("strong", {}, claim.statement)),
    ...claim.remedies.map(({ doubt, advice, method }) =>
      el(
        "div",
        { class: "heading remedy" },
        el("p", {}, advice),
        Object.keys(method).length > 0 && button("Try it", () => remedy(method), { "data-doubt": doubt }),
      ),
    ),
    el("p", {}, claim.notes.join(" ")),
    el("p", { id: "proof", class: "muted" }, claim.proof),
  );
}

/**
 * @param {string} name
 * @param {string} value
 * @param {string} terms
 * @param {Record<string, string>} [attributes]
 */
function figure(name, value, terms, attributes = {}) {
  return el(
    "div",
    {},
    el("dt", {}, name),
    el("dd", { class: "figure", ...attributes }, value),
    el("dd", { class: "muted" }, terms),
  );
}

/** @param {Result} result */
function fault({ status, error, warnings, conflicts = [] }) {
  const cause = warnings.findLast(({ code }) => ["cannot_guarantee", "nothing_tried_fits"].includes(code));
  const [title, advice] = NO_DECISION[status] ?? ["There is no decision", ""];
  const byName = new Map(
    conflicts.map((conflict) => [
      `${conflict.constraint ?? `Variable ${conflict.variable}`}, ${conflict.side} limit`,
      conflict,
    ]),
  );
  const section = card(
    "fault",
    title,
    cause && el("p", {}, el("strong", {}, cause.message)),
    el("p", {}, error?.message ?? (byName.size ? "Together, these changes would make the model feasible." : advice)),
    error && note(error.path ? `${error.code} at ${error.path}` : error.code),
    byName.size > 0 &&
      pagedTable(
        "Limit",
        [...byName.keys()],
        [
          { title: "Now", cell: (name) => number(byName.get(name)?.limit) },
          { title: "Change by", cell: (name) => number(byName.get(name)?.change) },
        ],
      ),
    error && el("p", {}, el("a", { href: "#/new" }, "Back to the form")),
  );
  section.classList.add("notice");
  return section;
}

/** @param {Result} result */
export function warnings(result) {
  if (result.warnings.length === 0) return null;
  const items = result.warnings.map(({ code, message }) =>
    el("li", {}, `${message} `, el("span", { class: "muted" }, code)),
  );
  const section = card("warnings", "Warnings", el("ul", {}, ...items));
  section.classList.add("notice");
  return section;
}

/** @param {Result} result */
export function decision({ solution, plugIn, baseline, sense }) {
  return (
    solution &&
    card(
      "decision",
      "What to do",
      note(`The amounts that ${sense} the objective.`),
      baseline
        ? decisionTable("Amount", solution, "Baseline", baseline.amounts)
        : decisionTable("Amount", solution, "Trusting the estimate", plugIn?.solution),
      baseline &&
        note(
          `The baseline's own ${sense === "minimize" ? "cost" : "value"} is ${number(baseline.expected)}, and at worst ${number(baseline.worst)}.`,
        ),
    )
  );
}

/** @param {Result} result */
export function costs({ fit, region, coefficients, solution, method, sense }) {
  if (!fit || !region) return null;
  const intervals = new Map(
    region.variables.map((name, j) => {
      const centre = region.center[j] ?? 0;
      const reach = (region.radius ?? 0) * (fit.standardErrors?.[name] ?? 0);
      return [name, [region.lower?.[j] ?? centre - reach, region.upper?.[j] ?? centre + reach]];
    }),
  );
  const interval = (/** @type {string} */ name) => intervals.get(name) ?? [];
  const extreme = method?.outlook === "optimistic" ? "Best case" : "Worst case";
  return card(
    "costs",
    sense === "minimize" ? "Costs per unit" : "Values per unit",
    note(
      `Estimated from ${count(fit.sampleSize, "observation")}. Each interval is that estimate's range in the ${inPercent(method?.confidence ?? 0.95)}% region.`,
    ),
    pagedTable(
      "Variable",
      Object.keys(fit.coefficients),
      [
        { title: "Estimate", cell: (name) => number(fit.coefficients[name]) },
        {
          title: "Interval",
          kind: "interval",
          cell: (name, shown) =>
            el(
              "div",
              {},
              track(shown.flatMap(interval), [
                ["range", interval(name)[0], interval(name)[1]],
                ["tick", fit.coefficients[name]],
                ["dot", coefficients?.[name]],
              ]),
              note(
                interval(name)
                  .map((end) => number(end))
                  .join(" to "),
              ),
            ),
        },
        coefficients && {
          title: el("span", { class: "key extreme" }, extreme),
          cell: (name) => number(coefficients[name]),
        },
      ],
      (name) => Math.abs((fit.coefficients[name] ?? 0) * (solution?.[name] ?? 0)),
    ),
    fit.rSquared !== undefined &&
      note(
        `The fit explains ${Math.round(100 * Math.max(0, fit.rSquared))}% of the variance, and a row's noise is about ${number(fit.residualSd)}.`,
      ),
  );
}

/** @param {Result} result */
export function controls({ fit, method, baseline }) {
  if (fit?.intercept === undefined && !fit?.controls) return null;
  const effects = new Map(Object.entries(fit.controls ?? {}));
  const counts = !baseline && (method?.target ?? "contribution") !== "contribution";
  return card(
    "controls",
    effects.size ? "The fixed part and the controls" : "The fixed part",
    fit.intercept !== undefined &&
      el(
        "p",
        {},
        el("strong", {}, number(fit.intercept)),
        ` comes whatever you decide. The figures above ${counts ? "include it" : "leave it out"}.`,
      ),
    effects.size > 0 &&
      pagedTable("Control", [...effects.keys()], [{ title: "Effect", cell: (name) => number(effects.get(name)) }]),
    effects.size > 0 && note("An effect is for a unit, for a day, or for a level beside its category's first."),
  );
}
