import { ticks } from "./geometry.js";

/** @import { Frame, Point } from "./geometry.js" */

const WIDTH = 400;
const HEIGHT = 320;
const LEFT = 62;
const BELOW = 42;
const LONGEST_NAME = 32;

/** @param {string} name @param {Record<string, string | number>} attributes @param {string} [text] */
function shape(name, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.textContent = text;
  return element;
}

/** @param {number} value */
const short = (value) =>
  value.toLocaleString("en", {
    notation: Math.abs(value) >= 1e5 ? "compact" : "standard",
    maximumSignificantDigits: 6,
  });

/** @param {string} name */
const clipped = (name) => (name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name);

/** A drawing with two axes, in the data's own coordinates. */
export class Plane {
  /** @param {Frame} frame @param {string[]} axes @param {string} description */
  constructor(frame, axes, description) {
    this.frame = frame;
    this.width = WIDTH - LEFT;
    this.height = HEIGHT - BELOW;
    this.element = shape("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": description });
    // An inner svg cuts off whatever leaves the frame.
    this.canvas = shape("svg", { x: LEFT, width: this.width, height: this.height });
    for (const tick of ticks(frame.low[0], frame.high[0])) {
      const [x] = this.place([tick, 0]);
      this.canvas.append(shape("line", { class: "rule", x1: x, x2: x, y2: this.height }));
      this.label(short(tick), { x: LEFT + x, y: this.height + 16, "text-anchor": "middle" });
    }
    for (const tick of ticks(frame.low[1], frame.high[1])) {
      const [, y] = this.place([0, tick]);
      this.canvas.append(shape("line", { class: "rule", y1: y, y2: y, x2: this.width }));
      this.label(short(tick), { x: LEFT - 6, y: y + 4, "text-anchor": "end" });
    }
    this.label(clipped(axes[0]), { class: "axis", x: LEFT + this.width / 2, y: HEIGHT - 5 });
    this.label(clipped(axes[1]), { class: "axis", transform: `translate(12 ${this.height / 2}) rotate(-90)` });
    this.element.append(this.canvas);
  }

  /** @param {Point} point @returns {Point} */
  place(point) {
    const { low, high } = this.frame;
    return [
      (this.width * (point[0] - low[0])) / (high[0] - low[0]),
      (this.height * (high[1] - point[1])) / (high[1] - low[1]),
    ];
  }

  /** @param {string} text @param {Record<string, string | number>} attributes */
  label(text, attributes) {
    this.element.append(shape("text", attributes, text));
  }

  /** @param {"polygon" | "polyline"} kind @param {Point[]} points @param {string} style */
  draw(kind, points, style) {
    this.canvas.append(shape(kind, { class: style, points: points.map((point) => this.place(point)).join(" ") }));
  }

  /** @param {Point} point @param {string} style @param {number} radius */
  mark(point, style, radius) {
    const [cx, cy] = this.place(point);
    const circle = shape("circle", { class: style, cx, cy, r: radius });
    circle.append(shape("title", {}, `(${point.map(short).join("; ")})`));
    this.canvas.append(circle);
  }
}
