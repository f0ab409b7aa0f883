/** The operators of other solvers, from their text, against their definitions in doubles. */
import { num } from '@ksmt/core';
import { print, run } from '@ksmt/smtlib';
import type { Dice } from '../generate/dice.js';
import { Wrong, type Trial } from './trial.js';

/** A term in `(argument)`, and its value. */
type Case = (dice: Dice, argument: (value: number, sort?: string) => string) => [text: string, value: number];

const literal = (value: number): string => print(num(value));
const drawn = (dice: Dice, least: number): number => dice.pick([0, 1e-9, -1e-9, dice.between(100 * least, 900) / 100]);

const CASES: readonly Case[] = [
  (dice, argument) => {
    const [a, b] = [dice.between(-20, 20), dice.pick([-1, 1]) * dice.between(1, 7)];
    const remainder = ((a % b) + Math.abs(b)) % b;
    return [`(rem ${argument(a, 'Int')} ${argument(b, 'Int')})`, Math.sign(b) * remainder];
  },
  (dice, argument) => {
    const x = drawn(dice, -9);
    return [`(safesqrt ${argument(x)})`, Math.sqrt(Math.max(x, 0))];
  },
  (dice, argument) => {
    const x = drawn(dice, -0.99);
    const root = Math.sqrt(Math.abs(x));
    return [
      `(${dice.pick(['matan', 'marctan'])} ${argument(x)})`,
      x === 0 ? 1 : (x > 0 ? Math.atan(root) : Math.atanh(root)) / root,
    ];
  },
  (dice, argument) => {
    const x = drawn(dice, -3);
    return [`(^ euler ${argument(x)})`, Math.exp(x)];
  },
  (dice) => {
    const powers = Array.from({ length: dice.between(1, 3) }, () => [dice.between(1, 3), dice.between(1, 9)]);
    const roots = powers.flatMap(([n, k]) => (n === 2 ? [Math.sqrt(k), -Math.sqrt(k)] : [n === 1 ? k : Math.cbrt(k)]));
    const sorted = [...new Set(roots)].sort((a, b) => a - b);
    const index = dice.below(sorted.length);
    return [`(root-obj (* 1 ${powers.map(([n, k]) => `(- (^ x ${n}) ${k})`).join(' ')}) ${index + 1})`, sorted[index]];
  },
];

export function checkOperator(trial: Trial): void {
  const { dice } = trial;
  const lines: string[] = [];
  const [text, value] = dice.pick(CASES)(dice, (given, sort = 'Real') => {
    if (dice.chance(0.3)) return literal(given);
    const name = `v${lines.length}`;
    lines.push(`(declare-const ${name} ${sort}) (assert (<= ${literal(given)} ${name} ${literal(given)}))`);
    return name;
  });
  const isNear = dice.chance(0.5);
  const claim = `(< ${literal(value - 1e-7)} ${text} ${literal(value + 1e-7)})`;
  const script = [...lines, `(assert ${isNear ? claim : `(not ${claim})`})`, '(check-sat)'].join('\n');
  trial.notes.push(script);
  const partial = dice.pick(['undefined', 'unspecified'] as const);
  const { checks, errors } = run(script, { overrides: { delta: '1e-9', timeout: trial.limits.timeout || 1, partial } });
  if (errors.length > 0) throw errors[0];
  const status = (trial.status = checks[0].result.status);
  if (status === (isNear ? 'unsat' : 'sat')) throw new Wrong(`${status} under ${partial}, but the value is ${value}`);
}
