/**
 * Singular solutions tend to lie at special values: x·y = 0 at a zero, sin x = 1 at π/2. A descent only creeps towards
 * them, and no existence test applies there. Once the value is guessed and substituted, the graph's own rules finish
 * the job.
 */
import { Rational } from '@ksmt/linear';
import { nodesBelow, type Node } from '@ksmt/terms';
import { System } from '../numeric/system.js';
import type { Setting } from './reduction.js';
import { apparentFraction } from './rounding.js';

/** Equations that set each variable which seems to be a simple fraction to that fraction. */
export function snapsToFractions({ graph, variables, estimate }: Setting): Node[] {
  return variables.flatMap((variable) => {
    const value = apparentFraction(estimate.get(variable) ?? 0);
    return value ? [graph.scale(Rational.ONE, variable, value.neg())] : [];
  });
}

/** Equations that set each angle which seems to be a simple multiple of π to that multiple. */
export function snapsToAngles({ graph, constraints, estimate, meter }: Setting): Node[] {
  const angles = nodesBelow(constraints.map(({ term }) => term)).flatMap((node) =>
    node.kind === 'apply' && (node.name === 'sin' || node.name === 'cos' || node.name === 'tan') ? node.args : [],
  );
  const system = System.ofTerms(angles, meter);
  system.evaluate(system.vectorOf(estimate));
  return angles.flatMap((angle, i) => {
    const multiple = apparentFraction(system.values[i] / Math.PI);
    return multiple ? [graph.sub(angle, graph.scale(multiple, graph.apply('pi', [])))] : [];
  });
}
