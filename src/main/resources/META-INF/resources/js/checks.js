/** @import {Result} from "./types.js" */
import { follow, getJson, jobPage, jobUrl, messageOf, reportOf, rerun } from "./api.js";
import { button, card, el, fill, note } from "./dom.js";
import { badge, layOut } from "./report.js";
import { rerunForm } from "./rerun.js";
import { pagedTable } from "./table.js";
import { inPercent } from "./words.js";

const LEVELS = [0.8, 0.9, 0.95, 0.99];

/**
 * Ways to test a job's answer before acting on it.
 * @param {Result} result
 * @param {AbortSignal} signal
 */
export function checks(result, signal) {
  const outputs = el("div", { class: "stack" });
  /** @param {string} id @param {string} label @param {string} waiting @param {() => Promise<Node>} work */
  const check = (id, label, waiting, work) => {
    const output = el("div", { id: `${id}-output`, role: "status" });
    const start = button(
      label,
      async () => {
        start.disabled = true;
        outputs.append(output);
        fill(output, note(waiting));
        fill(output, await work().catch((error) => el("p", { class: "error" }, messageOf(error))));
        start.disabled = false;
      },
      { id },
    );
    return start;
  };
  const backtest = async () => layOut((await getJson(jobUrl(result.id, "/backtest"), signal)).report);
  const estimated = Boolean(result.fit ?? result.estimatedConstraints);
  return card(
    "checks",
    "Before you act",
    estimated &&
      el(
        "div",
        { class: "actions" },
        check("backtest", "Check against history", "Checking the latest periods, for up to 30 seconds…", backtest),
        check("ladder", "Try 80, 90, 95 and 99%", "Running four jobs…", () => ladder(result.id, signal)),
      ),
    outputs,
    rerunForm(result, signal),
  );
}

/**
 * @param {string} id
 * @param {AbortSignal} signal
 */
async function ladder(id, signal) {
  const jobs = [];
  for (const confidence of LEVELS) jobs.push({ confidence, id: await rerun(id, { method: { confidence } }) });
  const rows = [];
  for (const job of jobs) {
    await follow(job.id, () => {}, signal);
    rows.push({ ...job, ...(await reportOf(job.id, signal)) });
  }
  return pagedTable("Confidence", rows, (row) => `${inPercent(row.confidence)}%`, [
    { title: "Status", kind: "", cell: (row) => badge(row.badge) },
    {
      title: "Objective",
      cell: (row) => el("a", { href: jobPage(row.id), class: row.badge.tone }, row.facts.Objective),
    },
    { title: "Expected", cell: (row) => row.facts.Expected },
  ]);
}
