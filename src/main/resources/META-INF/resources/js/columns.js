/** @import {Preview, PreviewColumn} from "./types.js" */
import { messageOf, Problem, previewOf } from "./api.js";
import { el, fill, note } from "./dom.js";
import { roughly } from "./words.js";

const OF_VARIABLES = { decision: "Decision", known: "Known cost", response: "Outcome, priced" };
const OF_OTHERS = {
  "": "Left out",
  decision: "Decision",
  response: "Outcome",
  controls: "Control",
  categories: "Category",
  time: "Time",
  trend: "Time, with a trend",
  groups: "Group",
};
/** A table has at most one column of each of these kinds. */
const SINGLE = [["response"], ["time", "trend"], ["groups"]];
/** The roles that prices have no use for. */
const OF_OUTCOMES = ["response", "controls", "categories", "trend", "groups"];
const VALUES_SHOWN = 3;
const MEANINGS = {
  Decision: "An amount that you choose. With a model file, it is a column named after a variable.",
  Outcome: "What the decisions bring, such as sales. If it is a variable, the model states what a unit is worth.",
  Control: "It moves the outcome, but is not yours to decide, such as the weather.",
  Category: "A control whose numbers are only labels, such as the month.",
  Time: "It puts the rows in order. With a trend, the outcome may also rise or fall steadily over time.",
  Group: "The region, store or person that a row is about.",
};

/** A table's columns as the service reads them, with a choice of what each is. */
export class ColumnRoles {
  #error = el("p", { id: "columns-error", class: "error", role: "alert", tabindex: "-1" });
  #content = el("div", { class: "stack" });
  element = el(
    "fieldset",
    { id: "preview", class: "card", hidden: "" },
    el("legend", {}, "Columns"),
    this.#content,
    this.#error,
  );
  #prices = el("input", { id: "prices", type: "checkbox" });
  /** @type {{column: PreviewColumn, select: HTMLSelectElement, remark: HTMLElement}[]} */
  #roles = [];
  /** @type {string[]} The roles by position, kept while the same table is read again. */
  #earlier = [];
  #latest = 0;
  #onChange;
  /** @type {Preview | undefined} */
  preview;
  /** Settles once the latest files have been read. */
  loaded = Promise.resolve();

  /** @param {() => unknown} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
    this.element.addEventListener("change", () => this.#changed());
  }

  /** Whether the rows are the prices themselves. */
  get sampled() {
    return this.#prices.checked;
  }

  /** @param {string[]} roles */
  named(...roles) {
    return this.#roles.flatMap(({ column, select }) => (roles.includes(select.value) ? [column.name] : []));
  }

  /** The table's settings that follow from the choices. */
  get settings() {
    const settings = {
      response: this.named("response")[0],
      known: this.named("known"),
      controls: this.named("controls", "trend"),
      categories: this.named("categories"),
      time: this.named("time", "trend")[0],
      groups: this.named("groups")[0],
    };
    return Object.fromEntries(Object.entries(settings).filter(([, value]) => value?.length));
  }

