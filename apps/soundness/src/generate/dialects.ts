/** The kinds of problem that are generated. */
import { ARITY, type Operator } from '@ksmt/terms';

export type Construct = Exclude<Operator, 'pi'> | 'ite' | 'call' | 'power' | 'apply' | 'derived';

export interface Dialect {
  /**
   * `power` has a small natural exponent, and `pow` any. `apply` is an uninterpreted function, and `derived` one that the
   * reader spells out. A construct is listed as often as it should be drawn.
   */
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
  /** Whether functions have values outside their domains. */
  readonly total?: boolean;
}

const POLYNOMIAL: readonly Construct[] = ['+', '+', '-', '-', '*', '*', '*', 'power'];
const ALGEBRAIC: readonly Construct[] = [...POLYNOMIAL, '/', 'sqrt', 'abs', 'min', 'max'];
const FUNCTIONS = Object.keys(ARITY).filter((name) => name !== 'pi') as Construct[];
const SMOOTH = [...POLYNOMIAL, ...ALGEBRAIC, ...FUNCTIONS.filter((name) => !ALGEBRAIC.includes(name))];
const PIECEWISE: readonly Construct[] = ['ite', 'floor', 'div', 'mod', '/'];

const PARTIAL: readonly Construct[] = ['sqrt', 'log', 'asin', 'pow', 'derived'];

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
  unspecified: { ...everything, total: true, constructs: [...everything.constructs, ...PARTIAL, ...PARTIAL, 'apply'] },
  uninterpreted: {
    ...everything,
    integers: 0.3,
    constructs: [...ALGEBRAIC, ...PIECEWISE, 'sin', ...Array<Construct>(10).fill('apply')],
  },
  derived: { ...everything, constructs: [...POLYNOMIAL, 'ite', ...Array<Construct>(4).fill('derived')] },
  /** Each term has a value everywhere. */
  defined: {
    ...everything,
    variables: [2, 4],
    constructs: [...POLYNOMIAL, ...POLYNOMIAL, ...PIECEWISE, 'abs', 'max', 'sin', 'exp', 'atan'],
  },
  /** What the term graph holds with no helper variable. */
  smooth: { ...everything, constructs: [...SMOOTH, 'call'], integers: 0.1, irrational: 0, logic: 0 },
  z3: { ...everything, irrational: 0, constructs: [...POLYNOMIAL, '/', 'ite', 'floor'] },
  cvc5: { ...everything, irrational: 0, constructs: [...POLYNOMIAL, '/', 'ite', 'floor', 'exp', 'sin', 'cos'] },
} satisfies Record<string, Dialect>;
