import { call, getJson, jobPage, messageOf, Problem, persist, submitQuery } from "../api.js";
import { el, fill, folded, note } from "../dom.js";
import { entry, grid } from "../fields.js";
import { OptionFields } from "../options.js";
import { OwnFiles } from "../own-files.js";

/** @typedef {{name: string, title: string, description: string}} Example */
/** @typedef {Record<string, Record<string, unknown>>} Parts a request's objects, by name */

const OWN_FILES = "files";
const FIRST_SCREEN = ["/method/auto", "/method/confidence"];
const ofMethod = (/** @type {string} */ path) => !path.startsWith("/observations");

/** @type {JobForm | undefined} It outlasts a visit, so that a job can be corrected or varied without picking its files again. */
let form;

/**
 * @param {HTMLElement} view
 * @param {AbortSignal} signal
 */
export async function showNewJob(view, signal) {
  const title = el("h1", {}, "New job");
  fill(view, title, note("Loading…"));
  form ??= new JobForm(
    await persist(() => getJson("/v1/examples", signal), signal),
    await persist(() => getJson("/v1/options", signal), signal),
  );
  fill(view, title, form.element);
}

class JobForm {
  #id = entry("/id", "Name", "Shown in the list of jobs.", "After the table or example");
  #options;
  #files;
  #more;
  #error = el("p", { id: "form-error", class: "error", role: "alert" });
  #solve = el("button", { id: "solve", class: "primary", type: "submit" }, "Solve");
  #source = OWN_FILES;
  /** @type {Promise<Parts | undefined>} */
  #example = Promise.resolve(undefined);

  /**
   * @param {Example[]} examples
   * @param {import("../types.js").Option[]} options
   */
  constructor(examples, options) {
    this.#options = new OptionFields(options);
    this.#files = new OwnFiles(this.#options, (work) => this.#attempt(work));
    const sources = [
      { name: OWN_FILES, title: "Your own files", description: "A table of past results, with or without a model." },
      ...examples,
    ];
    this.#more = folded(
      "more",
      "More settings",
      grid(this.#options.fields((path) => ofMethod(path) && !FIRST_SCREEN.includes(path))),
    );
    this.element = el(
      "form",
      { class: "stack", novalidate: "" },
      el(
        "fieldset",
        { class: "card" },
        el("legend", {}, "Problem"),
        el("div", { class: "choices" }, ...sources.map((source) => this.#sourceCard(source))),
        this.#files.pickers,
      ),
      this.#files.questions,
      el(
        "fieldset",
        { class: "card" },
        el("legend", {}, "Method"),
        grid([...FIRST_SCREEN.flatMap((first) => this.#options.fields((path) => path === first)), this.#id]),
        this.#more,
      ),
      el("div", { class: "actions" }, this.#solve, this.#error),
    );
    this.element.addEventListener("change", () => {
      fill(this.#error);
      this.#files.pickers.hidden = this.#files.questions.hidden = this.#source !== OWN_FILES;
    });
    this.element.addEventListener("submit", async (event) => {
      event.preventDefault();
      this.#solve.disabled = true;
      await this.#attempt(() => this.#submit());
      this.#solve.disabled = false;
    });
  }

  /** @param {Example} source */
  #sourceCard({ name, title, description }) {
    const radio = el("input", { type: "radio", name: "source", value: name });
    radio.checked = name === OWN_FILES;
    radio.addEventListener("change", () => {
      this.#source = name;
      this.#example = this.#load(name);
      this.#example.catch((error) => fill(this.#error, messageOf(error)));
    });
    return el(
      "label",
      { class: "choice" },
      radio,
      el("strong", {}, title),
      el("span", { class: "muted" }, description),
    );
  }

  /**
   * Fetches an example, and shows its settings in place of those before.
   * @param {string} name
   */
  async #load(name) {
    /** @type {Parts | undefined} */
    const request = name === OWN_FILES ? undefined : await getJson(`/v1/examples/${encodeURIComponent(name)}`);
    if (this.#source === name) this.#options.show(request ?? {}, ofMethod);
    return request;
  }

  /**
   * Shows what goes wrong beside the field that it is about.
   * @param {() => Promise<unknown>} work
   */
  async #attempt(work) {
    const shown = () =>
      [...this.#options.fields(ofMethod), this.#id, ...(this.#source === OWN_FILES ? this.#files.fields : [])].filter(
        (field) => !field.element.closest("[hidden]"),
      );
    for (const field of shown()) field.showError("");
    fill(this.#error);
    try {
      await work();
    } catch (error) {
      const path = error instanceof Problem ? error.path.replace(/^\/samples/, "/observations") : "";
      const field = shown().find((candidate) => `${path}/`.startsWith(`${candidate.path}/`));
      if (field) field.showError(messageOf(error));
      else fill(this.#error, messageOf(error));
    }
  }

  async #submit() {
    const example = await this.#example;
    const settings = this.#options.values(ofMethod);
    const message = example
      ? {
          headers: { "Content-Type": "application/json" },
          body: JSON.stringify({ ...example, limits: null, ...settings, id: null }),
        }
      : { body: await this.#files.parts(settings) };
    const name = this.#id.control.value.trim() || (example ? this.#source : this.#files.name);
    const { id } = await (await call(`/v1/jobs${submitQuery(name)}`, { method: "POST", ...message })).json();
    location.assign(jobPage(id));
  }
}
