import { Problem } from "./api.js";
import { button, el, fill } from "./dom.js";

/** A form's control with its label, its hint and a place for its error. */
export class Field {
  /**
   * @param {string} path where its value goes in a request, as a JSON pointer
   * @param {string} label
   * @param {string} hint
   * @param {HTMLInputElement | HTMLSelectElement} control
   */
  constructor(path, label, hint, control) {
    const id = control.id || path.slice(path.lastIndexOf("/") + 1);
    this.path = path;
    this.control = control;
    this.hint = el("p", { id: `${id}-hint`, class: "muted" }, hint);
    this.error = el("p", { id: `${id}-error`, class: "error", role: "alert" });
    control.id = id;
    control.setAttribute("aria-describedby", `${id}-hint ${id}-error`);
    control.addEventListener("input", () => this.showError(""));
    this.element = el("div", { class: "field" }, el("label", { for: id }, label), control, this.hint, this.error);
  }

  /** @param {string} message empty for none */
  showError(message) {
    fill(this.error, message);
    this.control.setAttribute("aria-invalid", String(message !== ""));
    if (!message) return;
    this.element.closest("details")?.setAttribute("open", "");
    this.control.focus();
  }
}

/**
 * @param {string} path
 * @param {string} label
 * @param {string} hint
 * @param {Record<string, string>} options labels by value, the default first
 */
export function choice(path, label, hint, options) {
  return new Field(
    path,
    label,
    hint,
    el("select", {}, ...Object.entries(options).map(([value, text]) => new Option(text, value))),
  );
}

/**
 * @param {string} path
 * @param {string} label
 * @param {string} hint
 * @param {string} placeholder what an empty field means
 * @param {string} [inputmode]
 */
export function entry(path, label, hint, placeholder, inputmode = "text") {
  return new Field(path, label, hint, el("input", { type: "text", placeholder, inputmode, autocomplete: "off" }));
}

/** @param {Field[]} fields */
export function grid(fields) {
  return el("div", { class: "fields" }, ...fields.map((field) => field.element));
}

/**
 * The number that was typed; undefined for an empty field. A comma is refused, since 1,500 can be read in two ways.
 * @param {Field} field
 */
export function numberIn({ control, path }) {
  const text = control.value.trim();
  if (!text) return undefined;
  if (!Number.isFinite(Number(text)))
    throw new Problem(400, "Give a plain number, such as 70000 or 0.6, with no comma or unit.", path);
  return Number(text);
}

/** A file that can be picked or dropped. */
export class FileField extends Field {
  /**
   * @param {string} path
   * @param {string} id
   * @param {string} label
   * @param {string} hint
   */
  constructor(path, id, label, hint) {
    const input = el("input", { type: "file", id });
    super(path, label, hint, input);
    this.input = input;
    const zone = this.element;
    zone.classList.add("drop");
    const remove = button(
      "Remove",
      () => {
        input.value = "";
        input.dispatchEvent(new Event("change", { bubbles: true }));
        input.focus();
      },
      { "aria-label": `Remove the file from ${label}`, hidden: "" },
    );
    input.addEventListener("change", () => (remove.hidden = !this.file));
    const row = el("div", { class: "file" });
    input.replaceWith(row);
    row.append(input, remove);
    zone.addEventListener("dragover", (event) => {
      event.preventDefault();
      zone.classList.add("over");
    });
    zone.addEventListener("dragleave", () => zone.classList.remove("over"));
    zone.addEventListener("drop", (event) => {
      event.preventDefault();
      zone.classList.remove("over");
      const files = event.dataTransfer?.files;
      if (files?.length === 1) input.files = files;
      input.dispatchEvent(new Event("change", { bubbles: true }));
      this.showError(files?.length === 1 ? "" : "Drop one file here.");
    });
  }

  get file() {
    return this.input.files?.[0];
  }
}
