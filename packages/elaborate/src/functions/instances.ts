/** Which instances of the axioms are worth stating about the applications of functions. */
import { Fraction, valueOf, type Term, type Terms } from '@ksmt/check/kernel';
import type { Valuation } from '../linear/inequalities.js';
import type { Step } from '../proof/step.js';
import { axiom, congruence } from './axioms.js';
import type { Application } from './simplification.js';

type Table = ReadonlyMap<string, readonly string[]>;

const table = (rows: Record<string, string>): Table =>
  new Map(Object.entries(rows).map(([name, laws]) => [name, laws.split(' ')]));

/** What polynomials need to know of a function. */
const DEFINITIONS = table({
  inv: 'inv',
  sqrt: 'sqrt sqrt-range',
  cbrt: 'cbrt',
  abs: 'abs',
  min: 'min',
  max: 'max',
  exp: 'exp-range',
  asin: 'asin-range',
  atan: 'atan-range',
  atan2: 'atan2-range',
});

/** Where a function touches a line or a parabola, which no enclosure can show. */
const CONTACTS = table({
  floor: 'floor',
  div: 'div-low div-high',
  exp: 'exp-line',
  log: 'log-line',
  cos: 'cos-parabola',
  pow: 'pow pow-zero',
  atan2: 'atan2-right atan2-above atan2-below atan2-left-above',
});

const RISING = ['sqrt', 'cbrt', 'exp', 'log', 'asin', 'atan', 'sinh', 'cosh', 'tanh', 'erf', 'sin', 'cos', 'tan'];
const FLAT = ['sin', 'cos', 'atan', 'tanh'];
const STEEP = ['tan', 'asin', 'sinh'];
const HIGHEST_ROOT = 12n;
const HALF = Fraction.of(1, 2);
const MOST_QUARTER_TURNS = Fraction.of(12);

export function definitionsOf(terms: Terms, term: Application, all: ReadonlySet<Term>): Step[] {
  const { name, args } = term;
  const steps = (DEFINITIONS.get(name) ?? []).map((law) => axiom(terms, law, ...args));
  if (name === 'sin' && all.has(terms.apply('cos', args[0]))) steps.push(axiom(terms, 'circle', args[0]));
  const exponent = name === 'pow' ? valueOf(args[1]) : undefined;
  if (exponent?.numerator === 1n && exponent.denominator <= HIGHEST_ROOT) {
    steps.push(axiom(terms, 'pow-root', args[0], terms.number(Fraction.of(exponent.denominator))));
  }
  return steps;
}

export function contactsOf(terms: Terms, term: Application): Step[] {
  const { name, args } = term;
  const steps = (CONTACTS.get(name) ?? []).map((law) => axiom(terms, law, ...args));
  const [x, zero, one] = [args[0], terms.number(0), terms.number(1)];
  if (args.length !== 1 || valueOf(x) || !RISING.includes(name)) return steps;
  if (name === 'exp') steps.push(axiom(terms, 'exp-tangent', zero, x));
  if (name === 'log') steps.push(axiom(terms, 'log-tangent', one, x));
  if (STEEP.includes(name)) steps.push(...[x, terms.sub(zero, x)].map((each) => axiom(terms, `${name}-line`, each)));
  const marks = name === 'log' ? [1] : name === 'asin' ? [-1, 0, 1] : name === 'sqrt' ? [] : [0];
  return [...steps, ...marks.flatMap((mark) => comparisonsOf(terms, name, x, terms.number(mark)))];
}

/** What the order of two arguments says of the values. */
export function comparisonsOf(terms: Terms, name: string, x: Term, y: Term): Step[] {
  const laws = [...(RISING.includes(name) ? ['order'] : []), ...(FLAT.includes(name) ? ['slope'] : [])];
  return [
    congruence(terms, terms.apply(name, x), terms.apply(name, y)),
    ...laws.flatMap((law) => [axiom(terms, `${name}-${law}`, x, y), axiom(terms, `${name}-${law}`, y, x)]),
  ];
}

/** Instances that the point suggests: on applications whose arguments are neighbours there, and on a wave's nearest turns. */
export class Suggestions {
  private readonly terms: Terms;
  private readonly groups = new Map<string, Application[]>();
  private readonly made = new Set<string>();

  constructor(terms: Terms, applications: readonly Application[]) {
    this.terms = terms;
    for (const term of applications) if (!this.groups.get(term.name)?.push(term)) this.groups.set(term.name, [term]);
  }

  at(point: Valuation): Step[] {
    return [...this.groups].flatMap(([name, group]) => {
      if (['floor', 'abs', 'min', 'max', 'pi'].includes(name)) return [];
      const isWave = name === 'sin' || name === 'cos';
      return [...this.pairs(name, group, point), ...(isWave ? group.flatMap((wave) => this.turns(wave, point)) : [])];
    });
  }

  private pairs(name: string, group: readonly Application[], point: Valuation): Step[] {
    const { terms } = this;
    const isSymmetric = RISING.includes(name) && !['sqrt', 'exp', 'log'].includes(name);
    const orders = (isSymmetric ? [false, true] : [false]).map((mirrors) =>
      group
        .map(({ args }) => (mirrors && point(args[0]).sign() < 0 ? [terms.sub(terms.number(0), args[0])] : args))
        .sort((a, b) => a.reduce((order, arg, i) => order || point(arg).compare(point(b[i])), 0)),
    );
    return orders.flatMap((sorted) =>
      sorted.slice(1).flatMap((right, i) => {
        const left = sorted[i];
        if (left.every((arg, j) => arg === right[j]) || !this.isNew(name, ...left, ...right)) return [];
        if (name === 'inv') return left.concat(right).some(valueOf) ? [] : [axiom(terms, 'invert', left[0], right[0])];
        if (left.length === 1) return comparisonsOf(terms, name, left[0], right[0]);
        return [congruence(terms, terms.apply(name, ...left), terms.apply(name, ...right))];
      }),
    );
  }

  /** An axiom on x - kπ/2 speaks of sin x and cos x once it is simplified. */
  private turns({ name, args: [x] }: Application, point: Valuation): Step[] {
    const { terms } = this;
    const pi = terms.apply('pi');
    if (point(pi).sign() <= 0) return [];
    const below = point(x).div(point(pi).mul(HALF)).floor();
    if (below.abs().compare(MOST_QUARTER_TURNS) > 0) return [];
    return [below, below.add(Fraction.ONE)].flatMap((turn) => {
      const mark = terms.scale(turn.mul(HALF), pi);
      if (!this.isNew(name, x, mark)) return [];
      const [rest, zero] = [terms.sub(x, mark), terms.number(0)];
      const own = (turn.numerator % 2n === 0n) === (name === 'sin') ? 'sin' : 'cos';
      const sides = [rest, terms.sub(zero, rest)].map((each) => axiom(terms, `${own}-sign`, each));
      return [...comparisonsOf(terms, own, rest, zero), ...sides];
    });
  }

  private isNew(name: string, ...args: readonly Term[]): boolean {
    const key = `${name} ${args
      .map(({ id }) => id)
      .sort()
      .join()}`;
    return !this.made.has(key) && Boolean(this.made.add(key));
  }
}
