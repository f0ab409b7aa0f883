/** The constraints as shapes in the plane: where each part holds, and where the two sides of each atom meet. */
import { subexpressions, type Comparison, type Expression } from '@ksmt/terms';
import { demandOf, LINEAR, type Conjunct } from './conjuncts.js';
import { outlines, type Crossing } from './contour.js';
import type { Frame } from './frame.js';
import { clip, edgeWithin, opposite, type HalfPlane, type Point } from './polygon.js';
import type { Field, Slice } from './slice.js';

/** The drawing of the linear or of the non-linear part. */
export interface Shapes {
  /** Outlines, filled by the even-odd rule. */
  readonly region: (readonly Point[])[];
  readonly curves: Point[][];
  /** The curves on which a solution must lie. */
  readonly equations: Point[][];
}

/** More than this make a thicket, and slow to draw. */
const MOST_CURVES = 48;
const MOST_PLANES = 2000;
const FINEST_GRID = 160;
const COARSEST_GRID = 16;
/** The operations that a region may take, and all the curves together. */
const EFFORT = 8_000_000;

/** The linear or the non-linear conjuncts, as far as they depend on the two variables. */
export class Part {
  readonly #slice: Slice;
  readonly #degreeOf: (expression: Expression) => number;
  readonly #conjuncts: readonly Conjunct[];

  constructor(conjuncts: readonly Conjunct[], slice: Slice, degreeOf: (expression: Expression) => number) {
    this.#conjuncts = conjuncts.filter(({ formula }) => slice.moves(formula));
    this.#slice = slice;
    this.#degreeOf = degreeOf;
  }

  /** The linear inequalities among the conjuncts. */
  planes(): HalfPlane[] {
    const inequalities = this.#conjuncts.filter((conjunct) => this.#isPlane(conjunct)).slice(0, MOST_PLANES);
    return inequalities.map((conjunct) => {
      const below = planeOf(this.#difference(conjunct.formula as Comparison));
      return demandOf(conjunct) === 'below' ? below : opposite(below);
    });
  }

  shapes(frame: Frame): Shapes {
    const demanded = this.#conjuncts.filter((conjunct) => demandOf(conjunct) === 'equal');
    const equations = new Set<Expression>(demanded.map(({ formula }) => formula));
    const atoms = this.#atoms();
    const curvesOf = (atom: Comparison): Point[][] => this.#curves(atom, frame, EFFORT / atoms.length);
    return {
      region: this.region(frame),
      curves: atoms.flatMap((atom) => (equations.has(atom) ? [] : curvesOf(atom))),
      equations: atoms.flatMap((atom) => (equations.has(atom) ? curvesOf(atom) : [])),
    };
  }

  /** Equations have no area, so the region is that of the other conjuncts. */
  region(frame: Frame): (readonly Point[])[] {
    const solid = this.#conjuncts.filter((conjunct) => demandOf(conjunct) !== 'equal');
    if (solid.length === 0) return [];
    const curved = solid.filter((conjunct) => !this.#isPlane(conjunct));
    const all = this.#slice.field(
      curved.map(({ formula }) => formula),
      (truths) => Number(curved.every(({ truth }, index) => truths[index] === Number(truth))),
    );
    const rings = trace(all, frame, EFFORT).map((ring) => ring.map(({ inside }) => inside));
    const planes = this.planes();
    return rings.map((ring) => clip(ring, planes));
  }

  /** Each atom's left side minus its right side. */
  differences(): Field[] {
    return this.#atoms().map((atom) => this.#difference(atom));
  }

  #atoms(): Comparison[] {
    return subexpressions(this.#conjuncts.map(({ formula }) => formula))
      .filter((node) => node.op === 'compare')
      .filter((atom) => this.#slice.moves(atom))
      .slice(0, MOST_CURVES);
  }

  #curves(atom: Comparison, frame: Frame, effort: number): Point[][] {
    const difference = this.#difference(atom);
    if (this.#degreeOf(atom) <= LINEAR) return [edgeWithin(frame.corners, planeOf(difference))];
    return trace(difference, frame, effort).flatMap((ring) => zerosAlong(ring, difference));
  }

  #isPlane(conjunct: Conjunct): boolean {
    const demand = demandOf(conjunct);
    return (demand === 'below' || demand === 'above') && this.#degreeOf(conjunct.formula) <= LINEAR;
  }

  #difference(atom: Comparison): Field {
    return this.#slice.field(atom.args, (sides) => sides[0] - sides[1]);
  }
}

function planeOf({ at }: Field): HalfPlane {
  return [at(1, 0) - at(0, 0), at(0, 1) - at(0, 0), at(0, 0)];
}

/** The outlines of where the field is positive. */
function trace({ at, cost }: Field, frame: Frame, effort: number): Crossing[][] {
  const cells = Math.max(COARSEST_GRID, Math.min(FINEST_GRID, Math.floor(Math.sqrt(effort / cost))));
  return outlines((x, y) => at(x, y) > 0, frame.xs, frame.ys, cells);
}

/** The stretches of an outline where the field passes through zero, and does not jump, end or meet the frame. */
function zerosAlong(ring: readonly Crossing[], { at }: Field): Point[][] {
  const drop = (from: Point, to: Point): number => at(...from) - at(...to);
  const stretches: Point[][] = [[]];
  for (const { inside, outside, side } of [...ring, ring[0]]) {
    if (drop(inside, outside) < drop(...side) / 2) stretches.at(-1)!.push(inside);
    else stretches.push([]);
  }
  return stretches.filter((stretch) => stretch.length > 1);
}
