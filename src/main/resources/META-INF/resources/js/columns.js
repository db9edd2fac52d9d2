import { call, messageOf } from "./api.js";
import { el, fill, note } from "./dom.js";
import { number } from "./words.js";

/** @typedef {{name: string, variable: boolean, numeric: boolean, label: boolean}} Heading */

const OF_VARIABLES = { decision: "Decision", known: "Known cost" };
/** A variable may stand for the outcome, and its cost is then the price of a unit. */
const OF_PRICED = { ...OF_VARIABLES, response: "Outcome, priced" };
const OF_OTHERS = { "": "Left out", response: "Outcome", controls: "Control", categories: "Category" };

/** A table's first rows as the service reads them, with a choice of what each column is. */
export class ColumnRoles {
  element = el("div", { id: "preview", class: "stack" });
  #prices = el("input", { id: "prices", type: "checkbox" });
  /** @type {Map<string, HTMLSelectElement>} */
  #roles = new Map();
  #latest = 0;

  constructor() {
    this.#prices.addEventListener("change", () => this.#reveal());
  }

  /** Whether the rows are the prices themselves. */
  get sampled() {
    return this.#prices.checked;
  }

  /** The table's settings that follow from the choices. */
  get settings() {
    const chosen = (/** @type {string} */ role) =>
      [...this.#roles].flatMap(([name, select]) => (select.value === role && !select.hidden ? [name] : []));
    const lists = ["known", "controls", "categories"].map((role) => [role, chosen(role)]);
    return Object.fromEntries([...lists, ["response", chosen("response")[0]]].filter(([, value]) => value?.length));
  }

  /** @param {FormData | undefined} files a model and a table; absent until both are chosen */
  async load(files) {
    const turn = ++this.#latest;
    this.#roles.clear();
    this.#prices.checked = false;
    fill(this.element, files && note("Reading…"));
    if (!files) return;
    try {
      const preview = await (await call("/v1/previews", { method: "POST", body: files })).json();
      if (turn === this.#latest) this.#show(preview.columns, preview.rows);
    } catch (error) {
      if (turn === this.#latest) fill(this.element, el("p", { class: "error" }, messageOf(error)));
    }
  }

  /**
   * @param {Heading[]} columns
   * @param {(string | number)[][]} rows
   */
  #show(columns, rows) {
    const outcomes = columns.filter(({ variable, numeric, label }) => !variable && numeric && !label);
    this.#prices.checked = outcomes.length === 0;
    const head = columns.map((column) =>
      el(
        "th",
        { scope: "col" },
        el("div", {}, column.name),
        column.name && this.#role(column, outcomes.length === 1 && outcomes[0] === column),
      ),
    );
    const body = rows.map((row) =>
      el("tr", {}, ...row.map((cell) => el("td", {}, typeof cell === "number" ? number(cell) : cell))),
    );
    fill(
      this.element,
      note(
        "The first rows as they were read. A column is a decision if it is named after a variable; a control moves the outcome but is not yours to decide.",
      ),
      el("div", { class: "scroll" }, el("table", {}, el("thead", {}, el("tr", {}, ...head)), el("tbody", {}, ...body))),
      el("label", { class: "actions" }, this.#prices, "The rows are the prices themselves, with no outcome"),
    );
    this.#reveal();
  }

  /**
   * @param {Heading} column
   * @param {boolean} outcome
   */
  #role({ name, variable }, outcome) {
    const options = Object.entries(variable ? OF_PRICED : OF_OTHERS).map(([value, text]) => new Option(text, value));
    const select = el("select", { "aria-label": `What ${name} is`, "data-column": name }, ...options);
    if (outcome) select.value = "response";
    select.addEventListener("change", () => {
      if (select.value !== "response") return;
      for (const other of this.#roles.values())
        if (other !== select && other.value === "response") other.selectedIndex = 0;
      this.#prices.checked = false;
      this.#reveal();
    });
    this.#roles.set(name, select);
    return select;
  }

  #reveal() {
    for (const select of this.#roles.values())
      select.hidden = this.sampled && !Object.hasOwn(OF_VARIABLES, select.value);
  }
}
