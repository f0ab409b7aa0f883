/**
 * Facts on the signs of polynomials, and the ways to prove one: from an identity, by `combine`, and by cases. Most facts
 * that a search finds are never used, so each is proved only when a contradiction needs it.
 */
import { ANY_SIGN, isConstant, leadingInteger, mirrorSigns, multiplySigns, NEGATIVE, NON_ZERO } from '@ksmt/algebra';
import { normalise, POSITIVE, powerSigns, relationOfSigns, Ring, scale, signsOfNumber, ZERO } from '@ksmt/algebra';
import { addSigns, type Polynomial, type Signs } from '@ksmt/algebra';
import { boundOf, Fraction, type Term, type Terms } from '@ksmt/check/kernel';
import type { Meter } from '@ksmt/terms';
import { propagate, resolve } from '../proof/resolution.js';
import type { Step, StepHint } from '../proof/step.js';
import { Atoms } from './atoms.js';

/** The polynomial has one of the signs. */
export interface Fact {
  readonly polynomial: Polynomial;
  readonly signs: Signs;
  /** The polynomial as a hypothesis writes it. */
  readonly term?: Term;
  /** Its literal, or else some supposition fails. A supposition itself has no proof. */
  readonly proof?: () => Step | undefined;
}

/** multiplier·Π factors, where a fact stands for its polynomial. */
export interface Summand {
  readonly multiplier: Polynomial;
  readonly factors: readonly Fact[];
}

const MINUS = Fraction.ONE.neg();

export const isStrict = (signs: Signs): boolean => signs === POSITIVE || signs === NEGATIVE;

/** What is known of any polynomial. */
export function free(polynomial: Polynomial): Fact {
  return { polynomial, signs: isConstant(polynomial) ? signsOfNumber(polynomial) : ANY_SIGN };
}

export function power(fact: Fact, exponent: number): Fact[] {
  return new Array<Fact>(exponent).fill(fact);
}

export class Reasoner {
  readonly terms: Terms;
  readonly ring: Ring;
  readonly atoms: Atoms;
  private readonly literals = new Map<Fact, Term>();

  constructor(terms: Terms, meter: Meter) {
    this.terms = terms;
    this.ring = new Ring((work) => meter.spend(work));
    this.atoms = new Atoms(terms, this.ring);
  }

  /** A bound, an equation or a disequation, as a supposition. */
  read(hypothesis: Term): Fact | undefined {
    const { terms } = this;
    const gate = hypothesis.kind === 'not' ? hypothesis.args[0] : hypothesis;
    const bound = boundOf(gate.kind === 'and' && gate.args.length === 2 ? gate.args[0] : hypothesis);
    const slack = bound && terms.sub(bound.form, terms.number(bound.limit));
    const quotient = slack && this.atoms.read(slack);
    if (!quotient) return undefined;
    const side = (bound.upper ? NEGATIVE : POSITIVE) | (bound.strict ? 0 : ZERO);
    const signs = gate.kind !== 'and' ? side : gate === hypothesis ? ZERO : NON_ZERO;
    const fact = { polynomial: quotient.top, signs, term: terms.scale(Fraction.of(quotient.bottom), slack) };
    return this.literalOf(fact) === hypothesis ? fact : undefined;
  }

  /** A fact whose negation leads to a contradiction. */
  derive(polynomial: Polynomial, signs: Signs, refute: (negation: Fact) => Step): Fact {
    let step: Step | undefined;
    return { polynomial, signs, proof: () => (step ??= refute({ polynomial, signs: ANY_SIGN ^ signs })) };
  }

  /** What follows for a polynomial from an identity: summands that add up to zero. */
  infer(polynomial: Polynomial, identity: (unknown: Fact) => Summand[]): Fact {
    const allows = (signs: Signs): boolean => (signsOfSum(identity({ polynomial, signs })) & ZERO) !== 0;
    const signs = [NEGATIVE, ZERO, POSITIVE].filter(allows).reduce((all, sign) => all | sign, 0);
    return this.derive(polynomial, signs, (negation) => this.absurd(identity(negation)));
  }

