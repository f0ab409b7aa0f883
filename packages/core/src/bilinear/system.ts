/** The input as a whole, read as linear arithmetic with products. */
import { nodesBelow, type Node, type ProductNode } from '@ksmt/terms';
import type { Circuit } from '../form/circuit.js';
import { isPositive, opposite, type Literal } from '../form/literal.js';

export type Clauses = readonly (readonly Literal[])[];

export interface System {
  readonly clauses: Clauses;
  /** The literals at and below the clauses, each with the sign in which a model may need it. */
  readonly wanted: ReadonlySet<Literal>;
  readonly products: readonly ProductNode[];
  /** It has no function, and nothing that may be undefined. */
  readonly isPolynomial: boolean;
}

export function readSystem(circuit: Circuit, clauses: Clauses): System {
  const wanted = new Set(clauses.flat());
  const forms: Node[] = [];
  let isPolynomial = true;
  for (const literal of wanted) {
    const meaning = circuit.meaningOf(literal);
    if (meaning.kind === 'bound') {
      if (!meaning.form.linear) forms.push(meaning.form);
    } else if (meaning.kind === 'gate') {
      for (const input of meaning.inputs) wanted.add(isPositive(literal) ? input : opposite(input));
    } else if (meaning.kind !== 'free') isPolynomial = false;
  }
  const nodes = nodesBelow(forms);
  isPolynomial &&= nodes.every(({ kind, partial }) => !partial && ['variable', 'sum', 'product'].includes(kind));
  return { clauses, wanted, isPolynomial, products: nodes.filter((node) => node.kind === 'product') };
}
