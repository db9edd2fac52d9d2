/** The picture that explains the method on a two-variable model: decisions on one side, costs on the other. */

import { el } from "./dom.js";
import { clip, corners, dot, ellipse, frameAround, levelCurve } from "./geometry.js";
import { Plane } from "./plane.js";

/** @import { HalfPlane, Point } from "./geometry.js" */
/** @import { Model, Result } from "./types.js" */

/** Corners this many times farther out than the decisions are left out of the frame. */
const FAR = 1e4;

/**
 * @param {Model} model
 * @param {Result} result
 * @returns {HTMLElement | null} null unless the model has two variables and the result a decision
 */
export function picture(model, result) {
  // With any of these the plane's edges or its curve would be wrong.
  const { target = "contribution", within = "anywhere" } = result.method ?? {};
  const plain = !result.baseline && !result.estimatedConstraints && target === "contribution" && within === "anywhere";
  if (model.variables.length !== 2 || !result.solution || !plain) return null;
  const costs = costOutline(model, result);
  const element = el("div", { class: "picture" });
  element.append(decisionPanel(model, result, result.solution, costs));
  if (result.region && result.coefficients) element.append(costPanel(model, result, result.coefficients, costs));
  return element;
}

/** A cost that is not listed is the model's own. @param {Model} model @param {Record<string, number>} values @returns {Point} */
function pointOf({ variables }, values) {
  const [x, y] = variables.map(({ name, cost }) => (Object.hasOwn(values, name) ? values[name] : (cost ?? 0)));
  return [x, y];
}

/** @param {Model} model @param {Result} result @param {number[]} values one for each of the region's variables */
function regionPoint(model, result, values) {
  return pointOf(model, Object.fromEntries((result.region?.variables ?? []).map((name, k) => [name, values[k]])));
}

/** @param {Model} model @param {Result} result @returns {Point[]} */
function costOutline(model, result) {
  const { region } = result;
  if (!region) return [pointOf(model, {})];
  if (region.lower && region.upper) {
    return corners({ low: regionPoint(model, result, region.lower), high: regionPoint(model, result, region.upper) });
  }
  const places = model.variables.map(({ name }) => region.variables.indexOf(name));
  const covariance = places.map((i) => places.map((j) => region.covariance?.[i]?.[j] ?? 0));
  return ellipse(regionPoint(model, result, region.center), covariance, region.radius ?? 0);
}

/** @param {Model} model @returns {HalfPlane[]} */
function halfPlanes({ variables, constraints = [] }) {
  const bounds = variables.map(({ name, lower = 0, upper }) => ({ terms: { [name]: 1 }, lower, upper, equals: null }));
  return [...bounds, ...constraints].flatMap((row) => {
    const [a, b] = variables.map(({ name }) => (Object.hasOwn(row.terms, name) ? row.terms[name] : 0));
    const [lower, upper] = [row.equals ?? row.lower, row.equals ?? row.upper];
    /** @type {HalfPlane[]} */
    const sides = [];
    if (typeof upper === "number") sides.push({ normal: [a, b], limit: upper });
    if (typeof lower === "number") sides.push({ normal: [-a, -b], limit: -lower });
    return sides;
  });
}

/** @param {Model} model @param {Result} result @param {Record<string, number>} solution @param {Point[]} costs */
function decisionPanel(model, result, solution, costs) {
  const decision = pointOf(model, solution);
  const plugIn = result.plugIn ? [pointOf(model, result.plugIn.solution)] : [];
  const limits = halfPlanes(model);
  const far = FAR * Math.max(1, ...[decision, ...plugIn].flat().map(Math.abs));
  const near = clip({ low: [-far, -far], high: [far, far] }, limits).filter((corner) =>
    corner.every((x) => Math.abs(x) < far / 2),
  );
  const frame = frameAround([decision, ...plugIn, ...near]);
  const optimistic = result.method?.outlook === "optimistic";
  const extreme = optimistic === (result.sense === "minimize") ? Math.min : Math.max;
  const worth = (/** @type {Point} */ point) => extreme(...costs.map((cost) => dot(cost, point)));

  const plane = new Plane(
    frame,
    model.variables.map(({ name }) => name),
    "The feasible decisions, with the one that was chosen",
  );
  plane.draw("polygon", clip(frame, limits), "area");
  for (const stretch of levelCurve(worth, worth(decision), frame)) plane.draw("polyline", stretch, "level");
  for (const point of plugIn) plane.mark(point, "trusting", 7);
  plane.mark(decision, "chosen", 5.5);
  const integers = model.variables.some(({ integer }) => integer);
  return panel("Decisions", plane, [
    ["area", integers ? "Feasible, where integers are whole" : "Feasible"],
    ["chosen", "The decision"],
    ["trusting", plugIn.length > 0 ? "Trusting the estimate" : ""],
    [
      "level",
      result.region ? `Same ${optimistic ? "best" : "worst"} case as the decision` : "Same value as the decision",
    ],
  ]);
}

/** @param {Model} model @param {Result} result @param {Record<string, number>} coefficients @param {Point[]} costs */
function costPanel(model, result, coefficients, costs) {
  const center = regionPoint(model, result, result.region?.center ?? []);
  const extreme = pointOf(model, coefficients);
  const plane = new Plane(
    frameAround(costs),
    model.variables.map(({ name }) => `cost of ${name}`),
    "The region of costs, with those that give the objective",
  );
  plane.draw("polygon", costs, "area");
  plane.draw("polyline", [center, extreme], "link");
  plane.mark(center, "trusting", 7);
  plane.mark(extreme, "extreme", 5.5);
  const confidence = (result.method?.confidence ?? 0).toLocaleString("en", {
    style: "percent",
    maximumFractionDigits: 4,
  });
  return panel("Costs", plane, [
    [
      "area",
      result.method?.formulas === "published" ? `Published ${confidence} region` : `${confidence} confidence region`,
    ],
    ["trusting", "The estimate"],
    ["extreme", `${result.method?.outlook === "optimistic" ? "Best" : "Worst"} costs for the decision`],
  ]);
}

/** @param {string} title @param {Plane} plane @param {[string, string][]} keys each mark's style and meaning */
function panel(title, plane, keys) {
  const legend = keys
    .filter(([, meaning]) => meaning)
    .map(([style, meaning]) => el("li", { class: `key-${style}` }, meaning));
  return el("figure", {}, el("figcaption", {}, title), plane.element, el("ul", {}, ...legend));
}
