/** @import {Method, Progress, Result} from "./types.js" */
import { el } from "./dom.js";

/** @type {Record<string, string>} */
export const STATUSES = {
  queued: "Queued",
  running: "Running",
  optimal: "Optimal",
  best_found: "Best found",
  time_limit: "Time limit",
  cancelled: "Cancelled",
  infeasible: "Infeasible",
  unbounded: "Unbounded",
  rejected: "Rejected",
  failed: "Failed",
};

const LARGE = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
const MIDDLING = new Intl.NumberFormat("en", { maximumFractionDigits: 4 });
const SMALL = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
const PROVED_GAP = 1e-6;

/** @param {number | null | undefined} value */
export function number(value) {
  if (value === null || value === undefined) return "–";
  const size = Math.abs(value);
  if (size === 0) return "0";
  if (size < 1e-4 || size >= 1e15) return value.toExponential(2);
  return (size >= 100 ? LARGE : size >= 1 ? MIDDLING : SMALL).format(value);
}

/**
 * @param {number} amount
 * @param {string} noun
 */
export function count(amount, noun) {
  return `${LARGE.format(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

/** @param {number} seconds */
export function duration(seconds) {
  return seconds < 1 ? `${Number((seconds * 1000).toPrecision(2))}\u00a0ms` : `${seconds.toFixed(1)}\u00a0s`;
}

/** @param {number} share */
export function inPercent(share) {
  return Number((share * 100).toPrecision(12));
}

/**
 * A proved search says nothing for a doubtful claim, so the claim goes first.
 * @param {string} status
 * @param {string} [claim] its kind
 */
export function badge(status, claim = "") {
  const words = { doubtful: "In doubt", best_case: "Best case" }[claim] ?? STATUSES[status] ?? status;
  return el("span", { class: "badge", "data-status": status, "data-claim": claim }, words);
}

/**
 * A value as the claim words it: a fall in cost from the baseline is a saving.
 * @param {Result} result
 * @param {number | undefined} value
 */
export function claimed({ baseline, sense }, value) {
  return number(value !== undefined && baseline && sense === "minimize" ? -value : value);
}

/** @param {Method} [method] */
export function methodName(method) {
  if (!method) return "";
  const region = method.region === "bootstrap" && method.scheme === "pairs" ? "pairs bootstrap" : method.region;
  return [
    method.estimator === "lad" ? "Least deviation" : "Least squares",
    !region || region === "f" ? "F region" : region,
    method.formulas === "published" && "published",
    method.search === "annealing" && "annealing",
    method.outlook === "optimistic" && "optimistic",
    method.errors === "ar1" && "AR(1) errors",
    method.within && method.within !== "anywhere" && `within the ${method.within}`,
    method.radius === "tight" && "tight radius",
    method.confidence && `${inPercent(method.confidence)}%`,
  ]
    .filter(Boolean)
    .join(" · ");
}

/** @param {Progress} progress */
export function phaseName({ phase, iteration, total }) {
  const name = phase.charAt(0).toUpperCase() + phase.slice(1);
  if (iteration === undefined) return name;
  return total ? `${name} ${number(iteration)} of ${number(total)}` : `${name}, iteration ${number(iteration)}`;
}

/**
 * A search has no known length, so its share done is the digits of the gap that it has closed.
 * @param {Progress} progress
 */
export function shareDone({ iteration = 0, total, gap = 1 }) {
  return total ? iteration / total : Math.min(1, Math.max(0, Math.log(gap) / Math.log(PROVED_GAP)));
}
