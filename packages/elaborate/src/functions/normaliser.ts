/**
 * Rewrites terms from the leaves up until no law applies, with a proof. A law may have conditions, such as x ≠ 0 for
 * cancelling x; they are not examined here, but stay in the clauses that are derived.
 */
import { termsBelow, type Term, type Terms } from '@ksmt/check/kernel';
import { chain, type Link } from '../proof/chain.js';
import type { Step } from '../proof/step.js';

/** A term's equal. The step's clause has that equation, and the negated conditions. */
export interface Equality {
  readonly to: Term;
  readonly step: Step;
}

/** Is asked about a product or a function whose arguments are in normal form. */
export type Law = (term: Term) => Equality | undefined;

/** The longest chain of laws, one applied inside the result of another. */
const DEEPEST = 200;

/** Whether the term counts as a variable, as it does for the solver. */
export function isOpaque(term: Term): boolean {
  if (term.kind === 'function') return term.name === 'floor' || term.name === 'div';
  return term.kind === 'ite' || term.kind === 'symbol' || term.kind === 'variable' || term.kind === 'forall';
}

export class Normaliser {
  private readonly terms: Terms;
  private readonly law: Law;
  private readonly normal = new Map<Term, Term>();
  /** For a term with normal arguments that is not normal, the equation with its normal form. */
  private readonly equalities = new Map<Term, Equality | undefined>();
  /** The term among those that each term became, once its arguments were normal. */
  private readonly redexes = new Map<Term, Term>();
  private depth = 0;

  constructor(terms: Terms, law: Law) {
    this.terms = terms;
    this.law = law;
  }

  normalFormOf(root: Term): Term {
    const { terms, normal } = this;
    for (const term of termsBelow([root], (each) => !normal.has(each) && !isOpaque(each))) {
      if (normal.has(term)) continue;
      terms.budget.spend(5 + term.args.length);
      const rebuilt = isOpaque(term)
        ? term
        : terms.rebuild(
            term,
            term.args.map((arg) => normal.get(arg)!),
          );
      const isMultiple = rebuilt.kind === 'sum' && rebuilt.args.length === 1;
      const redex = isMultiple ? rebuilt.args[0] : rebuilt;
      const equality = this.equalityOf(redex);
      if (equality) this.redexes.set(term, redex);
      normal.set(term, !equality ? rebuilt : isMultiple ? terms.rebuild(rebuilt, [equality.to]) : equality.to);
    }
    return normal.get(root)!;
  }

  /** A clause which says that the formula implies its normal form, unless that is plain. */
  implication(formula: Term): Step | undefined {
    const { terms } = this;
    const result = this.normalFormOf(formula);
    if (result === formula || result === terms.true) return undefined;
    const below = termsBelow([formula], (term) => !isOpaque(term));
    const redexes = [...new Set(below.flatMap((term) => this.redexes.get(term) ?? []))];
    const equalities = redexes.map((redex) => this.equalities.get(redex)!);
    const equations = redexes.map((redex, i) => terms.compare(redex, '=', equalities[i].to));
    const kept = below.filter((term) => isOpaque(term) && term.args.length > 0 && term.sort !== 'Bool');
    const rewrite = {
      clause: [...[formula, ...equations].map((each) => terms.not(each)), result],
      rule: 'rewrite',
      hints: [formula, ...redexes.map((redex, i) => [redex, equalities[i].to]), ...kept.map((term) => [term, term])],
    };
    return chain(
      terms,
      rewrite,
      equalities.map(({ step }, i) => [step, equations[i]]),
    );
  }

  /** The lemma with its literals in normal form, unless it then says nothing. */
  restate(lemma: Step): Step | undefined {
    const { terms } = this;
    const normal = lemma.clause.map((literal) => this.normalFormOf(literal));
    if (normal.some((literal) => literal === terms.true || normal.includes(terms.not(literal)))) return undefined;
    const links = lemma.clause.flatMap((literal): Link[] => {
      const step = this.implication(literal);
      return step ? [[step, terms.not(literal)]] : [];
    });
    return links.length > 0 ? chain(terms, lemma, links) : lemma;
  }

  private equalityOf(term: Term): Equality | undefined {
    if (this.equalities.has(term)) return this.equalities.get(term);
    const isOperation = term.kind === 'product' || (term.kind === 'function' && !isOpaque(term));
    // A law that led back to this term would find it normal.
    this.equalities.set(term, undefined);
    const first = isOperation && this.depth < DEEPEST ? this.law(term) : undefined;
    if (!first) return undefined;
    this.depth++;
    const to = this.normalFormOf(first.to);
    this.depth--;
    if (to === term) return undefined;
    const equation = this.terms.compare(term, '=', first.to);
    const rest = to === first.to ? undefined : this.implication(equation);
    const equality = { to, step: rest ? chain(this.terms, rest, [[first.step, equation]]) : first.step };
    this.forget(term, equation);
    this.equalities.set(term, equality);
    return equality;
  }

  /** While its equation was rewritten, a term stood for itself in it. */
  private forget(term: Term, equation: Term): void {
    for (const each of termsBelow([equation], ({ sort }) => sort === 'Bool')) this.normal.delete(each);
    this.normal.delete(term);
  }
}
