/** The paper's closing claim, measured: local linearisations exclude more than those of a uniform modulus. */
import { cos, exp, num, real, Solver, type Formula, type Options } from '@ksmt/core';
import { figure, machine, table } from './markdown.js';
import { clearProgress, showProgress } from './progress.js';
import type { Settings } from './settings.js';

const MODES = ['full-box', 'local', 'auto'] as const;
const DELTAS = ['0.5', '0.1', '0.01', '0.001'];
/** In seconds. */
const WARM_UP = 0.3;

const [x, y] = [real('x'), real('y')];
const square = (lower: number, upper: number): Formula => x.between(lower, upper).and(y.between(lower, upper));

const PROBLEMS = {
  'the hyperbola, in a box': [square(0.75, 2.25), y.le(num(1).div(x)), x.div(4).add(1).le(y), y.le(x.sub(1).mul(4))],
  'exp x < x + 0.4': [x.between(-1, 1), exp(x).lt(x.add(0.4))],
  'cos x = x': [x.between(-2, 2), cos(x).eq(x)],
  'x² + y² = 3, y = exp x': [square(0, 2), x.pow(2).add(y.pow(2)).eq(3), y.eq(exp(x))],
};

export function deltaTable({ limit }: Settings): string {
  const rows = Object.entries(PROBLEMS).flatMap(([name, assertions]) => {
    for (const linearisation of MODES) attempt(assertions, { linearisation, timeout: WARM_UP });
    return DELTAS.map((delta) => {
      showProgress(`${name}, δ = ${delta}`);
      return [
        name,
        delta,
        ...MODES.map((linearisation) => attempt(assertions, { delta, linearisation, timeout: limit })),
      ];
    });
  });
  clearProgress();
  const method = `Answer, linearisations and time, in one warm process; ${limit} s a run. ${machine()}.`;
  return `${method}\n\n${table(['problem', 'δ', ...MODES], rows)}`;
}

function attempt(assertions: readonly Formula[], options: Options): string {
  const solver = new Solver(options);
  solver.assert(...assertions);
  const result = solver.check();
  const { linearisations = 0, seconds } = solver.statistics;
  const answer = result.status === 'unknown' ? result.reason : result.status;
  return `${answer}: ${figure(linearisations)} in ${figure(1000 * seconds)} ms`;
}
