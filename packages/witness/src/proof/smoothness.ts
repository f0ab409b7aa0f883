/** What makes symbolic derivatives the true ones on a box. */
import { Rational } from '@ksmt/linear';
import { type Derivatives, encloseGradient, encloseOver, type Meter, type Node } from '@ksmt/terms';
import type { Box } from '../witness.js';

/** Whether the box keeps clear of every jump, kink and edge of a domain. */
export function isSmoothOn(
  terms: readonly Node[],
  { corners }: Derivatives,
  box: Box,
  bits: number,
  meter: Meter,
): boolean {
  const partial = terms.filter((term) => term.partial);
  const isContinuous = !encloseOver(partial, box, bits, meter).includes(undefined);
  return isContinuous && encloseOver(corners, box, bits, meter).every((span) => span?.lower.sign() === 1);
}

/** The box, with a side for each slope of a user's function. Undefined if the user has not bounded one. */
export function withUserSlopes({ unknowns }: Derivatives, box: Box, bits: number, meter: Meter): Box | undefined {
  const whole = new Map(box);
  for (const { variable, call, position } of unknowns) {
    const sides = encloseOver(call.args, box, bits, meter);
    if (!sides.every((side) => side !== undefined)) return undefined;
    const spans = sides.map(({ lower, upper }): [number, number] => [lower.roundDown(), upper.roundUp()]);
    const slope = encloseGradient(call.callee, spans, meter)?.[position];
    if (!slope?.every(Number.isFinite)) return undefined;
    whole.set(variable, { lower: Rational.fromNumber(slope[0]), upper: Rational.fromNumber(slope[1]) });
  }
  return whole;
}
