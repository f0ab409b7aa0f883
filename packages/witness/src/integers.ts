/**
 * Tries the integer points of ever larger boxes, for polynomial constraints in a few variables. A variable that an equation
 * has in only one power is solved for. The sums are taken in doubles, so a point is only a proposal.
 */
import { monomialsOf } from '@ksmt/algebra';
import { Rational, signSatisfies, type Relation } from '@ksmt/linear';
import { Fractions, rangesOf, type Point, type Problem, type Task, type VariableNode } from '@ksmt/terms';

/** A monomial lists its variables with repeats. */
type Sum = readonly (readonly [coefficient: number, variables: readonly number[]])[];

interface Condition {
  readonly sum: Sum;
  readonly relation: Relation;
}

/** factor·variable^degree + rest = 0. */
interface Solvable {
  readonly variable: number;
  readonly degree: number;
  readonly factor: Sum;
  readonly rest: Sum;
}

const MOST_VARIABLES = 6;
const MOST_PROPOSALS = 20;
const LARGEST_RADIUS = 2 ** 26;
const POINTS_PER_PAUSE = 2048;

export function* findIntegerPoints({ graph, constraints, point: given, meter }: Problem): Task<Point> {
  if (given.size > MOST_VARIABLES) return;
  const fractions = new Fractions(graph, meter);
  const quotients = constraints.map(({ term }) => fractions.of(term));
  const atoms = fractions.atoms as VariableNode[];
  if (!atoms.every(({ kind, integer }) => kind === 'variable' && integer)) return;
  if (!quotients.every(({ bottom }) => typeof bottom === 'bigint' && bottom > 0n)) return;
  const conditions = constraints.map(({ relation }, i): Condition => {
    const sum = monomialsOf(quotients[i].top).map(({ coefficient, powers }) => {
      return [Number(coefficient), [...powers].flatMap(([each, degree]) => Array<number>(degree).fill(each))] as const;
    });
    return { sum, relation };
  });
  const ranges = rangesOf(constraints);
  const sides = atoms.map((atom) => [
    ranges.get(atom)?.lower?.value.toNumber() ?? -Infinity,
    ranges.get(atom)?.upper?.value.toNumber() ?? Infinity,
  ]);
  const widest = [...atoms.keys()].sort((a, b) => sides[b][1] - sides[b][0] - (sides[a][1] - sides[a][0]) || 0);
  const [solvable] = widest.flatMap((variable) => conditions.flatMap((each) => solvedFor(each, variable) ?? []));
  const free = widest.filter((variable) => variable !== solvable?.variable);
  const cost = 0.02 * conditions.reduce((total, { sum }) => total + sum.length, 4);
  const point = new Float64Array(atoms.length);
  let [proposals, count] = [0, 0];
  for (let radius = 2; radius <= LARGEST_RADIUS; radius *= 2) {
    const box = sides.map(([low, high]) => {
      const centre = Math.min(Math.max(0, low), high);
      return [Math.max(low, centre - radius), Math.min(high, centre + radius)];
    });
    if (!box.flat().every(Number.isSafeInteger)) return;
    for (const variable of free) point[variable] = box[variable][0];
    do {
      if (meetsAll(conditions, point, solvable)) {
        yield new Map([...given, ...atoms.map((atom, i) => [atom, Rational.fromNumber(point[i])] as const)]);
        if (++proposals === MOST_PROPOSALS) return;
      }
      if (++count % POINTS_PER_PAUSE > 0) continue;
      meter.spend(cost * POINTS_PER_PAUSE);
      yield;
    } while (advance(point, free, box));
    if (free.every((variable) => box[variable].every((end, i) => end === sides[variable][i]))) return;
  }
}

function solvedFor({ sum, relation }: Condition, variable: number): Solvable | undefined {
  const degrees = sum.map(([, variables]) => variables.filter((each) => each === variable).length);
  const degree = Math.max(0, ...degrees);
  if (relation !== '=' || degree === 0 || degrees.some((each) => each > 0 && each < degree)) return undefined;
  const factor = sum
    .filter((_, i) => degrees[i] > 0)
    .map(([size, all]) => [size, all.filter((each) => each !== variable)] as const);
  return { variable, degree, factor, rest: sum.filter((_, i) => degrees[i] === 0) };
}

/** Sets the variable that is solved for. */
function meetsAll(conditions: readonly Condition[], point: Float64Array, solvable: Solvable | undefined): boolean {
  const holds = ({ sum, relation }: Condition): boolean => signSatisfies(Math.sign(valueOf(sum, point)), relation);
  if (!solvable) return conditions.every(holds);
  const { variable, degree, factor, rest } = solvable;
  const power = -valueOf(rest, point) / valueOf(factor, point) || 0;
  if (!Number.isSafeInteger(power)) return false;
  const size = Math.round(Math.abs(power) ** (1 / degree));
  point[variable] = size;
  if (conditions.every(holds)) return true;
  point[variable] = -size;
  return conditions.every(holds);
}

function valueOf(sum: Sum, point: Float64Array): number {
  let total = 0;
  for (const [coefficient, variables] of sum) {
    let product = coefficient;
    for (const variable of variables) product *= point[variable];
    total += product;
  }
  return total;
}

/** Moves to the next point of the box, as an odometer does. False after the last. */
function advance(point: Float64Array, variables: readonly number[], box: readonly (readonly number[])[]): boolean {
  for (const variable of variables) {
    if (++point[variable] <= box[variable][1]) return true;
    point[variable] = box[variable][0];
  }
  return false;
}