  /** The same fact on the polynomial in normal form, multiplied out. */
  normalised(fact: Fact): Fact {
    if (isConstant(fact.polynomial)) return fact;
    const polynomial = normalise(fact.polynomial);
    if (polynomial === fact.polynomial && !fact.term) return fact;
    const ratio = leadingInteger(fact.polynomial) / leadingInteger(polynomial);
    const proved = this.derive(polynomial, ratio < 0n ? mirrorSigns(fact.signs) : fact.signs, (negation) =>
      this.absurd([
        { multiplier: -1n, factors: [fact] },
        { multiplier: ratio, factors: [negation] },
      ]),
    );
    return { ...proved, proof: () => (this.literalOf(proved) === this.literalOf(fact) ? fact : proved).proof?.() };
  }

  /** Both facts at once, for one polynomial in normal form. */
  meet(a: Fact, b: Fact): Fact {
    const signs = a.signs & b.signs;
    if (signs === a.signs || signs === b.signs) return signs === a.signs ? a : b;
    return this.derive(a.polynomial, signs, (negation) => this.clash([a, b, negation]));
  }

  /** The contradiction in a fact that leaves no sign. */
  impossible(fact: Fact): Step {
    return this.clash([fact]);
  }

  /** The summands add up to zero, but the facts say that they do not. */
  absurd(summands: readonly Summand[]): Step {
    const total = signsOfSum(summands);
    if (total === NON_ZERO) {
      const { factors } = summands.find((summand) => signsOf(summand) === NON_ZERO)!;
      const [open] = [...exponentsOf(factors)].find(([{ signs }, n]) => signs === NON_ZERO && n % 2 === 1)!;
      const replaced = (side: Fact): Summand[] =>
        summands.map((each) => ({ ...each, factors: each.factors.map((fact) => (fact === open ? side : fact)) }));
      return this.cases(open, [NEGATIVE, POSITIVE], (side) => this.absurd(replaced(side)))!;
    }
    const used = new Set<Fact>();
    const positive = summands.find((summand) => isStrict(signsOf(summand)));
    const products = summands.map((summand) => this.hintOf(summand, total === NEGATIVE, summand === positive, used));
    const clause = this.denialsOf([...used]);
    // `combine` would read a factor as zero where one fact says so, though another says that it is positive.
    const step = propagate(this.terms, clause, []) ?? { clause, rule: 'combine', hints: [[], ...products] };
    return this.discharge(step, [...used]);
  }

  /** Refutes each case of a fact. A refutation that does not use its case settles them all. */
  cases(fact: Fact, parts: readonly Signs[], refute: (supposition: Fact) => Step | undefined): Step | undefined {
    const steps: Step[] = [];
    const clause = this.denialsOf([fact]);
    for (const signs of parts) {
      if (!(signs & fact.signs)) continue;
      const supposition = { polynomial: fact.polynomial, term: fact.term, signs: signs & fact.signs };
      const step = refute(supposition);
      if (!step) return undefined;
      const denial = this.terms.not(this.literalOf(supposition));
      if (!step.clause.includes(denial) && denial !== this.terms.true) return step;
      steps.push(step);
      clause.push(...step.clause.filter((literal) => literal !== denial));
    }
    return this.discharge(resolve(this.terms, [...new Set(clause)], steps), [fact]);
  }

  /** Facts on one polynomial that leave it no sign. */
  private clash(facts: readonly Fact[]): Step {
    const sides = [NEGATIVE, POSITIVE].map((signs) => ({ polynomial: facts[0].polynomial, signs }));
    const order = { clause: this.denialsOf(sides), rule: 'linear', hints: sides.map(() => this.terms.number(1)) };
    const premises = facts.length > 1 && order.clause.length === 2 ? [order] : [];
    return this.discharge(resolve(this.terms, this.denialsOf(facts), premises), facts);
  }

