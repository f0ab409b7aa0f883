/**
 * No enclosure on a box shows that a term is exactly zero at the solution inside it. Algebra can: the term may be a
 * combination of the equations that were proved, such as x⁴ - 4 of x² - 2.
 */
import { Rational } from '@ksmt/linear';
import {
  ARITY,
  type Elementary,
  constantOf,
  nodesBelow,
  PRIMITIVES,
  type Graph,
  type Meter,
  type Node,
} from '@ksmt/terms';
import { factorsOf, Polynomials } from './polynomials.js';

export class Consequences {
  private readonly graph: Graph;
  private readonly polynomials: Polynomials;
  private readonly equations: readonly Node[];
  private divisors: Node[] | undefined;

  constructor(graph: Graph, equations: readonly Node[], meter: Meter) {
    this.graph = graph;
    this.polynomials = new Polynomials(graph, meter);
    this.equations = equations;
  }

  /** True only if the term is zero wherever it is defined and the equations hold. */
  vanishes(term: Node): boolean {
    if (this.equations.includes(term)) return true;
    const identities = this.pythagoreanIdentities(term);
    return [term, ...zeroMakers(term)].some((candidate) => {
      const rest = this.polynomials.remainder(this.polynomials.expand(candidate), [...this.basis(), ...identities]);
      return constantOf(rest)?.isZero();
    });
  }

  /** The equations, and each one reduced by those before it, which shows their linear combinations. */
  private basis(): Node[] {
    if (this.divisors) return this.divisors;
    const expanded = this.equations.map((equation) => this.polynomials.expand(equation));
    const reduced: Node[] = [];
    for (const equation of expanded) reduced.push(this.polynomials.remainder(equation, reduced));
    return (this.divisors = [...new Set([...reduced, ...expanded])]);
  }

  private pythagoreanIdentities(term: Node): Node[] {
    const { graph } = this;
    return nodesBelow([term]).flatMap((node) => {
      if (node.kind !== 'apply' || node.name !== 'sin') return [];
      const squares = graph.add(graph.power(node, 2), graph.power(graph.apply('cos', node.args), 2));
      return [this.polynomials.expand(graph.scale(Rational.ONE, squares, Rational.ONE.neg()))];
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
    if (node.kind === 'sum' && node.summands.length === 1 && node.constant.isZero()) makers.add(node.summands[0].node);
    if (node.kind === 'product') for (const factor of factorsOf(node)) if (factor.exponent > 0) makers.add(factor.node);
    if (node.kind === 'apply' && keepsZero(node.name)) makers.add(node.args[0]);
  }
  makers.delete(term);
  return [...makers];
}
