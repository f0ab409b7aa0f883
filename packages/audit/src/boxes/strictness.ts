/**
 * Ranges are closed, so they cannot say that x > 0 and y > 0 give x·y > 0. This pass follows which steps are not zero at
 * any solution in a box, and refutes the box if the range of such a step is just zero.
 */
import type { Elementary } from '@ksmt/terms';
import type { Step } from '../claim/claim.js';
import { holdsZero, isZero } from './interval.js';
import type { Box, System } from './system.js';

/** Inside their domains, these are zero only where their argument is. */
const ZERO_ONLY_AT_ZERO: readonly Elementary[] = ['sqrt', 'abs', 'asin', 'atan', 'sinh', 'tanh', 'cbrt', 'erf'];

export function respectsStrictness({ claim, meter }: System, box: Box): boolean {
  const nonZero = box.map((range) => !holdsZero(range));
  for (const { step, relation } of claim.conditions)
    nonZero[step] ||= relation === '<' || relation === '>' || relation === '!=';
  meter.spend(box.length / 4);
  for (let step = box.length - 1; step >= 0; step--) {
    const { node, operands, defined } = claim.steps[step];
    if (node.kind === 'product') {
      node.factors.forEach(({ exponent }, i) => (nonZero[operands[i]] ||= nonZero[step] || (defined && exponent < 0)));
    } else if (node.kind === 'sum' && operands.length === 1 && node.constant.isZero()) {
      nonZero[operands[0]] ||= nonZero[step];
    }
  }
  return claim.steps.every((step, index) => {
    nonZero[index] ||= isNonZero(step, box, nonZero);
    return !nonZero[index] || !isZero(box[index]);
  });
}

function isNonZero({ node, operands, defined }: Step, box: Box, nonZero: readonly boolean[]): boolean {
  if (node.kind === 'product') return operands.every((operand) => nonZero[operand]);
  if (node.kind === 'apply') {
    return (
      node.name === 'exp' ||
      ((defined || !node.partial) && ZERO_ONLY_AT_ZERO.includes(node.name) && nonZero[operands[0]])
    );
  }
  if (node.kind !== 'sum' || !operands.some((operand) => nonZero[operand])) return false;
  const keepsTo = (side: number): boolean =>
    node.constant.sign() !== -side &&
    node.summands.every(({ coefficient }, i) => {
      const { lower, upper } = box[operands[i]];
      return coefficient.sign() === side ? lower >= 0n : upper <= 0n;
    });
  return keepsTo(1) || keepsTo(-1);
}
