/**
 * What is exactly true of the elementary functions inside their domains, and cannot be seen through enclosures because it
 * holds with no room to spare. Most of it follows from one principle: on an arc where a function is strictly monotone,
 * any two of its known points, be they applications, their mirror images or the table's, are in the same order both ways.
 */
import type { Elementary } from '@ksmt/terms';
import { fact, type Alternatives } from './facts.js';
import { constant, minus, plus, scaled, type Polynomial } from './polynomial.js';
import type { Application, Reading } from './reading.js';

type Pair = readonly [argument: Polynomial, value: Polynomial];

interface Arc {
  readonly direction: 1 | -1;
  /** The first and the last are the ends of the arc, if `closed`. */
  readonly points: readonly Pair[];
  readonly closed?: boolean;
}

const PARITY: Partial<Record<Elementary, number>> = {
  sin: -1,
  tan: -1,
  asin: -1,
  atan: -1,
  sinh: -1,
  tanh: -1,
  cbrt: -1,
  erf: -1,
  cos: 1,
  cosh: 1,
  abs: 1,
};
const [ZERO, ONE] = [/* @__PURE__ */ constant(0), /* @__PURE__ */ constant(1)];

export function axiomsOf(reading: Reading): Alternatives[] {
  const { applications } = reading;
  if (applications.length === 0) return [];
  const pi = reading.apply('pi', []);
  return [
    [fact(minus(pi, constant(3)), '>')],
    [fact(minus(pi, constant(22, 7)), '<')],
    ...applications.flatMap((application, i) => [
      ...shapeOf(application, pi),
      ...orderOf(
        application,
        applications.slice(0, i).filter(({ name }) => name === application.name),
        pi,
      ),
    ]),
  ];
}

/** Unless an exception holds, p and q have the same sign. */
function sameSign(p: Polynomial, q: Polynomial, ...exceptions: Alternatives): Alternatives[] {
  return [
    [...exceptions, fact(p, '<='), fact(q, '>')],
    [...exceptions, fact(p, '>='), fact(q, '<')],
    [...exceptions, fact(p, '!='), fact(q, '=')],
  ];
}

/** Ranges, and comparisons with the arguments. */
function shapeOf({ name, args: [x, y], value }: Application, pi: Polynomial): Alternatives[] {
  const within = (bound: Polynomial, relation: '>' | '>='): Alternatives[] => [
    [fact(minus(bound, value), relation)],
    [fact(plus(bound, value), relation)],
  ];
  const touches = (gap: Polynomial, at: Polynomial): Alternatives[] => [
    [fact(gap, '>=')],
    [fact(gap, '>'), fact(at, '=')],
  ];
  const chooses = (a: Polynomial, b: Polynomial): Alternatives[] => [
    [fact(a, '>=')],
    [fact(b, '>=')],
    [fact(a, '<='), fact(b, '<=')],
  ];
  const halfPi = scaled(pi, 0.5);
  switch (name) {
    case 'pi':
      return [];
    case 'sqrt':
      return [[fact(value, '>=')]];
    case 'cbrt':
      return sameSign(x, value);
    case 'erf':
      return within(ONE, '>');
    case 'exp':
      return [[fact(value, '>')], ...touches(minus(value, plus(ONE, x)), x)];
    case 'log':
      return touches(minus(x, plus(ONE, value)), minus(x, ONE));
    case 'sin':
      return [...within(ONE, '>='), ...sameSign(x, minus(x, value))];
    case 'cos':
      return within(ONE, '>=');
    case 'tan':
      return sameSign(x, minus(value, x), fact(minus(x, halfPi), '>='), fact(plus(x, halfPi), '<='));
    case 'asin':
    case 'sinh':
      return sameSign(x, minus(value, x));
    case 'acos':
      return sameSign(x, minus(minus(halfPi, value), x));
    case 'atan':
    case 'tanh':
      return [...within(name === 'atan' ? halfPi : ONE, '>'), ...sameSign(x, minus(x, value))];
    case 'cosh':
      return [
        [fact(minus(value, x), '>')],
        [fact(plus(value, x), '>')],
        ...touches(minus(value, ONE), x),
        [fact(x, '!='), fact(minus(value, ONE), '=')],
      ];
    case 'abs':
      return chooses(minus(value, x), plus(value, x));
    case 'min':
      return chooses(minus(x, value), minus(y, value));
    case 'max':
      return chooses(minus(value, x), minus(value, y));
    case 'atan2':
      return [
        [fact(plus(value, pi), '>')],
        ...touches(minus(pi, value), x),
        ...sameSign(y, minus(halfPi, value), fact(x, '<')),
        ...sameSign(y, plus(halfPi, value), fact(x, '>=')),
        ...sameSign(x, value, fact(y, '<=')),
        [fact(x, '!='), fact(y, '>='), fact(minus(value, pi), '=')],
      ];
    case 'pow':
      return [
        ...sameSign(x, value),
        ...sameSign(minus(x, ONE), minus(value, ONE), fact(y, '<=')),
        ...sameSign(minus(ONE, x), minus(value, ONE), fact(y, '>=')),
        [fact(y, '!='), fact(minus(value, ONE), '=')],
        [fact(minus(y, ONE), '!='), fact(minus(value, x), '=')],
      ];
  }
}

