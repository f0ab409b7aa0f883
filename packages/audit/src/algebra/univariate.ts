/**
 * Decides facts about one indeterminate, by Sturm's theorem (1829). The line is cut at rational points that are no roots,
 * until no piece holds two roots of the polynomials. Every sign that occurs then occurs at a cut or at the root in a
 * piece, where a polynomial is zero if it has a root in the piece, and otherwise has the sign that it has at the cuts.
 */
import { gcd, Rational } from '@ksmt/linear';
import { only, type Fact } from './facts.js';
import type { Polynomial } from './polynomial.js';
import type { Spend } from './ring.js';

/** Integer coefficients from the highest power down, the first not zero. */
type Dense = readonly bigint[];

/** Whether the facts that speak of one and the same indeterminate alone contradict each other. */
export function refuteUnivariate(facts: readonly Fact[], spend: Spend): boolean {
  const groups = new Map<string, Fact[]>();
  for (const fact of facts) {
    const used = new Set([...fact.polynomial.keys()].join(''));
    if (used.size === 1) groups.set([...used][0], [...(groups.get([...used][0]) ?? []), fact]);
  }
  return [...groups.values()].some((group) => !isSatisfiable(group, spend));
}

function isSatisfiable(facts: readonly Fact[], spend: Spend): boolean {
  const polynomials = facts.map(({ polynomial }) => toDense(polynomial));
  const chains = polynomials.map((p) => sturmChain(p, spend));
  const all = sturmChain(polynomials.reduce(multiply), spend);
  const rootsIn = (chain: Dense[], from: Rational, to: Rational): number => changes(chain, from) - changes(chain, to);
  const reach = polynomials.flatMap((p) => p.map((c) => abs(c / p[0]))).reduce((a, b) => (a > b ? a : b));
  // By Cauchy's bound every root is strictly between these.
  const pieces = [[Rational.of(-2n - reach), Rational.of(2n + reach)]];
  for (let piece = pieces.pop(); piece; piece = pieces.pop()) {
    const [from, to] = piece;
    spend(all.length ** 2 * (1 + (all.length * from.bitLength()) / 500));
    const holdsAt = (x: Rational): boolean => facts.every(({ signs }, i) => signs & only(signAt(polynomials[i], x)));
    if (holdsAt(from) || holdsAt(to)) return true;
    const count = rootsIn(all, from, to);
    const signAtRoot = (i: number): number => (rootsIn(chains[i], from, to) > 0 ? 0 : signAt(polynomials[i], from));
    if (count === 1 && facts.every(({ signs }, i) => signs & only(signAtRoot(i)))) return true;
    if (count <= 1) continue;
    let cut = to;
    do cut = from.add(cut).div(Rational.of(2));
    while (signAt(all[0], cut) === 0);
    pieces.push([from, cut], [cut, to]);
  }
  return false;
}

function toDense(polynomial: Polynomial): Dense {
  const terms = [...polynomial];
  const common = terms.reduce((all, [, { denominator }]) => (all / gcd(all, denominator)) * denominator, 1n);
  const dense = new Array<bigint>(Math.max(...terms.map(([term]) => term.length)) + 1).fill(0n);
  for (const [term, { numerator, denominator }] of terms) dense[term.length] = (numerator * common) / denominator;
  return dense.reverse();
}

function multiply(p: Dense, q: Dense): Dense {
  const product = new Array<bigint>(p.length + q.length - 1).fill(0n);
  p.forEach((a, i) => q.forEach((b, j) => (product[i + j] += a * b)));
  return product;
}

/** p, p′, and then the negated remainders, each up to a positive factor. */
function sturmChain(p: Dense, spend: Spend): Dense[] {
  const chain = [p];
  for (let next: Dense = p.slice(0, -1).map((c, i) => c * BigInt(p.length - 1 - i)); next.length > 0;) {
    spend(next.length * (2 + (next[0].toString(16).length / 12) ** 1.5));
    const rest = remainder(chain[chain.length - 1], next);
    const content = rest.reduce((all, c) => gcd(all, abs(c)), 0n);
    chain.push(next);
    next = rest.map((c) => -c / content);
  }
  return chain;
}

function remainder(dividend: Dense, divisor: Dense): Dense {
  const [size, sign] = [abs(divisor[0]), divisor[0] < 0n ? -1n : 1n];
  let rest = dividend;
  while (rest.length >= divisor.length || rest[0] === 0n) {
    const lead = rest[0] * sign;
    rest = lead === 0n ? rest.slice(1) : rest.map((c, i) => c * size - lead * (divisor[i] ?? 0n));
  }
  return rest;
}

function changes(chain: readonly Dense[], x: Rational): number {
  const signs = chain.map((p) => signAt(p, x)).filter((sign) => sign !== 0);
  return signs.filter((sign, i) => i > 0 && sign !== signs[i - 1]).length;
}

function signAt(p: Dense, { numerator, denominator }: Rational): number {
  let [value, scale] = [0n, 1n];
  for (const coefficient of p) [value, scale] = [value * numerator + coefficient * scale, scale * denominator];
  return value > 0n ? 1 : value < 0n ? -1 : 0;
}

function abs(n: bigint): bigint {
  return n < 0n ? -n : n;
}
