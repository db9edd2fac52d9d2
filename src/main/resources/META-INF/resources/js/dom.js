/** @typedef {Node | string | null | undefined | false} Child */

/**
 * Makes an element. Strings become text nodes, so users' words can never become markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} [attributes]
 * @param {Child[]} children
 */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  fill(element, ...children);
  return element;
}

/**
 * Replaces an element's children, leaving out those that are absent.
 * @param {Element} element
 * @param {Child[]} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
}

/**
 * @param {string} label
 * @param {() => unknown} action
 * @param {Record<string, string>} [attributes]
 */
export function button(label, action, attributes = {}) {
  const element = el("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", action);
  return element;
}

/**
 * @param {string} id
 * @param {string} title
 * @param {Child[]} children
 */
export function card(id, title, ...children) {
  return el("section", { id, class: "card" }, el("h2", {}, title), ...children);
}

/** @param {string} text */
export function note(text) {
  return el("p", { class: "muted" }, text);
}

/**
 * What stands in for content that is not there.
 * @param {string} title
 * @param {string} text
 * @param {Child} [action]
 */
export function emptyState(title, text, action) {
  return el("section", { class: "card empty" }, el("h2", {}, title), note(text), action);
}

/**
 * What most people need not see at first.
 * @param {string} id
 * @param {string} title
 * @param {Child[]} children
 */
export function folded(id, title, ...children) {
  return el("details", { id, class: "folded" }, el("summary", {}, title), el("div", { class: "stack" }, ...children));
}
