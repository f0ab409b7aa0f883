/**
 * Looks for the worst counterexamples to a model in plain doubles, by sampling and then descending. Nothing rests on it:
 * any instance is sound, and a model is accepted only by a proof.
 */
import { operandsOf, PRIMITIVES } from '@ksmt/terms';
import type { Comparison, Elementary, Expression, Meter, Random, Term } from '@ksmt/terms';
import type { Model } from '../model.js';
import type { Matrix } from './matrix.js';

/** For each variable, up to the fourth. */
const SAMPLES = 250;
const DESCENTS = 4;
/** Points that differ by less than this share of each range count as one. */
const NEARBY = 0.04;
/** Without bounds there may be no lowest point, so below this height the landscape is made to rise again. */
const FLOOR = -1e4;
/** What rounding errors may make of a margin of 0. */
export const NOISE = 1e-10;

export interface Spot {
  readonly point: readonly number[];
  /** By how much the matrix is true there; negative if it is false, and infinite if the model makes no difference. */
  readonly height: number;
}

export class Landscape {
  private readonly matrix: Matrix;
  private readonly meter: Meter;
  private readonly random: Random;
  private readonly values: Float64Array;
  private readonly steps: (() => void)[] = [];
  private readonly root: number;
  private readonly floor: number;
  private readonly ranges: readonly (readonly [lower: number, upper: number])[];

  constructor(matrix: Matrix, model: Model, meter: Meter, random: Random) {
    [this.matrix, this.meter, this.random] = [matrix, meter, random];
    const { variables, parts, varying, limits } = matrix;
    const slots = new Map([...new Set<Expression>([...variables, ...parts])].map((part, slot) => [part, slot]));
    const values = (this.values = new Float64Array(slots.size));
    const at = (part: Expression): number => slots.get(part) as number;
    for (const [part, slot] of [...slots].slice(variables.length)) {
      const operate = operationOf(part, operandsOf(part).map(at), values, matrix.steered.has(part));
      if (operate && varying.has(part)) this.steps.push(() => (values[slot] = operate()));
      else values[slot] = operate ? operate() : varying.has(part) ? NaN : estimate(part, model);
    }
    this.root = at(matrix.formula);
    const ends = (terms: Term[]): number[] =>
      terms.map((term) => (slots.has(term) ? values[at(term)] : estimate(term, model))).filter(Number.isFinite);
    this.ranges = limits.map(({ lower, upper }) => [
      ends(lower).reduce((a, b) => Math.max(a, b), -Infinity),
      ends(upper).reduce((a, b) => Math.min(a, b), Infinity),
    ]);
    this.floor = this.ranges.every(([lower, upper]) => upper - lower < Infinity) ? -Infinity : FLOOR;
  }

