/**
 * Shrinks a box without losing a solution, as in HC4 (Benhamou and others, 1999): forwards, each step is cut to what its
 * operands allow; backwards, each operand to what the step and its siblings allow. False means that no solution is left.
 */
import type { Relation } from '@ksmt/linear';
import type { ProductNode } from '@ksmt/terms';
import { FUNCTIONS, withSize } from './functions.js';
import type { Grid } from './grid.js';
import { absolute, add, allButOne, holdsZero, meet, negate, subtract, widthOf } from './interval.js';
import { NOT_NEGATIVE, WHOLE, ZERO, type Interval } from './interval.js';
import type { Box, System } from './system.js';

const ROUNDS = 12;

/** A box that holds every solution of the claim, or undefined if propagation shows that it has none. */
export function propagate(system: System): Box | undefined {
  const box = system.claim.steps.map(() => WHOLE);
  for (let round = 0; round < ROUNDS; round++) {
    const before = [...box];
    if (!narrowForwards(system, box) || !narrowByConditions(system, box) || !narrowBackwards(system, box))
      return undefined;
    if (!hasShrunk(before, box)) break;
  }
  return box;
}

/** Whether some range has lost an infinite end, or half its width. */
function hasShrunk(before: Box, after: Box): boolean {
  return before.some((old, step) => {
    const width = widthOf(old);
    if (typeof width === 'bigint') return widthOf(after[step]) < width >> 1n;
    return typeof old.lower !== typeof after[step].lower || typeof old.upper !== typeof after[step].upper;
  });
}

export function narrow(system: System, box: Box, step: number, range: Interval | undefined): boolean {
  const common =
    range && meet(box[step], system.claim.steps[step].node.integer ? system.grid.integersIn(range) : range);
  if (common) box[step] = common;
  return common !== undefined;
}

function narrowForwards(system: System, box: Box): boolean {
  return system.claim.steps.every(({ operands }, step) =>
    narrow(
      system,
      box,
      step,
      system.rangeOf(
        step,
        operands.map((operand) => box[operand]),
      ),
    ),
  );
}

/** An integer that is not zero is at least one unit of the grid away from it, and `narrow` rounds that up to 1. */
function narrowByConditions(system: System, box: Box): boolean {
  return system.claim.conditions.every(({ step, relation }) =>
    narrow(system, box, step, allowedBy(relation, box[step], system.claim.steps[step].node.integer ? 1n : 0n)),
  );
}

function allowedBy(relation: Relation, range: Interval, gap: bigint): Interval {
  if (relation === '=') return ZERO;
  if (relation === '>=' || relation === '<=') return relation === '>=' ? NOT_NEGATIVE : negate(NOT_NEGATIVE);
  const positive = { lower: gap, upper: Infinity };
  if (relation === '>' || (relation === '!=' && range.lower >= 0n)) return positive;
  return relation === '<' || range.upper <= 0n ? negate(positive) : WHOLE;
}

function narrowBackwards(system: System, box: Box): boolean {
  const { steps, dimension } = system.claim;
  for (let step = steps.length - 1; step >= dimension; step--) {
    const { operands } = steps[step];
    const allowed = preimages(
      system,
      step,
      box[step],
      operands.map((operand) => box[operand]),
    );
    if (!allowed.every((range, i) => narrow(system, box, operands[i], range))) return false;
  }
  return true;
}

/** Where the operands lie if the step's value is in this range; nothing is said of those left out. */
function preimages(system: System, step: number, value: Interval, operands: Interval[]): (Interval | undefined)[] {
  const { grid, claim } = system;
  const { node, defined } = claim.steps[step];
  if (!defined && holdsZero(value) && !system.isInside(step, operands)) return [];
  system.meter.spend(system.cost * (node.kind === 'apply' ? 40 : 6 * operands.length));
  if (node.kind === 'sum') {
    const numbers = system.numbers[step];
    const others = allButOne(
      operands.map((x, i) => grid.multiply(numbers[i], x)),
      ZERO,
      add,
    );
    const rest = subtract(value, numbers[operands.length]);
    return operands.map((_, i) => quotient(grid, subtract(rest, others[i]), numbers[i]));
  }
  if (node.kind === 'product') return factorsOf(grid, node, value, operands);
  if (node.kind !== 'apply') return [];
  const { preimage, domain } = FUNCTIONS[node.name];
  if (node.name === 'min') return operands.map(() => add(value, NOT_NEGATIVE));
  if (node.name === 'max') return operands.map(() => subtract(value, NOT_NEGATIVE));
  if (preimage) return [preimage(grid, operands[0], value)];
  return domain ? [domain(grid)] : [];
}

/** Holds each x with x · divisor = product. */
function quotient(grid: Grid, product: Interval, divisor: Interval): Interval {
  if (divisor === grid.one) return product;
  return holdsZero(product) && holdsZero(divisor) ? WHOLE : grid.multiply(product, grid.invert(divisor));
}

function factorsOf(grid: Grid, node: ProductNode, value: Interval, operands: Interval[]): (Interval | undefined)[] {
  const powers = node.factors.map(({ exponent }, i) => grid.power(operands[i], exponent));
  const others = allButOne(powers, grid.one, (x, y) => grid.multiply(x, y));
  return node.factors.map(({ exponent }, i) => {
    const power = meet(powers[i], quotient(grid, value, others[i]));
    if (!power) return undefined;
    if (power.lower === powers[i].lower && power.upper === powers[i].upper) return operands[i];
    return rootIn(grid, operands[i], exponent < 0 ? grid.invert(power) : power, Math.abs(exponent));
  });
}

function rootIn(grid: Grid, x: Interval, power: Interval, degree: number): Interval | undefined {
  if (degree === 1) return power;
  const inverse = grid.invert({ lower: BigInt(degree) * grid.unit, upper: BigInt(degree) * grid.unit });
  const size = FUNCTIONS[degree === 2 ? 'sqrt' : 'pow'].range(grid, absolute(power), inverse);
  if (degree % 2 === 0 || holdsZero(power)) return withSize(x, size);
  return power.lower > 0n ? size : negate(size);
}
