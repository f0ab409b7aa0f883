/** The functions that build terms and formulas. Arithmetic and comparisons are methods of a term. */
import { Conditional, Connective, isFormula, Operation, Proposition, toTerm, Truth, Variable } from './expression.js';
import type { Formula, Operand, Operator, Term } from './expression.js';

function operation(op: Operator, ...args: readonly Operand[]): Term {
  return new Operation(op, args.map(toTerm));
}

export const real = (name: string): Variable => new Variable(name, 'Real');
export const int = (name: string): Variable => new Variable(name, 'Int');
export const bool = (name: string): Proposition => new Proposition(name);
export const truth = (value: boolean): Formula => new Truth(value);
/** A number as a term, for the left side of a method: `num(1).div(x)`. */
export const num = (value: Operand): Term => toTerm(value);

export const sum = (terms: readonly Operand[]): Term => new Operation('+', terms.map(toTerm));
export const product = (terms: readonly Operand[]): Term => new Operation('*', terms.map(toTerm));

export const pi = (): Term => operation('pi');
export const sqrt = (x: Operand): Term => operation('sqrt', x);
export const cbrt = (x: Operand): Term => operation('cbrt', x);
export const exp = (x: Operand): Term => operation('exp', x);
export const log = (x: Operand): Term => operation('log', x);
export const sin = (x: Operand): Term => operation('sin', x);
export const cos = (x: Operand): Term => operation('cos', x);
export const tan = (x: Operand): Term => operation('tan', x);
export const asin = (x: Operand): Term => operation('asin', x);
export const acos = (x: Operand): Term => operation('acos', x);
export const atan = (x: Operand): Term => operation('atan', x);
export const atan2 = (y: Operand, x: Operand): Term => operation('atan2', y, x);
export const sinh = (x: Operand): Term => operation('sinh', x);
export const cosh = (x: Operand): Term => operation('cosh', x);
export const tanh = (x: Operand): Term => operation('tanh', x);
export const erf = (x: Operand): Term => operation('erf', x);
export const abs = (x: Operand): Term => operation('abs', x);
export const min = (x: Operand, y: Operand): Term => operation('min', x, y);
export const max = (x: Operand, y: Operand): Term => operation('max', x, y);
export const floor = (x: Operand): Term => operation('floor', x);
/** Euclidean division: the remainder `mod(x, y)` lies in [0, |y|). */
export const quotient = (x: Operand, y: Operand): Term => operation('div', x, y);
export const mod = (x: Operand, y: Operand): Term => operation('mod', x, y);

export const not = (formula: Formula): Formula => formula.not();
export const and = (...formulas: readonly Formula[]): Formula => new Connective('and', formulas);
export const or = (...formulas: readonly Formula[]): Formula => new Connective('or', formulas);

/** If-then-else. Only the branch that is taken has to be defined. */
export function ite(condition: Formula, then: Formula, otherwise: Formula): Formula;
export function ite(condition: Formula, then: Operand, otherwise: Operand): Term;
export function ite(condition: Formula, then: Formula | Operand, otherwise: Formula | Operand): Formula | Term {
  if (isFormula(then) && isFormula(otherwise)) return new Connective('if', [condition, then, otherwise]);
  if (isFormula(then) || isFormula(otherwise)) throw new TypeError('the branches of ite must have the same sort');
  return new Conditional(condition, toTerm(then), toTerm(otherwise));
}
