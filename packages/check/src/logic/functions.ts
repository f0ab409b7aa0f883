/** The built-in functions, each with its parameters and its domain. Outside its domain a function is 0. */

export interface Signature {
  readonly parameters: readonly string[];
  /** A formula in the notation of certificates. Without one the function is defined everywhere. */
  readonly domain?: string;
}

const ofOne = (domain?: string): Signature => ({ parameters: ['x'], domain });
const ofTwo = (domain?: string): Signature => ({ parameters: ['x', 'y'], domain });

export const FUNCTIONS: ReadonlyMap<string, Signature> = new Map([
  ['pi', { parameters: [] }],
  ['inv', ofOne('(not (= x 0))')],
  ['sqrt', ofOne('(>= x 0)')],
  ['cbrt', ofOne()],
  ['exp', ofOne()],
  ['log', ofOne('(> x 0)')],
  ['sin', ofOne()],
  ['cos', ofOne()],
  ['tan', ofOne('(not (= (cos x) 0))')],
  ['asin', ofOne('(and (>= x -1) (<= x 1))')],
  ['acos', ofOne('(and (>= x -1) (<= x 1))')],
  ['atan', ofOne()],
  ['sinh', ofOne()],
  ['cosh', ofOne()],
  ['tanh', ofOne()],
  ['erf', ofOne()],
  ['abs', ofOne()],
  ['floor', ofOne()],
  ['min', ofTwo()],
  ['max', ofTwo()],
  // The angle of the point with the height x and the abscissa y, in (-π, π].
  ['atan2', ofTwo('(not (and (= x 0) (= y 0)))')],
  // exp(y log x), and 0 for x = 0.
  ['pow', ofTwo('(or (> x 0) (and (>= x 0) (> y 0)))')],
  // The integer q with 0 ≤ x - yq < |y|.
  ['div', ofTwo('(not (= y 0))')],
]);
