/// <reference types="vite/client" />
/** The menu: the files of the repository's examples/, each with the settings that show it best. */
import { DEFAULTS } from './link.js';
import { PAPER, type Problem } from './protocol.js';

const SCRIPTS = import.meta.glob<string>('../../../examples/*.{smt2,dr}', {
  query: '?raw',
  import: 'default',
  eager: true,
});

function example(name: string, settings: Partial<Problem> = {}): Problem {
  return {
    ...DEFAULTS,
    ...settings,
    script: SCRIPTS[`../../../examples/${name.includes('.') ? name : `${name}.smt2`}`],
  };
}

export const EXAMPLES: ReadonlyMap<string, Problem> = new Map([
  ['The paper’s hyperbola', example('hyperbola-bounded', { linearisation: PAPER, delta: '0.5' })],
  ['The hyperbola without bounds', example('hyperbola', { linearisation: PAPER })],
  ['A certificate: crossing waves', example('ripples')],
  ['An optimum: the deepest valley', example('valleys.dr')],
  ['A synthesis: a Lyapunov function', example('lyapunov')],
  ['A synthesis: the best quadratic for exp', example('minimax', { delta: '0.0001', timeout: '60' })],
  ['A trajectory: a bouncing ball', example('bounce')],
  ['A pendulum’s Lyapunov function', example('pendulum')],
  ['The error of a polynomial for sine', example('sine-error')],
  ['Inverse kinematics', example('kinematics')],
  ['Packing five discs', example('packing')],
  ['Crossed ladders, in infix notation', example('ladders.dr')],
  ['A user-defined function: erf', example('erf')],
]);
