/** The points tried and the solution, in the coordinates of the page. */
import type { Point } from './polygon.js';
import { element, path, text } from './svg.js';

/** The points after these go without a number. */
const NUMBERED = 12;
const LABEL_ROOM = 16;

/** Dots in the order tried, which shrink as the whole search has more of them. An absent one is off the picture. */
export function dots(points: readonly (Point | undefined)[], total: number): string {
  const d = [...new Set(points.flatMap((point) => (point ? [`M${point.join()}h0`] : [])))].join('');
  const size = Math.max(1.4, Math.min(6.5, 24 / Math.sqrt(total))).toFixed(1);
  const numbers = total > 5 * NUMBERED ? [] : labels(points.slice(0, NUMBERED));
  return d && element('path', { class: 'point', d, 'stroke-width': size }) + numbers.join('');
}

function labels(points: readonly (Point | undefined)[]): string[] {
  const taken: Point[] = [];
  return points.map((point, index) => {
    if (!point || taken.some(([x, y]) => Math.hypot(x - point[0], y - point[1]) < LABEL_ROOM)) return '';
    taken.push(point);
    return text(String(index + 1), { class: 'number', x: Math.round(point[0] + 5), y: Math.round(point[1] - 5) });
  });
}

export function star([x, y]: Point, radius: number): string {
  const tips = Array.from({ length: 10 }, (_, index) => {
    const [reach, angle] = [index % 2 === 0 ? radius : radius * 0.45, (index * Math.PI) / 5];
    return `${(x + reach * Math.sin(angle)).toFixed(1)},${(y - reach * Math.cos(angle)).toFixed(1)}`;
  });
  return path('solution', [`M${tips.join(' ')}Z`]);
}
