/**
 * What each Boolean variable stands for. Formulas become an and-inverter graph over atoms, with one gate for equal
 * inputs. Nothing here is a clause yet: a gate that no assertion reaches costs the search nothing.
 */
import type { Rational } from '@ksmt/linear';
import type { Constraint, Node } from '@ksmt/terms';
import { FALSE, opposite, positive, TRUE, variableOf, type BooleanVariable, type Literal } from './literal.js';

export type Meaning = Free | Deferred | Bound | Gate | Guard;

/** A user's Boolean variable, or a switch of the solver's own. */
export interface Free {
  readonly kind: 'free';
  readonly name: string;
}

/** If true, so are `gist` and `implied`. The search hears of the second only when it first needs the variable to be true. */
export interface Deferred {
  readonly kind: 'deferred';
  readonly gist: Literal;
  readonly implied: Literal;
  revealed: boolean;
}

/** form ≤ limit, or < if strict. The linear search reads the form's non-linear summands as variables. */
export interface Bound {
  readonly kind: 'bound';
  readonly form: Node;
  readonly limit: Rational;
  readonly strict: boolean;
  /** The same atom at the scale at which it was written, which is the scale of δ. */
  readonly written?: Constraint;
}

/** The conjunction of the inputs. */
export interface Gate {
  readonly kind: 'gate';
  inputs: readonly Literal[];
  /** How many gates have this one as an input. */
  uses: number;
  /** Set when the inputs are the two halves of an equation. */
  equation?: Constraint;
}

/** If true, the constraint holds; if false, nothing is said. This is how a term that may be undefined is asserted. */
export interface Guard {
  readonly kind: 'guard';
  readonly constraint: Constraint;
  /** What the guard implies for the linear search. */
  readonly abstraction: Literal;
}

export class Circuit {
  private readonly meanings: Meaning[] = [{ kind: 'free', name: 'true' }];
  private readonly gates = new Map<string, Literal>();
  /** Whether a non-linear constraint lies at or below each variable. */
  private readonly nonlinear: boolean[] = [false];

  get size(): number {
    return this.meanings.length;
  }

  meaningOf(literal: Literal): Meaning {
    return this.meanings[variableOf(literal)];
  }

  isNonlinear(literal: Literal): boolean {
    return this.nonlinear[variableOf(literal)];
  }

  create(meaning: Meaning): Literal {
    this.nonlinear.push(
      meaning.kind === 'guard' ||
        meaning.kind === 'deferred' ||
        (meaning.kind === 'bound' && !meaning.form.linear) ||
        (meaning.kind === 'gate' && meaning.inputs.some((input) => this.isNonlinear(input))),
    );
    return positive((this.meanings.push(meaning) - 1) as BooleanVariable);
  }

  free(name: string): Literal {
    return this.create({ kind: 'free', name });
  }

  /** Stands for a conjunction whose gist is seldom true, so that its details stay out of the search. */
  defer(gist: Literal, details: Literal): Literal {
    const implied = this.and([gist, details]);
    if (implied === gist || implied === FALSE) return implied;
    return this.create({ kind: 'deferred', gist, implied, revealed: false });
  }

  and(operands: readonly Literal[]): Literal {
    const inputs: Literal[] = [];
    for (const literal of operands.filter((operand) => operand !== TRUE).sort((a, b) => a - b)) {
      const previous = inputs.at(-1);
      if (literal === FALSE || previous === opposite(literal)) return FALSE;
      if (previous !== literal) inputs.push(literal);
    }
    if (inputs.length < 2) return inputs.at(0) ?? TRUE;
    const key = inputs.join();
    let gate = this.gates.get(key);
    if (gate === undefined) {
      this.gates.set(key, (gate = this.create({ kind: 'gate', inputs, uses: 0 })));
      for (const input of inputs) {
        const meaning = this.meaningOf(input);
        if (meaning.kind === 'gate') meaning.uses++;
      }
    }
    return gate;
  }

  or(operands: readonly Literal[]): Literal {
    return opposite(this.and(operands.map(opposite)));
  }

  /** The disjunction of the conjunctions. */
  cases(...conjunctions: readonly (readonly Literal[])[]): Literal {
    return this.or(conjunctions.map((conjunction) => this.and(conjunction)));
  }
}