function arcsOf(name: Elementary, pi: Polynomial): Arc[] {
  const quarters = (count: number): Polynomial => scaled(pi, count / 2);
  switch (name) {
    case 'sqrt':
    case 'cbrt':
    case 'erf':
    case 'atan':
    case 'sinh':
    case 'tanh':
      return [{ direction: 1, points: [[ZERO, ZERO]] }];
    case 'exp':
      return [{ direction: 1, points: [[ZERO, ONE]] }];
    case 'log':
      return [{ direction: 1, points: [[ONE, ZERO]] }];
    case 'asin':
      return [{ direction: 1, points: [-1, 0, 1].map((k) => [constant(k), quarters(k)]) }];
    case 'acos':
      return [{ direction: -1, points: [-1, 0, 1].map((k) => [constant(k), quarters(1 - k)]) }];
    case 'sin':
    case 'cos':
      // Each arc has a zero of the function in its middle.
      return (name === 'sin' ? [-2, 0, 2] : [-3, -1, 1, 3]).map((zero) => {
        const direction = (zero + (name === 'sin' ? 0 : 1)) % 4 === 0 ? 1 : -1;
        return {
          direction,
          closed: true,
          points: [-1, 0, 1].map((k) => [quarters(zero + k), constant(k * direction)]),
        };
      });
    default:
      return [];
  }
}

/** How an application compares with the earlier ones of its function, and with the known points. */
function orderOf({ name, args, value }: Application, earlier: readonly Application[], pi: Polynomial): Alternatives[] {
  const parity = PARITY[name];
  const images = (x: Polynomial, f: Polynomial): Pair[] =>
    parity
      ? [
          [x, f],
          [scaled(x, -1), scaled(f, parity)],
        ]
      : [[x, f]];
  if (args.length !== 1) {
    return earlier.map((other) => [
      ...args.map((x, i) => fact(minus(x, other.args[i]), '!=')),
      fact(minus(value, other.value), '='),
    ]);
  }
  const [x] = args;
  const others = earlier.flatMap((other) => images(other.args[0], other.value));
  const clauses = others.flatMap(([u, g]): Alternatives[] => {
    const [run, rise] = [minus(x, u), minus(value, g)];
    if (name !== 'sin' && name !== 'cos') return [[fact(run, '!='), fact(rise, '=')]];
    return [...sameSign(run, minus(run, rise)), ...sameSign(run, plus(run, rise))];
  });
  for (const { direction, points, closed } of arcsOf(name, pi)) {
    const leaves = (u: Polynomial): Alternatives =>
      closed ? [fact(minus(u, points[0][0]), '<'), fact(minus(u, points[2][0]), '>')] : [];
    for (const [u, g] of [...points, ...others]) {
      clauses.push(...sameSign(minus(x, u), scaled(minus(value, g), direction), ...leaves(x), ...leaves(u)));
    }
  }
  return clauses;
}
