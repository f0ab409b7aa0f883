/** Reads the nodes and constraints of the solver as terms and formulas of the checker. */
import { domainOf, Fraction, valueOf, type Term, type Terms } from '@ksmt/check/kernel';
import type { Rational, Relation } from '@ksmt/linear';
import { childrenOf, type Evidence, type Node, type UserFunction } from '@ksmt/terms';
import type { Tangent } from './polynomials/tangents.js';
import { comparisonOf } from './proof/comparison.js';

const toFraction = ({ numerator, denominator }: Rational): Fraction => Fraction.of(numerator, denominator);

export class Readings {
  /** A variable that is not entered here reads as a symbol of its own. */
  readonly images = new Map<Node, Term>();
  /** A term that applies each of the user's functions. */
  readonly calls = new Map<UserFunction, Term>();
  private readonly terms: Terms;

  constructor(terms: Terms) {
    this.terms = terms;
  }

  termOf(root: Node): Term {
    const fresh = new Set([root]);
    for (const node of fresh) if (!this.images.has(node)) for (const child of childrenOf(node)) fresh.add(child);
    for (const node of [...fresh].sort((a, b) => a.id - b.id))
      if (!this.images.has(node)) this.images.set(node, this.read(node));
    return this.images.get(root) as Term;
  }

  /** The tangents that a lemma rests on. */
  tangentsOf(evidence: Evidence): Tangent[] {
    return ('tangents' in evidence ? evidence.tangents : []).map((factors) => {
      const side = (sign: number): Term[] =>
        factors.flatMap(({ node, exponent }) => Array<Term>(Math.max(0, sign * exponent)).fill(this.termOf(node)));
      return [side(1), side(-1)];
    });
  }

  compare(term: Term, relation: Relation): Term {
    return relation === '!=' ? this.terms.not(this.terms.compare(term, '=')) : this.terms.compare(term, relation);
  }

  /** Formulas that hold where the solver takes the built-in function at the top of the term to be defined. */
  domainOf(term: Term): Term[] {
    const { terms } = this;
    if (term.kind !== 'function') return [];
    const [base, exponent] = term.args;
    const domain =
      term.name === 'pow'
        ? terms.compare(base, valueOf(exponent)?.sign() === 1 ? '>=' : '>')
        : domainOf(terms, term.name, term.args);
    return domain.kind === 'and' && !comparisonOf(domain) ? [...domain.args] : [domain];
  }

  private read(node: Node): Term {
    const { terms } = this;
    const args = childrenOf(node).map((child) => this.images.get(child) as Term);
    switch (node.kind) {
      case 'variable':
        return terms.symbol(`helper ${node.id}`, node.integer ? 'Int' : 'Real');
      case 'sum':
        return terms.sum(
          node.summands.map(({ coefficient }, i) => [toFraction(coefficient), args[i]]),
          toFraction(node.constant),
        );
      case 'product':
        return terms.product(
          node.factors.map(({ exponent }, i) => [exponent < 0 ? terms.inverse(args[i]) : args[i], Math.abs(exponent)]),
        );
      case 'apply':
        return terms.apply(node.name, ...args);
      case 'call':
        return terms.rebuild(
          this.calls.get(node.callee) ?? terms.symbol(`user ${node.callee.name}`, 'Real', args),
          args,
        );
    }
  }
}
