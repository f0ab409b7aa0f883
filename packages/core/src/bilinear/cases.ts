/**
 * Products with a factor that the input confines to a few values, as it does the multipliers of many a template. With the
 * cuts x = c → xy = cy for each value they are linear, so the search is given those before its first decision.
 */
import type { Rational } from '@ksmt/linear';
import type { Node } from '@ksmt/terms';
import type { Bound, Circuit } from '../form/circuit.js';
import { isPositive, type Literal } from '../form/literal.js';
import type { Instance } from '../instance.js';
import { readSystem, type Clauses } from './system.js';

const MOST_VALUES = 16;

export function splitListedCases({ circuit, cuts, calculus, meter }: Instance, clauses: Clauses): void {
  const domains = listedValues(circuit, clauses);
  if (domains.size === 0) return;
  const products = readSystem(circuit, clauses).products.filter(({ partial }) => !partial);
  for (const lemma of cuts.byCases(products, (factor) => valuesOf(factor, domains), meter)) calculus.anticipate(lemma);
}

/** The values of a confined term, or of a·x + b with x confined. */
export function valuesOf(node: Node, domains: ReadonlyMap<Node, readonly Rational[]>): readonly Rational[] | undefined {
  if (domains.has(node) || node.kind !== 'sum' || node.summands.length !== 1) return domains.get(node);
  const [{ coefficient, node: variable }] = node.summands;
  return domains.get(variable)?.map((value) => value.mul(coefficient).add(node.constant));
}

/** The terms that a clause x = c₁ ∨ x = c₂ ∨ … confines, with those values. */
export function listedValues(circuit: Circuit, clauses: Clauses): Map<Node, Rational[]> {
  const domains = new Map<Node, Rational[]>();
  for (const clause of clauses) {
    const first = clause.length > 1 && clause.length <= MOST_VALUES && equationOf(circuit, clause[0]);
    if (!first || clause.length >= (domains.get(first.form)?.length ?? Infinity)) continue;
    const bounds = clause.flatMap((literal) => equationOf(circuit, literal) ?? []);
    const values = bounds.filter(({ form }) => form === first.form).map(({ limit }) => limit);
    if (values.length === clause.length) domains.set(first.form, values);
  }
  return domains;
}

/** If the literal says form = limit, its half form ≤ limit. */
function equationOf(circuit: Circuit, literal: Literal): Bound | undefined {
  const meaning = circuit.meaningOf(literal);
  if (meaning.kind !== 'gate' || !meaning.equation || !isPositive(literal)) return undefined;
  const half = meaning.inputs.find(isPositive);
  const bound = half === undefined ? undefined : circuit.meaningOf(half);
  return bound?.kind === 'bound' ? bound : undefined;
}
