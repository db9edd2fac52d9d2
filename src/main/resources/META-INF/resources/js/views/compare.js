/** @import {Job, Result} from "../types.js" */
import { getJson, jobPage, jobUrl, persist } from "../api.js";
import { card, el, emptyState, fill, note } from "../dom.js";
import { decisionTable, pagedTable } from "../table.js";
import { badge, claimed, duration, number } from "../words.js";

/** @type {Record<string, (result: Result) => Node | string>} */
const FACTS = {
  Status: (result) => badge(result.status, result.claim?.kind),
  Objective: (result) =>
    result.objective === undefined
      ? "–"
      : el(
          "div",
          { "data-claim": result.claim?.kind ?? "" },
          el("strong", {}, claimed(result, result.objective)),
          note(result.claim?.statement ?? ""),
        ),
  Expected: (result) => claimed(result, result.expected),
  Bound: (result) => claimed(result, result.bound),
  Observations: (result) => number(result.fit?.sampleSize),
  Time: (result) => duration(result.seconds),
  Warnings: (result) => [...new Set(result.warnings.map(({ code }) => code))].join(", ") || "None",
};

/**
 * Everything that a result shows of how its job was set up, by name.
 * @param {Result} result
 */
function settingsOf({ method, sense, fit, baseline, binding, estimatedConstraints }) {
  const names = (/** @type {object | undefined} */ part) => part && Object.keys(part).join(", ");
  /** @type {Map<string, string>} */
  const flat = new Map();
  /** @param {string} prefix @param {object} part */
  const add = (prefix, part) => {
    for (const [name, value] of Object.entries(part)) {
      if (value && typeof value === "object") add(`${prefix}${name} `, value);
      else if (value !== undefined) flat.set(prefix + name, String(value));
    }
  };
  add("", {
    ...method,
    sense,
    outcome: fit?.response,
    controls: names(fit?.controls),
    "controls at": fit?.at,
    baseline: baseline?.amounts,
    "estimated constraints": names(estimatedConstraints),
  });
  add("binding limit of ", Object.fromEntries(Object.entries(binding ?? {}).map(([name, { limit }]) => [name, limit])));
  return flat;
}

/**
 * Two finished jobs side by side.
 * @param {HTMLElement} view
 * @param {string} firstId
 * @param {string} secondId
 * @param {AbortSignal} signal
 */
export async function showComparison(view, firstId, secondId, signal) {
  const title = el("h1", {}, "Comparison");
  fill(view, title, note("Loading…"));
  /** @type {Job[]} */
  const jobs = await Promise.all([firstId, secondId].map((id) => persist(() => getJson(jobUrl(id), signal), signal)));
  const [first, second] = jobs.map((job) => job.result);
  if (!first || !second) {
    fill(view, title, emptyState("Not finished yet", "Both jobs need a result before they can be compared."));
    return;
  }
  const both = [first, second];
  const settings = new Map(both.map((result) => [result, settingsOf(result)]));
  const [ours, theirs] = settings.values();
  const differing = [...new Set([...ours.keys(), ...theirs.keys()])].filter(
    (name) => ours.get(name) !== theirs.get(name),
  );
  const facts = pagedTable(
    "Job",
    [...Object.keys(FACTS), ...differing],
    both.map((result) => ({
      title: el("a", { href: jobPage(result.id) }, result.id),
      kind: "",
      cell: (name) => FACTS[name]?.(result) ?? settings.get(result)?.get(name) ?? "–",
    })),
  );
  const estimates = both.map((result) => ({
    id: result.id,
    costs: new Map(Object.entries(result.fit?.coefficients ?? {})),
  }));
  const estimated = [...new Set(estimates.flatMap(({ costs }) => [...costs.keys()]))];
  fill(
    view,
    title,
    el("section", { class: "card comparison" }, facts),
    el(
      "div",
      { class: "columns" },
      (first.solution ?? second.solution) &&
        card("decision", "What to do", decisionTable(first.id, first.solution ?? {}, second.id, second.solution ?? {})),
      estimated.length > 0 &&
        card(
          "costs",
          "Estimates",
          pagedTable(
            "Variable",
            estimated,
            estimates.map(({ id, costs }) => ({ title: id, cell: (name) => number(costs.get(name)) })),
          ),
        ),
    ),
  );
}
