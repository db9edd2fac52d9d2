/** @import {Model, Result} from "./types.js" */
import { getJson, jobPage, jobUrl, messageOf, Problem, rerun } from "./api.js";
import { el, fill, folded, note } from "./dom.js";
import { entry, numberIn } from "./fields.js";
import { OptionFields } from "./options.js";

const MOST_SUGGESTED = 500;
const ofMethod = (/** @type {string} */ path) => /^\/method\/\w+$/.test(path);

/**
 * A form that runs a job again with changes. It loads when it is first opened.
 * @param {Result} result
 * @param {AbortSignal} signal
 */
export function rerunForm(result, signal) {
  const content = el("div", {}, note("Loading…"));
  const section = folded("rerun", "Run again with changes", content);
  const load = async () => {
    const [options, model] = await Promise.all([
      getJson("/v1/options", signal),
      getJson(jobUrl(result.id, "/model"), signal),
    ]);
    fill(content, form(result, new OptionFields(options, result), model));
  };
  section.addEventListener(
    "toggle",
    () => load().catch((error) => fill(content, el("p", { class: "error" }, messageOf(error)))),
    { once: true },
  );
  return section;
}

/**
 * @param {Result} result
 * @param {OptionFields} options
 * @param {Model} model
 */
function form(result, options, { constraints = [] }) {
  const name = entry("/constraint", "Constraint", "To move one of its limits.", "None");
  const sides = [
    entry("/lower", "At least", "", "No limit", "decimal"),
    entry("/upper", "At most", "", "No limit", "decimal"),
  ];
  const names = el(
    "datalist",
    { id: "constraint-names" },
    ...constraints.slice(0, MOST_SUGGESTED).map((row) => new Option(row.name)),
  );
  name.control.setAttribute("list", names.id);
  name.control.addEventListener("input", () => {
    const row = constraints.find((candidate) => candidate.name === name.control.value);
    sides[0].control.value = String(row?.equals ?? row?.lower ?? "");
    sides[1].control.value = String(row?.equals ?? row?.upper ?? "");
  });
  const limits = () => {
    const [lower, upper] = sides.map(numberIn);
    if (lower === undefined && upper === undefined) throw new Problem(400, "Give the constraint's new limit.");
    return { lower, upper };
  };
  const error = el("p", { id: "rerun-error", class: "error", role: "alert" });
  const element = el(
    "form",
    { class: "stack", novalidate: "" },
    el("div", { class: "fields" }, name.element, ...sides.map((side) => side.element), names),
    el("div", { class: "fields" }, ...options.fields(ofMethod).map((field) => field.element)),
    el(
      "div",
      { class: "actions" },
      el("button", { id: "run-again", class: "primary", type: "submit" }, "Run again"),
      error,
    ),
  );
  element.addEventListener("submit", async (event) => {
    event.preventDefault();
    try {
      const constraints = name.control.value ? { [name.control.value]: limits() } : {};
      location.assign(jobPage(await rerun(result.id, { ...options.values(ofMethod), constraints })));
    } catch (failure) {
      fill(error, messageOf(failure));
    }
  });
  return element;
}
