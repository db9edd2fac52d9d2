/** @import {Option} from "./types.js" */
/** @import {Field} from "./fields.js" */
import { Problem } from "./api.js";
import { choice, entry } from "./fields.js";
import { inPercent } from "./words.js";

/** @typedef {{[name: string]: unknown}} Fields a request, or a part of one */

/** People give this one in per cent. */
const CONFIDENCE = "/method/confidence";

/** A field for each of the options that the service declares. */
export class OptionFields {
  #fields;

  /** @param {Option[]} options */
  constructor(options) {
    this.#fields = new Map(options.map((option) => [option, fieldFor(option)]));
    for (const field of this.#fields.values()) field.control.addEventListener("change", () => this.#reveal());
    this.#reveal();
  }

  /** @param {(path: string) => boolean} [wanted] */
  fields(wanted = () => true) {
    return [...this.#fields.values()].filter((field) => wanted(field.path));
  }

  /**
   * Shows the settings that a request states, and the defaults for the rest.
   * @param {Fields} request
   */
  show(request) {
    for (const [option, field] of this.#fields) {
      /** @type {unknown} */
      let value = request;
      for (const step of option.path.split("/").slice(1)) value = /** @type {Fields | undefined} */ (value)?.[step];
      if (value !== undefined && option.path === CONFIDENCE) value = inPercent(Number(value));
      field.control.value = String(
        value ?? (field.control instanceof HTMLSelectElement ? field.control.options[0]?.value : ""),
      );
    }
    this.#reveal();
  }

  /**
   * The fields that are filled and apply, as parts of a request.
   * @param {(path: string) => boolean} [wanted]
   */
  values(wanted = () => true) {
    /** @type {Fields} */
    const request = {};
    for (const [option, field] of this.#fields) {
      const text = field.control.value.trim();
      if (text && !field.element.hidden && wanted(option.path)) put(request, option.path, parsed(option, text));
    }
    return request;
  }

  #reveal() {
    const chosen = new Map(this.fields().map(({ control }) => [control.id, control.value]));
    for (const [option, field] of this.#fields) {
      field.element.hidden = Object.entries(option.with).some(
        ([name, values]) => !values.includes(chosen.get(name) ?? ""),
      );
    }
  }
}

/**
 * @param {Fields} request
 * @param {string} path
 * @param {unknown} value
 */
export function put(request, path, value) {
  const steps = path.split("/").slice(1);
  const last = steps.pop() ?? "";
  let part = request;
  for (const step of steps) {
    part[step] ??= {};
    part = /** @type {Fields} */ (part[step]);
  }
  part[last] = value;
}

/**
 * @param {Option} option
 * @returns {Field}
 */
function fieldFor({ path, kind, label, help, choices, standard }) {
  if (kind === "choice") return choice(path, label, help, choices);
  if (kind === "switch") return choice(path, label, help, { false: "No", true: "Yes" });
  if (path === CONFIDENCE) return entry(path, `${label}, %`, help, String(inPercent(Number(standard))), "decimal");
  return entry(path, label, help, String(standard ?? "Automatic"), { number: "decimal", whole: "numeric" }[kind]);
}

/**
 * @param {Option} option
 * @param {string} text
 */
function parsed({ path, kind }, text) {
  if (kind === "switch") return text === "true";
  if (kind === "names") return text.split(",").map((name) => name.trim());
  if (kind === "pairs") {
    const pairs = text.split(/,(?=[^,]*=)/).map((pair) => pair.split(/=(.*)/s, 2).map((part) => part.trim()));
    if (pairs.some((pair) => pair.length < 2)) throw new Problem(400, "Give pairs such as month=3, heat=25.", path);
    return Object.fromEntries(pairs);
  }
  if (path === CONFIDENCE) {
    const percent = Number(text.replace(",", ".").replace(/%$/, ""));
    if (!(percent >= 1 && percent < 100))
      throw new Problem(400, "Give a percentage from 1 to below 100, such as 95.", path);
    return Number((percent / 100).toPrecision(12));
  }
  if (kind !== "number" && kind !== "whole") return text;
  if (!Number.isFinite(Number(text))) throw new Problem(400, "Give a plain number, such as 2000.", path);
  return Number(text);
}
