/** The paper's closing claim, measured: local linearisations exclude more than those of a uniform modulus. */
import { script } from './families/script.js';
import { solve, type Report } from './ksmt.js';
import { figure, machine, table } from './markdown.js';
import { clearProgress, showProgress } from './progress.js';
import type { Settings } from './settings.js';

const MODES = ['full-box', 'local', 'auto'];
const DELTAS = ['0.1', '0.01', '0.001', '0.0001'];

const PROBLEMS = {
  hyperbola: script('ALL', { x: [0.5, 4], y: [0, 4] }, [
    '(<= y (/ 1 x))',
    '(<= (+ (/ x 4) 1) y)',
    '(<= y (* 4 (- x 1)))',
  ]),
  'disc and line': script('ALL', { x: [-2, 2], y: [-2, 2] }, ['(<= (+ (* x x) (* y y)) 1)', '(>= (+ x y) 1.5)']),
  'root of cos x = x': script('ALL', { x: [-2, 2] }, ['(= (cos x) x)']),
  'circle meets exp': script('ALL', { x: [0, 2], y: [0, 2] }, ['(= (+ (* x x) (* y y)) 3)', '(= y (exp x))']),
};

export async function deltaTable({ limit }: Settings): Promise<string> {
  const rows: string[][] = [];
  for (const [name, problem] of Object.entries(PROBLEMS)) {
    for (const delta of DELTAS) {
      const cells: string[] = [];
      for (const mode of MODES) {
        showProgress(`${name}, δ = ${delta}, ${mode}`);
        cells.push(describe(await solve(problem, limit, ['--delta', delta, '--linearisation', mode])));
      }
      rows.push([name, delta, ...cells]);
    }
  }
  clearProgress();
  const method = `Answer, linearisations and solving time; ${limit} s a run. ${machine()}.`;
  return `${method}\n\n${table(['problem', 'δ', ...MODES], rows)}`;
}

function describe({ answer, statistics: { linearisations = 0, seconds = NaN } }: Report): string {
  return `${answer}: ${figure(linearisations)} in ${figure(1000 * seconds)} ms`;
}
