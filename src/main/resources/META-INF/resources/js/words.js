/** @import {Progress} from "./types.js" */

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
 * For a figure that is only a hint.
 * @param {number} value
 */
export function roughly(value) {
  return number(Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));
}

/**
 * @param {number} amount
 * @param {string} noun
 */
export function count(amount, noun) {
  return `${LARGE.format(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

/** @param {number} share */
export function inPercent(share) {
  return Number((share * 100).toPrecision(12));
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
