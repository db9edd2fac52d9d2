/** @import {Job, Result} from "../types.js" */
import { getJson, jobUrl, persist } from "../api.js";
import { card, el, emptyState, fill, note } from "../dom.js";
import { decisionTable, pagedTable } from "../table.js";
import { badge, duration, methodName, number } from "../words.js";

/** @type {Record<string, (result: Result) => Node | string>} */
const FACTS = {
  Status: (result) => badge(result.status),
  Method: (result) => (result.fit ? methodName(result.method) : "–"),
  Objective: (result) =>
    result.objective === undefined
      ? "–"
      : el("div", {}, el("strong", {}, number(result.objective)), note(result.claim?.statement ?? "")),
  Expected: (result) => number(result.expected),
  Bound: (result) => number(result.bound),
  Observations: (result) => number(result.fit?.sampleSize),
  Time: (result) => duration(result.seconds),
  Warnings: (result) => [...new Set(result.warnings.map(({ code }) => code))].join(", ") || "None",
};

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
  const facts = pagedTable(
    "Job",
    Object.keys(FACTS),
    both.map((result) => ({
      title: el("a", { href: `#/jobs/${encodeURIComponent(result.id)}` }, result.id),
      kind: "",
      cell: (name) => FACTS[name]?.(result),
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
          "Estimated costs",
          pagedTable(
            "Variable",
            estimated,
            estimates.map(({ id, costs }) => ({ title: id, cell: (name) => number(costs.get(name)) })),
          ),
        ),
    ),
  );
}
