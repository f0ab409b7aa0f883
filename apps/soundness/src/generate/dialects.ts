/** The kinds of problem that are generated. */
import { ARITY, type Operator } from '@ksmt/terms';

export type Construct = Exclude<Operator, 'pi'> | 'ite' | 'call' | 'power';

export interface Dialect {
  /** `power` has a small natural exponent, and `pow` any. A construct is listed as often as it should be drawn. */
  readonly constructs: readonly Construct[];
  readonly variables: readonly [least: number, most: number];
  /** The shares of the variables that are integers, that have an irrational value, and that lack a bound. */
  readonly integers: number;
  readonly irrational: number;
  readonly unbounded: number;
  /** Whether values may be as large as 1e300 and as small as 1e-300. */
  readonly extreme: boolean;
  /** The share of the steps that build a formula. */
  readonly logic: number;
}

const POLYNOMIAL: readonly Construct[] = ['+', '+', '-', '-', '*', '*', '*', 'power'];
const ALGEBRAIC: readonly Construct[] = [...POLYNOMIAL, '/', 'sqrt', 'abs', 'min', 'max'];
const FUNCTIONS = Object.keys(ARITY).filter((name) => name !== 'pi') as Construct[];
const SMOOTH = [...POLYNOMIAL, ...ALGEBRAIC, ...FUNCTIONS.filter((name) => !ALGEBRAIC.includes(name))];
const PIECEWISE: readonly Construct[] = ['ite', 'floor', 'div', 'mod', '/'];

const everything: Dialect = {
  constructs: [...SMOOTH, ...PIECEWISE, 'call'],
  variables: [1, 4],
  integers: 0.15,
  irrational: 0.15,
  unbounded: 0.25,
  extreme: false,
  logic: 0.3,
};

export const DIALECTS = {
  everything,
  extreme: { ...everything, extreme: true },
  threeBounded: { ...everything, constructs: [...SMOOTH, ...PIECEWISE], variables: [3, 3], unbounded: 0 },
  polynomial: { ...everything, constructs: [...POLYNOMIAL, ...ALGEBRAIC], logic: 0.15 },
  piecewise: { ...everything, constructs: ['+', '+', '-', '*', 'abs', ...PIECEWISE], integers: 0.5, logic: 0.5 },
  /** What the term graph holds with no helper variable. */
  smooth: { ...everything, constructs: [...SMOOTH, 'call'], integers: 0.1, irrational: 0, logic: 0 },
  z3: { ...everything, irrational: 0, constructs: [...POLYNOMIAL, '/', 'ite', 'floor'] },
  cvc5: { ...everything, irrational: 0, constructs: [...POLYNOMIAL, '/', 'ite', 'floor', 'exp', 'sin', 'cos'] },
} satisfies Record<string, Dialect>;
