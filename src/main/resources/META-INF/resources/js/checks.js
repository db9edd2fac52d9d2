/** @import {Point} from "./geometry.js" */
/** @import {Result} from "./types.js" */
import { follow, getJson, jobPage, jobUrl, messageOf, rerun } from "./api.js";
import { button, card, el, fill, note } from "./dom.js";
import { frameAround } from "./geometry.js";
import { panel } from "./picture.js";
import { Plane } from "./plane.js";
import { rerunForm } from "./rerun.js";
import { pagedTable } from "./table.js";
import { badge, claimed, inPercent } from "./words.js";

const LEVELS = [0.8, 0.9, 0.95, 0.99];
const MOST_PLOTS = 6;

/**
 * Ways to test a job's answer before acting on it.
 * @param {Result} result
 * @param {AbortSignal} signal
 */
export function checks(result, signal) {
  const outputs = el("div", { class: "stack" });
  /** @param {string} id @param {string} label @param {() => Promise<Node>} work */
  const check = (id, label, work) => {
    const output = el("div", { id: `${id}-output`, role: "status" });
    const start = button(
      label,
      async () => {
        start.disabled = true;
        outputs.append(output);
        fill(output, note("Working…"));
        fill(output, await work().catch((error) => el("p", { class: "error" }, messageOf(error))));
        start.disabled = false;
      },
      { id },
    );
    return start;
  };
  const estimated = Boolean(result.fit ?? result.estimatedConstraints);
  return card(
    "checks",
    "Before you act",
    estimated &&
      el(
        "div",
        { class: "actions" },
        check("backtest", "Check against history", () => backtest(result.id, signal)),
        check("ladder", "Try 80, 90, 95 and 99%", () => ladder(result.id, signal)),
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
  /** @type {Map<string, Result>} */
  const results = new Map();
  const ids = [];
  for (const confidence of LEVELS) ids.push(await rerun(id, { method: { confidence } }));
  for (const [place, each] of ids.entries())
    results.set(`${inPercent(LEVELS[place])}%`, await follow(each, () => {}, signal));
  /** @param {(result: Result) => Node | string} show */
  const of = (show) => (/** @type {string} */ level) => {
    const result = results.get(level);
    return result && show(result);
  };
  return pagedTable(
    "Confidence",
    [...results.keys()],
    [
      { title: "Status", kind: "", cell: of((result) => badge(result.status, result.claim?.kind)) },
      {
        title: "Promise",
        cell: of((result) =>
          el(
            "a",
            { href: jobPage(result.id), class: result.claim?.kind === "doubtful" ? "untried" : "" },
            claimed(result, result.objective),
          ),
        ),
      },
      { title: "Expected", cell: of((result) => claimed(result, result.expected)) },
    ],
  );
}

/**
 * @param {string} id
 * @param {AbortSignal} signal
 */
async function backtest(id, signal) {
  /** @type {{summary: {verdict: string, scope: string, moreThanChance: boolean}, periods: Record<string, number>[]}} */
  const { summary, periods } = await getJson(jobUrl(id, "/backtest"), signal);
  const judged = periods.filter((period) => period.runs);
  const suffixes = Object.keys(judged[0] ?? {}).flatMap((key) =>
    key.startsWith("promise") ? [key.slice("promise".length)] : [],
  );
  const plots = suffixes.slice(0, MOST_PLOTS).map((suffix) => {
    /** @type {(series: string) => Point[]} */
    const line = (series) => judged.map((period) => [period.period, period[series + suffix]]);
    const title = suffix.slice(1) || "The objective";
    const plane = new Plane(frameAround([...line("promise"), ...line("outcome")]), ["row", "value"], title);
    plane.draw("polyline", line("promise"), "promise");
    line("outcome").forEach((point, place) => {
      const kept = judged[place][`kept${suffix}`];
      plane.mark(point, kept ? "row" : "extreme", kept ? 2.2 : 4);
    });
    return panel(title, plane, [
      ["promise", "Promised"],
      ["row", "What came"],
      ["extreme", "A miss"],
    ]);
  });
  return el(
    "div",
    { class: "stack" },
    el("p", {}, el("strong", { class: summary.moreThanChance ? "untried" : "" }, summary.verdict)),
    note(summary.scope),
    el("div", { class: "picture" }, ...plots),
  );
}
