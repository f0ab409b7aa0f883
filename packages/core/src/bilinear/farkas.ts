/**
 * Why a block has no multipliers at given parameters, in a form that holds for others too (Benders' cuts, as Geoffrion
 * generalised them). A weighted sum of the rows is Σ gⱼ(x)·mⱼ ≤ 0, where each gⱼ is linear in the parameters x. That is false
 * wherever no summand is negative and one is positive, so some gⱼ must lose the sign that it has. In a template the weights
 * are a state of the program, or a direction, and the lemma says that the implication holds there.
 */
import type { Rational } from '@ksmt/linear';
import { constantOf, type Constraint, type Graph, type Lemma, type Node } from '@ksmt/terms';
import { signOf, strictSignOf, type Block, type Column } from './blocks.js';

export function sumOf(graph: Graph, { entries }: Column, weights: readonly Rational[]): Node {
  return graph.sum(entries.map(({ row, entry }) => ({ coefficient: weights[row], node: entry })));
}

/** The weights must solve the dual program at the parameters at which `valueOf` evaluates. */
export function farkasLemma(
  graph: Graph,
  { rows, columns }: Block,
  weights: readonly Rational[],
  valueOf: (sum: Node) => Rational,
): Lemma {
  const used = rows.filter((_, row) => !weights[row].isZero());
  const conclusion: Constraint[] = [];
  let isStrict = used.some(({ relation }) => relation === '<');
  for (const column of columns) {
    const term = sumOf(graph, column, weights);
    if (constantOf(term)?.isZero()) continue;
    used.push(...[column.above, column.below].filter((row) => row !== undefined));
    if (column.above && column.below) continue;
    const isPositive: boolean = !isStrict && strictSignOf(column) * valueOf(term).sign() > 0;
    isStrict ||= isPositive;
    if (constantOf(term)) continue;
    if (signOf(column) >= 0) conclusion.push({ term, relation: isPositive ? '<=' : '<' });
    if (signOf(column) <= 0) conclusion.push({ term, relation: isPositive ? '>=' : '>' });
  }
  const premises = [...new Set(used)].map(({ constraint }) => constraint);
  return { premises, conclusion, evidence: { method: 'cut', rule: 'farkas' } };
}
