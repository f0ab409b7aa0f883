/**
 * Clauses that are true for all real x, y and z, in the notation of certificates. Conditions come first, negated, and the
 * conclusion last. A function is 0 outside its domain, which is why some laws need no condition. An instance exists
 * only if what stands as an exponent of ^ is a whole number from 0 up.
 */
import { FUNCTIONS } from './functions.js';

type Row = [name: string, clause: string];

const HALF_PI = '(* 1/2 pi)';
const MINUS_HALF_PI = '(* -1/2 pi)';
const BEYOND_ONE = '(< x -1) (> x 1)';
const RADIUS = '(sqrt (+ (^ x 2) (^ y 2)))';

/** One law for several functions, which are called f in it. */
function forEach(names: string, law: string, clause: string): Row[] {
  return names.split(' ').map((name) => [`${name}-${law}`, clause.replaceAll('(f ', `(${name} `)]);
}

const OUTSIDE = [...FUNCTIONS].flatMap(([name, { parameters, domain }]) =>
  domain ? forEach(name, 'outside', `${domain} (= (f ${parameters.join(' ')}) 0)`) : [],
);

const RISES = '(>= x y) (< (f x) (f y))';

// prettier-ignore
export const AXIOMS: ReadonlyMap<string, string> = new Map<string, string>([
  ['multiply', '(not (= x y)) (= (* x z) (* y z))'],
  ['invert', '(not (= x y)) (= (inv x) (inv y))'],
  ['raise', '(not (= x y)) (= (^ x z) (^ y z))'],
  ['inv', '(= x 0) (= (* x (inv x)) 1)'],
  ['floor', '(and (<= (floor x) x) (< x (+ (floor x) 1)))'],
  ['div-low', '(= y 0) (>= x (* y (div x y)))'],
  ['div-high', '(= y 0) (< (- x (* y (div x y))) y) (< (- x (* y (div x y))) (* -1 y))'],
  ...OUTSIDE,

  // Symmetry.
  ...forEach('cbrt sin tan asin atan sinh tanh erf', 'odd', '(= (f x) (* -1 (f (* -1 x))))'),
  ...forEach('abs cos cosh', 'even', '(= (f x) (f (* -1 x)))'),
  ...forEach('min max', 'swap', '(= (f x y) (f y x))'),

  // Monotony.
  ...forEach('cbrt exp atan sinh tanh erf', 'order', RISES),
  ...forEach('sqrt cosh', 'order', `(< x 0) ${RISES}`),
  ...forEach('log', 'order', `(<= x 0) ${RISES}`),
  ...forEach('asin', 'order', `(< x -1) (> y 1) ${RISES}`),
  ...forEach('sin', 'order', `(< x ${MINUS_HALF_PI}) (> y ${HALF_PI}) ${RISES}`),
  ...forEach('tan', 'order', `(<= x ${MINUS_HALF_PI}) (>= y ${HALF_PI}) ${RISES}`),
  ['cos-order', '(< x 0) (> y pi) (>= x y) (> (cos x) (cos y))'],
  ...forEach('sin cos atan tanh', 'slope', '(>= x y) (and (< (- (f y) (f x)) (- y x)) (< (- (f x) (f y)) (- y x)))'),

  // Sizes and roots.
  ['abs', '(and (>= (abs x) x) (>= (abs x) (* -1 x)) (or (= (abs x) x) (= (abs x) (* -1 x))))'],
  ['abs-square', '(= (^ (abs x) 2) (^ x 2))'],
  ['abs-product', '(= (abs (* x y)) (* (abs x) (abs y)))'],
  ['min', '(and (<= (min x y) x) (<= (min x y) y) (or (>= (min x y) x) (>= (min x y) y)))'],
  ['max', '(and (>= (max x y) x) (>= (max x y) y) (or (<= (max x y) x) (<= (max x y) y)))'],
  ['sqrt', '(< x 0) (= (^ (sqrt x) 2) x)'],
  ['sqrt-range', '(>= (sqrt x) 0)'],
  ['sqrt-square', '(= (sqrt (^ x 2)) (abs x))'],
  ['cbrt', '(= (^ (cbrt x) 3) x)'],

  // Exponentials, logarithms and powers.
  ['exp-range', '(> (exp x) 0)'],
  ['exp-add', '(= (exp (+ x y)) (* (exp x) (exp y)))'],
  ['exp-negative', '(= (exp x) (inv (exp (* -1 x))))'],
  ['exp-times', '(= (exp (* x y)) (^ (exp x) y))'],
  ['exp-log', '(<= x 0) (= (exp (log x)) x)'],
  ['exp-line', '(= x 0) (> (exp x) (+ 1 x))'],
  ['exp-tangent', '(= x y) (> (exp x) (* (exp y) (+ 1 (- x y))))'],
  ['log-exp', '(= (log (exp x)) x)'],
  ['log-product', '(<= x 0) (<= y 0) (= (log (* x y)) (+ (log x) (log y)))'],
  ['log-inv', '(= (log (inv x)) (* -1 (log x)))'],
  ['log-power', '(<= x 0) (= (log (^ x y)) (* y (log x)))'],
  ['log-sqrt', '(= (log (sqrt x)) (* 1/2 (log x)))'],
  ['log-line', '(<= x 0) (= x 1) (< (log x) (- x 1))'],
  ['log-tangent', '(<= x 0) (<= y 0) (= x y) (< (* y (- (log x) (log y))) (- x y))'],
  ['sinh', '(= (sinh x) (* 1/2 (- (exp x) (exp (* -1 x)))))'],
  ['sinh-line', '(<= x 0) (> (sinh x) x)'],
  ['cosh', '(= (cosh x) (* 1/2 (+ (exp x) (exp (* -1 x)))))'],
  ['tanh', '(= (tanh x) (- 1 (* 2 (inv (+ 1 (exp (* 2 x)))))))'],
  ['pow', '(<= x 0) (= (pow x y) (exp (* y (log x))))'],
  ['pow-zero', '(> x 0) (= (pow x y) 0)'],
  ['pow-one', '(< x 0) (= (pow x 1) x)'],
  ['pow-half', '(= (pow x 1/2) (sqrt x))'],
  ['pow-add', '(= (pow x (+ y z)) (* (pow x y) (pow x z)))'],
  ['pow-negative', '(= (pow x y) (inv (pow x (* -1 y))))'],
  ['pow-root', '(< x 0) (= y 0) (= (^ (pow x (inv y)) y) x)'],
  ['pow-times', '(= z 0) (= (pow x (* y z)) (^ (pow x y) z))'],

  // Sine, cosine and tangent.
  ...forEach('sin cos', 'range', '(and (<= -1 (f x)) (<= (f x) 1))'),
  ...forEach('sin cos', 'period', '(= (f (+ x (* 2 pi (floor y)))) (f x))'),
  ['pi', '(and (< 333/106 pi) (< pi 355/113))'],
  ['circle', '(= (^ (cos x) 2) (- 1 (^ (sin x) 2)))'],
  ['sin-add', '(= (sin (+ x y)) (+ (* (sin x) (cos y)) (* (cos x) (sin y))))'],
  ['cos-add', '(= (cos (+ x y)) (- (* (cos x) (cos y)) (* (sin x) (sin y))))'],
  ['sin-quarter', `(= (sin x) (cos (- x ${HALF_PI})))`],
  ['cos-quarter', `(= (cos x) (* -1 (sin (- x ${HALF_PI}))))`],
  ['sin-turns', '(= (sin (* pi (floor x))) 0)'],
  ['sin-sixth', '(= (sin (* 1/6 pi)) 1/2)'],
  ['cos-third', '(= (cos (* 1/3 pi)) 1/2)'],
  ['sin-sign', '(<= x 0) (>= x pi) (> (sin x) 0)'],
  ['cos-sign', `(<= x ${MINUS_HALF_PI}) (>= x ${HALF_PI}) (> (cos x) 0)`],
  ['cos-parabola', '(= x 0) (> (cos x) (- 1 (* 1/2 (^ x 2))))'],
  ['tan', '(= (tan x) (* (sin x) (inv (cos x))))'],
  ['tan-period', '(= (tan (+ x (* pi (floor y)))) (tan x))'],
  ['tan-quarter', '(= (tan (* 1/4 pi)) 1)'],
  ['tan-three-quarters', '(= (tan (* 3/4 pi)) -1)'],
  ['tan-line', `(<= x 0) (>= x ${HALF_PI}) (> (tan x) x)`],

  // Angles.
  ['asin-range', `(and (<= ${MINUS_HALF_PI} (asin x)) (<= (asin x) ${HALF_PI}))`],
  ['asin-sin', `(< x ${MINUS_HALF_PI}) (> x ${HALF_PI}) (= (asin (sin x)) x)`],
  ['asin-line', '(<= x 0) (> x 1) (> (asin x) x)'],
  ['asin-half', '(= (asin 1/2) (* 1/6 pi))'],
  ['asin-one', `(= (asin 1) ${HALF_PI})`],
  ['sin-asin', `${BEYOND_ONE} (= (sin (asin x)) x)`],
  ['cos-asin', `${BEYOND_ONE} (= (cos (asin x)) (sqrt (- 1 (^ x 2))))`],
  ['acos', `${BEYOND_ONE} (= (acos x) (- ${HALF_PI} (asin x)))`],
  ['cos-acos', `${BEYOND_ONE} (= (cos (acos x)) x)`],
  ['atan-one', '(= (atan 1) (* 1/4 pi))'],
  ['atan-range', `(and (< ${MINUS_HALF_PI} (atan x)) (< (atan x) ${HALF_PI}))`],
  ['atan-tan', `(<= x ${MINUS_HALF_PI}) (>= x ${HALF_PI}) (= (atan (tan x)) x)`],
  ['atan-inv', `(<= x 0) (= (atan (inv x)) (- ${HALF_PI} (atan x)))`],
  ['tan-atan', '(= (tan (atan x)) x)'],
  ['sin-atan', '(= (sin (atan x)) (* x (inv (sqrt (+ 1 (^ x 2))))))'],
  ['cos-atan', '(= (cos (atan x)) (inv (sqrt (+ 1 (^ x 2)))))'],
  ['atan2-range', '(and (< (* -1 pi) (atan2 x y)) (<= (atan2 x y) pi))'],
  ['atan2-right', '(<= y 0) (= (atan2 x y) (atan (* x (inv y))))'],
  ['atan2-above', `(<= x 0) (= (atan2 x y) (- ${HALF_PI} (atan (* y (inv x)))))`],
  ['atan2-below', `(>= x 0) (= (atan2 x y) (- ${MINUS_HALF_PI} (atan (* y (inv x)))))`],
  ['atan2-left-above', '(>= y 0) (< x 0) (= (atan2 x y) (+ (atan (* x (inv y))) pi))'],
  ['atan2-left-below', '(>= y 0) (>= x 0) (= (atan2 x y) (- (atan (* x (inv y))) pi))'],
  ['sin-atan2', `(= (sin (atan2 x y)) (* x (inv ${RADIUS})))`],
  ['cos-atan2', `(and (= x 0) (= y 0)) (= (cos (atan2 x y)) (* y (inv ${RADIUS})))`],
]);
