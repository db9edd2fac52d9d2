import { Problem } from "./api.js";
import { button, el, folded } from "./dom.js";
import { choice, entry, FileField } from "./fields.js";

/** Today's plan, and the tables of measured constraints. */
export class Attachments {
  #baseline = choice("/baseline", "Baseline", "With one, the guarantee is for the gain over it.", {
    "": "None",
    mean: "The mean of the rows",
    last: "The last row",
    file: "From a file",
  });
  #plan = new FileField(
    "/baseline",
    "baseline-file",
    "Its amounts",
    "An amount for each variable: CSV, .xlsx or JSON.",
  );
  /** @type {{name: import("./fields.js").Field, kind: import("./fields.js").Field, table: FileField}[]} */
  #constraints = [];
  #list = el("div", { class: "stack" });
  baseline = [this.#baseline, this.#plan];
  constraints = folded(
    "attachments",
    "Measured constraints",
    this.#list,
    el(
      "div",
      { class: "actions" },
      button("Add a measured constraint", () => this.#add(), { id: "add-constraint" }),
    ),
  );

  constructor() {
    const reveal = () => (this.#plan.element.hidden = this.#baseline.control.value !== "file");
    this.#baseline.control.addEventListener("change", reveal);
    reveal();
  }

  /** @param {FormData} body takes the files @returns {string | null} the request's own field for the baseline */
  addTo(body) {
    for (const { name, kind, table } of this.#constraints) {
      const constraint = name.control.value.trim();
      if (Boolean(constraint) !== Boolean(table.file))
        throw new Problem(400, "A measured constraint needs both its name and its table.");
      if (table.file) body.set(`${kind.control.value}.${encodeURIComponent(constraint)}`, table.file);
    }
    if (this.#plan.element.hidden) return this.#baseline.control.value || null;
    if (!this.#plan.file) throw new Problem(400, "Choose the file with today's plan, or no baseline.");
    body.set("baseline", this.#plan.file);
    return null;
  }

  #add() {
    const id = `constraint-${this.#constraints.length}`;
    const row = {
      name: entry(`/${id}`, "Constraint", "Its name in the model.", ""),
      kind: choice(`/${id}-kind`, "Its table holds", "", {
        "constraint-data": "Past decisions, and its value",
        "constraint-samples": "Its coefficients, as measured",
      }),
      table: new FileField(`/${id}`, `${id}-file`, "Table", "CSV or .xlsx."),
    };
    this.#constraints.push(row);
    this.#list.append(el("div", { class: "fields" }, ...Object.values(row).map((field) => field.element)));
  }
}
