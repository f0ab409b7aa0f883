/**
 * Remainders of one divisor N, which may be a polynomial. Bounds 0 ≤ R < N mark them. If the equations make a sum D of
 * remainders equal to N·t for an integer polynomial t, then D skips all values between the multiples of N. The cuts say
 * so: t ≥ k implies D ≥ kN, and t ≤ k implies D ≤ kN. They hold over the reals; that t has no values in between, the
 * linear search knows.
 */
import { add, coefficientsIn, degreesOf, isConstant, monomialsOf, reduce, scale, subtract } from '@ksmt/algebra';
import type { Polynomial } from '@ksmt/algebra';
import { gcd, Rational } from '@ksmt/linear';
import { asSum, factorsOf, Fractions, nodesBelow, type Constraint, type Meter, type Node } from '@ksmt/terms';
import type { Round } from '../round.js';
import { widthOf, type Window } from './windows.js';

/** A polynomial that equals a term wherever the equations hold. */
interface Reading {
  readonly value: Polynomial;
  readonly equations: readonly Node[];
}

/** term = N·quotient + value. */
interface Row extends Reading {
  readonly term: Node;
  readonly quotient: Polynomial;
}

const MULTIPLES = [-2, -1, 0, 1, 2].map((k) => Rational.of(k));
const MOST_STEPS = 200;

export function cutByMultiples(round: Round, windows: readonly Window[], meter: Meter, made: Set<string>): void {
  const { graph } = round;
  const divisors = remaindersOf(round, windows, meter);
  if (divisors.size === 0) return;
  const zeros = windows.filter((window) => widthOf(window) === 0).map(({ form, low }) => round.minus(form, low!));
  const equations = new Equations(new Fractions(graph, meter), zeros);
  for (const [divisor, remainders] of divisors) {
    for (const { term, quotient, value, equations: used } of equations.multiplesOf(round, divisor, remainders)) {
      const difference = round.minus(term, Rational.of(value as bigint));
      const key = [divisor, difference, ...new Set(used)].map(({ id }) => id).join();
      if (isConstant(quotient) || made.has(key)) continue;
      const count = equations.fractions.termOf(quotient);
      const unless = used.map((zero): Constraint => ({ term: zero, relation: '!=' }));
      unless.push({ term: divisor, relation: '<=' });
      made.add(key);
      for (const k of MULTIPLES) {
        const excess = graph.sub(difference, graph.scale(k, divisor));
        for (const [beyond, relation] of [
          ['<', '>='],
          ['>', '<='],
        ] as const) {
          const alternatives = [...unless, round.compare(count, beyond, k), { term: excess, relation }];
          round.add({ rule: 'multiple', subjects: [], alternatives });
        }
      }
    }
  }
}

/** For each N, the terms R with 0 ≤ R < N. A variable N must consist of factors of products. */
function remaindersOf(round: Round, windows: readonly Window[], meter: Meter): Map<Node, Set<Node>> {
  const { graph } = round;
  const products = nodesBelow(windows.map(({ form }) => form)).filter(({ kind }) => kind === 'product');
  const factors = new Set(nodesBelow(products));
  const divisors = new Map<Node, Set<Node>>();
  const note = (divisor: Node, remainder: Node): unknown =>
    divisors.get(divisor)?.add(remainder) ?? divisors.set(divisor, new Set([remainder]));
  const sides = new Map<Node, Node[]>();
  for (const { form, low, high } of windows) {
    const slacks = [low && round.minus(form, low), high && graph.neg(round.minus(form, high))];
    if (low && high && form.kind === 'sum') {
      if (!low.equals(high)) note(graph.constant(high.sub(low).add(Rational.ONE)), slacks[0]!);
      continue;
    }
    for (const slack of slacks.filter((each) => each !== undefined)) {
      const { summands } = asSum(slack);
      for (const other of new Set(summands.flatMap(({ node }) => sides.get(node) ?? []))) {
        meter.spend(3 + summands.length);
        const divisor = graph.scale(Rational.ONE, graph.add(slack, other), Rational.ONE);
        const parts = asSum(divisor).summands.flatMap(({ node }) => factorsOf(node));
        const isShorter = asSum(divisor).summands.length <= Math.max(summands.length, asSum(other).summands.length);
        if (isShorter && parts.length > 0 && parts.every(({ node }) => factors.has(node))) note(divisor, other);
      }
      for (const { node } of summands) sides.set(node, [...(sides.get(node) ?? []), slack]);
    }
  }
  return divisors;
}

