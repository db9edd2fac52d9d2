import { messageOf, showConnection } from "./api.js";
import { button, emptyState, fill } from "./dom.js";
import { startTheme } from "./theme.js";
import { showComparison } from "./views/compare.js";
import { showJob } from "./views/job.js";
import { showJobs } from "./views/jobs.js";
import { showNewJob } from "./views/new-job.js";

const view = /** @type {HTMLElement} */ (document.getElementById("view"));
let visit = new AbortController();

/**
 * Each view runs until its signal says that the user has left.
 * @param {AbortSignal} signal
 */
function show(signal) {
  const [page, first, second] = location.hash.split("/").slice(1).map(decodeURIComponent);
  document.title = `${page === "new" ? "New job" : page === "compare" ? "Comparison" : (first ?? "Jobs")} · Hedgerow`;
  if (page === "new") return showNewJob(view, signal);
  if (page === "jobs" && first) return showJob(view, first, signal);
  if (page === "compare" && first && second) return showComparison(view, first, second, signal);
  return showJobs(view, signal);
}

async function route() {
  visit.abort();
  visit = new AbortController();
  const { signal } = visit;
  showConnection("");
  for (const link of document.querySelectorAll(".top nav a")) {
    link.setAttribute("aria-current", link.getAttribute("href") === (location.hash || "#/") ? "page" : "false");
  }
  try {
    await show(signal);
  } catch (error) {
    if (!signal.aborted)
      fill(view, emptyState("This page cannot be shown", messageOf(error), button("Try again", route)));
  }
}

addEventListener("hashchange", () => {
  void route();
  view.focus({ preventScroll: true });
  scrollTo(0, 0);
});
startTheme();
void route();
