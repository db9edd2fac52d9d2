import uPlot from "/webjars/uplot/1.6.30/dist/uPlot.esm.js";
import { el } from "./dom.js";
import { number } from "./words.js";

/** @typedef {{label: string, colour: string, logarithmic?: boolean}} Line `colour` names a CSS variable */

const HEIGHT = 230;
const MOST_POINTS = 4000;

/** Lines over a growing number of steps, redrawn at most once a frame. */
export class Chart {
  element = el("div", { class: "chart", role: "img" });
  /** @type {{step: number, values: (number | undefined)[]}[]} */
  #points = [];
  #steps = 0;
  #due = false;
  #plot;
  #lines;

  /**
   * @param {Line[]} lines
   * @param {AbortSignal} signal
   */
  constructor(lines, signal) {
    this.#lines = lines;
    const axis = { stroke: colour("--muted"), grid: { stroke: colour("--line"), width: 1 }, ticks: { show: false } };
    this.#plot = new uPlot(
      {
        width: 300,
        height: HEIGHT,
        scales: { x: { time: false, range: (_plot, least, most) => [least - 0.2, most + 0.2] }, log: { distr: 3 } },
        legend: { markers: { stroke: (_plot, series) => `var(${lines[series - 1]?.colour})` } },
        cursor: { drag: { x: false } },
        axes: [
          {
            ...axis,
            size: 28,
            grid: { show: false },
            incrs: [1, 2, 5, 10, 20, 50, 100, 200, 500, 1e3, 5e3, 1e4, 1e5, 1e6],
          },
          {
            ...axis,
            values: (_plot, ticks) => ticks.map(number),
            size: (_plot, labels) => 16 + 7 * Math.max(2, ...(labels ?? []).map((label) => label.length)),
          },
        ],
        series: [
          { label: "Step" },
          ...lines.map((line) => ({
            label: line.label,
            stroke: colour(line.colour),
            width: 2,
            spanGaps: true,
            scale: line.logarithmic ? "log" : "y",
            dash: line.logarithmic ? [5, 5] : [],
            points: { fill: colour(line.colour), space: 16 },
            value: (/** @type {unknown} */ _plot, /** @type {number | null} */ value) => number(value),
          })),
        ],
      },
      [[], ...lines.map(() => [])],
      this.element,
    );
    const resizing = new ResizeObserver(() => this.#schedule());
    resizing.observe(this.element);
    this.element.addEventListener("mouseleave", () => this.#schedule());
    addEventListener("themechange", () => this.#plot.redraw(), { signal });
    signal.addEventListener("abort", () => {
      resizing.disconnect();
      this.#plot.destroy();
    });
  }

  get steps() {
    return this.#steps;
  }

  /** @param {(number | undefined)[]} values one for each line */
  add(...values) {
    if (this.#points.length >= MOST_POINTS) this.#points = this.#points.filter((_point, place) => place % 2 === 0);
    this.#points.push({ step: ++this.#steps, values });
    this.#schedule();
  }

  clear() {
    this.#points = [];
    this.#steps = 0;
  }

  #schedule() {
    if (this.#due) return;
    this.#due = true;
    requestAnimationFrame(() => {
      this.#due = false;
      if (this.element.clientWidth > 0 && this.#points.length > 0) this.#draw();
    });
  }

  #draw() {
    const points = this.#points;
    const columns = this.#lines.map((_line, j) => points.map((point) => point.values[j] ?? null));
    this.#plot.batch(() => {
      this.#plot.setSize({ width: this.element.clientWidth, height: HEIGHT });
      this.#plot.setData([points.map((point) => point.step), ...columns]);
    });
    if (!this.element.matches(":hover")) this.#plot.setLegend({ idx: points.length - 1 });
    const latest = this.#lines.map((line, j) => `${line.label} ${number(columns[j]?.at(-1))}`);
    this.element.setAttribute("aria-label", `After ${this.#steps} steps: ${latest.join(", ")}`);
    this.element.closest("section")?.setAttribute("data-points", String(points.length));
  }
}

/**
 * A canvas knows neither variables nor light-dark(), so an element resolves the colour at each drawing.
 * @param {string} variable
 */
function colour(variable) {
  return () => {
    const probe = document.head.appendChild(el("meta"));
    probe.style.color = `var(${variable})`;
    const resolved = getComputedStyle(probe).color;
    probe.remove();
    return resolved;
  };
}
