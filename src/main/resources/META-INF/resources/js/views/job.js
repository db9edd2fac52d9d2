/** @import {Job, Progress, Result} from "../types.js" */
import { costs, decision, summary, warnings } from "../answer.js";
import { call, follow, getJson, jobUrl, messageOf, persist, save } from "../api.js";
import { Chart } from "../chart.js";
import { button, card, el, fill, note } from "../dom.js";
import { picture } from "../picture.js";
import { badge, count, methodName, number, phaseName, shareDone } from "../words.js";

/**
 * A job as it runs, and then its answer.
 * @param {HTMLElement} view
 * @param {string} id
 * @param {AbortSignal} signal
 */
export async function showJob(view, id, signal) {
  const status = el("span", { id: "status", role: "status" });
  const subtitle = note("Loading…");
  const actions = el("div", { class: "actions" });
  const failure = el("p", { class: "error", role: "alert" });
  const answer = el("div", { class: "stack" });
  const details = el("div", { class: "stack" });
  const live = new Live(signal);
  const title = el("div", {}, el("div", { class: "actions" }, el("h1", {}, id), status), subtitle);
  fill(view, el("div", { class: "heading" }, title, actions), failure, answer, live.element, details);

  /** @param {string} name */
  const showStatus = (name) => {
    if (status.dataset.status === name) return;
    status.dataset.status = name;
    fill(status, badge(name));
  };
  /** @param {() => Promise<unknown>} action */
  const reporting = (action) => () => {
    fill(failure);
    action().catch((error) => fill(failure, messageOf(error)));
  };

  /** @type {Job} */
  const job = await persist(() => getJson(jobUrl(id), signal), signal);
  if (!job.result) {
    showStatus(job.state);
    fill(subtitle, job.state === "queued" ? "Waiting for a worker" : "Running");
    const cancel = button(
      "Cancel",
      reporting(async () => {
        await call(jobUrl(id), { method: "DELETE" });
        fill(cancel, "Cancelling…");
      }),
      { id: "cancel" },
    );
    fill(actions, cancel);
  }

  /** @param {Result} result */
  const showResult = (result) => {
    const hadFocus = actions.contains(document.activeElement);
    const file = id.replace(/[^\p{L}\p{N}_-]+/gu, "_");
    showStatus(result.status);
    fill(subtitle, result.fit ? methodName(result.method) : "");
    fill(
      actions,
      button(
        "Download JSON",
        () => save(new Blob([JSON.stringify(result, null, 2)], { type: "application/json" }), `${file}.json`),
        { id: "download-json" },
      ),
      result.solution &&
        button(
          "Download CSV",
          reporting(async () => save(await (await call(jobUrl(id, "/result.csv"))).blob(), `${file}.csv`)),
          { id: "download-csv" },
        ),
    );
    if (hadFocus) actions.querySelector("button")?.focus();
    fill(answer, summary(result), warnings(result));
    const tables = [decision(result), costs(result)].filter(Boolean);
    fill(details, tables.length > 0 && el("div", { class: "columns" }, ...tables));
    live.finish();
  };

  if (job.result) showResult(job.result);
  const result = await follow(
    id,
    (event) => {
      live.add(event);
      if (job.result || event.phase === "finished") return;
      showStatus("running");
      fill(subtitle, phaseName(event));
    },
    signal,
  );
  if (!job.result) showResult(result);
  if (result.region && Object.keys(result.solution ?? {}).length === 2) {
    // The request may have outlived its retention, and the answer stands without the picture.
    const model = await getJson(jobUrl(id, "/model"), signal).catch(() => null);
    const drawing = model && picture(model, result);
    if (drawing) details.prepend(card("picture", "Why this decision", drawing));
  }
}

/** The progress of a job's latest run. */
class Live {
  #bar = el("progress", { value: "0", "aria-label": "Replicates done" });
  #replicates = note("");
  #gap = note("");
  #resampling = card("resampling", "Resampling", this.#bar, this.#replicates);
  #run = "";
  #sequence = -1;
  #finished = false;
  #bracket;
  #walk;
  #bracketCard;
  #walkCard;
  #charts;

  /** @param {AbortSignal} signal */
  constructor(signal) {
    const best = { label: "Best so far", colour: "--accent" };
    this.#bracket = new Chart([best, { label: "Bound", colour: "--worst" }], signal);
    this.#walk = new Chart(
      [
        { label: "Walk", colour: "--plugin" },
        { label: "Temperature", colour: "--muted", logarithmic: true },
      ],
      signal,
    );
    this.#bracketCard = card("convergence", "Closing in", this.#gap, this.#bracket.element);
    this.#walkCard = card(
      "walk",
      "The annealing walk",
      note("The LP's optimum at the costs where the walk stands, as it cools."),
      this.#walk.element,
    );
    this.#charts = el("div", { class: "columns" }, this.#bracketCard, this.#walkCard);
    this.element = el("div", { class: "stack" }, this.#resampling, this.#charts);
    this.#resampling.hidden = true;
    this.#reveal();
  }

  /** @param {Progress} event */
  add(event) {
    if (event.run !== this.#run) {
      this.#run = event.run;
      this.#bracket.clear();
      this.#walk.clear();
    } else if (event.sequence <= this.#sequence) {
      return;
    }
    this.#sequence = event.sequence;
    if (event.phase === "resampling" && event.total) {
      this.#resampling.hidden = this.#finished;
      this.#bar.value = shareDone(event);
      fill(this.#replicates, `${number(event.iteration)} of ${count(event.total, "replicate")}`);
    }
    if (event.objective !== undefined && (event.phase !== "finished" || this.#bracket.steps > 0)) {
      if (event.phase !== "finished") this.#bracket.add(event.objective, event.bound);
      fill(
        this.#gap,
        event.bound === undefined
          ? "The value of the best decision so far. This search has no bound."
          : `No decision can beat the bound, so the search ends where the lines meet. Gap: ${number(event.gap)}.`,
      );
    }
    if (event.temperature) this.#walk.add(event.current, event.temperature);
    this.#reveal();
  }

  finish() {
    this.#finished = true;
    this.#resampling.hidden = true;
    this.#reveal();
  }

  #reveal() {
    this.#bracketCard.hidden = this.#bracket.steps < (this.#finished ? 2 : 1);
    this.#walkCard.hidden = this.#walk.steps === 0;
    this.#charts.hidden = this.#bracketCard.hidden && this.#walkCard.hidden;
    this.element.hidden = this.#charts.hidden && this.#resampling.hidden;
  }
}
