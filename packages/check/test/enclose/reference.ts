/** Random doubles and terms, and their exact values to compare with. */
import { Arithmetic, Dyadic, Enclosure, ExactRealError } from '@ksmt/exact-real';
import { between, type Interval } from '../../src/enclose/interval.js';
import { Fraction, FUNCTIONS, termsBelow, type Term, type Terms } from '../../src/kernel.js';

export const exact = new Arithmetic(200);
const ZERO = Enclosure.point(0);

const SPECIAL = [
  0,
  0,
  5e-324,
  1e-308,
  1e-160,
  2 ** -53,
  0.5,
  1 - 2 ** -53,
  1,
  1,
  2,
  3,
  6,
  20,
  709.78,
  745,
  1e15,
  1e160,
];

export class Dice {
  private state: number;

  constructor(seed: number) {
    this.state = seed;
  }

  /** In [0, 1), with all bits in use. */
  next(): number {
    const draw = (): number => (this.state = (this.state * 48271) % 2147483647) / 2147483647;
    return (Math.floor(draw() * 2 ** 26) + draw()) / 2 ** 26;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[Math.floor(this.next() * items.length)];
  }

  ordinary(): number {
    return (2 * this.next() - 1) * this.pick([1, 1, 4, 30]);
  }

  double(): number {
    const scaled = (range: number): number => (1 + this.next()) * 2 ** Math.floor((2 * this.next() - 1) * range);
    const kinds = [this.ordinary(), this.ordinary(), this.pick(SPECIAL), scaled(50), scaled(1022), Number.MAX_VALUE];
    return this.pick([1, -1]) * this.pick([...kinds, (Math.floor(30 * this.next()) * Math.PI) / 2]);
  }

  /** An interval that holds the number, often at an end. */
  around(x: number): Interval {
    const reach = (): number => this.pick([0, 0, Math.abs(this.double()), this.next(), Math.abs(x), Infinity]);
    return between(x - reach(), x + reach());
  }
}

export function fractionOf(x: number | Dyadic): Fraction {
  const { numerator, denominator } = Dyadic.from(x).toFraction();
  return Fraction.of(BigInt(numerator.toString()), BigInt(denominator.toString()));
}

/** Whether a value that is known to 200 bits can be in the interval. */
export function canHold({ low, high }: Interval, value: Enclosure): boolean {
  return (low === -Infinity || value.upper.compare(low) >= 0) && (high === Infinity || value.lower.compare(high) <= 0);
}

/** A built-in function, which is 0 outside its domain. Nothing if 200 bits cannot tell, or the value is beyond all range. */
export function applyExactly(name: string, [x, y]: readonly Enclosure[]): Enclosure | undefined {
  const isZero = (z: Enclosure): boolean => z.isPoint() && z.sign() === 0;
  if (['inv', 'log', 'pow'].includes(name) && isZero(x)) return ZERO;
  if (['sqrt', 'log', 'pow'].includes(name) && x.sign() === -1) return ZERO;
  if (['asin', 'acos'].includes(name) && x.abs().lower.compare(1) > 0) return ZERO;
  if ((name === 'div' && isZero(y)) || (name === 'atan2' && isZero(x) && isZero(y))) return ZERO;
  try {
    if (name === 'inv') return exact.divide(1, x);
    if (name === 'abs' || name === 'floor') return x[name]();
    if (name === 'min' || name === 'max') return x[name](y);
    if (name === 'div') return exact.multiply(y.sign() ?? 0, exact.divide(x, y.abs()).floor());
    return exact[name as 'pow'](x, y);
  } catch (error) {
    if (error instanceof ExactRealError) return undefined;
    throw error;
  }
}

export function valueAt(root: Term, point: ReadonlyMap<Term, number>): Enclosure | undefined {
  const values = new Map<Term, Enclosure>();
  const numberOf = ({ numerator, denominator }: Fraction): Enclosure => exact.fraction(numerator, denominator);
  for (const term of termsBelow([root])) {
    const args = term.args.map((arg) => values.get(arg) as Enclosure);
    let value: Enclosure | undefined = Enclosure.point(point.get(term) ?? 1);
    if (term.kind === 'function') value = applyExactly(term.name, args);
    if (term.kind === 'sum') {
      const parts = args.map((arg, i) => exact.multiply(numberOf(term.coefficients[i]), arg));
      value = parts.reduce((total, part) => exact.add(total, part), numberOf(term.constant));
    }
    if (term.kind === 'product') {
      const factors = args.flatMap((arg, i) => Array.from({ length: term.exponents[i] }, () => arg));
      value = factors.reduce((total, factor) => exact.multiply(total, factor));
    }
    if (!value || value.width().compare(1e-30) > 0 || value.abs().upper.compare(1e9) > 0) return undefined;
    values.set(term, value);
  }
  return values.get(root);
}

export function randomTerm(terms: Terms, dice: Dice, variables: readonly Term[], depth: number): Term {
  const inner = (): Term => randomTerm(terms, dice, variables, depth - 1);
  const number = (): Fraction => Fraction.of(dice.pick([-7, -2, -1, 1, 2, 3]), dice.pick([1, 1, 2, 3]));
  const kind = depth === 0 ? 'variable' : dice.pick(['sum', 'sum', 'product', 'power', 'call', 'call', 'call']);
  if (kind === 'variable') return dice.pick(variables);
  if (kind === 'product') return terms.mul(inner(), inner());
  if (kind === 'power') return terms.product([[inner(), dice.pick([2, 3, 4])]]);
  if (kind === 'sum') return terms.add(terms.scale(number(), inner()), inner(), terms.number(dice.pick([0, number()])));
  const [name, { parameters }] = dice.pick([...FUNCTIONS]);
  return terms.apply(name, ...parameters.map(inner));
}
