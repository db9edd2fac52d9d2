/** @import {Child} from "../dom.js" */
/** @import {ByVariable, Job, Option, Result} from "../types.js" */
import { getJson, jobPage, jobUrl, persist, reportOf } from "../api.js";
import { card, el, emptyState, fill, note } from "../dom.js";
import { badge } from "../report.js";
import { settingInWords } from "../setting-words.js";
import { pagedTable, track } from "../table.js";
import { number } from "../words.js";

/** The colours of the first job and of the second. */
const KINDS = ["bar", "other"];

/**
 * Everything that a result shows of how its job was set up, by name.
 * @param {Result} result
 * @param {Option[]} options
 */
function settingsOf({ method, sense, fit, baseline, binding, estimatedConstraints }, options) {
  const names = (/** @type {object | undefined} */ part) => part && Object.keys(part).join(", ");
  /** @type {Map<string, string>} */
  const flat = new Map();
  /** @param {string} prefix @param {object} part */
  const add = (prefix, part) => {
    for (const [name, value] of Object.entries(part)) {
      if (value && typeof value === "object") add(`${prefix}${name} `, value);
      else if (value !== undefined) flat.set(prefix + name, typeof value === "number" ? number(value) : String(value));
    }
  };
  const settings = Object.entries(method ?? {}).map(([name, value]) =>
    typeof value === "object" ? [name, value] : settingInWords(name, value, options),
  );
  add("", {
    ...Object.fromEntries(settings),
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
  const reports = await Promise.all(both.map(({ id }) => reportOf(id, signal)));
  const options = await persist(() => getJson("/v1/options", signal), signal);
  const [ours, theirs] = both.map((result) => settingsOf(result, options));
  // Where only one job anneals, the row for the search says so, and the walk's own settings add nothing.
  const oneSided = (/** @type {string} */ name) => name.startsWith("annealing ") && ours.has(name) !== theirs.has(name);
  const differing = [...new Set([...ours.keys(), ...theirs.keys()])].filter(
    (name) => ours.get(name) !== theirs.get(name) && !oneSided(name),
  );
  const columns = reports.map((report, j) => {
    const facts = new Map([...[ours, theirs][j], ...Object.entries(report.facts)]);
    const cell = (/** @type {string} */ name) => (name === "Status" ? badge(report.badge) : (facts.get(name) ?? "–"));
    return { title: el("a", { href: jobPage(both[j].id), class: `key key-${KINDS[j]}` }, both[j].id), kind: "", cell };
  });
  const facts = pagedTable("Job", ["Status", ...Object.keys(reports[0].facts), ...differing], String, columns);
  const plans = byVariable("decision", "What to do", both, (result) => result.solution);
  const estimates = byVariable("costs", "Estimates", both, (result) => result.fit?.coefficients);
  fill(
    view,
    title,
    el("section", { class: "card comparison" }, facts),
    el("div", { class: "columns" }, plans, estimates),
  );
}

/** @type {(id: string, title: string, both: Result[], part: (result: Result) => ByVariable | undefined) => Child} */
function byVariable(id, title, both, part) {
  // Maps, since a variable may be named like a property that every object has.
  const values = both.map((result) => new Map(Object.entries(part(result) ?? {})));

  const bars = (/** @type {string} */ name) =>
    KINDS.map((kind, j) => ({ kind, from: 0, to: values[j].get(name) ?? 0 }));
  const size = (/** @type {string} */ name) => Math.max(...bars(name).map(({ to }) => Math.abs(to)));
  const names = [...new Set(values.flatMap((each) => [...each.keys()]))].sort((a, b) => size(b) - size(a));
  const table = pagedTable("Variable", names, String, [
    ...["First", "Second"].map((ordinal, j) => ({
      title: el("span", { class: `key key-${KINDS[j]}` }, ordinal),
      cell: (/** @type {string} */ name) => number(values[j].get(name)),
    })),
    {
      title: el("span", { class: "unseen" }, "As bars"),
      kind: "drawn wide",
      cell: (name, shown) => track(bars(name), shown.flatMap(bars)),
    },
  ]);
  return names.length > 0 && card(id, title, table);
}
