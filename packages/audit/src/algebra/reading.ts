/**
 * A claim as polynomials. Variables, inverses and applications of functions become indeterminates, named by what they
 * are applied to, so that equal arguments give one indeterminate. A partial step is read this way only if it is known to
 * be inside its domain; otherwise it is an indeterminate of which nothing is known.
 */
import type { Elementary, ProductNode } from '@ksmt/terms';
import type { Claim } from '../claim/claim.js';
import { fact, type Alternatives, type Fact } from './facts.js';
import { constant, keyOf, minus, monomial, plus, type Polynomial } from './polynomial.js';
import { Ring, type Spend } from './ring.js';

/** A product with more terms or a higher power than this is left as an indeterminate. */
const MAX_TERMS = 2000;
const MAX_EXPONENT = 64;

export interface Application {
  readonly name: Elementary;
  readonly args: readonly Polynomial[];
  readonly value: Polynomial;
}

export class Reading {
  readonly ring: Ring;
  /** For each step. */
  readonly polynomials: Polynomial[] = [];
  readonly applications: Application[] = [];
  /** The conditions, and the domains of the steps that are inside theirs. */
  readonly clauses: Alternatives[] = [];
  /** For each step, whether its own operation is known to be defined at every solution. */
  readonly inside: boolean[] = [];
  readonly claim: Claim;

  constructor(claim: Claim, inside: readonly boolean[], spend: Spend) {
    this.claim = claim;
    this.ring = new Ring(spend);
    claim.steps.forEach((_, step) => {
      const domain = this.domainOf(step);
      const isKnown = domain.length === 0 || inside[step];
      this.inside.push(isKnown);
      if (isKnown) this.clauses.push(...domain);
      const polynomial = (isKnown ? this.read(step) : undefined) ?? this.ring.indeterminate(`step ${step}`);
      spend(2 + polynomial.size);
      this.polynomials.push(polynomial);
    });
    for (const { step, relation } of claim.conditions) this.clauses.push([fact(this.polynomials[step], relation)]);
  }

  get facts(): Fact[] {
    return this.clauses.filter((clause) => clause.length === 1).flat();
  }

  /** Clauses that all hold exactly where the step's own operation is defined. Nothing is claimed of a user's function. */
  domainOf(step: number): Alternatives[] {
    const { node, operands } = this.claim.steps[step];
    const args = operands.map((operand) => this.polynomials[operand]);
    const [x, y] = args;
    if (node.kind === 'product') return args.filter((_, i) => node.factors[i].exponent < 0).map((p) => [fact(p, '!=')]);
    switch (node.kind === 'apply' && node.name) {
      case 'sqrt':
        return [[fact(x, '>=')]];
      case 'log':
        return [[fact(x, '>')]];
      case 'asin':
      case 'acos':
        return [[fact(plus(x, constant(1)), '>=')], [fact(minus(x, constant(1)), '<=')]];
      case 'tan':
        return [[fact(this.apply('cos', args), '!=')]];
      case 'atan2':
        return [[fact(x, '!='), fact(y, '!=')]];
      case 'pow':
        return [[fact(x, '>=')], [fact(x, '>'), fact(y, '>')]];
      default:
        return [];
    }
  }

  private read(step: number): Polynomial | undefined {
    const { node, operands } = this.claim.steps[step];
    const args = operands.map((operand) => this.polynomials[operand]);
    if (node.kind === 'sum') {
      return args.reduce((sum, p, i) => plus(sum, p, node.summands[i].coefficient), monomial('', node.constant));
    }
    if (node.kind === 'product') return this.multiplyOut(node, args);
    if (node.kind !== 'apply') return undefined;
    const value = this.apply(node.name, args);
    this.applications.push({ name: node.name, args, value });
    return value;
  }

  private multiplyOut({ factors }: ProductNode, args: readonly Polynomial[]): Polynomial | undefined {
    const { ring } = this;
    let product = constant(1);
    for (const [i, { exponent }] of factors.entries()) {
      const identity = (self: Polynomial): Polynomial => minus(ring.multiply(self, args[i]), constant(1));
      const base = exponent > 0 ? args[i] : ring.indeterminate(`inverse ${keyOf(args[i])}`, identity);
      for (let count = Math.abs(exponent); count > 0; count--) {
        if (count > MAX_EXPONENT || product.size * base.size > MAX_TERMS) return undefined;
        product = ring.multiply(product, base);
      }
    }
    return product;
  }

  apply(name: Elementary, args: readonly Polynomial[]): Polynomial {
    const { ring } = this;
    const [x] = args;
    const square = (p: Polynomial): Polynomial => ring.multiply(p, p);
    // What an identity speaks of is made first, so that the new indeterminate leads it.
    const sin = name === 'cos' || name === 'tan' ? this.apply('sin', args) : x;
    const cos = name === 'tan' ? this.apply('cos', args) : x;
    const identities: Partial<Record<Elementary, (self: Polynomial) => Polynomial>> = {
      sqrt: (self) => minus(square(self), x),
      abs: (self) => minus(square(self), square(x)),
      cos: (self) => minus(plus(square(self), square(sin)), constant(1)),
      tan: (self) => minus(ring.multiply(self, cos), sin),
    };
    return ring.indeterminate(`${name} ${args.map(keyOf).join(' ')}`, identities[name]);
  }
}
