import { CONSTANT, demandOf, type Conjunct } from './conjuncts.js';
import { Slice } from './slice.js';
import type { Expression } from '@ksmt/terms';

/** An interval, whose ends may be infinite. */
export type Span = readonly [lower: number, upper: number];

export const EVERYWHERE: Span = [-Infinity, Infinity];

/** What the conjuncts that compare a variable with a constant say of its range. */
export function boundsOf(
  conjuncts: readonly Conjunct[],
  degreeOf: (expression: Expression) => number,
): Map<string, Span> {
  const bounds = new Map<string, Span>();
  for (const conjunct of conjuncts) {
    const demand = demandOf(conjunct);
    if (conjunct.formula.op !== 'compare' || demand === 'apart') continue;
    const { args } = conjunct.formula;
    args.forEach((variable, side) => {
      if (variable.op !== 'variable' || degreeOf(args[1 - side]) !== CONSTANT) return;
      const limit = valueOf(args[1 - side]);
      if (Number.isNaN(limit)) return;
      const [lower, upper] = bounds.get(variable.name) ?? EVERYWHERE;
      const isUpper = (demand === 'below') === (side === 0);
      bounds.set(variable.name, [
        demand === 'equal' || !isUpper ? Math.max(lower, limit) : lower,
        demand === 'equal' || isUpper ? Math.min(upper, limit) : upper,
      ]);
    });
  }
  return bounds;
}

/** A value for a variable that the search never assigned. */
export function typicalOf([lower, upper]: Span): number {
  return Number.isFinite(upper - lower) ? (lower + upper) / 2 : Math.min(Math.max(0, lower), upper);
}

function valueOf(constant: Expression): number {
  return new Slice([constant], [''], new Map()).field([constant], (values) => values[0]).at(0, 0);
}
