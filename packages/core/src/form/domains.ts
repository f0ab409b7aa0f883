/**
 * Where each function is defined, as a literal. The conditions stand beside the atoms that need them, so that no rewrite
 * of a term can lose one.
 */
import type { Rational } from '@ksmt/linear';
import { domainOf, type Facts, type Graph, type Node } from '@ksmt/terms';
import type { Atoms } from './atoms.js';
import type { Circuit } from './circuit.js';
import { TRUE, type Literal } from './literal.js';

/** What the parts of the translation share. */
export interface Workshop {
  readonly graph: Graph;
  readonly circuit: Circuit;
  readonly atoms: Atoms;
}

export function functionDomain({ graph, circuit, atoms }: Workshop, facts: Facts, args: readonly Node[]): Literal {
  const clauses = domainOf(graph, facts, args);
  return circuit.and(
    clauses.map((clause) => circuit.or(clause.map(({ term, relation }) => atoms.holds(term, relation)))),
  );
}

/** Where base^exponent is defined, for a constant exponent. */
export function powerDomain({ atoms }: Workshop, base: Node, exponent: Rational): Literal {
  if (exponent.isInteger()) return exponent.sign() < 0 ? atoms.holds(base, '!=') : TRUE;
  return atoms.holds(base, exponent.sign() < 0 ? '>' : '>=');
}
