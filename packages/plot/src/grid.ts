/** The grid, the axes and their labels. */
import type { Span } from './bounds.js';
import { HEIGHT, LEFT, TOP, WIDTH, type Frame } from './frame.js';
import { path, shorten, text } from './svg.js';

const BOTTOM = TOP + HEIGHT;
const RIGHT = LEFT + WIDTH;

export function grid(frame: Frame, across: string, up: string): string {
  const columns = ticks(frame.xs).map((value) => ({ value, at: frame.place([value, 0])[0] }));
  const rows = ticks(frame.ys).map((value) => ({ value, at: frame.place([0, value])[1] }));
  const lines = (atZero: boolean): string[] => [
    ...columns.filter(({ value }) => (value === 0) === atZero).map(({ at }) => `M${at},${TOP}V${BOTTOM}`),
    ...rows.filter(({ value }) => (value === 0) === atZero).map(({ at }) => `M${LEFT},${at}H${RIGHT}`),
  ];
  const stride = columns.some(({ value }) => numeral(value).length > 8) ? 2 : 1;
  const labelled = columns.filter((_, index) => index % stride === 0);
  return [
    path('grid', lines(false)),
    path('axis', [frame.area(frame.corners), ...lines(true)]),
    ...labelled.map(({ value, at }) => text(numeral(value), { x: at, y: BOTTOM + 16, 'text-anchor': 'middle' })),
    ...rows.map(({ value, at }) => marginLabel(numeral(value), at)),
    text(shorten(across, 40), { class: 'name', x: RIGHT, y: BOTTOM + 34, 'text-anchor': 'end' }),
    text(shorten(up, 40), { class: 'name', x: LEFT, y: TOP - 9 }),
  ].join('');
}

export function numeral(value: number, digits = 13): string {
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  return (isPlain ? String(rounded) : rounded.toExponential().replace('+', '')).replaceAll('-', '−');
}

export function marginLabel(label: string, y: number): string {
  const squeeze = label.length > 6 && { textLength: LEFT - 10, lengthAdjust: 'spacingAndGlyphs' };
  return text(label, { x: LEFT - 6, y: Math.round(y + 4), 'text-anchor': 'end', ...squeeze });
}

/** A few round values in the range. */
export function ticks([lower, upper]: Span, most = 8): number[] {
  const rough = (upper - lower) / most;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(lower / step);
  return Array.from({ length: Math.floor(upper / step) - first + 1 }, (_, index) => (first + index) * step);
}
