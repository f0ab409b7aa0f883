/**
 * No enclosure on a box shows that a term is exactly zero at the solution inside it. Algebra can: the term may be a
 * combination of the equations that were proved, such as x⁴ - 4 of x² - 2.
 */
import { primitive, reduce, type Polynomial } from '@ksmt/algebra';
import { Rational } from '@ksmt/linear';
import { ARITY, asMultiple, factorsOf, Fractions, nodesBelow, PRIMITIVES } from '@ksmt/terms';
import type { Elementary, Graph, Meter, Node } from '@ksmt/terms';

const MOST_DIVISIONS = 200;

export class Consequences {
  private readonly graph: Graph;
  private readonly fractions: Fractions;
  private readonly equations: readonly Node[];
  private divisors: Polynomial[] | undefined;

  constructor(graph: Graph, equations: readonly Node[], meter: Meter) {
    this.graph = graph;
    this.fractions = new Fractions(graph, meter);
    this.equations = equations;
  }

  /** True only if the term is zero wherever it is defined and the equations hold. */
  vanishes(term: Node): boolean {
    if (this.equations.includes(term)) return true;
    const identities = this.pythagoreanIdentities(term).map((identity) => this.numerator(identity));
    const divisors = [...this.basis(), ...identities];
    return [term, ...zeroMakers(term)].some((maker) => this.remainder(this.numerator(maker), divisors) === 0n);
  }

  /** The equations, and each one reduced by those before it, which shows their linear combinations. */
  private basis(): Polynomial[] {
    if (this.divisors) return this.divisors;
    const numerators = this.equations.map((equation) => this.numerator(equation));
    const reduced: Polynomial[] = [];
    for (const numerator of numerators) reduced.push(this.remainder(numerator, reduced));
    return (this.divisors = [...new Set([...reduced, ...numerators])]);
  }

  /** It has the term's zeros where that is defined. Functions of arguments that are equal as fractions are one atom. */
  private numerator(term: Node): Polynomial {
    const images = new Map<Node, Node>();
    const image = (node: Node): Node => images.get(node)!;
    const argument = (node: Node): Node => this.fractions.normalForm(image(node));
    for (const node of nodesBelow([term]))
      images.set(node, this.graph.rebuild(node, 'args' in node ? argument : image));
    this.fractions.ring.spend(3 * images.size);
    return primitive(this.fractions.of(image(term)).top);
  }

  private remainder(p: Polynomial, divisors: readonly Polynomial[]): Polynomial {
    return primitive(reduce(this.fractions.ring, p, divisors, MOST_DIVISIONS).remainder);
  }

  private pythagoreanIdentities(term: Node): Node[] {
    const { graph } = this;
    return nodesBelow([term]).flatMap((node) => {
      if (node.kind !== 'apply' || node.name !== 'sin') return [];
      const squares = graph.add(graph.power(node, 2), graph.power(graph.apply('cos', node.args), 2));
      return [graph.scale(Rational.ONE, squares, Rational.ONE.neg())];
    });
  }
}

function keepsZero(name: Elementary): boolean {
  return (
    ARITY[name] === 1 && (name === 'abs' || PRIMITIVES[name].root !== undefined || PRIMITIVES[name].values?.[0] === '0')
  );
}

/** Simpler terms, each of which makes this one vanish with it: its factors, and the argument of a function that keeps zero. */
export function zeroMakers(term: Node): Node[] {
  const makers = new Set([term]);
  for (const node of makers) {
    makers.add(asMultiple(node).node);
    for (const factor of factorsOf(node)) if (factor.exponent > 0) makers.add(factor.node);
    if (node.kind === 'apply' && keepsZero(node.name)) makers.add(node.args[0]);
  }
  makers.delete(term);
  return [...makers];
}
