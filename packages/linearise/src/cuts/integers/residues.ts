/**
 * Equations between integer polynomials hold modulo every m, where there are only finitely many points to try. A remainder
 * of a constant divisor counts as an equation, at the value that the linear search has given it.
 */
import { monomialsOf } from '@ksmt/algebra';
import { Rational } from '@ksmt/linear';
import { asSum, Fractions, type Meter, type Node } from '@ksmt/terms';
import type { Round } from '../round.js';
import { widthOf, type Window } from './windows.js';

/** term = 0 modulo m. A monomial lists its variables with repeats. */
interface Congruence {
  readonly term: Node;
  readonly monomials: readonly (readonly [coefficient: number, variables: readonly number[]])[];
  readonly variables: ReadonlySet<number>;
}

/** Squares and cubes miss many residues of these. */
const USUAL_MODULI = [2, 3, 4, 5, 7, 8, 9, 13, 16];
const LARGEST_MODULUS = 256;
const WIDEST_WINDOW = 1024;
const MOST_POINTS = 20_000;

export function cutByResidues(round: Round, windows: readonly Window[], meter: Meter, tried: Set<string>): void {
  const narrow = windows.filter(
    (window) => widthOf(window) === 0 || (widthOf(window) < WIDEST_WINDOW && isRemainder(window)),
  );
  if (narrow.every(({ form }) => form.linear)) return;
  const zeros: Node[] = [];
  for (const { form } of narrow) {
    const value = round.values.of(form) ?? Rational.ZERO;
    // The search takes only variables for integers by itself.
    const alternatives = [round.compare(form, '<=', value.floor()), round.compare(form, '>', value.floor())];
    if (value.isInteger()) zeros.push(round.minus(form, value));
    else round.add({ rule: 'integer', subjects: [], alternatives });
  }
  const key = zeros.map(({ id }) => id).join();
  if (tried.has(key)) return;
  const fractions = new Fractions(round.graph, meter);
  const factors = narrow.flatMap(({ form }) =>
    asSum(form).summands.flatMap(({ coefficient }) => primePowersOf(coefficient.numerator)),
  );
  for (const modulus of [...new Set([...factors, ...USUAL_MODULI])].sort((a, b) => a - b)) {
    const all = zeros.map((term) => congruenceOf(fractions, term, modulus));
    for (const seed of all.filter(({ term }) => !term.linear)) {
      let core = neighbourhoodOf(seed, all, modulus, meter);
      if (isSolvable(core, modulus, meter)) continue;
      for (const spare of core.toReversed()) {
        const rest = core.filter((each) => each !== spare);
        if (!isSolvable(rest, modulus, meter)) core = rest;
      }
      const alternatives = core.map(({ term }) => ({ term, relation: '!=' as const }));
      return round.add({ rule: 'residues', subjects: [], alternatives });
    }
  }
  tried.add(key);
}

function isRemainder(window: Window): boolean {
  return asSum(window.form).summands.some(({ coefficient }) => coefficient.abs().toNumber() > widthOf(window));
}

/** For each prime, all its small powers that divide n. */
function primePowersOf(n: bigint): number[] {
  const powers: number[] = [];
  let rest = n < 0n ? -n : n;
  for (let prime = 2n; prime <= LARGEST_MODULUS && rest > 1n; prime++) {
    for (let power = prime; rest % prime === 0n; power *= prime, rest /= prime) {
      if (power <= LARGEST_MODULUS) powers.push(Number(power));
    }
  }
  return powers;
}

function congruenceOf(fractions: Fractions, term: Node, modulus: number): Congruence {
  const { top } = fractions.of(term);
  fractions.ring.charge(top, 5);
  const monomials = monomialsOf(top)
    .map(({ coefficient, powers }): [number, number[]] => [
      Number(coefficient % BigInt(modulus)),
      [...powers].flatMap(([variable, exponent]) => Array<number>(exponent).fill(variable)),
    ])
    .filter(([coefficient]) => coefficient !== 0);
  return { term, monomials, variables: new Set(monomials.flatMap(([, variables]) => variables)) };
}

/** The seed and the congruences that are linked to it, as far as all their points can be tried. */
function neighbourhoodOf(seed: Congruence, all: readonly Congruence[], modulus: number, meter: Meter): Congruence[] {
  const [chosen, variables] = [new Set<Congruence>(), new Set<number>()];
  const consider = (congruence: Congruence): void => {
    if (modulus ** new Set([...variables, ...congruence.variables]).size > MOST_POINTS) return;
    chosen.add(congruence);
    for (const variable of congruence.variables) variables.add(variable);
  };
  consider(seed);
  for (const variable of variables) {
    meter.spend(all.length / 5);
    for (const other of all) if (other.variables.has(variable)) consider(other);
  }
  return [...chosen];
}

function isSolvable(congruences: readonly Congruence[], modulus: number, meter: Meter): boolean {
  const order = [...new Set(congruences.flatMap(({ variables }) => [...variables]))];
  const depthOf = ({ variables }: Congruence): number => order.findLastIndex((each) => variables.has(each)) + 1;
  const due = [...order, -1].map((_, depth) => congruences.filter((each) => depthOf(each) === depth));
  const point: number[] = [];
  const holds = ({ monomials }: Congruence): boolean => {
    let total = 0;
    for (const [coefficient, variables] of monomials) {
      total += variables.reduce((product, variable) => (product * point[variable]) % modulus, coefficient);
    }
    meter.spend(0.05 * monomials.length);
    return total % modulus === 0;
  };
  const extend = (depth: number): boolean => {
    if (!due[depth].every(holds)) return false;
    if (depth === order.length) return true;
    for (point[order[depth]] = 0; point[order[depth]] < modulus; point[order[depth]]++)
      if (extend(depth + 1)) return true;
    return false;
  };
  return extend(0);
}
