/** What stays the same at every step: the constraints, the grid and the legend. */
import { HEIGHT, LEFT, TOP, WIDTH } from './frame.js';
import { grid, numeral } from './grid.js';
import { star } from './marks.js';
import type { Point } from './polygon.js';
import type { Scene } from './scene.js';
import { element, path, shorten, text } from './svg.js';

export const PAGE_WIDTH = LEFT + WIDTH + 24;
export const PAGE_HEIGHT = TOP + HEIGHT + 84;

export function backdrop(scene: Scene, [across, up]: readonly [string, string?]): string {
  const { frame, linear, nonLinear } = scene;
  const area = (className: string, rings: readonly (readonly Point[])[]): string =>
    path(
      className,
      rings.map((ring) => frame.area(ring)),
    );
  const line = (className: string, curves: readonly Point[][]): string =>
    path(
      className,
      curves.map((curve) => frame.line(curve)),
    );
  return [
    element('rect', { class: 'paper', width: PAGE_WIDTH, height: PAGE_HEIGHT, rx: 8 }),
    area('non-linear region', nonLinear.region),
    area('linear region', linear.region),
    area('both', scene.both),
    grid(frame, across, up ?? 'left side − right side'),
    line('linear curve', linear.curves),
    line('linear equation', linear.equations),
    line('non-linear curve', nonLinear.curves),
    line('non-linear equation', [...nonLinear.equations, ...scene.graphs]),
    legend(scene.held),
  ].join('');
}

function legend(held: ReadonlyMap<string, number>): string {
  const y = TOP + HEIGHT + 52;
  const swatch = (className: string) => (x: number) => path(className, [`M${x},${y - 6}h12v12h-12Z`]);
  const entries: [x: number, label: string, mark: (x: number) => string][] = [
    [24, 'non-linear', swatch('non-linear region curve')],
    [120, 'linear', swatch('linear region curve')],
    [188, 'both', swatch('both axis')],
    [250, 'excluded', swatch('excluded')],
    [336, 'point tried', (x) => element('path', { class: 'point', d: `M${x + 8},${y}h0`, 'stroke-width': 6 })],
    [432, 'solution', (x) => star([x + 6, y], 8)],
  ];
  const drawn = entries.map(([x, label, mark]) => mark(x) + text(label, { x: x + 17, y: y + 4 }));
  const values = [...held].slice(0, 12).map(([name, value]) => `${name} = ${numeral(value, 4)}`);
  const note = values.length > 0 ? text(shorten(`a slice at ${values.join(', ')}`, 72), { x: 24, y: y + 23 }) : '';
  return element('g', { class: 'legend' }, ...drawn, note);
}
