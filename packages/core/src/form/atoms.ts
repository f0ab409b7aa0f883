/**
 * Constraints as literals, and back. Every inequality is scaled to an upper bound on a form with coprime integer
 * coefficients, so that atoms which differ by a factor, or are each other's negation, share a variable, and all bounds on
 * one form share a row of the simplex. A bound on an integer form is rounded.
 */
import { mirror, negate, Rational, signSatisfies, type Relation } from '@ksmt/linear';
import { constantOf, type Constraint, type Graph, type Node } from '@ksmt/terms';
import type { Bound, Circuit } from './circuit.js';
import { FALSE, isPositive, opposite, TRUE, type Literal } from './literal.js';

/** `form ⋄ limit`, as the linear search asserts it. */
export interface Side {
  readonly form: Node;
  readonly relation: '<' | '<=' | '>=' | '>';
  readonly limit: Rational;
}

/** What a bound's variable says when it has the given value. */
export function sideOf({ form, limit, strict }: Bound, value: boolean): Side {
  if (value) return { form, relation: strict ? '<' : '<=', limit };
  if (form.integer) return { form, relation: '>=', limit: limit.add(Rational.ONE) };
  return { form, relation: strict ? '>=' : '>', limit };
}

export class Atoms {
  private readonly graph: Graph;
  private readonly circuit: Circuit;
  private readonly abstracts: boolean;
  private readonly known = new Map<string, Literal>();
  private readonly constraints = new Map<Literal, Constraint>();
  private readonly literals = new Map<Constraint, Literal>();

  /** Unless `abstracts` is set, the linear search learns nothing from a non-linear constraint but its linearisations. */
  constructor(graph: Graph, circuit: Circuit, abstracts: boolean) {
    this.graph = graph;
    this.circuit = circuit;
    this.abstracts = abstracts;
  }

  /** A literal which implies that the term is defined and that term ⋄ 0, and which can be true whenever that is so. */
  holds(term: Node, relation: Relation): Literal {
    if (term.linear || (this.abstracts && !term.partial)) return this.abstraction({ term, relation });
    return this.#cached(`${term.id}${relation}`, () => {
      const constraint = { term, relation };
      const abstraction = this.abstracts ? this.abstraction(constraint) : TRUE;
      return abstraction === FALSE ? FALSE : this.circuit.create({ kind: 'guard', constraint, abstraction });
    });
  }

  /** The constraint as a linear atom over the summands of its term. */
  abstraction({ term, relation }: Constraint): Literal {
    const value = constantOf(term);
    if (value) return signSatisfies(value.sign(), relation) ? TRUE : FALSE;
    const { form, limit, flipped } = this.#normalise(term);
    const bound = (strict: boolean): Literal => this.#bound(form, limit, strict, term, flipped);
    const equation = (): Literal => this.#equation(bound(false), opposite(bound(true)), term);
    switch (flipped ? mirror(relation) : relation) {
      case '<':
        return bound(true);
      case '<=':
        return bound(false);
      case '>=':
        return opposite(bound(true));
      case '>':
        return opposite(bound(false));
      case '=':
        return equation();
      case '!=':
        return opposite(equation());
    }
  }

  /** The constraint that a true literal imposes, if it is an atom; always the same object. */
  constraintOf(literal: Literal): Constraint | undefined {
    let constraint = this.constraints.get(literal);
    if (!constraint && (constraint = this.#describe(literal))) {
      this.constraints.set(literal, constraint);
      this.literals.set(constraint, literal);
    }
    return constraint;
  }

  /** The literal of a constraint that `constraintOf` gave. */
  literalOf(premise: Constraint): Literal {
    const literal = this.literals.get(premise);
    if (literal === undefined) throw new Error('a lemma has a premise that is not a constraint of its problem');
    return literal;
  }

  #describe(literal: Literal): Constraint | undefined {
    const meaning = this.circuit.meaningOf(literal);
    const signed = (constraint: Constraint): Constraint =>
      isPositive(literal) ? constraint : { term: constraint.term, relation: negate(constraint.relation) };
    switch (meaning.kind) {
      case 'free':
      case 'deferred':
        return undefined;
      case 'guard':
        return isPositive(literal) ? meaning.constraint : undefined;
      case 'gate':
        return meaning.equation && signed(meaning.equation);
      case 'bound': {
        if (meaning.written) return signed(meaning.written);
        const { form, relation, limit } = sideOf(meaning, isPositive(literal));
        return { term: this.graph.scale(Rational.ONE, form, limit.neg()), relation };
      }
    }
  }

  /** term = c·(form - limit), with c < 0 if flipped. */
  #normalise(term: Node): { form: Node; limit: Rational; flipped: boolean } {
    if (term.kind !== 'sum') return { form: term, limit: Rational.ZERO, flipped: false };
    let factor = term.summands[0].coefficient.inverse();
    for (const { coefficient } of term.summands) {
      const scaled = coefficient.mul(factor);
      if (!scaled.isInteger()) factor = factor.mul(Rational.of(scaled.denominator));
    }
    const limit = term.constant.mul(factor).neg();
    const form = term.summands.length === 1 ? term.summands[0].node : this.graph.scale(factor, term, limit);
    return { form, limit, flipped: factor.sign() < 0 };
  }

  #bound(form: Node, limit: Rational, strict: boolean, term: Node, flipped: boolean): Literal {
    let bound: Bound = { kind: 'bound', form, limit, strict };
    if (form.integer) {
      bound = { ...bound, limit: strict ? limit.ceil().sub(Rational.ONE) : limit.floor(), strict: false };
    } else if (!form.linear) {
      const relation = strict ? '<' : '<=';
      bound = { ...bound, written: { term, relation: flipped ? mirror(relation) : relation } };
    }
    const key = `${form.id}${bound.strict ? ' below ' : ' up to '}${bound.limit.toString()}`;
    return this.#cached(key, () => this.circuit.create(bound));
  }

  #equation(atMost: Literal, atLeast: Literal, term: Node): Literal {
    const literal = this.circuit.and([atMost, atLeast]);
    const meaning = this.circuit.meaningOf(literal);
    if (meaning.kind === 'gate') meaning.equation ??= { term, relation: '=' };
    return literal;
  }

  #cached(key: string, create: () => Literal): Literal {
    let literal = this.known.get(key);
    if (literal === undefined) this.known.set(key, (literal = create()));
    return literal;
  }
}
