/** The trajectory of a hybrid system against time: a panel for each variable, with a line at each change of mode. */
import { LEFT, TOP } from './frame.js';
import { marginLabel, numeral, ticks } from './grid.js';
import { styleSheet } from './style.js';
import { element, path, shorten, text } from './svg.js';

/** As `trajectoryOf` of `@ksmt/flows` gives it. */
export interface TrajectorySegment {
  readonly flow: string;
  readonly variables: readonly string[];
  readonly times: readonly number[];
  readonly states: readonly (readonly number[])[];
}

const [WIDTH, HEIGHT, GAP] = [640, 104, 28];
const MOST_PANELS = 8;
/** About the width of a letter. */
const LETTER = 6.5;

type Sample = readonly [time: number, value: number];

/** An SVG picture. It shows the variables that move, the first eight of them, and clocks last. */
export function plotTrajectory(segments: readonly TrajectorySegment[]): string {
  const duration = segments.at(-1)?.times.at(-1) || 1;
  const across = (time: number): number => round(LEFT + (WIDTH * time) / duration);
  const panels = panelsOf(segments);
  const bottom = TOP + panels.length * (HEIGHT + GAP);
  const [width, height] = [LEFT + WIDTH + 24, bottom + 44];
  const starts = segments.map(({ times }) => across(times[0] ?? 0));
  const labels = segments.map(({ flow }, i) => {
    const [label, room] = [shorten(flow, 24), (starts[i + 1] ?? LEFT + WIDTH) - starts[i]];
    return room > LETTER * label.length
      ? text(label, { x: round(starts[i] + room / 2), y: TOP - 6, 'text-anchor': 'middle' })
      : '';
  });
  const summary = `The trajectory of ${panels.map(([name]) => name).join(', ')}. Changes of mode: ${Math.max(0, segments.length - 1)}.`;
  const size = { viewBox: `0 0 ${width} ${height}`, width, height };
  return element(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', class: 'ksmt-plot', ...size, role: 'img', 'aria-label': summary },
    element('style', {}, styleSheet()),
    element('rect', { class: 'paper', width, height, rx: 8 }),
    ...labels,
    ...panels.map(([name, curves], i) => panel(name, curves, TOP + GAP + i * (HEIGHT + GAP), across, starts.slice(1))),
    ...ticks([0, duration]).map((time) =>
      text(numeral(time), { x: across(time), y: bottom + 16, 'text-anchor': 'middle' }),
    ),
    text('time', { class: 'name', x: LEFT + WIDTH, y: bottom + 34, 'text-anchor': 'end' }),
  );
}

function panelsOf(segments: readonly TrajectorySegment[]): [name: string, curves: Sample[][]][] {
  const curves = new Map<string, Sample[][]>();
  for (const { variables, times, states } of segments) {
    variables.forEach((name, i) => {
      const curve = times
        .map((time, k): Sample => [time, states[k][i]])
        .filter((sample) => sample.every(Number.isFinite));
      if (curve.length > 0 && !curves.get(name)?.push(curve)) curves.set(name, [curve]);
    });
  }
  const isClock = (curve: Sample[]): boolean =>
    curve.every(([t, x]) => Math.abs(x - curve[0][1] - (t - curve[0][0])) < 1e-9);
  const moving = [...curves].filter(([, own]) => own.flat().some(([, value]) => value !== own[0][0][1]));
  return (moving.length > 0 ? moving : [...curves])
    .sort(([, a], [, b]) => Number(a.every(isClock)) - Number(b.every(isClock)))
    .slice(0, MOST_PANELS);
}

function panel(
  name: string,
  curves: readonly Sample[][],
  top: number,
  across: (time: number) => number,
  changes: readonly number[],
): string {
  const values = curves.flat().map(([, value]) => value);
  const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const margin = Math.max(0.08 * (most - least), 1e-9 * Math.abs(most)) || 1;
  const up = (value: number): number => round(top + (HEIGHT * (most + margin - value)) / (most - least + 2 * margin));
  const rows = ticks([least - margin, most + margin], 4);
  return [
    path(
      'grid',
      rows.map((value) => `M${LEFT},${up(value)}h${WIDTH}`),
    ),
    path('axis', [`M${LEFT},${top}h${WIDTH}v${HEIGHT}h${-WIDTH}Z`]),
    path(
      'shadow guide',
      changes.map((x) => `M${x},${top}v${HEIGHT}`),
    ),
    path(
      'non-linear equation',
      curves.map((curve) => `M${curve.map(([time, value]) => `${across(time)},${up(value)}`).join(' ')}`),
    ),
    ...rows.map((value) => marginLabel(numeral(value), up(value))),
    text(shorten(name, 40), { class: 'name', x: LEFT, y: top - 7 }),
  ].join('');
}

function round(pixels: number): number {
  return Math.round(pixels * 100) / 100;
}
