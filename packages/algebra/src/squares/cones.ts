/** Finds sums of squares σᵢ, not all zero, with Σ gᵢ·σᵢ = 0 modulo some equations. */
import type { Rational } from '@ksmt/linear';
import type { Monomials } from './monomials.js';
import { completeSquares, exactSolutions, rangeOf, triangle } from './rounding.js';
import { solveSemidefinite, type Block } from './semidefinite.js';
import { addTo, type Span, type Vector } from './vectors.js';

/** The polynomial g, times any sum of squares of combinations of the basis. */
export interface Cone {
  readonly generator: Vector;
  readonly basis: readonly Vector[];
}

/** weight·g·root², with a positive weight. */
export interface Member {
  readonly generator: Vector;
  readonly weight: Rational;
  readonly root: Vector;
}

/** A cone with g·bᵢ·bⱼ, modulo the equations, for each pair of `triangle`. */
interface Expanded extends Cone {
  readonly columns: readonly Vector[];
}

const MOST_EQUATIONS = 800;
const MOST_REDUCTIONS = 8;
/** What counts as zero among eigenvalues whose mean is 1. Some fall only as a root of the error, hence the second. */
const NEGLIGIBLE = [1e-4, 1e-2];
const diagonal = (i: number): number => (i * (i + 3)) / 2;

export function* findCancellation(
  monomials: Monomials,
  equations: Span,
  given: readonly Cone[],
): Generator<undefined, Member[] | 'inexact' | undefined> {
  const { spend } = monomials.ring;
  const expand = ({ generator, basis }: Cone): Expanded => {
    const halves = basis.map((element) => monomials.times(generator, element));
    const columns = triangle(basis.length).map(([i, j]) => equations.reduce(monomials.times(halves[i], basis[j])));
    return { generator, basis, columns };
  };
  let cones: Expanded[] = [];
  for (const cone of given) {
    cones.push(expand(cone));
    yield;
  }
  for (let round = 0; round < MOST_REDUCTIONS; round++) {
    yield;
    cones = prune(cones, spend);
    const places = new Map<number, number>();
    const scales = cones.map(scalesOf);
    const blocks = cones.map((cone, c) => blockOf(cone, scales[c], places));
    const isFit = cones.length > 0 && places.size <= MOST_EQUATIONS;
    const solution = isFit ? yield* solveSemidefinite(blocks, places.size, spend) : undefined;
    if (!solution) return round > 0 ? 'inexact' : undefined;
    const { matrices, isDefinite } = solution;
    const members = isDefinite ? exactly(cones, matrices, scales, spend) : undefined;
    if (members) return members;
    let ranges: Vector[][] = [];
    const isSmaller = NEGLIGIBLE.some((negligible) => {
      spend(10 * cones.reduce((sum, { columns }) => sum + columns.length, 0));
      ranges = matrices.map((matrix, c) => rangeOf(matrix, scales[c], negligible));
      return ranges.some((range, c) => range.length < scales[c].length);
    });
    if (!isSmaller) break;
    cones = cones.map((cone, c) =>
      ranges[c].length === cone.basis.length ? cone : expand({ ...cone, basis: ranges[c].map(combinationOf(cone)) }),
    );
  }
  return 'inexact';
}

function combinationOf({ basis }: Cone): (weights: Vector) => Vector {
  return (weights) => [...weights].reduce((sum: Vector, [i, weight]) => addTo(sum, weight, basis[i]), new Map());
}

/**
 * If a monomial comes only from squares of basis elements, and always with one sign, nothing can cancel it, so those
 * elements go. This finds the Newton polytope, and more.
 */
function prune(given: readonly Expanded[], spend: (work: number) => void): Expanded[] {
  for (let cones = given.filter(({ basis }) => basis.length > 0); ;) {
    const signs = new Map<number, number>();
    for (const { basis, columns } of cones) {
      for (const [k, [i, j]] of triangle(basis.length).entries()) {
        spend(0.3 + columns[k].size / 8);
        for (const [place, entry] of columns[k]) {
          signs.set(place, i === j && signs.get(place) !== -entry.sign() && signs.get(place) !== 0 ? entry.sign() : 0);
        }
      }
    }
    const pruned = cones.map((cone): Expanded => {
      const { basis, columns } = cone;
      const isKept = basis.map((_, i) => [...columns[diagonal(i)].keys()].every((place) => signs.get(place) === 0));
      if (!isKept.includes(false)) return cone;
      const kept = triangle(basis.length).flatMap(([i, j], k) => (isKept[i] && isKept[j] ? [columns[k]] : []));
      return { ...cone, basis: basis.filter((_, i) => isKept[i]), columns: kept };
    });
    if (pruned.every((cone, c) => cone === cones[c])) return cones;
    cones = pruned.filter(({ basis }) => basis.length > 0);
  }
}

/** Powers of two that bring the square of each basis element to about the same size. */
function scalesOf({ basis, columns }: Expanded): number[] {
  return basis.map((_, i) => {
    const size = Math.hypot(...Array.from(columns[diagonal(i)].values(), (entry) => entry.toNumber()));
    return size > 0 ? 2 ** -Math.min(Math.round(Math.log2(size) / 2), 400) : 1;
  });
}

/** `places` numbers the monomials, each of which gives an equation. */
function blockOf({ columns }: Expanded, scales: readonly number[], places: Map<number, number>): Block {
  const size = scales.length;
  const rows = new Map<number, number[]>();
  for (const [k, [i, j]] of triangle(size).entries()) {
    for (const [place, entry] of columns[k]) {
      const [equation, value] = [places.get(place) ?? places.size, entry.toNumber() * scales[i] * scales[j]];
      const row = rows.get(equation) ?? [];
      row.push(i * size + j, value);
      if (i !== j) row.push(j * size + i, value);
      places.set(place, equation);
      rows.set(equation, row);
    }
  }
  return { size, rows };
}

function exactly(
  cones: readonly Expanded[],
  matrices: readonly Float64Array[],
  scales: readonly (readonly number[])[],
  spend: (work: number) => void,
): Member[] | undefined {
  const entries = scales.flatMap((own, c) =>
    triangle(own.length).map(([i, j]) => [matrices[c][i * own.length + j] * (i === j ? 1 : 2), own[i] * own[j]]),
  );
  const [values, units] = [0, 1].map((part) => entries.map((entry) => entry[part]));
  const columns = cones.flatMap((cone) => cone.columns);
  for (const solution of exactSolutions(columns, values, units, spend)) {
    const members: Member[] = [];
    const isSum = cones.every((cone) => {
      const squares = completeSquares(solution.splice(0, cone.columns.length), cone.basis.length, spend);
      for (const { weight, root } of squares ?? []) {
        members.push({ generator: cone.generator, weight, root: combinationOf(cone)(root) });
      }
      return squares;
    });
    if (isSum && members.length > 0) return members;
  }
  return undefined;
}
