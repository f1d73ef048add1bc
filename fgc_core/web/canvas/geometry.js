// Curves and boxes, in pixels.

const ARC_STEP = 0.2; // radians

/** The control point of an edge's curve. @param {Point} a @param {Point} b @param {number} bend */
export function control(a, b, bend) {
  return { x: (a.x + b.x) / 2 + 2 * bend * (b.y - a.y), y: (a.y + b.y) / 2 - 2 * bend * (b.x - a.x) };
}

/** The point at share t of that curve. @param {Point} a @param {Point} b @param {number} bend @param {number} t */
export function along(a, b, bend, t) {
  const c = control(a, b, bend);
  const mix = (/** @type {"x" | "y"} */ k) => (1 - t) ** 2 * a[k] + 2 * t * (1 - t) * c[k] + t * t * b[k];
  return { x: mix("x"), y: mix("y") };
}

/** The closed line that keeps `reach` away from a walk, as in figures/_outlines.py. @param {Point[]} walk @param {number} reach */
export function loop(walk, reach) {
  return walk.flatMap((here, i) => {
    const [before, after] = [walk[(i || walk.length) - 1], walk[(i + 1) % walk.length]];
    const [arriving, leaving] = [Math.atan2(here.y - before.y, here.x - before.x), Math.atan2(after.y - here.y, after.x - here.x)];
    const start = arriving + Math.PI / 2;
    const toward = (/** @type {number} */ angle, away = reach) => ({ x: here.x + away * Math.cos(angle), y: here.y + away * Math.sin(angle) });
    let turn = Math.atan2(Math.sin(arriving - leaving), Math.cos(arriving - leaving));
    if (walk.length === 1) turn = 2 * Math.PI;
    else if (before === after) turn = Math.PI; // the walk turns back
    if (turn >= 0) {
      const steps = 1 + Math.floor(turn / ARC_STEP);
      return Array.from({ length: steps + 1 }, (_, step) => toward(start - (turn * step) / steps));
    }
    // A hollow corner, where the two lines meet
    const farthest = Math.hypot(reach, Math.min(distance(before, here), distance(here, after)));
    return [toward(start - turn / 2, Math.min(reach / Math.cos(turn / 2), farthest))];
  });
}

/** @param {Box} a @param {Box} b */
export function overlap(a, b) {
  return Math.abs(a.x - b.x) < (a.w + b.w) / 2 && Math.abs(a.y - b.y) < (a.h + b.h) / 2;
}

/** From a point to the nearest point of a box. @param {Point} at @param {Box} box */
export function distanceToBox(at, box) {
  return Math.hypot(Math.max(Math.abs(at.x - box.x) - box.w / 2, 0), Math.max(Math.abs(at.y - box.y) - box.h / 2, 0));
}

/** @param {Point} a @param {Point} b */
export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** @param {number} value @param {number} least @param {number} most */
export const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

/** Move apart the points that lie closer than `least`. @param {Point[]} points @param {number} least */
export function pushApart(points, least) {
  for (let round = 0, moved = true; moved && round < 40; round++) {
    moved = false;
    for (const [i, a] of points.entries()) {
      for (let j = 0; j < i; j++) {
        const b = points[j];
        if (Math.abs(a.x - b.x) >= least) continue;
        const away = distance(a, b);
        if (away >= least - 0.5) continue;
        const [dx, dy] = away ? [(a.x - b.x) / away, (a.y - b.y) / away] : [Math.cos(i), Math.sin(i)];
        const push = (least - away) / 2;
        [a.x, a.y, b.x, b.y] = [a.x + dx * push, a.y + dy * push, b.x - dx * push, b.y - dy * push];
        moved = true;
      }
    }
  }
}

/** @template T @param {T[]} items @param {(item: T) => number} distanceOf @param {number} most */
export function nearest(items, distanceOf, most) {
  let [best, least] = [/** @type {T | undefined} */ (undefined), most];
  for (const item of items) {
    const away = distanceOf(item);
    if (away < least) [best, least] = [item, away];
  }
  return best;
}
