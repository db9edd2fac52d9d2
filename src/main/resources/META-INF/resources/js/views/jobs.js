/** @import {JobSummary} from "../types.js" */
import { getJson, jobPage, pause, persist } from "../api.js";
import { button, el, emptyState, fill, note } from "../dom.js";
import { badge } from "../report.js";
import { nameAndChanges } from "../setting-words.js";
import { phaseName, shareDone } from "../words.js";

const PAGE = 50;
const REFRESH_MILLIS = 1000;
const TICK_MILLIS = 100;
const WHEN = new Intl.DateTimeFormat("en-GB", { month: "short", day: "numeric", hour: "2-digit", minute: "2-digit" });

/**
 * One page of the jobs, kept fresh.
 * @param {HTMLElement} view
 * @param {AbortSignal} signal
 */
export async function showJobs(view, signal) {
  /** @type {string[]} the cursors that led to this page */
  const trail = [];
  /** @type {Set<string>} */
  const picked = new Set();
  /** @type {Map<string, Row>} */
  let rows = new Map();
  let next = "";

  const filter = el("select", { id: "filter", "aria-label": "Status" }, new Option("All jobs", ""));
  const compare = button(
    "Compare",
    () => location.assign(`#/compare/${[...picked].map(encodeURIComponent).join("/")}`),
    { id: "compare", disabled: "" },
  );
  const newer = button("Newer", () => trail.pop());
  const older = button("Older", () => trail.at(-1) !== next && trail.push(next));
  const pager = el("div", { class: "actions" }, newer, older);
  const body = el("tbody");
  const list = el(
    "section",
    { class: "card", hidden: "" },
    el("table", { id: "jobs" }, el("thead", {}, headings()), body),
    el("div", { class: "heading" }, note("Tick two finished jobs to compare them."), pager),
  );
  const nothing = emptyState(
    "No jobs yet",
    "Solve an example or your own model. Jobs sent straight to Kafka show here too.",
    el("a", { class: "button primary", href: "#/new" }, "New job"),
  );
  const noMatch = emptyState("No such jobs", "No job has this status at the moment.");
  nothing.hidden = noMatch.hidden = true;
  filter.addEventListener("change", () => trail.splice(0));
  fill(
    view,
    el(
      "div",
      { class: "heading" },
      el("h1", {}, "Jobs"),
      el("div", { class: "actions" }, filter, compare, el("a", { class: "button primary", href: "#/new" }, "New job")),
    ),
    list,
    nothing,
    noMatch,
  );

  const url = () =>
    `/v1/jobs?${new URLSearchParams(
      [
        ["limit", String(PAGE)],
        ["status", filter.value],
        ["cursor", trail.at(-1) ?? ""],
      ].filter(([, value]) => value),
    )}`;
  for (;;) {
    const asked = url();
    /** @type {{jobs: JobSummary[], statuses: Record<string, string>, next?: string}} */
    const page = await persist(() => getJson(asked, signal), signal);
    if (asked !== url()) continue;
    if (filter.length === 1)
      filter.append(...Object.entries(page.statuses).map(([value, label]) => new Option(label, value)));
    rows = new Map(
      page.jobs.map((job) => [
        job.id,
        (rows.get(job.id) ?? new Row(job.id, picked, () => (compare.disabled = picked.size !== 2))).show(job),
      ]),
    );
    arrange(
      body,
      [...rows.values()].map((row) => row.element),
    );
    next = page.next ?? "";
    newer.disabled = trail.length === 0;
    older.disabled = !next;
    pager.hidden = newer.disabled && older.disabled;
    list.hidden = rows.size === 0 && pager.hidden;
    nothing.hidden = !list.hidden || filter.value !== "";
    noMatch.hidden = !list.hidden || filter.value === "";
    for (let waited = 0; asked === url() && (waited < REFRESH_MILLIS || document.hidden); waited += TICK_MILLIS)
      await pause(TICK_MILLIS, signal);
  }
}

function headings() {
  const th = (/** @type {string} */ kind, /** @type {Node | string} */ title) =>
    el("th", { scope: "col", class: kind }, title);
  return el(
    "tr",
    {},
    th("pick", el("span", { class: "unseen" }, "Compare")),
    th("", "Job"),
    th("state", "Status"),
    th("work wide", "Progress"),
    th("value number", "Value"),
    th("when wide number", "Sent"),
  );
}

/**
 * Moves only the rows that must move, since moving one takes the keyboard's focus from it.
 * @param {HTMLElement} body
 * @param {Element[]} wanted
 */
function arrange(body, wanted) {
  for (const row of [...body.children]) if (!wanted.includes(row)) row.remove();
  wanted.forEach((row, place) => {
    if (body.children[place] !== row) body.insertBefore(row, body.children[place] ?? null);
  });
}

/** A job's row, whose link and checkbox outlast each refresh. */
class Row {
  #method = note("");
  #state = el("td");
  #work = el("td", { class: "work wide muted" });
  #value = el("td", { class: "number" });
  #when = el("td", { class: "wide number muted" });
  #shown = "";
  #pick;

  /**
   * @param {string} id
   * @param {Set<string>} picked
   * @param {() => unknown} onPick
   */
  constructor(id, picked, onPick) {
    this.#pick = el("input", { type: "checkbox", "aria-label": `Compare ${id}` });
    this.#pick.checked = picked.has(id);
    this.#pick.addEventListener("change", () => {
      if (!picked.delete(id)) picked.add(id);
      onPick();
    });
    const [first, changes] = nameAndChanges(id);
    const link = el("a", { href: jobPage(id) }, first, el("span", { class: "changes" }, changes));
    const name = el("th", { scope: "row" }, link, this.#method);
    this.element = el(
      "tr",
      { "data-id": id },
      el("td", {}, this.#pick),
      name,
      this.#state,
      this.#work,
      this.#value,
      this.#when,
    );
  }

  /** @param {JobSummary} job */
  show(job) {
    if (this.#shown === JSON.stringify(job)) return this;
    this.#shown = JSON.stringify(job);
    const live = job.state === "running" && job.progress;
    this.#pick.disabled = job.state !== "done" && !this.#pick.checked;
    fill(this.#method, job.display.method);
    fill(this.#state, badge(job.display.badge));
    this.#value.className = `number ${job.display.badge.tone}`;
    if (live)
      fill(this.#work, phaseName(live), el("progress", { value: String(shareDone(live)), "aria-label": "Progress" }));
    else fill(this.#work, job.state === "done" ? "Finished" : "Waiting for a worker");
    fill(this.#value, job.display.value);
    fill(this.#when, job.submitted && WHEN.format(new Date(job.submitted)));
    return this;
  }
}
