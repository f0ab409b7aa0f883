/** Uninterpreted functions, each with the meaning that is planted for it, and the functions that the reader spells out. */
import { declareFunction, floor, ite, min, mod, type Formula, type Term } from '@ksmt/core';
import { parse } from '@ksmt/smtlib';
import { operandsOf, type Expression } from '@ksmt/terms';
import type { Dice } from './dice.js';
import { rewrite } from './rewrite.js';

export const F = declareFunction('f', ['Real'], 'Real');
const G = declareFunction('g', ['Real', 'Int'], 'Int');
const H = declareFunction('h', ['Bool', 'Int'], 'Real');
const P = declareFunction('r', ['Real'], 'Bool');

export function applyUninterpreted(dice: Dice, x: Term, n: Term, formula: () => Formula): Term {
  return dice.pick([() => F(x), () => F(x), () => F(n), () => G(x, n), () => H(formula(), n), () => ite(P(x), x, n)])();
}

/** The planted value of an uninterpreted function. Anything else stays. */
export function definitionOf(part: Expression): Expression {
  if (part.op !== 'application' && part.op !== 'predication') return part;
  const [x, n] = part.args as Term[];
  if (part.callee === F) return min(x, 2).neg().add('1/2');
  if (part.callee === G) return floor(x).add(mod(n, 3));
  if (part.callee === H) return ite(part.args[0] as Formula, n, '1/3');
  return part.callee === P ? x.gt('1/2') : part;
}

const UNARY = ['safesqrt', 'matan', 'matan', 'sec', 'cot', 'asec', 'acosh', 'atanh', 'asinh'];
const SPELT = [
  ...UNARY.map((name) => `(${name} x)`),
  '(rem (to_int x) n)',
  '(* euler x)',
  '(+ x (root-obj (- (^ x 2) 3) 1))',
];

const TEMPLATES = parse(
  `(declare-const x Real) (declare-const n Int) ${SPELT.map((text) => `(assert (< ${text} 0))`).join('')}`,
).flatMap((command) => (command.kind === 'assert' ? [operandsOf(command.formula)[0] as Term] : []));

export function applyDerived(dice: Dice, x: Term, n: Term): Term {
  return rewrite([dice.pick(TEMPLATES)], (part) => (part.op === 'variable' ? (part.name === 'x' ? x : n) : part))[0];
}