  /** The service would otherwise take a column that reads “Left out”. A table with a row for each variable is left to it. */
  requireOutcome() {
    if (!this.sampled && this.#roles.some(({ column }) => column.variable) && this.named("response").length === 0)
      throw new Problem(400, "Mark one column as the outcome.", "/observations/response");
  }

  /** @param {string} message empty for none */
  showError(message) {
    fill(this.#error, message);
    if (message) this.#error.focus();
  }

  /**
   * @param {FormData | undefined} files a table, and its model if there is one
   * @param {boolean} sameTable whether only its model has changed
   */
  load(files, sameTable) {
    const turn = ++this.#latest;
    if (!sameTable) this.#earlier = [];
    else if (this.preview)
      this.#earlier = this.preview.columns.map(
        (each) => this.#roles.find(({ column }) => column === each)?.select.value ?? "",
      );
    this.preview = undefined;
    this.#roles = [];
    this.#prices.checked = false;
    this.element.hidden = !files;
    fill(this.#content, note("Reading…"));
    this.#changed();
    if (!files) return;
    this.loaded = previewOf(files).then(
      (preview) => void (turn === this.#latest && this.#show(preview, files.has("model"))),
      (error) => void (turn === this.#latest && fill(this.#content, el("p", { class: "error" }, messageOf(error)))),
    );
  }

  /**
   * @param {Preview} preview
   * @param {boolean} modelled
   */
  #show(preview, modelled) {
    const { columns, rows } = preview;
    this.preview = preview;
    const outcomes = columns.filter(({ variable, numeric, label }) => modelled && !variable && numeric && !label);
    const earlier = this.#earlier.length === columns.length ? this.#earlier : [];
    const outcome =
      columns[earlier.indexOf("response")]?.name ??
      preview.outcome ??
      (outcomes.length === 1 ? outcomes[0].name : undefined);
    const dated = earlier.length > 0 ? [] : columns.filter(({ dates }) => dates);
    this.#prices.checked = modelled && outcome === undefined && outcomes.length === 0;
    const fields = columns.map((column, j) => {
      const values = rows
        .slice(0, VALUES_SHOWN)
        .map(({ [j]: cell }) => (typeof cell === "number" ? roughly(cell) : cell || "–"));
      const role = column.name === outcome ? "response" : dated.length === 1 && column.dates ? "time" : earlier[j];
      return column.name && this.#field(column, `column-${j}`, modelled, role, values);
    });
    const meanings = Object.entries(MEANINGS).map(([role, meaning]) =>
      el("div", {}, el("dt", {}, role), el("dd", {}, meaning)),
    );
    fill(
      this.#content,
      note("Say what each column is. Under each are its first values, as they were read."),
      modelled &&
        !columns.some(({ variable }) => variable) &&
        note(
          "No column is named after a variable of the model. If one holds their names in its cells, it is used although it reads “Left out”.",
        ),
      el("div", { class: "fields roles" }, ...fields),
      el("dl", { class: "meanings muted" }, ...meanings),
      modelled &&
        el("label", { class: "tick-box" }, this.#prices, "The rows are the prices themselves, with no outcome"),
    );
    this.#changed();
  }

  /**
   * @param {PreviewColumn} column
   * @param {string} id
   * @param {boolean} modelled
   * @param {string | undefined} role
   * @param {string[]} values
   */
  #field(column, id, modelled, role, values) {
    const offered = Object.entries(column.variable ? OF_VARIABLES : OF_OTHERS).filter(
      ([value]) => column.variable || value !== "decision" || (!modelled && column.numeric),
    );
    const select = el(
      "select",
      { id, "data-column": column.name },
      ...offered.map(([value, text]) => new Option(text, value)),
    );
    if (role && offered.some(([value]) => value === role)) select.value = role;
    select.addEventListener("change", () => {
      const single = SINGLE.find((kinds) => kinds.includes(select.value)) ?? [];
      for (const other of this.#roles)
        if (other.select !== select && single.includes(other.select.value)) other.select.selectedIndex = 0;
      if (OF_OUTCOMES.includes(select.value)) this.#prices.checked = false;
    });
    const remark = note("Its dates may still put the rows in order.");
    this.#roles.push({ column, select, remark });
    return el(
      "div",
      { class: "field" },
      el("label", { for: id }, column.name),
      select,
      el("p", { class: "muted values" }, ...values.map((value) => el("span", {}, value))),
      remark,
    );
  }

  #changed() {
    const timed = this.named("time", "trend").length > 0;
    for (const { column, select, remark } of this.#roles) {
      if (this.sampled && OF_OUTCOMES.includes(select.value)) select.selectedIndex = 0;
      select.dataset.role = select.value;
      remark.hidden = timed || !column.dates || select.value !== "";
    }
    this.showError("");
    this.#onChange();
  }
}
