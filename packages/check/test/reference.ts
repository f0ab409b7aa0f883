/** The value of a closed term by `@ksmt/exact-real`, which shares nothing with the checker. */
import { Arithmetic } from '@ksmt/exact-real';
import { Fraction, termsBelow, type Term } from '../src/kernel.js';

const arithmetic = new Arithmetic(400);
const { ZERO, ONE } = Fraction;
const GRID = Fraction.of(1n << 360n);
const TINY = Fraction.of(1n, 1n << 300n);

/** Whole numbers come out exact, and others to 360 bits after the point. So values that agree to 300 count as equal. */
function snap(x: Fraction): Fraction {
  const whole = x.add(Fraction.of(1, 2)).floor();
  if (x.sub(whole).abs().compare(TINY) < 0) return whole;
  return x.denominator < GRID.numerator ? x : x.mul(GRID).floor().div(GRID);
}

export const order = (a: Fraction, b: Fraction): number => snap(a.sub(b)).sign();

function valueAt(name: string, x: Fraction = ZERO, y: Fraction = ZERO): Fraction {
  const inverse = (z: Fraction): Fraction => (z.sign() === 0 ? z : ONE.div(z));
  if (name === 'inv') return inverse(x);
  if (name === 'abs') return x.abs();
  if (name === 'floor') return x.floor();
  if (name === 'min' || name === 'max') return x.compare(y) < 0 === (name === 'min') ? x : y;
  if (name === 'div')
    return snap(x.mul(inverse(y.abs())))
      .floor()
      .mul(Fraction.of(y.sign()));
  if (name === 'tan') return valueAt('sin', x).mul(inverse(valueAt('cos', x)));
  if (['sqrt', 'log', 'pow'].includes(name) && x.sign() <= 0) return ZERO;
  if (['asin', 'acos'].includes(name) && x.abs().compare(ONE) > 0) return ZERO;
  if (name === 'atan2' && x.sign() === 0) return y.sign() < 0 ? valueAt('pi') : ZERO;
  const [a, b] = [x, y].map((z) => arithmetic.fraction(z.numerator, z.denominator));
  const { lower } = name === 'pow' || name === 'atan2' ? arithmetic[name](a, b) : arithmetic[name as 'exp'](a);
  const { numerator, denominator } = lower.toFraction();
  return snap(Fraction.of(numerator, denominator));
}

/** A formula is 1 if true, and else 0. */
export function evaluate(root: Term, values = new Map<Term, Fraction>()): Fraction {
  const truth = (holds: boolean): Fraction => (holds ? ONE : ZERO);
  const compute = (term: Term, args: Fraction[]): Fraction => {
    if (term.kind === 'sum') return args.reduce((sum, arg, i) => sum.add(arg.mul(term.coefficients[i])), term.constant);
    if (term.kind === 'product') return args.reduce((all, arg, i) => all.mul(arg.pow(term.exponents[i])), ONE);
    if (term.kind === 'function') return valueAt(term.name, ...args);
    if (term.kind === 'atom') return truth(order(args[0], term.limit) < (term.strict ? 0 : 1));
    return truth(args.every((arg) => arg.sign() > 0) === (term.kind === 'and'));
  };
  for (const term of termsBelow([root], (each) => !values.has(each))) {
    const args = term.args.map((arg) => values.get(arg)!);
    if (!values.has(term)) values.set(term, snap(compute(term, args)));
  }
  return values.get(root)!;
}

export function createRandom(seed: number) {
  let state = seed;
  const below = (count: number): number => (state = (state * 48271) % 2147483647) % count;
  return { below, pick: <Item>(items: readonly Item[]): Item => items[below(items.length)] };
}
