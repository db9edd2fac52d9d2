/** Credentials for the API: a token that is kept for this tab, or the cookie of an OpenID Connect sign-in. */

import { el } from "./dom.js";

const TOKEN = "hedgerow.token";
const RETURN_TO = "hedgerow.returnTo";

/** @type {Promise<void> | null} The sign-in on screen, which every refused request waits for. */
let signingIn = null;
let token = recall(TOKEN);

document.head.append(el("link", { rel: "stylesheet", href: "/css/session.css" }));

const returnTo = recall(RETURN_TO);
if (returnTo) {
  remember(RETURN_TO, "");
  location.hash = returnTo;
}

/**
 * Fetches from the service. If it asks for credentials, this shows the sign-in and then tries again.
 *
 * @param {string | URL} url
 * @param {RequestInit} [init] its body must be one that can be sent twice, so not a stream
 * @returns {Promise<Response>}
 */
export async function authorizedFetch(url, init = {}) {
  for (;;) {
    const sent = token;
    const headers = new Headers(init.headers);
    if (sent) headers.set("Authorization", `Bearer ${sent}`);
    const response = await fetch(url, { ...init, headers });
    if (response.ok) showAccess(response.headers.get("Hedgerow-Access") === "read-only");
    if (response.status !== 401) return response;

    /** @type {{signIn?: string}} */
    const problem = await response.json().catch(() => ({}));
    // Another request may have finished a sign-in while this one was under way.
    if (sent === token) {
      signingIn ??= signIn(problem.signIn === "oidc", sent !== "").finally(() => {
        signingIn = null;
      });
      await signingIn;
    }
  }
}

/**
 * Says so if the user may only read. session.css then hides the controls that the service would refuse.
 * @param {boolean} readOnly
 */
function showAccess(readOnly) {
  if (document.body.classList.contains("read-only") === readOnly) return;
  document.body.classList.toggle("read-only", readOnly);
  const account = document.getElementById("account");
  if (account) account.textContent = readOnly ? "Read-only: you can watch jobs, but not start or cancel them." : "";
}

/**
 * @param {boolean} byProvider
 * @param {boolean} refused whether a token was tried and refused
 * @returns {Promise<void>}
 */
function signIn(byProvider, refused) {
  const heading = el("h2", { id: "sign-in-heading" }, "Sign in to Hedgerow");
  const input = el("input", {
    id: "sign-in-token",
    type: "password",
    required: "",
    autocomplete: "current-password",
    pattern: "\\s*[!-~]+\\s*",
    title: "A token has no spaces or accents.",
  });
  const error = el("p", { id: "sign-in-error", role: "alert" });
  error.textContent = refused ? "That token was not accepted." : "";
  const form = el("form", {});
  if (byProvider) {
    form.append(heading, el("p", {}, "This service uses your organisation’s sign-in."));
  } else {
    const hint = el("p", {}, "Whoever runs this service has its token. It is kept for this tab only.");
    form.append(heading, hint, el("label", { for: input.id }, "Access token"), input, error);
  }
  form.append(el("button", { type: "submit", class: "primary" }, "Sign in"));

  const dialog = el("dialog", { id: "sign-in" });
  dialog.setAttribute("aria-labelledby", heading.id);
  dialog.append(form);
  // Nothing on the page works without a sign-in, so Escape does not dismiss it.
  dialog.addEventListener("close", () => dialog.isConnected && dialog.showModal());
  document.body.append(dialog);
  dialog.showModal();

  return new Promise((resolve) => {
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      token = input.value.trim();
      remember(TOKEN, token);
      if (byProvider) {
        remember(RETURN_TO, location.hash);
        location.assign("/auth/sign-in");
      } else {
        dialog.remove();
        resolve();
      }
    });
  });
}

/** @param {string} key */
function recall(key) {
  try {
    return sessionStorage.getItem(key) ?? "";
  } catch {
    return "";
  }
}

/**
 * @param {string} key
 * @param {string} value
 */
function remember(key, value) {
  try {
    sessionStorage.setItem(key, value);
  } catch {
    // Where storage is blocked, a token lasts until the page is reloaded.
  }
}
