/** @import {Changes, Option, Preview, Progress, Report, Result} from "./types.js" */
import { el } from "./dom.js";
import { authorizedFetch } from "./session.js";
import { rerunName } from "./setting-words.js";

const RETRY_MILLIS = 1500;
const LONGEST_NAME = 180;

/** A call that failed. Status 0 means that the service did not answer. */
export class Problem extends Error {
  /**
   * @param {number} status
   * @param {string} detail
   * @param {string} [path] a JSON pointer into the request
   */
  constructor(status, detail, path = "") {
    super(detail);
    this.status = status;
    this.path = path;
  }
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/**
 * A browser takes an id of one or two dots for a step in the path, so those go in the query.
 * @param {string} id
 * @param {string} [part]
 */
export function jobUrl(id, part = "") {
  return id === "." || id === ".." ? `/v1/jobs/-${part}?id=${id}` : `/v1/jobs/${encodeURIComponent(id)}${part}`;
}

/**
 * @param {string} url
 * @param {RequestInit} [init]
 */
export async function call(url, init = {}) {
  const response = await authorizedFetch(url, init).catch(() => {
    init.signal?.throwIfAborted();
    throw new Problem(0, "The service does not answer.");
  });
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw new Problem(
      response.status,
      problem.formDetail ?? problem.detail ?? `The service answered ${response.status}.`,
      problem.path,
    );
  }
  return response;
}

/**
 * @param {string} url
 * @param {AbortSignal} [signal]
 */
export async function getJson(url, signal) {
  return (await call(url, { signal: signal ?? null })).json();
}

/** @type {(id: string, signal: AbortSignal) => Promise<Report>} */
export const reportOf = (id, signal) => persist(() => getJson(jobUrl(id, "/report"), signal), signal);

/** @type {(files: FormData) => Promise<Preview>} */
export const previewOf = async (files) => (await call("/v1/previews", { method: "POST", body: files })).json();

/**
 * Asks for an id like this name that no job has yet, and for priority, since someone is waiting for the answer.
 * @param {string} name
 * @param {string} [joint]
 */
export function submitQuery(name, joint = "?") {
  return `${joint}priority=true&name=${encodeURIComponent([...name].slice(0, LONGEST_NAME).join(""))}`;
}

/**
 * Sends a job's request again, and gives the new job's id.
 * @param {string} id
 * @param {Changes} changes
 * @returns {Promise<string>}
 */
export async function rerun(id, changes) {
  /** @type {Option[]} */
  const options = await getJson("/v1/options");
  const route = jobUrl(id, "/reruns");
  const url = route + submitQuery(rerunName(id, changes, options), route.includes("?") ? "&" : "?");
  const headers = { "Content-Type": "application/json" };
  return (await (await call(url, { method: "POST", headers, body: JSON.stringify(changes) })).json()).id;
}

/** @param {string} id */
export function jobPage(id) {
  return `#/jobs/${encodeURIComponent(id)}`;
}

/**
 * Ends early, with an exception, if the view is left.
 * @param {number} millis
 * @param {AbortSignal} signal
 */
export async function pause(millis, signal) {
  await new Promise((resolve) => setTimeout(resolve, millis));
  signal.throwIfAborted();
}

/** @param {string} text empty while the service answers */
export function showConnection(text) {
  const banner = document.getElementById("connection");
  if (banner && banner.textContent !== text) banner.textContent = text;
}

/**
 * Tries again for as long as the service or Kafka is away, and says so meanwhile.
 * @template T
 * @param {() => Promise<T>} attempt
 * @param {AbortSignal} signal
 * @returns {Promise<T>}
 */
export async function persist(attempt, signal) {
  for (;;) {
    try {
      const answer = await attempt();
      showConnection("");
      return answer;
    } catch (error) {
      signal.throwIfAborted();
      if (!(error instanceof Problem) || (error.status > 0 && error.status < 500 && error.status !== 429)) throw error;
      showConnection(`${error.message} Reconnecting…`);
      await pause(RETRY_MILLIS, signal);
    }
  }
}

/**
 * Follows a job to its result, resuming after a break. EventSource would not carry the credentials.
 * @param {string} id
 * @param {(event: Progress) => void} onProgress
 * @param {AbortSignal} signal
 * @returns {Promise<Result>}
 */
export function follow(id, onProgress, signal) {
  /** @type {Record<string, string>} */
  const headers = { Accept: "text/event-stream" };
  return persist(async () => {
    const response = await call(jobUrl(id, "/events"), { headers, signal });
    showConnection("");
    for await (const fields of serverEvents(response)) {
      if (fields.id) headers["Last-Event-ID"] = fields.id;
      if (fields.event === "result" && fields.data) return JSON.parse(fields.data);
      if (fields.event === "progress" && fields.data) onProgress(JSON.parse(fields.data));
    }
    throw new Problem(0, "The connection was lost.");
  }, signal);
}

/** @param {Response} response */
async function* serverEvents(response) {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let unread = "";
  for (;;) {
    const chunk = await reader?.read().catch(() => undefined);
    if (!chunk || chunk.done) return;
    const blocks = (unread + chunk.value).split(/\r?\n\r?\n/);
    unread = blocks.pop() ?? "";
    for (const block of blocks) {
      /** @type {{id?: string, event?: string, data?: string}} */
      const fields = Object.fromEntries(block.split(/\r?\n/).map((line) => line.split(/: ?(.*)/s, 2)));
      yield fields;
    }
  }
}

/**
 * @param {Blob} content
 * @param {string} name
 */
export function save(content, name) {
  const href = URL.createObjectURL(content);
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
