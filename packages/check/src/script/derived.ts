/** Operators that are spelt out in others, in the language of scripts, and the other names of operators. */

export interface Derived {
  readonly parameters: readonly string[];
  readonly value: string;
  /** Outside it the function is undefined, or has values of its own that owe nothing to the text of `value`. */
  readonly domain?: string;
}

const ofOne = (value: string, domain?: string): Derived => ({ parameters: ['x'], value, domain });

// matan x is the mean of 1/(1 + x·t²) over t in [0, 1], so it lies above 3/(3 + x), by Jensen's inequality, and below
// (2 + 1/(1 + x))/3, the chord. Clamping the quotient to those changes nothing but at 0, where it gives the value 1.
const QUOTIENT = '(/ (+ (atan (safesqrt x)) (atanh (safesqrt (- x)))) (sqrt (abs x)))';
const MATAN = `(min (/ (+ 2 (^ (+ x 1) -1)) 3) (max (* 3 (^ (+ x 3) -1)) ${QUOTIENT}))`;

export const DERIVED: ReadonlyMap<string, Derived> = new Map([
  ['euler', { parameters: [], value: '(exp 1)' }],
  ['rem', { parameters: ['x', 'y'], value: '(ite (>= y 0) (mod x y) (- (mod x y)))' }],
  ['is_int', ofOne('(= x (to_int x))')],
  ['sec', ofOne('(^ (cos x) -1)', '(distinct (cos x) 0)')],
  ['csc', ofOne('(^ (sin x) -1)', '(distinct (sin x) 0)')],
  ['cot', ofOne('(* (cos x) (^ (sin x) -1))', '(distinct (sin x) 0)')],
  ['asec', ofOne('(acos (^ x -1))', '(or (<= x -1) (>= x 1))')],
  ['acsc', ofOne('(asin (^ x -1))', '(or (<= x -1) (>= x 1))')],
  ['acot', ofOne('(- (/ pi 2) (atan x))')],
  ['asinh', ofOne('(log (+ x (sqrt (+ (* x x) 1))))')],
  ['acosh', ofOne('(log (+ x (sqrt (- (* x x) 1))))', '(>= x 1)')],
  ['atanh', ofOne('(/ (- (log (+ 1 x)) (log (- 1 x))) 2)', '(< -1 x 1)')],
  ['safesqrt', ofOne('(sqrt (max x 0))')],
  ['matan', ofOne(MATAN, '(> x -1)')],
]);

const ALIASES = new Map([
  ['pow', '^'],
  ['ln', 'log'],
  ['real.pi', 'pi'],
  ['marctan', 'matan'],
  ['implies', '=>'],
  ['iff', '='],
  ['if', 'ite'],
]);

export function mainName(name: string): string {
  return ALIASES.get(name) ?? name.replace(/^arc(?=sin|cos|tan|sec|csc|cot)/, 'a');
}
