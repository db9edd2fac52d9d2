/** @import {Field} from "./fields.js" */
/** @import {BudgetModel} from "./lp.js" */
/** @import {Range} from "./types.js" */
import { Problem } from "./api.js";
import { button, el, fill, note } from "./dom.js";
import { choice, entry, numberIn } from "./fields.js";
import { lpName } from "./lp.js";
import { roughly } from "./words.js";

/** @typedef {{lower: Field, upper: Field, cost: Field}} AmountFields */

/** Asks for the common model, for a planner who has no model file: a budget shared among the table's decisions. */
export class ModelBuilder {
  #budget = entry("/plan/budget", "Total budget", "", "No limit", "decimal");
  #goal = choice("/plan/goal", "Goal", "Lower it if it is a cost or a harm.", {
    maximize: "Raise the outcome",
    minimize: "Lower the outcome",
  });
  #worth = entry(
    "/plan/worth",
    "Worth of one unit of the outcome",
    "Give it to weigh the outcome against what the amounts cost. Without it, cost counts only against the budget.",
    "Not priced",
    "decimal",
  );
  #rows = el("div", { id: "amounts", class: "stack" });
  #renamed = el("p", { id: "renamed", class: "muted" });
  /** @type {Map<string, AmountFields>} What was typed outlasts a change of a column's role. */
  #amounts = new Map();
  /** @type {string[]} */
  #decisions = [];
  /** @type {string | undefined} */
  #outcome;
  /** @type {Map<string, Range>} */
  #ranges = new Map();

  /** @param {() => unknown} download */
  constructor(download) {
    this.element = el(
      "fieldset",
      { id: "builder", class: "card" },
      el("legend", {}, "Budget and limits"),
      note("These make the model, in place of a model file. Every figure is for one row of the table, such as a week."),
      el("div", { class: "fields" }, this.#budget.element, this.#goal.element, this.#worth.element),
      this.#rows,
      this.#renamed,
      el("div", { class: "actions" }, button("Download the model as an LP file", download, { id: "download-lp" })),
    );
    this.#rows.addEventListener("input", () => this.#showSpending());
  }

  get fields() {
    const amounts = this.#decisions.flatMap((column) => Object.values(this.#fieldsOf(column)));
    return [this.#budget, this.#goal, this.#worth, ...amounts];
  }

  /**
   * @param {string[]} decisions
   * @param {string | undefined} outcome
   * @param {Map<string, Range>} ranges
   */
  show(decisions, outcome, ranges) {
    this.#decisions = decisions;
    this.#outcome = outcome;
    this.#ranges = ranges;
    fill(this.#rows, ...decisions.map((column) => this.#row(column)));
    if (decisions.length === 0) fill(this.#rows, note("Mark the columns that you decide as “Decision”, above."));
    const renamed = [...decisions, ...(outcome ? [outcome] : [])]
      .filter((column) => (lpName(column) ?? column) !== column)
      .map((column) => `“${column}” is ${lpName(column)}`);
    fill(
      this.#renamed,
      renamed.length > 0 && `LP files limit names, so in the model and the plan ${renamed.join(", ")}.`,
    );
    this.#renamed.hidden = renamed.length === 0;
    this.#showSpending();
  }

  /** @returns {BudgetModel} */
  read() {
    const outcome = this.#outcome;
    if (this.#decisions.length === 0 || outcome === undefined)
      throw new Problem(
        400,
        "Mark at least one column as a decision, and one as the outcome.",
        "/observations/response",
      );
    const unnamed = [outcome, ...this.#decisions].find((column) => lpName(column) === undefined);
    if (unnamed !== undefined)
      throw new Problem(
        400,
        `An LP file cannot name “${unnamed}”. Remove ×, ≤ or ≥ from that heading.`,
        "/observations",
      );
    const amounts = this.#decisions.map((column) => {
      const fields = this.#fieldsOf(column);
      const [lower, upper] = [numberIn(fields.lower) ?? 0, numberIn(fields.upper)];
      if (upper !== undefined && upper < lower)
        throw new Problem(400, `This is below the least amount, ${lower}.`, fields.upper.path);
      return { column, lower, upper, cost: numberIn(fields.cost) ?? 1 };
    });
    const [budget, worth] = [numberIn(this.#budget), numberIn(this.#worth)];
    if (worth !== undefined && worth <= 0)
      throw new Problem(400, "Give a number above 0, or leave this empty.", this.#worth.path);
    if (budget !== undefined && amounts.every(({ cost }) => cost === 0))
      throw new Problem(400, "Every cost is 0, so a budget limits nothing. Leave it empty.", this.#budget.path);
    return { amounts, outcome, maximize: this.#goal.control.value === "maximize", worth, budget };
  }

  /** @param {string} column */
  #fieldsOf(column) {
    const path = `/plan/amount-${this.#amounts.size}`;
    const fields = this.#amounts.get(column) ?? {
      lower: entry(`${path}-lower`, "At least", "", "0", "decimal"),
      upper: entry(`${path}-upper`, "At most", "", "No limit", "decimal"),
      cost: entry(`${path}-cost`, "Cost of a unit", "", "1", "decimal"),
    };
    this.#amounts.set(column, fields);
    return fields;
  }

  /** @param {string} column */
  #row(column) {
    const range = this.#ranges.get(column);
    const past = range && note(`So far ${roughly(range.least)} to ${roughly(range.most)}, mean ${roughly(range.mean)}`);
    const fields = Object.entries(this.#fieldsOf(column)).map(([name, { element, control }]) => {
      control.name = name;
      return element;
    });
    return el(
      "div",
      { class: "amount", role: "group", "aria-label": column, "data-amount": column },
      el("div", {}, el("strong", {}, column), past),
      ...fields,
    );
  }

  #showSpending() {
    let spent = this.#decisions.length > 0 ? 0 : Number.NaN;
    for (const column of this.#decisions)
      spent += Number(this.#fieldsOf(column).cost.control.value || 1) * (this.#ranges.get(column)?.mean ?? Number.NaN);
    const past = Number.isFinite(spent) ? ` The past rows cost ${roughly(spent)} on average.` : "";
    fill(this.#budget.hint, `The most that the amounts may cost together.${past}`);
  }
}
