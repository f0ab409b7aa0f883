/** Between facts and the checker's literals, and from proofs to steps. Terms are costly, so only a finished proof gets any. */
import { ANY_SIGN, leadingInteger, NEGATIVE, NON_ZERO, POSITIVE, relationOfSigns, scale, ZERO } from '@ksmt/algebra';
import type { Ring } from '@ksmt/algebra';
import { boundOf, Fraction, run, type Call, type Term, type Terms } from '@ksmt/check/kernel';
import { propagate, resolve } from '../proof/resolution.js';
import type { Step, StepHint } from '../proof/step.js';
import { Atoms } from './atoms.js';
import { exponentsOf, isStrict, signsOf, signsOfSum, type Fact, type Proof, type Summand } from './facts.js';

const MINUS = Fraction.ONE.neg();

export class Writer {
  readonly atoms: Atoms;
  private readonly terms: Terms;
  private readonly literals = new Map<Fact, Term>();
  private readonly steps = new Map<Proof, Step>();

  constructor(terms: Terms, ring: Ring) {
    this.terms = terms;
    this.atoms = new Atoms(terms, ring);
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

  /** Its clause denies suppositions of the proof. */
  stepOf(proof: Proof): Step {
    return run(this.write(proof));
  }

  /** The step for the proof itself, in which each fact that has a proof is replaced by what that supposes. */
  private *write(proof: Proof): Call<Step> {
    const { terms } = this;
    const known = this.steps.get(proof);
    if (known) return known;
    const own = proof.kind === 'cases' ? yield this.join(proof.facts, proof.cases) : this.refute(proof);
    const [clause, below, premises] = [new Set(own.clause), [] as Term[], [own]];
    for (const fact of proof.facts) {
      const literal = this.literalOf(fact);
      if (!fact.proof || !(clause.delete(terms.not(literal)) || literal === terms.false)) continue;
      const premise = yield this.write(fact.proof());
      below.push(...premise.clause.filter((other) => other !== literal));
      premises.push(premise);
    }
    const step = premises.length > 1 ? resolve(terms, [...new Set([...clause, ...below])], premises) : own;
    this.steps.set(proof, step);
    return step;
  }

  private *join(facts: readonly Fact[], cases: readonly (readonly [Fact, Proof])[]): Call<Step> {
    const [clause, steps] = [this.denialsOf(facts), [] as Step[]];
    for (const [supposition, proof] of cases) {
      const [step, [denial]] = [yield this.write(proof), this.denialsOf([supposition])];
      steps.push(step);
      clause.push(...step.clause.filter((literal) => literal !== denial));
    }
    return resolve(this.terms, [...new Set(clause)], steps);
  }

  private refute(proof: Proof): Step {
    const { terms } = this;
    const clause = this.denialsOf(proof.facts);
    // This also spares `combine` a factor that is zero by one fact and positive by another, which it would read as zero.
    const plain = propagate(terms, clause, []);
    if (plain) return plain;
    if (proof.kind !== 'identity') {
      const sides = [NEGATIVE, POSITIVE].map((signs) => ({ polynomial: proof.facts[0].polynomial, signs }));
      const order = { clause: this.denialsOf(sides), rule: 'linear', hints: sides.map(() => terms.number(1)) };
      return resolve(terms, clause, [order]);
    }
    const { summands } = proof;
    const [total, positive] = [signsOfSum(summands), summands.find((summand) => isStrict(signsOf(summand)))];
    const products = summands.map((summand) => this.hintOf(summand, total === NEGATIVE, summand === positive));
    return { clause, rule: 'combine', hints: [[], ...products] };
  }

  /** A product for `combine`, each of whose factors is turned to be not negative. */
  private hintOf({ multiplier, factors }: Summand, isMirrored: boolean, isPositive: boolean): StepHint {
    const zero = factors.find(({ signs }) => signs === ZERO);
    if (zero) {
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
