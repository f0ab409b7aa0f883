/** The cactus plot: how many files each solver decides, against the time allowed for each. Higher is better. */
import { groupBy } from './report.js';
import { isDecided, type Run } from './runs.js';

const [LEFT, RIGHT, TOP, BOTTOM] = [56, 520, 36, 356];
const FASTEST = 0.01;
const COLOURS = ['#d6337f', '#3b73e8', '#1f9d57', '#c77700', '#8f63d9'];
const STYLE =
  'text{font:13px system-ui,sans-serif;fill:currentColor}path{fill:none}rect{fill:#fff}svg{color:#444b59}' +
  '@media(prefers-color-scheme:dark){rect{fill:#171a21}svg{color:#b8bfcc}}';

export function cactus(runs: readonly Run[], limit: number): string {
  const solvers = [...groupBy(runs, ({ solver }) => solver)];
  const files = runs.length / solvers.length;
  const slowest = Math.max(limit, 10 * FASTEST);
  const x = (seconds: number): number =>
    Math.round(LEFT + ((RIGHT - LEFT) * Math.max(0, Math.log(seconds / FASTEST))) / Math.log(slowest / FASTEST));
  const y = (count: number): number => Math.round(BOTTOM - ((BOTTOM - TOP) * count) / files);

  const decades = [0.01, 0.1, 1, 10, 100, 1000].filter((seconds) => seconds <= slowest);
  const counts = new Set([0, 1, 2, 3, 4].map((quarter) => Math.round((files * quarter) / 4)));
  const grid = [
    ...decades.map(
      (seconds) => rule(`M${x(seconds)},${TOP}V${BOTTOM}`) + label(x(seconds), BOTTOM + 18, `${seconds} s`, 'middle'),
    ),
    ...[...counts].map(
      (count) => rule(`M${LEFT},${y(count)}H${RIGHT}`) + label(LEFT - 8, y(count) + 4, `${count}`, 'end'),
    ),
  ];
  const curves = solvers.map(([name, own], index) => {
    const times = own
      .filter(isDecided)
      .map(({ seconds }) => seconds)
      .sort((a, b) => a - b);
    const stairs = times.map((seconds, done) => `H${x(seconds)}V${y(done + 1)}`).join('');
    const row = TOP + 8 + 22 * index;
    const curve = `<path stroke="${COLOURS[index]}" stroke-width="2.2" d="M${LEFT},${BOTTOM}${stairs}H${RIGHT}M${RIGHT + 14},${row}h18"/>`;
    return curve + label(RIGHT + 38, row + 4, `${name}: ${times.length}`);
  });
  const titles =
    label(LEFT, TOP - 14, `files decided, of ${files}`) + label(RIGHT, BOTTOM + 38, 'time for each file', 'end');
  const parts = [`<style>${STYLE}</style><rect width="680" height="408" rx="8"/>`, ...grid, ...curves, titles];
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 680 408" width="680" height="408">\n${parts.join('\n')}\n</svg>\n`;
}

function rule(d: string): string {
  return `<path stroke="currentColor" stroke-opacity=".2" d="${d}"/>`;
}

function label(x: number, y: number, content: string, anchor = 'start'): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}">${content}</text>`;
}
