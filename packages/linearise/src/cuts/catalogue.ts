/**
 * What holds of each node whatever the values are: its axioms, the multiplications that it takes part in, and the other
 * nodes that those speak of. Worked out once for a node, when a problem first needs it.
 */
import { Rational } from '@ksmt/linear';
import { childrenOf, type Graph, type Meter, type Node, nodesBelow } from '@ksmt/terms';
import { factsAbout } from './functions/facts.js';
import type { Expansions } from './products/expansion.js';
import { type Multiplication, multiplicationsOf } from './products/multiplication.js';
import type { Cut } from './round.js';

export interface Entry {
  readonly node: Node;
  readonly axioms: readonly Cut[];
  readonly multiplications: readonly Multiplication[];
  /** The nodes whose values must be right for the cuts on this one to make it right. */
  readonly related: readonly Node[];
}

export class Catalogue {
  private readonly graph: Graph;
  private readonly expansions: Expansions;
  private readonly entries = new Map<Node, Entry>();

  constructor(graph: Graph, expansions: Expansions) {
    this.graph = graph;
    this.expansions = expansions;
  }

  /** The entries of the roots and of all that is related to them, for non-linear nodes other than sums. */
  reach(roots: readonly Node[], meter: Meter): Entry[] {
    const nodes = new Set(nodesBelow(roots.filter((root) => !root.linear)));
    const reached: Entry[] = [];
    for (const node of nodes) {
      if (node.linear) continue;
      const entry = this.#entryOf(node, meter);
      for (const other of entry.related) nodes.add(other);
      if (node.kind !== 'sum') reached.push(entry);
    }
    meter.spend(0.5 * nodes.size);
    return reached;
  }

  #entryOf(node: Node, meter: Meter): Entry {
    let entry = this.entries.get(node);
    if (entry) return entry;
    meter.spend(10);
    const axioms = this.#axiomsOf(node, meter);
    const multiplications = multiplicationsOf(this.graph, node);
    const related = [
      ...childrenOf(node),
      ...axioms.flatMap(({ alternatives }) => alternatives.map(({ term }) => term)),
      ...multiplications.slice(0, 1).flatMap(({ left, right, product }) => [left, right, product]),
    ];
    this.entries.set(node, (entry = { node, axioms, multiplications, related }));
    return entry;
  }

  #axiomsOf(node: Node, meter: Meter): Cut[] {
    const { graph } = this;
    const identity = (rule: string, term: Node): Cut => ({
      rule,
      subjects: [node],
      alternatives: [{ term, relation: '=' }],
    });
    if ('args' in node) {
      const facts = factsAbout(graph, node);
      meter.spend(20 * facts.length);
      const name = node.kind === 'apply' && node.name;
      const partner = name === 'sin' ? 'cos' : name === 'cos' ? 'sin' : undefined;
      const other = partner && graph.apply(partner, node.args);
      if (!other || !this.entries.has(other)) return facts;
      const squares = graph.add(graph.power(node, 2), graph.power(other, 2));
      return [...facts, identity('circle', graph.scale(Rational.ONE, squares, Rational.of(-1)))];
    }
    if (node.kind !== 'product') return [];
    const expansion = this.expansions.of(node, meter);
    const axioms = expansion === node ? [] : [identity('expansion', graph.sub(node, expansion))];
    if (node.factors.some(({ exponent }) => exponent % 2 !== 0)) return axioms;
    return [...axioms, { rule: 'square', subjects: [node], alternatives: [{ term: node, relation: '>=' }] }];
  }
}
