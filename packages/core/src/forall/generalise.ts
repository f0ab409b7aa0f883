/**
 * Turns a counterexample into terms that move with the model, so that one instance excludes what no finite number of
 * points could: ∀y. y < x fails at y = x, whatever x is. Each variable is put where it was among the roots of the atoms
 * that are affine in it, as Ferrante and Rackoff (1975) do for all places at once. Any terms would be sound, provided that
 * they are defined and of the variables' sorts.
 */
import { Rational } from '@ksmt/linear';
import { Degrees, floor, num, operandsOf, subexpressions } from '@ksmt/terms';
import type { Expression, Formula, Term, Variable } from '@ksmt/terms';
import type { Model } from '../model.js';
import { definedness } from './definedness.js';
import type { Matrix } from './matrix.js';
import { substitution } from './rewrite.js';

interface Root {
  readonly term: Term;
  readonly value: Rational;
}

/** Undefined if no term depends on the model. */
export function generalise(matrix: Matrix, point: readonly Rational[], model: Model): Term[] | undefined {
  const { variables, limits, steered, varying } = matrix;
  const [partial, degrees] = [definedness(matrix.formula), new Degrees()];
  // On a bounded range, points are enough for the atoms that δ weakens.
  const isBounded = limits.every(({ lower, upper }) => lower.length > 0 && upper.length > 0);
  let atoms = matrix.parts.filter(
    (part): part is Formula =>
      part.op === 'compare' &&
      varying.has(part) &&
      !partial.has(part) &&
      (!isBounded || degrees.slackFor(part, Rational.ONE).isZero()),
  );
  if (!atoms.some((atom) => steered.has(atom))) return undefined;
  const atPoint = substitution((part) =>
    variables.includes(part as Variable) ? num(point[variables.indexOf(part as Variable)]) : undefined,
  );
  let terms: Term[] = [...variables];
  variables.forEach((variable, i) => {
    const roots = rootsOf(atoms, variable).flatMap((term) => {
      const value = model.value(atPoint(term));
      return value ? [{ term, value }] : [];
    });
    const isTruth = matrix.universal.variables[i][0].sort === 'Bool';
    const image = isTruth ? num(point[i]) : placeAmong(roots, point[i], variable.sort === 'Int');
    const replace = substitution((part) => (part === variable ? image : undefined));
    [atoms, terms] = [atoms.map(replace), terms.map(replace)];
  });
  return isMoving(terms) ? terms : undefined;
}

export function isMoving(terms: readonly Term[]): boolean {
  return subexpressions(terms).some((part) => 'name' in part || part.op === 'application');
}

function placeAmong(roots: Root[], value: Rational, isInteger: boolean): Term {
  roots.sort((a, b) => a.value.compare(b.value));
  const below = roots.findLast((root) => root.value.compare(value) <= 0);
  const above = roots.find((root) => root.value.compare(value) >= 0);
  if (!below && !above) return num(value);
  if (isInteger) {
    const isBelow = !above || (below && value.sub(below.value).compare(above.value.sub(value)) <= 0);
    const nearest = (isBelow ? below : above) as Root;
    return floor(nearest.term).add(value.sub(nearest.value.floor()));
  }
  if (below?.value.equals(value)) return below.term;
  if (below && above) return below.term.add(above.term).div(2);
  return below ? below.term.add(1) : (above as Root).term.sub(1);
}

function rootsOf(atoms: readonly Formula[], variable: Variable): Term[] {
  const degrees = new Map<Expression, number>();
  for (const part of subexpressions(atoms)) {
    const own = operandsOf(part).map((operand) => degrees.get(operand) as number);
    const [total, most] = [own.reduce((a, b) => a + b, 0), own.reduce((a, b) => Math.max(a, b), 0)];
    const isLinear = part.op === '+' || part.op === '-' || part.op === 'compare' || (part.op === '/' && own[1] === 0);
    degrees.set(part, part === variable ? 1 : isLinear ? most : Math.min(part.op === '*' ? total : 2 * total, 2));
  }
  const [atZero, atOne] = [0, 1].map((value) => substitution((part) => (part === variable ? num(value) : undefined)));
  return atoms.flatMap((atom) => {
    if (degrees.get(atom) !== 1) return [];
    const [left, right] = operandsOf(atom) as Term[];
    if (left === variable && degrees.get(right) === 0) return [right];
    if (right === variable && degrees.get(left) === 0) return [left];
    const [start, end] = [atZero(left.sub(right)), atOne(left.sub(right))];
    return [start.div(start.sub(end))];
  });
}
