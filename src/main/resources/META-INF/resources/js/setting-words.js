/** @import {Changes, Option} from "./types.js" */
import { inPercent, number } from "./words.js";

const JOINT = " · ";

/**
 * Names a rerun after its first job and all that has changed since, such as "media · Confidence: 90%".
 * @param {string} id of the job that is run again
 * @param {Changes} changes
 * @param {Option[]} options
 */
export function rerunName(id, { method = {}, constraints = {} }, options) {
  const settings = Object.entries(method).map(([name, value]) => settingInWords(name, value, options));
  const limits = Object.entries(constraints).map(([name, limit]) => [name, limitsInWords(limit)]);
  const changed = [...settings, ...limits];
  const [first, ...earlier] = id.split(JOINT);
  const kept = earlier
    .filter((change) => !changed.some(([label]) => change.startsWith(`${label}: `)))
    .map((change) => change.replace(/ \(\d+\)$/, ""));
  return [first, ...kept, ...changed.map(([label, value]) => `${label}: ${value}`)].join(JOINT);
}

/**
 * A rerun's name in two parts: that of its first job, and what has changed since.
 * @param {string} id
 */
export function nameAndChanges(id) {
  const place = id.indexOf(JOINT);
  return place < 0 ? [id, ""] : [id.slice(0, place), id.slice(place)];
}

/**
 * Puts the form's words in place of a mention of settings, such as `shape: smooth, target: total` between backticks.
 * @param {string} text
 * @param {Option[]} options
 */
export function mentionsInWords(text, options) {
  const inWords = (/** @type {string} */ setting) => {
    const [name, value = "true"] = setting.split(": ");
    return settingInWords(name, value, options).join(": ");
  };
  return text.replace(/`([^`]*)`/g, (_mention, settings) => settings.split(", ").map(inWords).join(JOINT));
}

/** @type {(name: string, value: unknown, options: Option[]) => [label: string, value: string]} */
export function settingInWords(name, value, options) {
  const option = options.find(({ path }) => path === `/method/${name}`);
  return [option?.label ?? name, option ? valueInWords(option, value) : String(value)];
}

/**
 * A setting's value as the form shows it.
 * @param {Option} option
 * @param {unknown} value
 */
export function valueInWords({ path, kind, choices }, value) {
  if (value === null) return "Automatic";
  if (kind === "switch") return String(value) === "true" ? "Yes" : "No";
  if (path === "/method/confidence") return `${inPercent(Number(value))}%`;
  return choices[String(value)] ?? String(value);
}

/** @param {import("./types.js").Limits} limits */
function limitsInWords({ lower, upper }) {
  if (typeof lower !== "number") return `at most ${number(upper)}`;
  if (typeof upper !== "number") return `at least ${number(lower)}`;
  return lower === upper ? number(lower) : `${number(lower)} to ${number(upper)}`;
}
