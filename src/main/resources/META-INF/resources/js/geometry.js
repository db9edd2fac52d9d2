/** The plane geometry behind the picture of a two-variable model. */

/** @typedef {[number, number]} Point */
/** @typedef {{normal: Point, limit: number}} HalfPlane The points with normal · point ≤ limit. */
/** @typedef {{low: Point, high: Point}} Frame */

/** @param {Point} a @param {Point} b */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1];

/** @param {Frame} frame @returns {Point[]} */
export const corners = ({ low, high }) => [low, [high[0], low[1]], high, [low[0], high[1]]];

/**
 * The part of a frame that lies in every half-plane, by Sutherland and Hodgman's clipping.
 * @param {Frame} frame
 * @param {HalfPlane[]} halfPlanes
 */
export function clip(frame, halfPlanes) {
  let polygon = corners(frame);
  for (const { normal, limit } of halfPlanes) {
    // The slack keeps the segment that the two sides of an equality leave.
    const excess = (/** @type {Point} */ point) =>
      dot(normal, point) - limit - 1e-12 * (Math.abs(normal[0] * point[0]) + Math.abs(normal[1] * point[1]));
    polygon = polygon.flatMap((from, index, all) => {
      const to = all[(index + 1) % all.length];
      const kept = excess(from) <= 0 ? [from] : [];
      if (excess(from) <= 0 === excess(to) <= 0) return kept;
      const share = (dot(normal, from) - limit) / (dot(normal, from) - dot(normal, to) || 1);
      return [...kept, between(from, to, Math.min(1, Math.max(0, share)))];
    });
  }
  return polygon;
}

/** @param {Point} from @param {Point} to @param {number} share @returns {Point} */
const between = (from, to, share) => [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];

/**
 * A frame with a margin about the points; it has some size even if they have none.
 * @param {Point[]} points
 * @returns {Frame}
 */
export function frameAround(points) {
  const [across, up] = [0, 1].map((axis) => {
    const least = Math.min(...points.map((point) => point[axis]));
    const most = Math.max(...points.map((point) => point[axis]));
    const size = Math.max(Math.abs(least), Math.abs(most));
    const margin = most - least > 1e-9 * size ? 0.12 * (most - least) : 0.1 * size || 1;
    return [least - margin, most + margin];
  });
  return { low: [across[0], up[0]], high: [across[1], up[1]] };
}

/** @param {number} count @returns {Point[]} Evenly spread unit vectors. */
const directions = (count) =>
  Array.from({ length: count }, (_, k) => [Math.cos((2 * Math.PI * k) / count), Math.sin((2 * Math.PI * k) / count)]);

/**
 * The outline of an ellipse, which may be flat.
 * @param {Point} center
 * @param {number[][]} covariance
 * @param {number} radius
 * @returns {Point[]}
 */
export function ellipse(center, covariance, radius) {
  const first = Math.sqrt(covariance[0][0]);
  const shared = first > 0 ? covariance[0][1] / first : 0;
  const second = Math.sqrt(Math.max(0, covariance[1][1] - shared * shared));
  return directions(360).map(([u, v]) => [
    center[0] + radius * first * u,
    center[1] + radius * (shared * u + second * v),
  ]);
}

/**
 * The stretches, near a frame, of the curve on which a function has the given level.
 * @param {(point: Point) => number} worth must double when the point does, as a decision's worst value does
 * @param {number} level
 * @param {Frame} frame
 */
export function levelCurve(worth, level, frame) {
  const [wide, tall] = [0, 1].map((axis) => Math.max(Math.abs(frame.low[axis]), Math.abs(frame.high[axis])));
  /** @type {Point[][]} */
  const stretches = [[]];
  const around = directions(1440);
  for (const [u, v] of [...around, around[0]]) {
    const distance = level / worth([wide * u, tall * v]);
    if (distance > 0 && distance < 4) stretches[stretches.length - 1].push([distance * wide * u, distance * tall * v]);
    else stretches.push([]);
  }
  return stretches.filter((stretch) => stretch.length > 1);
}

/** Round numbers for an axis. @param {number} low @param {number} high */
export function ticks(low, high) {
  const rough = (high - low) / 7;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= rough) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) =>
    Number(((first + k) * step).toPrecision(12)),
  );
}
