/** Clauses that are true for all real x, y and z, in the notation of certificates. */

export const AXIOMS: ReadonlyMap<string, string> = new Map([
  ['multiply', '(not (= x y)) (= (* x z) (* y z))'],
  ['inv', '(= x 0) (= (* x (inv x)) 1)'],
  ['floor', '(and (<= (floor x) x) (< x (+ (floor x) 1)))'],
  ['div-low', '(= y 0) (>= x (* y (div x y)))'],
  ['div-high', '(= y 0) (< (- x (* y (div x y))) y) (< (- x (* y (div x y))) (* -1 y))'],
]);