  /** Replaces the facts that a refutation supposes by what they were proved from. */
  private discharge(step: Step, facts: readonly Fact[]): Step {
    const [clause, below, premises] = [new Set(step.clause), [] as Term[], [step]];
    for (const fact of facts) {
      const literal = this.literalOf(fact);
      const proof = clause.has(this.terms.not(literal)) || literal === this.terms.false ? fact.proof?.() : undefined;
      if (!proof) continue;
      if (!proof.clause.includes(literal)) return proof;
      clause.delete(this.terms.not(literal));
      below.push(...proof.clause.filter((other) => other !== literal));
      premises.push(proof);
    }
    return premises.length > 1 ? resolve(this.terms, [...new Set([...clause, ...below])], premises) : step;
  }

  /** A product for `combine`, each of whose factors is turned to be not negative. */
  private hintOf(
    { multiplier, factors }: Summand,
    isMirrored: boolean,
    isPositive: boolean,
    used: Set<Fact>,
  ): StepHint {
    const zero = factors.find(({ signs }) => signs === ZERO);
    if (zero) {
      used.add(zero);
      return [this.atoms.termOf(scale(multiplier, isMirrored ? -1n : 1n)), ...factors.map((fact) => this.termOf(fact))];
    }
    const size = scale(multiplier, leadingInteger(multiplier) < 0n ? -1n : 1n);
    const hints: StepHint[] = size === 1n ? [] : [this.atoms.termOf(size)];
    for (const [fact, exponent] of exponentsOf(factors)) {
      const term = this.termOf(fact);
      const pairs = isPositive && fact.signs !== NON_ZERO ? 0 : Math.floor(exponent / 2);
      if (isPositive) for (let i = 0; i < pairs; i++) hints.push([term]);
      else if (pairs > 0) hints.push([this.terms.product([[term, pairs]])]);
      for (let i = 2 * pairs; i < exponent; i++)
        hints.push(fact.signs & NEGATIVE ? this.terms.scale(MINUS, term) : term);
      if (isPositive || exponent % 2 === 1) used.add(fact);
    }
    return hints;
  }

  private termOf(fact: Fact): Term {
    return fact.term ?? this.atoms.termOf(fact.polynomial);
  }

  private denialsOf(facts: readonly Fact[]): Term[] {
    const denials = facts.map((fact) => this.terms.not(this.literalOf(fact)));
    return [...new Set(denials)].filter((literal) => literal !== this.terms.false);
  }

  private literalOf(fact: Fact): Term {
    const { terms } = this;
    if (fact.signs === 0 || fact.signs === ANY_SIGN) return fact.signs === 0 ? terms.false : terms.true;
    const relation = relationOfSigns(fact.signs);
    let literal = this.literals.get(fact);
    literal ??=
      relation === '!=' ? terms.not(terms.compare(this.termOf(fact), '=')) : terms.compare(this.termOf(fact), relation);
    this.literals.set(fact, literal);
    return literal;
  }
}

function exponentsOf(factors: readonly Fact[]): Map<Fact, number> {
  const exponents = new Map<Fact, number>();
  for (const fact of factors) exponents.set(fact, (exponents.get(fact) ?? 0) + 1);
  return exponents;
}

function signsOf({ multiplier, factors }: Summand): Signs {
  let { signs } = free(multiplier);
  for (const [fact, exponent] of exponentsOf(factors)) signs = multiplySigns(signs, powerSigns(fact.signs, exponent));
  return signs;
}

export function signsOfSum(summands: readonly Summand[]): Signs {
  const parts = summands.map(signsOf).filter((signs) => signs !== ZERO);
  return parts.length > 0 ? parts.reduce(addSigns) : ZERO;
}
