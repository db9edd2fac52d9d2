/** @import {Option, Result} from "./types.js" */
/** @import {Field} from "./fields.js" */
import { Problem } from "./api.js";
import { choice, entry, numberIn } from "./fields.js";
import { valueInWords } from "./setting-words.js";
import { inPercent } from "./words.js";

/** @typedef {{[name: string]: unknown}} Fields a request, or a part of one */

/** People give this one in per cent. */
const CONFIDENCE = "/method/confidence";

const AUTO = "/method/auto";
/** In a rerun, the choice that gives a stated setting back to `auto`. It is sent as null. */
const REOPEN = "automatic";

/**
 * A field for each of the options that the service declares. A field is empty until the user sets it, since under
 * `auto` a setting that is sent stands, even at its default value.
 */
export class OptionFields {
  #fields;
  #earlier;

  /**
   * @param {Option[]} options
   * @param {Result} [earlier] for a rerun, where an empty field leaves this job's setting as it is
   */
  constructor(options, earlier) {
    this.#earlier = earlier;
    this.#fields = new Map(options.map((option) => [option, fieldFor(option, !earlier)]));
    for (const field of this.#fields.values()) field.control.addEventListener("change", () => this.#reveal());
    this.#reveal();
  }

  /** @param {(path: string) => boolean} [wanted] */
  fields(wanted = () => true) {
    return [...this.#fields.values()].filter((field) => wanted(field.path));
  }

  /**
   * Shows the settings in which a request differs from the defaults, and empties the rest.
   * @param {Fields} request
   * @param {(path: string) => boolean} wanted
   */
  show(request, wanted) {
    for (const [option, field] of this.#fields) {
      if (!wanted(option.path) || option.path === AUTO) continue;
      const value = valueAt(request, option.path) ?? option.standard;
      const shown = option.path === CONFIDENCE ? inPercent(Number(value)) : value;
      field.control.value = value === option.standard ? "" : String(shown);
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
      if (text && !field.element.hidden && wanted(option.path)) put(request, option.path, parsed(option, field));
    }
    return request;
  }

  #reveal() {
    /** @type {Map<string, string>} */
    const inForce = new Map();
    for (const [option, { control }] of this.#fields)
      inForce.set(control.id, control.value || String(this.#unset(option)));
    for (const [option, { control, element }] of this.#fields) {
      element.hidden = Object.entries(option.with).some(([name, values]) => !values.includes(inForce.get(name) ?? ""));
      const auto = inForce.get("auto") === "true";
      const reopen = control.querySelector(`[value=${REOPEN}]`);
      if (reopen instanceof HTMLOptionElement) {
        reopen.hidden = reopen.disabled = !auto || this.#wasChosen(option);
        if (reopen.disabled && reopen.selected) control.value = "";
      }
      const meaning = this.#meaningOfEmpty(option, auto);
      if (control instanceof HTMLInputElement) control.placeholder = meaning;
      else if (control.options[0].value === "") control.options[0].text = meaning;
    }
  }

  /** @param {Option} option */
  #wasChosen({ path }) {
    return this.#earlier?.chosen?.some(({ field }) => path === `/method/${field}`) ?? false;
  }

  /** @param {Option} option */
  #unset({ path, standard }) {
    if (path === AUTO && this.#earlier?.chosen) return true;
    return valueAt(this.#earlier, path) ?? standard;
  }

  /**
   * @param {Option} option
   * @param {boolean} auto
   */
  #meaningOfEmpty(option, auto) {
    const value = this.#unset(option);
    if (value === undefined) return option.path === "/observations/at" ? "Their means" : "Automatic";
    const words = valueInWords(option, value);
    if (this.#earlier) {
      if (!this.#wasChosen(option)) return `${words}, as before`;
      return auto ? `Automatic (was: ${words})` : "Default";
    }
    if (option.kind !== "choice" && option.kind !== "switch") return words.replace(/%$/, "");
    return auto ? "Automatic" : `Default: ${words}`;
  }
}

/**
 * @param {unknown} request
 * @param {string} path
 */
function valueAt(request, path) {
  let value = request;
  for (const step of path.split("/").slice(1)) value = /** @type {Fields | undefined} */ (value)?.[step];
  return value;
}

/**
 * @param {Fields} request
 * @param {string} path
 * @param {unknown} value
 */
function put(request, path, value) {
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
 * @param {boolean} fresh whether it is for a new job, where `auto` is on unless the user turns it off
 * @returns {Field}
 */
function fieldFor({ path, kind, label, help, choices, standard }, fresh) {
  if (path === AUTO && fresh) return choice(path, label, help, { true: "Yes", false: "No" });
  const unset = { "": "", ...(fresh || path === AUTO || standard === undefined ? {} : { [REOPEN]: "Automatic" }) };
  if (kind === "choice") return choice(path, label, help, { ...unset, ...choices });
  if (kind === "switch") return choice(path, label, help, { ...unset, true: "Yes", false: "No" });
  if (path === CONFIDENCE) return entry(path, `${label}, %`, help, "", "decimal");
  return entry(path, label, help, "", { number: "decimal", whole: "numeric" }[kind]);
}

/**
 * @param {Option} option
 * @param {Field} field
 */
function parsed({ path, kind }, field) {
  const text = field.control.value.trim();
  if (text === REOPEN && field.control instanceof HTMLSelectElement) return null;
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
  return kind === "number" || kind === "whole" ? numberIn(field) : text;
}
