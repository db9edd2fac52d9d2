/** @import {OptionFields} from "./options.js" */
import { Problem, previewOf, save } from "./api.js";
import { Attachments } from "./attachments.js";
import { ColumnRoles } from "./columns.js";
import { el, folded } from "./dom.js";
import { choice, FileField, grid } from "./fields.js";
import { flags, lpName, lpText } from "./lp.js";
import { ModelBuilder } from "./model-builder.js";

/** The other settings of a table are the columns' roles. */
const ofReading = (/** @type {string} */ path) => /^\/observations\/(delimiter|decimal|sheet)$/.test(path);
const ofTable = (/** @type {string} */ path) => ofReading(path) || path === "/observations/at";

/** The part of the form that takes a user's table, and a model: from a file, or built from the table's columns. */
export class OwnFiles {
  #data = new FileField(
    "/observations",
    "data",
    "Table",
    "CSV or .xlsx: past decisions and their outcomes, or the prices themselves.",
  );
  #model = new FileField(
    "/model",
    "model",
    "Model, if you have one",
    "An LP, MPS or JSON file. Without one, this form asks for a budget and limits.",
  );
  #sense = choice("/model/sense", "Goal of the model file", "MPS files often leave it out.", {
    "": "As in the model",
    maximize: "Maximize",
    minimize: "Minimize",
  });
  #attachments = new Attachments();
  #roles = new ColumnRoles(() => this.#showBuilder());
  #builder;
  #options;

  /**
   * @param {OptionFields} options
   * @param {(work: () => Promise<unknown>) => unknown} attempt shows what goes wrong beside its field
   */
  constructor(options, attempt) {
    this.#options = options;
    this.#builder = new ModelBuilder(() => attempt(() => this.#download()));
    this.pickers = el(
      "div",
      { class: "stack" },
      el("div", { class: "columns" }, this.#data.element, this.#model.element),
      folded("reading", "How the files are read", grid([...options.fields(ofReading), this.#sense])),
    );
    const today = el(
      "fieldset",
      { class: "card" },
      el("legend", {}, "Today's plan"),
      grid([...this.#attachments.baseline, ...options.fields((path) => ofTable(path) && !ofReading(path))]),
      this.#attachments.constraints,
    );
    this.questions = el("div", { class: "stack" }, this.#roles.element, this.#builder.element, today);
    for (const field of [this.#model, this.#data, ...options.fields(ofReading)])
      field.control.addEventListener("change", () => {
        this.#data.showError("");
        this.#roles.load(this.#previewParts(this.#model.file), field === this.#model);
      });
    this.#showBuilder();
  }

  /** What can show an error, each with the part of a request that it answers for. The more specific come first. */
  get fields() {
    const roles = ["response", "known", "controls", "categories", "time", "groups"].map((role) => ({
      path: `/observations/${role}`,
      element: this.#roles.element,
      showError: (/** @type {string} */ message) => this.#roles.showError(message),
    }));
    return [...this.#options.fields(ofTable), ...roles, ...this.#builder.fields, this.#sense, this.#model, this.#data];
  }

  /** What the job is called, unless the user names it. */
  get name() {
    return (this.#data.file ?? this.#model.file)?.name.replace(/\.[^.]*(\.gz)?$/, "") || "job";
  }

  /** @param {Record<string, unknown>} request the fields that do not depend on the files */
  async parts(request) {
    await this.#roles.loaded;
    const table = this.#data.file;
    if (!table && !this.#model.file) throw new Problem(400, "Choose a table, or pick an example.", "/observations");
    this.#roles.requireOutcome();
    const { file, settings } = this.#model.file
      ? { file: this.#model.file, settings: this.#settings() }
      : await this.#build();
    const body = new FormData();
    const baseline = this.#attachments.addTo(body);
    const tables = table ? { [this.#roles.sampled ? "samples" : "observations"]: settings } : {};
    const model = { sense: (this.#model.file && this.#sense.control.value) || null };
    body.set("request", JSON.stringify({ ...request, ...tables, baseline, model }));
    body.set("model", file);
    if (table) {
      body.set(this.#roles.sampled ? "samples" : "data", table);
      body.set("left-out", new Blob([JSON.stringify(this.#roles.named(""))]));
    }
    return body;
  }

  /** @returns {Record<string, unknown>} */
  #settings() {
    return { ...(this.#options.values(ofTable).observations ?? {}), ...this.#roles.settings };
  }

  /** The model that the form describes, and the table's settings that go with it. */
  async #build() {
    const columns = this.#roles.preview?.columns;
    if (!columns) throw new Problem(400, "The table cannot be read; the reason is under “Columns”.", "/observations");
    const model = this.#builder.read();
    const priced = model.worth !== undefined;
    const settings = { ...this.#settings(), ...(priced ? { response: lpName(model.outcome) } : {}) };
    const { at: _at, ...flagged } = /** @type {Record<string, unknown>} */ (settings);
    const name = `${this.name}.lp`;
    const command = `hedgerow solve ${flags({ model: name, data: this.#data.file?.name, ...flagged, auto: true })}`;
    const unknown = priced ? [] : ["The objective's coefficients are 0 because they are estimated from the table."];
    const file = new File([lpText(model, [command, ...unknown])], name, { type: "text/plain" });

    // The service matches names to headings by its own rules, so it is asked which columns it takes.
    const variables = [...model.amounts.map(({ column }) => column), ...(priced ? [model.outcome] : [])];
    const matched = (await previewOf(/** @type {FormData} */ (this.#previewParts(file)))).columns;
    const wrong = columns.find(({ name }, j) => variables.includes(name) !== Boolean(matched[j]?.variable));
    if (wrong) {
      const message = `In a model, “${wrong.name}” cannot be told from another column. Give it a plainer heading.`;
      throw new Problem(400, message, "/observations");
    }
    return { file, settings };
  }

  async #download() {
    const { file } = await this.#build();
    save(file, file.name);
  }

  /** @param {File | undefined} model */
  #previewParts(model) {
    if (!this.#data.file) return undefined;
    const body = new FormData();
    body.set("request", JSON.stringify(this.#options.values(ofReading)));
    if (model) body.set("model", model);
    body.set("data", this.#data.file);
    return body;
  }

  #showBuilder() {
    const { preview } = this.#roles;
    this.#builder.element.hidden = !preview || Boolean(this.#model.file);
    if (preview && !this.#model.file) {
      const ranges = new Map(Object.entries(preview.ranges));
      this.#builder.show(this.#roles.named("decision"), this.#roles.named("response")[0], ranges);
    }
  }
}
