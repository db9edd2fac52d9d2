import assert from "node:assert/strict";
import { test } from "node:test";
import { clip, ellipse, levelCurve, ticks } from "../../main/resources/META-INF/resources/js/geometry.js";

const frame = { low: [-20, -20], high: [20, 20] };
const sides = (...rows) => rows.map(([a, b, limit]) => ({ normal: [a, b], limit }));
const distinct = (points) =>
  [...new Set(points.map((point) => point.map((x) => Math.round(3e6 * x) / 1e6 + 0).join()))].sort();

test("the paper's constraints leave its five corners", () => {
  const polygon = clip(frame, sides([-1, 0, 0], [0, -1, 0], [1, 3, 15], [1, 2, 11], [2, 1, 14]));
  assert.deepEqual(
    distinct(polygon),
    distinct([
      [0, 0],
      [7, 0],
      [17 / 3, 8 / 3],
      [3, 4],
      [0, 5],
    ]),
  );
});

test("an equality leaves a segment", () => {
  const polygon = clip(frame, sides([0.3, 0.7, 2.1], [-0.3, -0.7, -2.1], [-1, 0, 0], [0, -1, 0]));
  assert.deepEqual(
    distinct(polygon),
    distinct([
      [7, 0],
      [0, 3],
    ]),
  );
});

test("an ellipse's outline meets its equation", () => {
  // The inverse of [[2, 1], [1, 1]] is [[1, -1], [-1, 2]].
  for (const [x, y] of ellipse(
    [0, 0],
    [
      [2, 1],
      [1, 1],
    ],
    3,
  ))
    assert.ok(Math.abs(x * x - 2 * x * y + 2 * y * y - 9) < 1e-9);
});

test("a level of the distance is a whole circle", () => {
  const [circle, ...others] = levelCurve(([x, y]) => Math.hypot(x, y), 5, frame);
  assert.deepEqual(others, []);
  assert.ok(circle.every(([x, y]) => Math.abs(x * x + y * y - 25) < 1e-9));
});

test("ticks are round numbers", () => {
  assert.deepEqual(ticks(0.85, 1.71), [1, 1.2, 1.4, 1.6]);
});
