/**
 * Bounds on x, y and a term in them, checked against a grid: no point of it may meet all the premises of a lemma. The
 * grid holds the bounds themselves, points between them and points beyond them.
 */
import fc from 'fast-check';
import { Rational, signSatisfies, type Relation } from '@ksmt/linear';
import { encloseAt, Meter } from '@ksmt/terms';
import { Reader } from './algebra-problems.js';

const BOUNDS = ['-2', '-1', '0', '0', '0', '1/2', '1', '1', '4'];
const GRID = ['-9', '-2', '-3/2', '-1', '-1/4', '0', '1/8', '1/2', '3/4', '1', '2', '4', '11'].map(Rational.parse);
const RELATIONS: Relation[] = ['<', '<=', '<=', '=', '!=', '>=', '>=', '>'];

export const TERMS = [
  ...['x*y', 'x/y', 'x^2*y', 'x^3/y^2', '1/(x*y)', 'x^4+y', 'x^3-y', 'x*y+x', '(x-y)*(x+1)', 'x^2-2*x*y+y^2'],
  ...['sqrt(x)*y', 'sqrt(x-y)', 'abs(x)*y', 'abs(x-y)+y', 'min(x;y)', 'max(x;y)*y', 'x^(2/3)-y', 'x^1.7*y'],
  ...['exp(x)*y', 'exp(x)-exp(y)', 'log(x)*y', 'log(x*y)', 'log(x)-x+y', 'x^y', 'sinh(x)*y', 'cosh(x)-y', 'tanh(x*y)'],
  ...['sin(x)*y', 'cos(x)-y', 'sin(x)-sin(y)', 'cos(x)-cos(y)', 'sin(x)-x*y', 'tan(x)*y', 'tan(x)-x'],
  ...['asin(x)-y', 'acos(x)*y', 'atan(x)-y', 'atan(x)-x', 'atan2(y;x)', 'sqrt(-x)+x*y', 'exp(x)-x-y', 'x+1/x-y'],
  ...['x*sin(x)+y^2+x*y', 'cos(x)+cos(y)-2+x^4', 'x*atan(x)-y^2', 'x^2+y^2-exp(x)*y^3', 'x*log(1+x)+y^2-3*x*y'],
];

/** Conjunctions on the term, and a way to find a point of the grid that meets some of their constraints. */
export function gridFor(text: string) {
  const reader = new Reader();
  const sides = ['x', 'y', text];
  const nodes = sides.map((side) => reader.term(side));
  const rows = GRID.flatMap((x) =>
    GRID.map((y) => {
      const point = new Map([x, y].map((value, i) => [reader.variables.get(sides[i])!, value]));
      return encloseAt(nodes, point, 40, new Meter());
    }),
  );
  const bound = (side: string) =>
    fc.tuple(fc.constantFrom(...RELATIONS), fc.constantFrom(...BOUNDS)).map((parts) => [side, ...parts].join(' '));
  const meets = (row: (typeof rows)[number], constraint: string) => {
    const [side, relation, limit] = constraint.split(' ');
    const value = row[sides.indexOf(side)];
    const signs = value && [value.lower, value.upper].map((end) => end.compare(Rational.parse(limit)));
    return signs && signs[0] === signs[1] && signSatisfies(signs[0], relation as Relation);
  };
  return {
    conjunctions: fc
      .shuffledSubarray([...sides, ...sides], { minLength: 3 })
      .chain((chosen) => fc.tuple(...chosen.map(bound))),
    solutionOf: (constraints: string[]) =>
      rows.find((row) => constraints.every((constraint) => meets(row, constraint)))?.map((value) => `${value?.lower}`),
  };
}
