/**
 * From the user's formulas to separated linear form: a circuit over linear atoms and guarded non-linear constraints.
 * Every solution of a formula extends to one of its circuit, and the reverse.
 */
import { negate, type Relation } from '@ksmt/linear';
import { isFormula, subexpressions, type Comparison, type Connective } from '@ksmt/terms';
import type { Constraint, Formula, Meter, Term } from '@ksmt/terms';
import { innerLinks } from './chains.js';
import type { Workshop } from './domains.js';
import { FALSE, opposite, TRUE, type Literal } from './literal.js';
import { NEITHER, Quantifiers } from './quantifiers.js';
import { TermTranslator, type Known } from './term-translator.js';
import type { Rails, Translation } from './translation.js';
import { Variables } from './variables.js';

const twoValued = (literal: Literal): Rails => ({ isTrue: literal, isFalse: opposite(literal), total: true });
const swapped = ({ isTrue, isFalse, total }: Rails): Rails => ({ isTrue: isFalse, isFalse: isTrue, total });

/** Gives the literal to use for a non-linear atom or its negation, in place of the one that spells out its cases. */
export type Guarding = (atom: Formula, reading: Constraint, cases: Literal) => Literal;

export class Translator implements Known {
  readonly variables: Variables;
  readonly propositions = new Map<string, Literal>();
  readonly terms: TermTranslator;
  readonly quantifiers = new Quantifiers((work) => this.meter.spend(work));
  readonly translations = new Map<Term, Translation>();
  readonly rails = new Map<Formula, Rails>();
  private readonly workshop: Workshop;
  private readonly meter: Meter;
  private readonly guarding: Guarding | undefined;

  /** `total` gives functions values outside their domains. */
  constructor(workshop: Workshop, meter: Meter, total: boolean, guarding?: Guarding) {
    this.guarding = guarding;
    this.workshop = workshop;
    this.meter = meter;
    this.variables = new Variables(workshop.graph);
    this.terms = new TermTranslator(workshop, this.variables, this, total);
  }

  /** A literal that can be true exactly when the formula is. */
  translate(root: Formula): Literal {
    const fresh = subexpressions([root], (expression) => {
      this.meter.spend(0.3);
      return isFormula(expression) ? this.rails.has(expression) : this.translations.has(expression);
    });
    if (fresh.some((expression) => 'variables' in expression)) {
      this.rails.set(NEITHER, { isTrue: FALSE, isFalse: FALSE, total: false });
      return this.translate(this.quantifiers.open(root));
    }
    const inner = innerLinks(fresh);
    for (const expression of fresh) {
      this.meter.spend(1);
      if (isFormula(expression)) this.rails.set(expression, this.#railsOf(expression));
      else if (!inner.has(expression)) this.translations.set(expression, this.terms.translate(expression, inner));
    }
    return this.formula(root).isTrue;
  }

  term(term: Term): Translation {
    return translated(this.translations.get(term));
  }

  formula(formula: Formula): Rails {
    return translated(this.rails.get(formula));
  }

  #railsOf(formula: Formula): Rails {
    switch (formula.op) {
      case 'truth':
        return twoValued(formula.value ? TRUE : FALSE);
      case 'proposition':
        return twoValued(this.#proposition(formula.name));
      case 'compare':
        return this.#comparison(formula);
      case 'predication':
        return this.#signOf(formula, '>', this.terms.uninterpreted(formula));
      default:
        return this.#connective(formula as Connective);
    }
  }

  #proposition(name: string): Literal {
    let literal = this.propositions.get(name);
    if (literal === undefined) this.propositions.set(name, (literal = this.workshop.circuit.free(name)));
    return literal;
  }

  #comparison(atom: Comparison): Rails {
    const difference = this.terms.combine(
      atom.args.map((side) => this.term(side)),
      ([left, right]) => ({ node: this.workshop.graph.sub(left, right), condition: TRUE }),
    );
    return this.#signOf(atom, atom.relation, difference);
  }

  /** The rails of an atom that compares the term with 0. */
  #signOf(atom: Formula, relation: Relation, { direct, general, singular, total }: Translation): Rails {
    const { circuit, atoms } = this.workshop;
    if (singular === FALSE && direct.condition === TRUE && direct.node.linear) {
      return twoValued(atoms.holds(direct.node, relation));
    }
    const byCases = (asked: Relation): Literal =>
      singular === FALSE
        ? FALSE
        : circuit.defer(singular, circuit.and([general.condition, atoms.holds(general.node, asked)]));
    const rail = (formula: Formula, asked: Relation): Literal => {
      const holds = circuit.cases([direct.condition, atoms.holds(direct.node, asked)], [byCases(asked)]);
      return this.guarding?.(formula, { term: direct.node, relation: asked }, holds) ?? holds;
    };
    return { isTrue: rail(atom, relation), isFalse: rail(atom.not(), negate(relation)), total };
  }

  #connective({ op, args }: Connective): Rails {
    const operands = args.map((arg) => this.formula(arg));
    const [a, b, c] = operands;
    switch (op) {
      case 'not':
        return swapped(a);
      case 'and':
        return this.#conjunction(operands);
      case 'or':
        return swapped(this.#conjunction(operands.map(swapped)));
      case 'iff':
        return this.#choice(a, b, swapped(b));
      case 'if':
        return this.#choice(a, b, c);
    }
  }

  #conjunction(operands: readonly Rails[]): Rails {
    const { circuit } = this.workshop;
    const isTrue = circuit.and(operands.map((operand) => operand.isTrue));
    if (operands.every(isTwoValued)) return twoValued(isTrue);
    const isFalse = circuit.or(operands.map((operand) => operand.isFalse));
    return { isTrue, isFalse, total: operands.every((operand) => operand.total) };
  }

  #choice(test: Rails, then: Rails, otherwise: Rails): Rails {
    const { circuit } = this.workshop;
    const isTrue = circuit.cases([test.isTrue, then.isTrue], [test.isFalse, otherwise.isTrue]);
    if ([test, then, otherwise].every(isTwoValued)) return twoValued(isTrue);
    const isFalse = circuit.cases([test.isTrue, then.isFalse], [test.isFalse, otherwise.isFalse]);
    return { isTrue, isFalse, total: test.total && then.total && otherwise.total };
  }
}

function isTwoValued({ isTrue, isFalse, total }: Rails): boolean {
  return total && isFalse === opposite(isTrue);
}

function translated<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new TypeError('an operand has the wrong sort');
  return value;
}
