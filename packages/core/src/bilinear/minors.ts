/**
 * Overdetermined systems, in which many measurements each bring one unknown of their own. From a·t + b = 0 and c·t + d = 0
 * follows a·d - b·c = 0, without t. Multiplied out, these minors share their few monomials, which the simplex reads as
 * variables; with more minors than monomials it finds the common unknowns, or that there are none, however long they are.
 */
import { Rational } from '@ksmt/linear';
import {
  asSum,
  variablesOf,
  type Constraint,
  type Graph,
  type Lemma,
  type Node,
  type Summand,
  type Task,
} from '@ksmt/terms';
import type { Instance } from '../instance.js';
import { INPUT } from '../search/clause.js';
import type { Suggestion } from '../simulation/simulation.js';
import { Blocks, type Block } from './blocks.js';
import { SideSearch } from './side-search.js';
import type { Sides } from './sides.js';
import { menusAt, tryValues } from './small-values.js';
import type { System } from './system.js';

/** Each equation of a block is paired with at most this many of those before it. */
const MOST_PARTNERS = 3;

export interface Minors {
  readonly lemmas: Lemma[];
  /** The side of the products that the minors still hold. */
  readonly kept: ReadonlySet<Node>;
}

/** A solution at the values that the minors suggest, or else the minors themselves. */
export function* solveByMinors(
  instance: Instance,
  system: System,
  { lemmas, kept }: Minors,
): Task<never, Suggestion | Lemma[]> {
  const search = new SideSearch(instance, system.clauses);
  for (const lemma of lemmas) search.engine.add(search.literalsOf(lemma), INPUT);
  if (yield* search.solve([])) return lemmas;
  return (yield* tryValues(instance, system, menusAt(search.engine.arithmetic.values(), kept))) ?? lemmas;
}

/** Gives nothing unless the system is overdetermined. */
export function minorsOf({ graph, atoms, meter }: Instance, { wanted }: System, sides: Sides): Minors | undefined {
  const equations = [...wanted]
    .flatMap((literal) => atoms.constraintOf(literal) ?? [])
    .filter(({ term, relation }) => relation === '=' && !term.linear);
  for (const [own, kept] of [
    [sides.multipliers, sides.parameters],
    [sides.parameters, sides.multipliers],
  ]) {
    const hasSeveral = ({ term }: Constraint): boolean => variablesOf([term]).filter((v) => own.has(v)).length > 1;
    if (equations.some(hasSeveral)) continue;
    const common = new Set(variablesOf(equations.map(({ term }) => term)).filter((variable) => !own.has(variable)));
    const lemmas = new Blocks(graph, common).of(equations).flatMap((block) => minorsOfBlock(graph, block));
    meter.spend(20 * (equations.length + lemmas.length));
    const summands = lemmas.flatMap(({ conclusion }) => asSum(conclusion[0].term).summands);
    if (lemmas.length > new Set(summands.map(({ node }) => node).filter((node) => !node.linear)).size)
      return { lemmas, kept };
  }
  return undefined;
}

function minorsOfBlock(graph: Graph, { rows, columns }: Block): Lemma[] {
  if (columns.length !== 2) return [];
  const zero = graph.constant(Rational.ZERO);
  const [left, right] = columns.map(({ entries }) => {
    const byRow = new Map(entries.map(({ row, entry }) => [row, entry]));
    return rows.map((_, row) => byRow.get(row) ?? zero);
  });
  return rows.flatMap((row, i) =>
    rows.slice(0, Math.min(i, MOST_PARTNERS)).map((other, j): Lemma => {
      const term = graph.sub(multiplyOut(graph, left[i], right[j]), multiplyOut(graph, left[j], right[i]));
      const premises = [row.constraint, other.constraint];
      return { premises, conclusion: [{ term, relation: '=' }], evidence: { method: 'cut', rule: 'minor' } };
    }),
  );
}

function multiplyOut(graph: Graph, a: Node, b: Node): Node {
  const partsOf = (sum: Node): Summand[] => {
    const { constant, summands } = asSum(sum);
    return [...summands, { coefficient: constant, node: graph.constant(Rational.ONE) }];
  };
  return graph.sum(
    partsOf(a).flatMap((p) =>
      partsOf(b).map((q) => ({ coefficient: p.coefficient.mul(q.coefficient), node: graph.mul(p.node, q.node) })),
    ),
  );
}
