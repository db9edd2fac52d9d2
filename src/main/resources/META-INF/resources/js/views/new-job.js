import { call, getJson, messageOf, Problem, persist } from "../api.js";
import { el, fill, note } from "../dom.js";
import { choice, entry, FileField } from "../fields.js";
import { inPercent } from "../words.js";

/** @typedef {{name: string, title: string, description: string}} Example */
/** @typedef {Record<string, Record<string, unknown>>} Parts a request's objects, by name */

const OWN_FILES = "files";

/** @type {JobForm | undefined} It outlasts a visit, so that a job can be corrected or varied without picking its files again. */
let form;

/**
 * @param {HTMLElement} view
 * @param {AbortSignal} signal
 */
export async function showNewJob(view, signal) {
  const title = el("h1", {}, "New job");
  fill(view, title, note("Loading…"));
  form ??= new JobForm(await persist(() => getJson("/v1/examples", signal), signal));
  fill(view, title, form.element);
}

class JobForm {
  #model = new FileField("/model", "model", "Model", "Drop or choose an MPS, LP or JSON file.");
  #data = new FileField(
    "/observations",
    "data",
    "Past decisions and outcomes",
    "CSV or .xlsx: a column for each unknown cost, and one for the outcome.",
  );
  #id = entry("/id", "Name", "Shown in the list of jobs.", "Made for you");
  #region = choice("/method/region", "Region", "How the costs' uncertainty is sized.", {
    f: "F distribution",
    bootstrap: "Bootstrap",
    jackknife: "Jackknife",
  });
  #scheme = choice("/method/scheme", "Resample", "Pairs allow for errors of unequal size.", {
    independent: "Rows and errors apart",
    pairs: "Whole rows (pairs)",
  });
  #replicates = entry("/method/replicates", "Replicates", "Refits, up to 100,000.", "Automatic", "numeric");
  #confidence = entry("/method/confidence", "Confidence, %", "Higher is safer, and promises less.", "95", "decimal");
  #intercept = choice("/method/intercept", "Intercept", "For an outcome with a fixed part.", {
    false: "None",
    true: "Fit one",
  });
  #method = [
    choice("/method/estimator", "Estimator", "Least deviation resists outliers.", {
      ls: "Least squares",
      lad: "Least absolute deviation",
    }),
    this.#region,
    this.#scheme,
    this.#replicates,
    this.#confidence,
    this.#intercept,
    choice("/method/outlook", "Outlook", "A guarantee, or the best case.", {
      pessimistic: "Pessimistic",
      optimistic: "Optimistic",
    }),
    choice("/method/search", "Search", "Annealing is for the best case.", {
      msa: "Direct (MSA)",
      annealing: "Simulated annealing",
    }),
    choice("/method/formulas", "Formulas", "The paper's are not calibrated.", {
      calibrated: "Calibrated",
      published: "As published",
    }),
    entry("/limits/seconds", "Time limit, seconds", "Then the best decision so far.", "600", "decimal"),
  ];
  #reading = [
    entry("/observations/response", "Outcome column", "Needed if several could be it.", "Detected"),
    choice("/observations/decimal", "Decimal mark", "Settles numbers such as 1.234.", {
      "": "Detected",
      ".": "Point",
      ",": "Comma",
    }),
    choice("/observations/delimiter", "Delimiter", "What parts the cells.", {
      "": "Detected",
      ",": "Comma",
      ";": "Semicolon",
      tab: "Tab",
    }),
    choice("/model/sense", "Goal", "MPS files often leave it out.", {
      "": "As in the model",
      maximize: "Maximize",
      minimize: "Minimize",
    }),
  ];
  #files = el(
    "div",
    { class: "stack" },
    el("div", { class: "columns" }, this.#model.element, this.#data.element),
    el("div", { class: "fields" }, ...this.#reading.map((field) => field.element)),
  );
  #error = el("p", { id: "form-error", class: "error", role: "alert" });
  #solve = el("button", { id: "solve", class: "primary", type: "submit" }, "Solve");
  #source = OWN_FILES;
  /** @type {Promise<Parts | undefined>} */
  #example = Promise.resolve(undefined);

  /** @param {Example[]} examples */
  constructor(examples) {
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
        el("div", { class: "fields" }, ...[...this.#method, this.#id].map((field) => field.element)),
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
    for (const field of this.#source === name ? this.#method : []) {
      const [, part = "", key = ""] = field.path.split("/");
      const value = request[part]?.[key];
      if (value !== undefined)
        field.control.value = String(field === this.#confidence ? inPercent(Number(value)) : value);
    }
    this.#reveal();
    return request;
  }

  #reveal() {
    this.#files.hidden = this.#source !== OWN_FILES;
    this.#scheme.element.hidden = this.#region.control.value !== "bootstrap";
    this.#replicates.element.hidden = this.#region.control.value === "f";
  }

  async #submit() {
    const shown = [
      ...this.#method,
      this.#id,
      ...(this.#files.hidden ? [] : [...this.#reading, this.#model, this.#data]),
    ].filter((field) => !field.element.hidden);
    for (const field of shown) field.showError("");
    fill(this.#error);
    this.#solve.disabled = true;
    try {
      const { id } = await (await call("/v1/jobs", { method: "POST", ...(await this.#message()) })).json();
      location.assign(`#/jobs/${encodeURIComponent(id)}`);
    } catch (error) {
      const path = error instanceof Problem ? error.path : "";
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
      const request = { ...example, method: {}, ...this.#parts(this.#method), id: this.#name(this.#source) };
      return { headers: { "Content-Type": "application/json" }, body: JSON.stringify(request) };
    }
    const model = this.#model.file;
    if (!model) throw new Problem(400, "Choose a model, or pick an example.", "/model");
    const body = new FormData();
    const id = this.#name(model.name.replace(/\..*/s, "").slice(0, 80) || "job");
    body.set("request", JSON.stringify({ ...this.#parts([...this.#method, ...this.#reading]), id }));
    body.set("model", model);
    if (this.#data.file) body.set("data", this.#data.file);
    return { body };
  }

  /** @param {string} stem */
  #name(stem) {
    return this.#id.control.value.trim() || `${stem}-${Math.random().toString(36).slice(2, 7)}`;
  }

  /** @param {import("../fields.js").Field[]} fields */
  #parts(fields) {
    /** @type {Parts} */
    const parts = {};
    for (const field of fields) {
      const text = field.control.value.trim();
      const [, part = "", key = ""] = field.path.split("/");
      if (text && !field.element.hidden) parts[part] = { ...parts[part], [key]: this.#valueOf(field, text) };
    }
    return parts;
  }

  /**
   * @param {import("../fields.js").Field} field
   * @param {string} text
   */
  #valueOf(field, text) {
    if (field === this.#intercept) return text === "true";
    if (field === this.#confidence) {
      const percent = Number(text.replace(",", ".").replace(/%$/, ""));
      if (!(percent >= 1 && percent < 100))
        throw new Problem(400, "Give a percentage from 1 to below 100, such as 95.", field.path);
      return Number((percent / 100).toPrecision(12));
    }
    if (!["numeric", "decimal"].includes(field.control.inputMode)) return text;
    if (!Number.isFinite(Number(text))) throw new Problem(400, "Give a plain number, such as 2000.", field.path);
    return Number(text);
  }
}
