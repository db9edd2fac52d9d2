import { call, getJson, jobPage, messageOf, Problem, persist } from "../api.js";
import { Attachments } from "../attachments.js";
import { ColumnRoles } from "../columns.js";
import { el, fill, folded, note } from "../dom.js";
import { choice, entry, FileField } from "../fields.js";
import { OptionFields } from "../options.js";

/** @typedef {{name: string, title: string, description: string}} Example */
/** @typedef {Record<string, Record<string, unknown>>} Parts a request's objects, by name */

const OWN_FILES = "files";
/** The other settings of a table are the columns' roles. */
const ofTable = (/** @type {string} */ path) => /^\/observations\/(delimiter|decimal|sheet|at)$/.test(path);
const FIRST_SCREEN = ["/method/confidence", "/method/within", "/method/shape"];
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

/** @param {import("../fields.js").Field[]} fields */
function grid(fields) {
  return el("div", { class: "fields" }, ...fields.map((field) => field.element));
}

class JobForm {
  #model = new FileField("/model", "model", "Model", "Drop or choose an MPS, LP or JSON file.");
  #data = new FileField(
    "/observations",
    "data",
    "Table",
    "CSV or .xlsx: past decisions and their outcomes, or the prices themselves.",
  );
  #roles = new ColumnRoles();
  #attachments = new Attachments();
  #id = entry("/id", "Name", "Shown in the list of jobs.", "Made for you");
  #sense = choice("/model/sense", "Goal", "MPS files often leave it out.", {
    "": "As in the model",
    maximize: "Maximize",
    minimize: "Minimize",
  });
  #options;
  #files;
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
    this.#files = el(
      "div",
      { class: "stack" },
      el("div", { class: "columns" }, this.#model.element, this.#data.element),
      this.#roles.element,
      this.#attachments.element,
      folded("reading", "How the files are read", grid([...this.#options.fields(ofTable), this.#sense])),
    );
    for (const field of [
      this.#model,
      this.#data,
      ...this.#options.fields((path) => ofTable(path) && !path.endsWith("/at")),
    ])
      field.control.addEventListener("change", () => void this.#roles.load(this.#preview()));
    const sources = [
      { name: OWN_FILES, title: "Your own files", description: "A model and a table of past results." },
      ...examples,
    ];
    this.element = el(
      "form",
      { class: "stack", novalidate: "" },
      el(
        "fieldset",
        { class: "card" },
        el("legend", {}, "Problem"),
        el("div", { class: "choices" }, ...sources.map((source) => this.#sourceCard(source))),
        this.#files,
      ),
      el(
        "fieldset",
        { class: "card" },
        el("legend", {}, "Method"),
        grid([...this.#options.fields((path) => FIRST_SCREEN.includes(path)), this.#id]),
        folded(
          "more",
          "More settings",
          grid(this.#options.fields((path) => ofMethod(path) && !FIRST_SCREEN.includes(path))),
        ),
      ),
      el("div", { class: "actions" }, this.#solve, this.#error),
    );
    this.element.addEventListener("change", () => this.#reveal());
    this.element.addEventListener("submit", (event) => {
      event.preventDefault();
      void this.#submit();
    });
    this.#reveal();
  }

  /** @param {Example} source */
  #sourceCard({ name, title, description }) {
    const radio = el("input", { type: "radio", name: "source", value: name });
    radio.checked = name === OWN_FILES;
    radio.addEventListener("change", () => {
      this.#source = name;
      this.#example = name === OWN_FILES ? Promise.resolve(undefined) : this.#load(name);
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
   * Fetches an example, and shows the settings that it states.
   * @param {string} name
   */
  async #load(name) {
    /** @type {Parts} */
    const request = await getJson(`/v1/examples/${encodeURIComponent(name)}`);
    if (this.#source === name) this.#options.show(request);
    return request;
  }

  #reveal() {
    this.#files.hidden = this.#source !== OWN_FILES;
  }

  async #submit() {
    const shown = [
      ...this.#options.fields(ofMethod),
      this.#id,
      ...(this.#files.hidden ? [] : [...this.#options.fields(ofTable), this.#sense, this.#model, this.#data]),
    ].filter((field) => !field.element.hidden);
    for (const field of shown) field.showError("");
    fill(this.#error);
    this.#solve.disabled = true;
    try {
      const { id } = await (await call("/v1/jobs", { method: "POST", ...(await this.#message()) })).json();
      location.assign(jobPage(id));
    } catch (error) {
      const path = error instanceof Problem ? error.path.replace(/^\/samples/, "/observations") : "";
      const field = shown.find((candidate) => `${path}/`.startsWith(`${candidate.path}/`));
      if (field) field.showError(messageOf(error));
      else fill(this.#error, messageOf(error));
    } finally {
      this.#solve.disabled = false;
    }
  }

  /** @returns {Promise<RequestInit>} */
  async #message() {
    const example = await this.#example;
    if (example) {
      const request = { ...example, ...this.#options.values(ofMethod), id: this.#name(this.#source) };
      return { headers: { "Content-Type": "application/json" }, body: JSON.stringify(request) };
    }
    const model = this.#model.file;
    if (!model) throw new Problem(400, "Choose a model, or pick an example.", "/model");
    const body = new FormData();
    const id = this.#name(model.name.replace(/\..*/s, "").slice(0, 80) || "job");
    const baseline = this.#attachments.addTo(body);
    const table = { ...(this.#options.values(ofTable).observations ?? {}), ...this.#roles.settings };
    const tables = this.#data.file ? { [this.#roles.sampled ? "samples" : "observations"]: table } : {};
    body.set(
      "request",
      JSON.stringify({
        ...this.#options.values(ofMethod),
        ...tables,
        baseline,
        model: { sense: this.#sense.control.value || null },
        id,
      }),
    );
    body.set("model", model);
    if (this.#data.file) body.set(this.#roles.sampled ? "samples" : "data", this.#data.file);
    return { body };
  }

  #preview() {
    if (!this.#model.file || !this.#data.file) return undefined;
    const body = new FormData();
    body.set("request", JSON.stringify(this.#options.values((path) => ofTable(path) && !path.endsWith("/at"))));
    body.set("model", this.#model.file);
    body.set("data", this.#data.file);
    return body;
  }

  /** @param {string} stem */
  #name(stem) {
    return this.#id.control.value.trim() || `${stem}-${Math.random().toString(36).slice(2, 7)}`;
  }
}
