/** What is true of the terms that the search reads as variables. */
import { axiomAt, type Term, type Terms } from '@ksmt/check/kernel';
import type { Promised, Promises } from './promises.js';

export interface Theorem {
  readonly formula: Term;
  readonly proof: Promised;
}

export interface ProvedClause {
  readonly clause: readonly Term[];
  readonly proof: Promised;
}

/** A congruence has a clause for each truth value of each argument that is a formula. */
const MOST_CASES = 64;

export class Definitions {
  private readonly terms: Terms;
  private readonly promises: Promises;

  constructor(terms: Terms, promises: Promises) {
    this.terms = terms;
    this.promises = promises;
  }

  of(term: Term): ProvedClause[] {
    const { terms } = this;
    if (term.kind === 'ite') {
      const [test, ...branches] = term.args;
      return [test, terms.not(test)].map((fact, i) => {
        const equation = terms.compare(term, '=', branches[i]);
        return this.#proved([terms.not(fact), equation], 'rewrite', terms.not(equation), fact);
      });
    }
    if (term.kind !== 'function') return [];
    return (term.name === 'floor' ? ['floor'] : ['div-low', 'div-high']).flatMap((name) => {
      const axiom = this.#proved(axiomAt(terms, name, term.args), 'axiom', name, ...term.args);
      const conjuncts = name === 'floor' ? axiom.clause[0].args : [];
      if (conjuncts.length === 0) return axiom;
      return conjuncts.map((conjunct) => ({
        clause: [conjunct],
        proof: this.promises.follows(
          () => [conjunct],
          () => [axiom.proof],
        ),
      }));
    });
  }

  /** Two applications of one function have different arguments, or the same value. */
  congruence(left: Term, right: Term): Theorem[] {
    const { terms } = this;
    const waysOf = (a: Term, b: Term, equal: boolean): Term[][] => {
      if (a.sort !== 'Bool') return [[equal ? terms.compare(a, '=', b) : terms.not(terms.compare(a, '=', b))]];
      const pair = [a, equal ? b : terms.not(b)];
      return a === b ? [[]] : [pair, pair.map((each) => terms.not(each))];
    };
    let cases = waysOf(left, right, false);
    for (const [i, arg] of left.args.entries()) {
      cases = cases
        .flatMap((before) => waysOf(arg, right.args[i], true).map((way) => [...before, ...way]))
        .slice(0, MOST_CASES);
    }
    return cases.map((supposed) => {
      const { clause, proof } = this.#proved(
        supposed.map((each) => terms.not(each)),
        'congruence',
        left,
        right,
      );
      const formula = terms.or(clause);
      return {
        formula,
        proof: this.promises.follows(
          () => [formula],
          () => [proof],
        ),
      };
    });
  }

  #proved(clause: readonly Term[], rule: string, ...hints: readonly (Term | string)[]): ProvedClause {
    return { clause, proof: this.promises.of(clause, rule, ...hints) };
  }
}