  /** The lowest points of a few valleys, the lowest first. */
  valleys(): Spot[] {
    const count = SAMPLES * Math.min(this.ranges.length, 4);
    const samples = Array.from({ length: count }, () => this.#spotAt(this.ranges.map((range) => this.#draw(range))));
    const starts = this.#apart(
      samples.filter(({ height }) => height < Infinity),
      3 * NEARBY,
    );
    return this.#apart(
      starts.map(({ point }) => this.descend(point)),
      NEARBY,
    );
  }

  /** Steps in random directions, which grow while they lead down. The end is rounded as far as keeps it about as low. */
  descend(start: readonly number[]): Spot {
    const { random } = this;
    let best = this.#spotAt(start);
    const size = start.length;
    for (
      let stride = 0.1, left = 150 * Math.min(size, 20);
      left > 0 && stride > 1e-9 && Number.isFinite(best.height);
      left--
    ) {
      const axis = random.below(2 * size);
      const moves = start.map((x, i) =>
        axis < size && axis !== i ? 0 : stride * this.#widthOf(i, x) * (2 * random.next() - 1),
      );
      const [forth, back] = [1, -1].map((sign) => this.#spotAt(best.point.map((x, i) => x + sign * moves[i])));
      const next = back.height < forth.height ? back : forth;
      stride = next.height < best.height ? Math.min(1.5 * stride, 0.2) : stride * (1 - 0.3 / size);
      if (next.height < best.height) best = next;
    }
    for (let places = 0; places <= 12; places++) {
      const rounded = this.#spotAt(best.point.map((x) => Number(x.toFixed(places))));
      if (rounded.height <= best.height || rounded.height <= 0.999 * best.height) return rounded;
    }
    return best;
  }

  #apart(spots: Spot[], share: number): Spot[] {
    const kept: Spot[] = [];
    for (const spot of spots.sort((a, b) => a.height - b.height || 0)) {
      const isFar = ({ point }: Spot): boolean =>
        point.some((x, i) => Math.abs(x - spot.point[i]) > share * this.#widthOf(i, x));
      if (kept.length < DESCENTS && kept.every(isFar)) kept.push(spot);
    }
    return kept;
  }

  #widthOf(i: number, near: number): number {
    const width = this.ranges[i][1] - this.ranges[i][0];
    return width < Infinity ? width : 10 + Math.abs(near);
  }

  /** Often an end. Where one is missing, all scales up to a thousand are as likely. */
  #draw([lower, upper]: readonly [number, number]): number {
    const share = 1.1 * this.random.next() - 0.05;
    if (upper - lower < Infinity) return lower + share * (upper - lower);
    const far = (share - 0.5) * 10 ** this.random.below(4);
    return lower > -Infinity ? lower + far : upper < Infinity ? upper + far : far;
  }

  #spotAt(near: readonly number[]): Spot {
    const { values, ranges, steps, matrix } = this;
    const point = near.map((x, i) => {
      const inside = Math.max(ranges[i][0], Math.min(x, ranges[i][1]));
      return (values[i] = matrix.variables[i].sort === 'Int' ? Math.round(inside) : inside);
    });
    this.meter.spend(0.5 + 0.04 * steps.length);
    for (const step of steps) step();
    const height = Number.isNaN(values[this.root]) ? Infinity : values[this.root];
    return { point, height: height < this.floor && height > -Infinity ? (FLOOR * FLOOR) / height : height };
  }
}

function estimate(part: Expression, model: Model): number {
  if (part.sort !== 'Bool') return model.value(part)?.toNumber() ?? NaN;
  return model.holds(part) ? Infinity : -Infinity;
}

/** A formula's value is the margin by which it is true. Undefined for what the model or a user's function must give. */
function operationOf(
  part: Expression,
  args: number[],
  values: Float64Array,
  isSteered: boolean,
): (() => number) | undefined {
  const [a, b, c] = args;
  const fold =
    (start: number, step: (total: number, next: number) => number, slots = args) =>
    (): number => {
      let total = start;
      for (const slot of slots) total = step(total, values[slot]);
      return total;
    };
  const quotient = (): number => Math.sign(values[b]) * Math.floor(values[a] / Math.abs(values[b]));
  switch (part.op) {
    case 'constant':
      return () => part.value.toNumber();
    case '+':
      return fold(0, (x, y) => x + y);
    case '*':
      return fold(1, (x, y) => x * y);
    case '-': {
      const rest = fold(0, (x, y) => x + y, args.slice(1));
      return () => (args.length === 1 ? -values[a] : values[a] - rest());
    }
    case '/':
      return () => (values[b] === 0 ? NaN : values[a] / values[b]);
    case 'div':
      return quotient;
    case 'mod':
      return () => values[a] - values[b] * quotient();
    case 'floor':
      return () => Math.floor(values[a]);
    case 'pow':
      return () => values[a] ** values[b];
    case 'compare':
      return () => marginOf(part, values[a] - values[b], isSteered);
    case 'not':
      return () => -values[a];
    case 'and':
      return fold(Infinity, (x, y) => (x === -Infinity ? x : Math.min(x, y)));
    case 'or':
      return fold(-Infinity, (x, y) => (x === Infinity ? x : Math.max(x, y)));
    case 'iff':
      return () => Math.max(Math.min(values[a], values[b]), Math.min(-values[a], -values[b]));
    case 'if':
    case 'ite':
      return () => values[values[a] > 0 ? b : c];
  }
  if (!Object.hasOwn(PRIMITIVES, part.op)) return undefined;
  const { double } = PRIMITIVES[part.op as Elementary];
  return () => double(values[a], values[b]);
}

function marginOf({ relation }: Comparison, gap: number, isSteered: boolean): number {
  const signed =
    relation[0] === '<' ? -gap : relation[0] === '>' ? gap : relation === '=' ? -Math.abs(gap) : Math.abs(gap);
  const margin = signed === 0 ? (relation.endsWith('=') && relation !== '!=' ? 1 : -1) * Number.MIN_VALUE : signed;
  return isSteered ? margin : margin * Infinity;
}
