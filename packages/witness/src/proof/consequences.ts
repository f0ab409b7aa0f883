/**
 * No enclosure on a box shows that a term is exactly zero at the solution inside it. Algebra can: the term may be a
 * combination of the equations that were proved, such as x⁴ - 4 of x² - 2. Or the equations may leave it only a few
 * values, of which the box rules out all but zero.
 */
import {
  coefficientsIn,
  complete,
  degreesOf,
  eliminant,
  hasFewZeros,
  primitive,
  reduce,
  type Polynomial,
} from '@ksmt/algebra';
import { Rational } from '@ksmt/linear';
import { ARITY, asMultiple, factorsOf, Fractions, nodesBelow, PRIMITIVES } from '@ksmt/terms';
import type { Elementary, Graph, Meter, Node } from '@ksmt/terms';
import type { Span } from '../witness.js';
import { trigonometricIdentities } from './identities.js';

const MOST_DIVISIONS = 200;
/** Beyond so many variables and applications of functions, completing the equations is hopeless. */
const MOST_ATOMS = 14;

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
    const identities = trigonometricIdentities(this.graph, [term], false).map((identity) => this.#numerator(identity));
    const divisors = [...this.#basis(), ...identities];
    return [term, ...zeroMakers(term)].some((maker) => this.#remainder(this.#numerator(maker), divisors) === 0n);
  }

  /**
   * True only if the term, where it is defined, is zero at each solution of the equations in the box on which `enclose`
   * works. Its numerator is a root of an eliminant, and by Cauchy's bound it is too small to be any root but zero.
   */
  vanishesNear(term: Node, enclose: (term: Node) => Span | undefined): boolean {
    const { graph, equations, fractions } = this;
    const identities = trigonometricIdentities(graph, [term, ...equations], true);
    const [top, ...known] = [term, ...equations, ...identities].map((each) => this.#numerator(each));
    if (fractions.atoms.length > MOST_ATOMS) return false;
    const basis = complete(fractions.ring, known);
    const rest = this.#remainder(top, basis);
    if (rest === 0n) return true;
    const roots = hasFewZeros(fractions.ring, basis, degreesOf(rest).keys()) && eliminant(fractions.ring, top, basis);
    const span = enclose(fractions.termOf(top));
    if (!roots || !span) return false;
    const [lowest, ...others] = coefficientsIn(roots, 0).flatMap((each) =>
      each ? Rational.of(each as bigint).abs() : [],
    );
    const least = lowest.div(others.reduce((sum, each) => sum.add(each), lowest));
    return span.lower.abs().compare(least) < 0 && span.upper.abs().compare(least) < 0;
  }

  /** The equations, and each one reduced by those before it, which shows their linear combinations. */
  #basis(): Polynomial[] {
    if (this.divisors) return this.divisors;
    const numerators = this.equations.map((equation) => this.#numerator(equation));
    const reduced: Polynomial[] = [];
    for (const numerator of numerators) reduced.push(this.#remainder(numerator, reduced));
    return (this.divisors = [...new Set([...reduced, ...numerators])]);
  }

  /** It has the term's zeros where that is defined. Functions of arguments that are equal as fractions are one atom. */
  #numerator(term: Node): Polynomial {
    const images = new Map<Node, Node>();
    const image = (node: Node): Node => images.get(node)!;
    const argument = (node: Node): Node => this.fractions.normalForm(image(node));
    for (const node of nodesBelow([term]))
      images.set(node, this.graph.rebuild(node, 'args' in node ? argument : image));
    this.fractions.ring.spend(3 * images.size);
    return primitive(this.fractions.of(image(term)).top);
  }

  #remainder(p: Polynomial, divisors: readonly Polynomial[]): Polynomial {
    return primitive(reduce(this.fractions.ring, p, divisors, MOST_DIVISIONS).remainder);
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
