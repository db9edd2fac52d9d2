/** @import {Job, Result} from "../types.js" */
import { controls, costs, decision, summary, warnings } from "../answer.js";
import { call, follow, getJson, jobPage, jobUrl, messageOf, persist, rerun, save } from "../api.js";
import { checks } from "../checks.js";
import { dataCard } from "../data.js";
import { button, card, el, fill, note } from "../dom.js";
import { binding, estimatedConstraints } from "../limits.js";
import { Live } from "../live.js";
import { picture } from "../picture.js";
import { badge, methodName, phaseName } from "../words.js";

const MOST_TABLES = 8;

/** @param {import("../dom.js").Child[]} cards */
function columns(...cards) {
  return cards.some(Boolean) && el("div", { class: "columns" }, ...cards);
}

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
  fill(view, el("div", { class: "heading" }, title, actions), failure, answer, details, live.element);

  /** @param {string} name @param {string} [claim] */
  const showStatus = (name, claim) => {
    if (status.dataset.status === name) return;
    status.dataset.status = name;
    fill(status, badge(name, claim));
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
    showStatus(result.status, result.claim?.kind);
    fill(subtitle, result.fit || result.estimatedConstraints ? methodName(result.method) : "");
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
    const remedy = (/** @type {unknown} */ method) =>
      reporting(async () => location.assign(jobPage(await rerun(id, { method }))))();
    const limits = el("div", { class: "stack" }, estimatedConstraints(result), binding(result));
    fill(
      answer,
      summary(result, remedy),
      columns(decision(result), limits.hasChildNodes() && limits),
      warnings(result),
      !result.error && checks(result, signal),
    );
    fill(details, columns(costs(result), controls(result)));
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
  // The request may have outlived its retention, and the answer stands without its data and its picture.
  if (result.fit?.response || result.estimatedConstraints) {
    /** @type {{tables: import("../data.js").Table[]}} */
    const { tables } = await getJson(jobUrl(id, "/data"), signal).catch(() => ({ tables: [] }));
    details.append(...tables.slice(0, MOST_TABLES).map((table) => dataCard(table, result)));
  }
  if (result.region && Object.keys(result.solution ?? {}).length === 2) {
    const model = await getJson(jobUrl(id, "/model"), signal).catch(() => null);
    const drawing = model && picture(model, result);
    if (drawing) details.prepend(card("picture", "Why this decision", drawing));
  }
}
