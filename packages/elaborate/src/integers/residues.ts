/**
 * Refutes equations between integer polynomials that have no solution modulo some m. There is a case for each residue
 * x - m·⌊x/m⌋ of each variable. In the end an equation reads c + m·G = 0, with an integer G and a c that m does not divide.
 */
import { add, coefficientsIn, indeterminate, monomialsOf, Ring, scale, type Polynomial } from '@ksmt/algebra';
import { Fraction, type Term } from '@ksmt/check/kernel';
import { axiom } from '../functions/axioms.js';
import { refuteByCases } from '../linear/cases.js';
import { Atoms } from '../polynomials/atoms.js';
import { comparisonOf } from '../proof/comparison.js';
import { resolve } from '../proof/resolution.js';
import type { Step } from '../proof/step.js';
import type { Bench, Refuter } from '../prover.js';

/** zero = rest + Σ (x - r)·factor, over the variables x that have been given a residue r. */
interface Equation {
  readonly zero: Term;
  readonly rest: Polynomial;
  readonly parts: readonly { readonly variable: number; readonly residue: bigint; readonly factor: Polynomial }[];
}

const LARGEST_MODULUS = 256n;

export const refuteByResidues: Refuter = (bench, hypotheses, limit) => {
  const { terms, meter } = bench;
  const ring = new Ring((work) => meter.spend(work));
  const atoms = new Atoms(terms, ring);
  const equations = hypotheses.flatMap((hypothesis): Equation[] => {
    const comparison = comparisonOf(hypothesis);
    if (comparison?.relation !== '=' || comparison.form.sort !== 'Int') return [];
    const zero = terms.sub(comparison.form, terms.number(comparison.limit));
    const quotient = atoms.read(zero);
    return quotient?.bottom === 1n ? [{ zero, rest: quotient.top, parts: [] }] : [];
  });
  for (let modulus = 2n; modulus <= LARGEST_MODULUS && meter.spent < limit && equations.length > 0; modulus++) {
    const proof = new Residues(bench, ring, atoms, modulus, limit).refute(equations);
    if (proof) return proof();
  }
  return undefined;
};

class Residues {
  private readonly bench: Bench;
  private readonly ring: Ring;
  private readonly atoms: Atoms;
  private readonly modulus: bigint;
  private readonly limit: number;
  private readonly splits = new Map<number, Step>();

  constructor(bench: Bench, ring: Ring, atoms: Atoms, modulus: bigint, limit: number) {
    this.bench = bench;
    this.ring = ring;
    this.atoms = atoms;
    this.modulus = modulus;
    this.limit = limit;
  }

  /** Steps are costly, so they are made only once every case is known to fail. */
  refute(equations: readonly Equation[]): (() => Step) | undefined {
    const { terms, meter } = this.bench;
    meter.spend(5 * equations.length);
    const open = equations.map(({ rest }) => monomialsOf(rest).filter(({ coefficient }) => coefficient % this.modulus));
    const broken = open.findIndex((monomials) => monomials.length === 1 && monomials[0].powers.size === 0);
    if (broken >= 0) return () => this.contradiction(equations[broken], open[broken][0].coefficient);
    const unknowns = open.map((monomials) => [...new Set(monomials.flatMap(({ powers }) => [...powers.keys()]))]);
    const variable = unknowns
      .sort((a, b) => a.length - b.length)
      .flat()
      .at(0);
    if (variable === undefined || meter.spent > this.limit) return undefined;
    const cases: (() => Step)[] = [];
    for (let residue = 0n; residue < this.modulus; residue++) {
      const proof = this.refute(equations.map((equation) => this.assign(equation, variable, residue)));
      if (!proof) return undefined;
      cases.push(proof);
    }
    return () => {
      const [split, steps] = [this.splitOf(variable), cases.map((proof) => proof())];
      const denialOf = (residue: number): Term => terms.not(this.caseOf(variable, residue));
      const clause = steps.flatMap((step, residue) => step.clause.filter((literal) => literal !== denialOf(residue)));
      return resolve(terms, [...new Set(clause)], [split, ...steps]);
    };
  }

  /** Divides by x - residue, as in Horner's scheme. */
  private assign({ zero, rest, parts }: Equation, variable: number, residue: bigint): Equation {
    let [value, factor]: Polynomial[] = [0n, 0n];
    for (const coefficient of coefficientsIn(rest, variable).toReversed()) {
      factor = add(this.ring.multiply(factor, indeterminate(variable)), value);
      value = add(scale(value, residue), coefficient);
    }
    return { zero, rest: value, parts: factor === 0n ? parts : [...parts, { variable, residue, factor }] };
  }

  /** G is at most ⌊-c/m⌋ or above it, and either way c + m·G is not 0. */
  private contradiction({ zero, rest, parts }: Equation, c: bigint): Step {
    const { terms } = this.bench;
    const { atoms, modulus } = this;
    const whole = terms.scale(Fraction.of(1n, modulus), atoms.termOf(add(rest, -c)));
    const products = parts.map(({ variable, factor }) => terms.mul(this.quotientOf(variable), atoms.termOf(factor)));
    const gap = terms.sub(
      products.reduce((a, b) => terms.add(a, b), whole),
      this.number(Fraction.of(-c, modulus).floor().numerator),
    );
    const offsets = parts.map(({ variable, residue }) => this.offsetOf(variable, residue));
    const denials = [zero, ...offsets].map((term) => terms.not(terms.compare(term, '=')));
    const slacks = [terms.sub(this.number(0n), gap), terms.sub(gap, this.number(1n))];
    const sides = slacks.flatMap((slack, i): Step[] => {
      const [sign, bound] = [i === 0 ? 1n : -1n, terms.compare(slack, '>=')];
      const multiples = parts.map(({ factor }, j) => [offsets[j], atoms.termOf(scale(factor, -sign))]);
      const hints = [[], [this.number(modulus), slack], [zero, this.number(sign)], ...multiples];
      return bound === terms.false ? [] : [{ clause: [...denials, terms.not(bound)], rule: 'combine', hints }];
    });
    return resolve(terms, denials, sides);
  }

  /** The variable has one of the residues. */
  private splitOf(variable: number): Step {
    const { terms } = this.bench;
    const known = this.splits.get(variable);
    if (known) return known;
    const cases = Array.from({ length: Number(this.modulus) }, (_, residue) => this.caseOf(variable, residue));
    const lemmas = [axiom(terms, 'floor', this.quotientOf(variable).args[0])];
    const step = refuteByCases(
      this.bench,
      cases.map((each) => terms.not(each)),
      Infinity,
      { lemmas },
    )!;
    this.splits.set(variable, step);
    return step;
  }

  private caseOf(variable: number, residue: number): Term {
    return this.bench.terms.compare(this.offsetOf(variable, BigInt(residue)), '=');
  }

  private quotientOf(variable: number): Term {
    const { terms } = this.bench;
    return terms.apply('floor', terms.scale(Fraction.of(1n, this.modulus), this.atoms.meanings[variable]));
  }

  /** x - m·⌊x/m⌋ - residue. */
  private offsetOf(variable: number, residue: bigint): Term {
    const { terms } = this.bench;
    const multiple = terms.scale(Fraction.of(this.modulus), this.quotientOf(variable));
    return terms.sub(terms.sub(this.atoms.meanings[variable], multiple), this.number(residue));
  }

  private number(value: bigint): Term {
    return this.bench.terms.number(Fraction.of(value));
  }
}
