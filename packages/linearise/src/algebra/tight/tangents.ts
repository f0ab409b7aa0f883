/**
 * Inequalities on logarithms and exponentials that are tight somewhere nearly all come from one: exp t ≥ 1 + t. Where t is a
 * whole combination of logarithms and exponents that the claims have, exp t is a product of terms that they have too, so the
 * tangent is a polynomial in their atoms. Gibbs' inequality takes t = log q - log p, and Jensen's t = log p - log(mean).
 */
import { Rational } from '@ksmt/linear';
import { constantOf, factorsOf, variablesOf, type ApplyNode, type Factor, type Node } from '@ksmt/terms';
import { definedNodes, NON_NEGATIVE, POSITIVE, type Claim, type Reason } from '../claim.js';
import type { Ranges } from '../ranges/propagation.js';
import { reasonOfSigns, signsOfRange } from '../ranges/range.js';
import type { Workspace } from '../workspace.js';

/** Applications of `log`, `exp` or `pow`. Each stands for a positive number: the argument of the first, the value of the others. */
export type Monomial = readonly Factor[];

export interface Tangent extends Claim {
  /** exp t. */
  readonly at: Monomial;
}

const MOST_TANGENTS = 160;

export function isExponential(node: Node): node is ApplyNode {
  if (node.kind !== 'apply') return false;
  return node.name === 'log' || node.name === 'exp' || (node.name === 'pow' && !constantOf(node.args[1]));
}

export class Tangents {
  private readonly space: Workspace;
  /** The applications, each with premises under which it is defined, and its number is positive. */
  private readonly applications = new Map<Node, Reason>();
  private readonly monomials: Monomial[] = [];

  constructor(space: Workspace, claims: readonly Claim[], ranges: Ranges) {
    const { applications } = this;
    this.space = space;
    const defined = definedNodes(claims);
    for (const [node, why] of defined) {
      if (!isExponential(node)) continue;
      const base = ranges.of(node.args[0]);
      if (node.name !== 'pow') applications.set(node, why);
      else if (signsOfRange(base) === POSITIVE) {
        for (const each of [node, space.graph.apply('log', [node.args[0]])].filter(isExponential))
          applications.set(each, why | reasonOfSigns(base));
      }
    }
    for (const node of applications.keys()) this.monomials.push([{ node, exponent: 1 }]);
    for (const node of defined.keys()) {
      const powers = factorsOf(node).filter((factor) => applications.has(factor.node) && !isLogarithm(factor.node));
      if (powers.length > 1 || (powers.length === 1 && powers[0].exponent !== 1)) this.monomials.push(powers);
    }
  }

  /** That each number is positive. */
  signs(): Claim[] {
    return Array.from(this.applications, ([node, why]) => ({ term: numberOf(node), signs: POSITIVE, why }));
  }

  /** The tangents at quotients of the monomials. With the level, more are tried; none if that would be too many. */
  at(level: number): Tangent[] {
    const isFixed = (monomial: Monomial): boolean => variablesOf(monomial.map(({ node }) => node)).length === 0;
    const constants = [[], ...this.monomials.filter(isFixed).flatMap((each) => [each, power(each, -1)])];
    const moving = this.monomials.filter((each) => !isFixed(each));
    const ends = [[], ...moving, ...(level > 1 ? moving.flatMap((each) => [power(each, -1), power(each, 2)]) : [])];
    if (ends.length ** 2 > 2 * MOST_TANGENTS) return [];
    const found = new Map<string, Monomial>();
    for (const top of ends) {
      for (const bottom of ends.filter((each) => each !== top)) {
        for (const constant of level > 0 || top.length * bottom.length === 0 ? constants : [[]]) {
          const at = product([...top, ...power(bottom, -1), ...constant]);
          if (at.length > 0) found.set(at.map(({ node, exponent }) => `${node.id}^${exponent}`).join(), at);
        }
      }
    }
    return found.size > MOST_TANGENTS ? [] : Array.from(found.values(), (at) => this.#tangentAt(at));
  }

  /** top - bottom·(1 + t) ≥ 0, where exp t = top/bottom. */
  #tangentAt(at: Monomial): Tangent {
    const { graph, effort } = this.space;
    effort.spend(30);
    const [top, bottom] = [at, power(at, -1)].map((side) =>
      graph.product(side.flatMap(({ node, exponent }) => (exponent > 0 ? [{ node: numberOf(node), exponent }] : []))),
    );
    const parts = at.map(({ node, exponent }) => ({
      coefficient: Rational.of(exponent),
      node: this.#logarithmOf(node),
    }));
    const why = at.reduce((all, { node }) => all | this.applications.get(node)!, 0n);
    return { term: graph.sub(top, graph.mul(bottom, graph.sum(parts, Rational.ONE))), signs: NON_NEGATIVE, why, at };
  }

  #logarithmOf(node: Node): Node {
    const { graph } = this.space;
    const { name, args } = node as ApplyNode;
    return name === 'log' ? node : name === 'exp' ? args[0] : graph.mul(args[1], graph.apply('log', [args[0]]));
  }
}

const isLogarithm = (node: Node): node is ApplyNode => node.kind === 'apply' && node.name === 'log';
const numberOf = (node: Node): Node => (isLogarithm(node) ? node.args[0] : node);

function power(monomial: Monomial, times: number): Monomial {
  return monomial.map(({ node, exponent }) => ({ node, exponent: exponent * times }));
}

function product(factors: readonly Factor[]): Monomial {
  const exponents = new Map<Node, number>();
  for (const { node, exponent } of factors) exponents.set(node, (exponents.get(node) ?? 0) + exponent);
  const all = Array.from(exponents, ([node, exponent]) => ({ node, exponent }));
  return all.filter(({ exponent }) => exponent !== 0).sort((a, b) => a.node.id - b.node.id);
}
