import { boundOf, type Fraction, type Term } from '@ksmt/check/kernel';
import type { Relation } from '@ksmt/linear';

/** form ⋄ limit. */
export interface Comparison {
  readonly form: Term;
  readonly relation: Relation;
  readonly limit: Fraction;
}

/** What the formula says, if it is a bound, an equation or the negation of one. */
export function comparisonOf(formula: Term): Comparison | undefined {
  const bound = boundOf(formula);
  if (bound) {
    const relation = bound.upper ? (bound.strict ? '<' : '<=') : bound.strict ? '>' : '>=';
    return { form: bound.form, relation, limit: bound.limit };
  }
  const gate = formula.kind === 'not' ? formula.args[0] : formula;
  const [a, b] = gate.kind === 'and' && gate.args.length === 2 ? gate.args.map(boundOf) : [];
  if (!a || !b || a.form !== b.form || a.upper === b.upper || a.strict || b.strict) return undefined;
  return a.limit.compare(b.limit) === 0
    ? { form: a.form, relation: gate === formula ? '=' : '!=', limit: a.limit }
    : undefined;
}
