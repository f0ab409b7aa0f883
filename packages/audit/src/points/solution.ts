/**
 * The only way to reject a lemma: a point at which every condition of its claim is proved to hold. However the point
 * was found, nothing but exact evaluation and a proof of existence decides, so a rejection is never a false alarm.
 */
import { Enclosure } from '@ksmt/exact-real';
import { Rational, signSatisfies } from '@ksmt/linear';
import type { System } from '../boxes/system.js';
import type { Condition } from '../claim/claim.js';
import { proveRoot } from './krawczyk.js';
import { evaluate, type Value } from './value.js';

/** The value of every step at a solution. */
export type Solution = readonly Value[];

/** The solution at exactly this point, if it is one. */
export function solutionAt(system: System, point: readonly Rational[]): Solution | undefined {
  const values = valuesAt(system, point);
  return values && system.claim.conditions.every((condition) => holds(condition, values)) ? values : undefined;
}

/** A solution at this point, or next to it if the point all but solves some equations. */
export function solutionNear(
  system: System,
  point: readonly Rational[],
  movable: readonly boolean[],
): Solution | undefined {
  const values = valuesAt(system, point);
  if (!values) return undefined;
  const missed = system.claim.conditions.filter((condition) => !holds(condition, values));
  if (missed.length === 0) return values;
  if (missed.some(({ relation }) => relation !== '=')) return undefined;
  const root = proveRoot(
    system,
    point,
    missed.map(({ step }) => step),
    movable,
  );
  const around = root && valuesAt(system, root);
  const isSolution = around && system.claim.conditions.every((each) => missed.includes(each) || holds(each, around));
  return isSolution ? around : undefined;
}

function holds({ step, relation }: Condition, values: readonly Value[]): boolean {
  const sign = values[step].sign();
  return sign !== undefined && signSatisfies(sign, relation);
}

/** Undefined unless each step is certainly inside its domain, or certainly outside and allowed to be. */
function valuesAt({ claim, grid, meter, cost }: System, point: readonly Value[]): Value[] | undefined {
  const values: Value[] = [];
  for (const { node, operands, defined } of claim.steps) {
    meter.spend(cost * (node.kind === 'apply' ? 100 : node.kind === 'call' ? 2000 : 20 * operands.length));
    const inputs = operands.map((operand) => values[operand]);
    const value = node.kind === 'variable' ? point[values.length] : evaluate(node, inputs, grid.arithmetic);
    if (value === 'unknown' || (value === 'outside' && defined)) return undefined;
    if (node.kind === 'variable' && node.integer && (value instanceof Enclosure || !(value as Rational).isInteger()))
      return undefined;
    values.push(value === 'outside' ? Rational.ZERO : value);
  }
  return values;
}
