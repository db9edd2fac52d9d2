/** @import {Badge, Job, Result} from "../types.js" */

import { call, follow, getJson, jobPage, jobUrl, messageOf, persist, reportOf, rerun, save } from "../api.js";
import { checks } from "../checks.js";

import { button, card, el, fill } from "../dom.js";
import { Live } from "../live.js";
import { picture } from "../picture.js";
import { badge, layOut } from "../report.js";
import { nameAndChanges } from "../setting-words.js";
import { phaseName } from "../words.js";

/**
 * A job as it runs, and then its answer.
 * @param {HTMLElement} view
 * @param {string} id
 * @param {AbortSignal} signal
 */
export async function showJob(view, id, signal) {
  const status = el("span", { id: "status", role: "status" });
  const subtitle = el("p", { class: "headline" }, "Loading…");
  const actions = el("div", { class: "actions" });
  const failure = el("p", { class: "error", role: "alert" });
  const answer = el("div", { class: "stack" });
  const details = el("div", { class: "stack" });
  const live = new Live(signal);
  const [first, changes] = nameAndChanges(id);
  const name = el("h1", {}, first, el("span", { class: "changes" }, changes));
  const title = el("div", {}, el("div", { class: "actions" }, name, status), subtitle);
  fill(view, el("div", { class: "heading" }, title, actions), failure, answer, details, live.element);

  /** @param {string} name @param {Badge} shown */
  const showStatus = (name, shown) => {
    status.dataset.status = name;
    fill(status, badge(shown));
  };
  const showRunning = async () => {
    status.dataset.status = "running";
    const { display } = await getJson(jobUrl(id), signal);
    if (status.dataset.status === "running") showStatus("running", display.badge);
  };
  /** @param {() => Promise<unknown>} action */
  const reporting = (action) => () => {
    fill(failure);
    action().catch((error) => fill(failure, messageOf(error)));
  };

  /** @type {Job} */
  const job = await persist(() => getJson(jobUrl(id), signal), signal);
  if (!job.result) {
    showStatus(job.state, job.display.badge);
    fill(subtitle, job.state === "queued" && "Waiting for a worker");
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
  const showResult = async (result) => {
    const report = await reportOf(id, signal);
    const hadFocus = actions.contains(document.activeElement);
    const file = id.replace(/[^\p{L}\p{N}_-]+/gu, "_");
    showStatus(result.status, report.badge);
    fill(subtitle, report.headline);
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
    const remedy = (/** @type {Record<string, unknown>} */ method) =>
      reporting(async () => location.assign(jobPage(await rerun(id, { method }))))();
    fill(
      answer,
      layOut(report, remedy),
      result.error ? el("a", { href: "#/new" }, "Back to the form") : checks(result, signal),
    );
    live.finish();
  };

  if (job.result) await showResult(job.result);
  const result = await follow(
    id,
    (event) => {
      live.add(event);
      if (job.result || event.phase === "finished") return;
      if (status.dataset.status === "queued") showRunning().catch(() => {});
      fill(subtitle, phaseName(event));
    },
    signal,
  );
  if (!job.result) await showResult(result);
  // The request may have outlived its retention, and the answer stands without its data and its picture.
  if (result.fit?.response || result.estimatedConstraints) {
    const data = await getJson(jobUrl(id, "/data"), signal).catch(() => null);
    if (data) details.append(layOut(data.report));
  }
  if (result.region && Object.keys(result.solution ?? {}).length === 2) {
    const model = await getJson(jobUrl(id, "/model"), signal).catch(() => null);
    const drawing = model && picture(model, result);
    if (drawing) details.prepend(card("picture", "Why this decision", drawing));
  }
}
