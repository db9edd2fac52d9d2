/** @import {Option, Progress} from "./types.js" */
import { getJson } from "./api.js";
import { Chart } from "./chart.js";
import { card, el, fill, note } from "./dom.js";
import { mentionsInWords } from "./setting-words.js";
import { count, number, shareDone } from "./words.js";

/** The progress of a job's latest run. */
export class Live {
  #bar = el("progress", { value: "0", "aria-label": "Replicates done" });
  #replicates = note("");
  #gap = note("");
  #resampling = card("resampling", "Resampling", this.#bar, this.#replicates);
  #attempts = el("ol", { class: "attempts" });
  #attemptsCard = card(
    "attempts",
    "Attempts",
    note("The settings that were chosen automatically. Each line has what changed from the one before."),
    this.#attempts,
  );
  /** @type {Promise<Option[]> | undefined} */
  #options;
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
      note("The value at the walk's current point, as the temperature falls."),
      this.#walk.element,
    );
    this.#charts = el("div", { class: "columns" }, this.#bracketCard, this.#walkCard);
    this.element = el("div", { class: "stack" }, this.#attemptsCard, this.#resampling, this.#charts);
    this.#resampling.hidden = true;
    this.#reveal();
  }

  /** @param {Progress} event */
  add(event) {
    if (event.run !== this.#run) {
      this.#run = event.run;
      fill(this.#attempts);
      this.#restart();
    } else if (event.sequence <= this.#sequence) {
      return;
    }
    this.#sequence = event.sequence;
    if (event.auto) {
      this.#restart();
      void this.#listAttempt(event.auto);
    }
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

  #restart() {
    this.#bracket.clear();
    this.#walk.clear();
    this.#resampling.hidden = true;
  }

  /** @param {{attempt: number, settings: string}} attempt */
  async #listAttempt({ attempt, settings }) {
    const line = this.#attempts.appendChild(el("li", { value: String(attempt) }));
    // Without the form's labels, the settings are shown as a request names them.
    this.#options ??= getJson("/v1/options").catch(() => []);
    fill(line, mentionsInWords(settings, await this.#options) || "The settings as stated");
  }

  #reveal() {
    // Once there is an answer, its report has the settings of the last attempt.
    this.#attemptsCard.hidden = this.#attempts.childElementCount < (this.#finished ? 2 : 1);
    this.#bracketCard.hidden = this.#bracket.steps < (this.#finished ? 2 : 1);
    this.#walkCard.hidden = this.#walk.steps === 0;
    this.#charts.hidden = this.#bracketCard.hidden && this.#walkCard.hidden;
    this.element.hidden = this.#charts.hidden && this.#resampling.hidden && this.#attemptsCard.hidden;
  }
}
