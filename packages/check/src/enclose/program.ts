/** Hypotheses as a list of operations, each after its arguments. Only roundings depend on the ids of the terms. */
import { Fraction } from '../logic/fraction.js';
import { boundOf, summandsOf, termsBelow, type Bound, type Term } from '../logic/term.js';
import { factorsOf, type Terms } from '../logic/terms.js';
import { demand } from '../refusal.js';
import { ALL, between, intervalOf, meet, ZERO, type Interval } from './interval.js';
import { OPERATIONS, powerOf, PRODUCT, sumOf, type Operation } from './operations.js';

export interface Node {
  /** A variable has none, and nor has a term without variables. */
  readonly operation?: Operation;
  readonly args: readonly number[];
  readonly isConstant: boolean;
  isInteger: boolean;
  /** What the hypotheses say of it by themselves. */
  range: Interval;
  nonzero: boolean;
}

/** A hypothesis that is a bound. It says that its slack, which is ±(node - limit), is not negative. */
export type Row = Pick<Bound, 'upper' | 'strict'> & { readonly node: number; readonly limit: Interval };

/** A bound, or else a disequality, which only says that the form is not the limit. */
type Fact = Bound & { readonly isBound: boolean };

export class Program {
  readonly nodes: Node[] = [];
  readonly rows: readonly (Row | undefined)[];
  /** The node of each named term. */
  readonly named: readonly number[];
  /** The nodes of the named terms that are variables: those of the forms. */
  readonly variables: readonly number[];
  private readonly terms: Terms;
  private readonly places = new Map<Term | string, number>();
  private readonly facts = new Map<Term, Fact[]>();
  private readonly ranks: ReadonlyMap<Term | undefined, number>;

  constructor(terms: Terms, hypotheses: readonly Term[], named: readonly Term[]) {
    this.terms = terms;
    this.ranks = new Map(named.map((term, i) => [terms.multipleIn(term)[1], i]));
    const facts = hypotheses.map((hypothesis) => factOf(terms, hypothesis));
    for (const fact of facts) if (!this.facts.get(fact.form)?.push(fact)) this.facts.set(fact.form, [fact]);
    // Forms have whole coefficients, which may be huge. A slack is scaled so that the largest is ±1.
    const scales = facts.map(({ form }) => Fraction.ONE.div(largestIn(form)));
    const roots = facts.map(({ form }, i) => terms.scale(scales[i], form));
    for (const term of termsBelow([...roots, ...named], isOperation)) this.placeOf(term);
    for (const { operation, args, nonzero } of this.nodes.toReversed()) {
      if (nonzero && operation?.sharesZeros) for (const arg of args) this.nodes[arg].nonzero = true;
    }
    this.rows = facts.map(({ limit, upper, strict, isBound }, i) =>
      isBound ? { node: this.placeOf(roots[i]), limit: intervalOf(limit.mul(scales[i])), upper, strict } : undefined,
    );
    this.named = named.map((term) => this.placeOf(term));
    this.variables = [...new Set(named.filter((term) => !isOperation(term)))].map((term) => this.placeOf(term));
  }

  private placeOf(term: Term): number {
    return this.share(term, () => {
      const place = this.compile(term);
      this.nodes[place].isInteger = term.sort === 'Int';
      if (term.kind !== 'sum' || term.args.length > 0) this.learn(term, this.nodes[place]);
      return place;
    });
  }

  private compile(term: Term): number {
    if (term.kind === 'product') {
      const rank = (base: Term): number => this.ranks.get(base) ?? this.ranks.size;
      const factors = factorsOf(term).sort(([a], [b]) => rank(a) - rank(b));
      return factors
        .map(([base, exponent]) => [this.placeOf(base), exponent])
        .map(([x, n]) => (n === 1 ? x : this.share(`${x}^${n}`, () => this.emit(powerOf(n), [x]))))
        .reduce((x, y) => this.share(`${Math.min(x, y)}*${Math.max(x, y)}`, () => this.emit(PRODUCT, [x, y])));
    }
    const args = isOperation(term) ? term.args.map((arg) => this.placeOf(arg)) : [];
    if (term.kind !== 'sum') return this.emit(term.kind === 'function' ? OPERATIONS.get(term.name) : undefined, args);
    // Of two opposite sums, one is the negation of the other, so that what is learnt of either holds for both.
    const [multiple, rest] = this.terms.multipleIn(term);
    if (rest && rest !== term) return this.emit(sumOf(ZERO, [intervalOf(multiple)]), [this.placeOf(rest)]);
    return this.emit(sumOf(intervalOf(term.constant), term.coefficients.map(intervalOf)), args);
  }

  /** Takes over exactly what the hypotheses say of the term's form. */
  private learn(term: Term, node: Node): void {
    const { form, scale, offset } = this.terms.formOf(term);
    for (const { limit, upper, strict, isBound } of this.facts.get(form) ?? []) {
      const end = limit.mul(scale).add(offset);
      this.terms.budget.spend(30 + end.weight);
      const [{ low, high }, side] = [intervalOf(end), upper === scale.sign() > 0 ? -1 : 1];
      if (isBound) node.range = meet(node.range, side < 0 ? between(-Infinity, high) : between(low, Infinity));
      node.nonzero ||= end.sign() === 0 ? strict : isBound && end.sign() === side;
    }
  }

  private emit(operation: Operation | undefined, args: readonly number[]): number {
    this.terms.budget.spend(50 + (1 + args.length) * (30 + (operation?.cost ?? 0)));
    const ranges = args.map((arg) => this.nodes[arg].range);
    const isConstant = !!operation && args.every((arg) => this.nodes[arg].isConstant);
    const keepsOffZero = operation?.sharesZeros ?? (operation === OPERATIONS.get('sqrt') && ranges[0].low >= 0);
    const nonzero = keepsOffZero ? args.every((arg) => this.nodes[arg].nonzero) : operation === OPERATIONS.get('exp');
    const range = operation && isConstant ? operation.range(ranges, []) : ALL;
    if (isConstant) [operation, args] = [undefined, []];
    return this.nodes.push({ operation, args, isConstant, isInteger: false, range, nonzero }) - 1;
  }

  private share(key: Term | string, create: () => number): number {
    if (!this.places.has(key)) this.places.set(key, create());
    return this.places.get(key) as number;
  }
}

/** Any other term counts as a variable. */
export const isOperation = (term: Term): boolean =>
  term.kind === 'sum' || term.kind === 'product' || (term.kind === 'function' && OPERATIONS.has(term.name));

const largestIn = (form: Term): Fraction =>
  summandsOf(form).reduce((most, [each]) => (each.abs().compare(most) > 0 ? each.abs() : most), Fraction.ZERO);

function factOf(terms: Terms, hypothesis: Term): Fact {
  const bound = boundOf(hypothesis);
  if (bound) return { ...bound, isBound: true };
  const equation = terms.not(hypothesis);
  const half = equation.kind === 'and' && equation.args.length === 2 ? boundOf(equation.args[0]) : undefined;
  const isEquation = half && terms.compare(half.form, '=', terms.number(half.limit)) === equation;
  demand(isEquation, 'a literal is neither an inequality nor an equation');
  return { ...half, strict: true, isBound: false };
}
