/** A claim on a grid, and the range of each step given those of its operands. */
import { encloseMachine, type Arithmetic } from '@ksmt/exact-real';
import type { Rational } from '@ksmt/linear';
import type { ApplyNode, CallNode, Meter, ProductNode } from '@ksmt/terms';
import type { Claim } from '../claim/claim.js';
import { FUNCTIONS } from './functions.js';
import { Grid } from './grid.js';
import { add, holdsZero, hull, isZero, meet, WHOLE, ZERO, type Interval } from './interval.js';

/** A range for each step. It stands for the solutions at which every step has a value in its range. */
export type Box = Interval[];

const LEAST_PLACES = 96;
const MOST_PLACES = 2400;
const MACHINE_PRECISION = 64;

export class System {
  readonly claim: Claim;
  readonly grid: Grid;
  readonly meter: Meter;
  /** For each sum, its coefficients and then its constant. */
  readonly numbers: readonly (readonly Interval[])[];
  /** The effort of one multiplication. */
  readonly cost: number;

  constructor(claim: Claim, arithmetic: Arithmetic, meter: Meter) {
    const rationals = claim.steps.map(({ node }): Rational[] =>
      node.kind === 'sum' ? [...node.summands.map(({ coefficient }) => coefficient), node.constant] : [],
    );
    // A lemma can be as tight as its constants are long.
    const longest = rationals.flat().reduce((bits, value) => Math.max(bits, value.bitLength()), 0);
    this.claim = claim;
    this.grid = new Grid(Math.min(LEAST_PLACES + longest, MOST_PLACES), arithmetic);
    this.meter = meter;
    this.numbers = rationals.map((values) => values.map((value) => this.grid.fromRational(value)));
    this.cost = 0.3 + (this.grid.places / 1000) ** 2;
  }

  /** Holds the step's values wherever its operands are in these ranges. Undefined if it must be defined and is not. */
  rangeOf(step: number, operands: readonly Interval[]): Interval | undefined {
    const { node, defined } = this.claim.steps[step];
    this.meter.spend(this.cost * (node.kind === 'apply' ? 60 : 1 + operands.length));
    if (node.kind === 'variable') return WHOLE;
    if (node.kind === 'sum') {
      const numbers = this.numbers[step];
      return operands.reduce((sum, x, i) => add(sum, this.grid.multiply(numbers[i], x)), numbers[operands.length]);
    }
    const range = this.rangeInDomain(node, operands);
    return defined || this.isInside(step, operands) ? range : hull(range ?? ZERO, ZERO);
  }

  /** Whether the step's own operation is defined at all points of the ranges. */
  isInside(step: number, operands: readonly Interval[]): boolean {
    const { node } = this.claim.steps[step];
    if (node.kind === 'product')
      return node.factors.every(({ exponent }, i) => exponent > 0 || !holdsZero(operands[i]));
    if (node.kind === 'apply') return FUNCTIONS[node.name].inside?.(this.grid, operands[0], operands[1]) ?? true;
    return node.kind !== 'call' || this.isInsideCall(node, operands);
  }

  private rangeInDomain(node: ProductNode | ApplyNode | CallNode, operands: readonly Interval[]): Interval | undefined {
    const { grid } = this;
    if (node.kind === 'product') {
      if (node.factors.some(({ exponent }, i) => exponent < 0 && isZero(operands[i]))) return undefined;
      return node.factors.reduce(
        (all, { exponent }, i) => grid.multiply(all, grid.power(operands[i], exponent)),
        grid.one,
      );
    }
    if (node.kind === 'call') {
      if (!this.isInsideCall(node, operands)) return WHOLE;
      this.meter.spend(500);
      return grid.lift((...box) => encloseMachine(node.callee.machine, box, MACHINE_PRECISION), ...operands) ?? WHOLE;
    }
    const { domain, range } = FUNCTIONS[node.name];
    if (!domain) return range(grid, operands[0], operands[1]);
    const clipped = meet(operands[0], domain(grid));
    return clipped && range(grid, clipped, operands[1]);
  }

  private isInsideCall({ callee }: CallNode, operands: readonly Interval[]): boolean {
    return callee.domain.every(
      ({ lower, upper }, i) =>
        (!lower || operands[i].lower > this.grid.fromRational(lower.value).upper) &&
        (!upper || operands[i].upper < this.grid.fromRational(upper.value).lower),
    );
  }
}