/** Equations, solved for a variable where that keeps the coefficients whole. */
class Equations {
  readonly fractions: Fractions;
  private readonly solved: [variable: number, zero: Reading][] = [];
  private readonly others: Node[] = [];

  constructor(fractions: Fractions, zeros: readonly Node[]) {
    this.fractions = fractions;
    for (const zero of zeros) {
      const { value, equations } = this.#read(zero);
      const [variable] =
        [...degreesOf(value)].findLast(([each, degree]) => degree === 1 && isUnit(coefficientsIn(value, each)[1])) ??
        [];
      if (variable === undefined) this.others.push(zero);
      else {
        const sign = coefficientsIn(value, variable)[1] as bigint;
        this.solved.push([variable, { value: scale(value, sign), equations: [...equations, zero] }]);
      }
    }
  }

  /** Sums of the remainders that are multiples of the divisor but for a number, by Gaussian elimination on what is left. */
  *multiplesOf({ graph }: Round, divisor: Node, remainders: ReadonlySet<Node>): Generator<Row> {
    const modulus = this.#read(divisor);
    if (modulus.value === 0n) return;
    const zeros = this.others.map((zero) => {
      const { value, equations } = this.#read(zero);
      const [, quotient, rest] = this.#divide(value, modulus.value);
      return { quotient, value: rest, equations: [...equations, zero] };
    });
    const useful = zeros.filter(({ value }) => !isConstant(value));
    const pivots = new Map<string, Row>();
    for (const remainder of remainders) {
      const own = this.#read(remainder);
      const [multiplier, first, left] = this.#divide(own.value, modulus.value);
      const division = reduce(
        this.fractions.ring,
        left,
        useful.map(({ value }) => value),
        MOST_STEPS,
      );
      let row: Row = {
        term: graph.scale(Rational.of(multiplier * division.multiplier), remainder),
        quotient: useful.reduce(
          (total, { quotient }, i) => subtract(total, this.fractions.ring.multiply(quotient, division.quotients[i])),
          scale(first, division.multiplier),
        ),
        value: division.remainder,
        equations: [modulus, own, ...useful.filter((_, i) => division.quotients[i] !== 0n)].flatMap(
          ({ equations }) => equations,
        ),
      };
      for (let pivot; !isConstant(row.value) && (pivot = pivots.get(leadOf(row.value)[0]));) {
        const [mine, theirs] = [leadOf(row.value)[1], leadOf(pivot.value)[1]];
        const [a, b] = [theirs / gcd(mine, theirs), -mine / gcd(mine, theirs)];
        this.fractions.ring.charge(row.value, 20);
        row = {
          term: graph.add(graph.scale(Rational.of(a), row.term), graph.scale(Rational.of(b), pivot.term)),
          quotient: add(scale(row.quotient, a), scale(pivot.quotient, b)),
          value: add(scale(row.value, a), scale(pivot.value, b)),
          equations: [...row.equations, ...pivot.equations],
        };
      }
      if (isConstant(row.value)) yield row;
      else pivots.set(leadOf(row.value)[0], row);
    }
  }

  /** multiplier·p = quotient·modulus + rest. */
  #divide(p: Polynomial, modulus: Polynomial): [multiplier: bigint, quotient: Polynomial, rest: Polynomial] {
    if (!isConstant(modulus)) {
      const { multiplier, quotients, remainder } = reduce(this.fractions.ring, p, [modulus], MOST_STEPS);
      return [multiplier, quotients[0], remainder];
    }
    const whole = (q: Polynomial): Polynomial =>
      isConstant(q)
        ? q / modulus
        : this.fractions.ring.horner(q.coefficients.map(whole), { variable: q.variable, coefficients: [0n, 1n] });
    const quotient = whole(p);
    return [1n, quotient, subtract(p, scale(quotient, modulus))];
  }

  /** An integer node has whole coefficients throughout, so its fraction has the bottom 1. */
  #read(term: Node): Reading {
    let value = this.fractions.of(term).top;
    const equations: Node[] = [];
    for (const [variable, zero] of this.solved) {
      const next = this.fractions.ring.pseudoRemainder(value, zero.value, variable);
      this.fractions.ring.charge(value);
      if (next !== value) equations.push(...zero.equations);
      value = next;
    }
    return { value, equations: [...new Set(equations)] };
  }
}

function isUnit(p: Polynomial): boolean {
  return p === 1n || p === -1n;
}

/** The highest monomial, and its coefficient. */
function leadOf(p: Polynomial): [key: string, coefficient: bigint] {
  const { powers, coefficient } = monomialsOf(p).at(-1)!;
  return [[...powers].join(' '), coefficient];
}
