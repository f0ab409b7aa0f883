/**
 * Builds nodes in normal form. One contract covers every method: at every point, the node returned has the value of what
 * was asked for. Which of two opposite sums comes first depends on ids, but which terms are equal does not.
 */
import { demand, LIMITS } from '../refusal.js';
import { Fraction, gcd } from './fraction.js';
import { Table } from './table.js';
import { constantIn, summandsOf, valueOf, type Sort, type Summand, type Term } from './term.js';

export type Relation = '<' | '<=' | '=' | '>=' | '>';

const { ZERO, ONE } = Fraction;
const MINUS = ONE.neg();
const pairs = <A, B>(left: readonly A[], right: readonly B[]): [A, B][] => left.map((each, i) => [each, right[i]]);
const byId = (a: Term, b: Term): number => a.id - b.id;
const isInteger = (term: Term): boolean => term.sort === 'Int';

export class Terms extends Table {
  readonly true = this.node({ kind: 'and' }, 'Bool', []);
  readonly false = this.not(this.true);
  /** The formula that each witness belongs to. */
  readonly witnessed = new Map<Term, Term>();

  number(value: Fraction | number): Term {
    return this.sum([], typeof value === 'number' ? Fraction.of(value) : value);
  }

  symbol(name: string, sort: Sort, args: readonly Term[] = []): Term {
    return this.node({ kind: 'symbol', name }, sort, args);
  }

  variable(level: number, sort: Sort): Term {
    return this.node({ kind: 'variable', name: `${level}` }, sort, []);
  }

  sum(parts: readonly Summand[], offset: Fraction = ZERO): Term {
    const totals = new Map<Term, Fraction>();
    let constant = offset;
    for (const [factor, part] of parts) {
      demand(part.sort !== 'Bool', 'a formula stands where a number belongs');
      if (part.kind === 'sum') constant = constant.add(factor.mul(part.constant));
      this.budget.spend(factor.weight + constant.weight);
      for (const [coefficient, term] of summandsOf(part)) {
        const total = factor.mul(coefficient).add(totals.get(term) ?? ZERO);
        this.budget.spend(factor.weight + coefficient.weight + total.weight);
        totals.set(term, total);
      }
    }
    const args = [...totals.keys()].filter((term) => totals.get(term)?.sign() !== 0).sort(byId);
    const coefficients = args.map((term) => totals.get(term) ?? ZERO);
    if (args.length === 1 && constant.sign() === 0 && coefficients[0].compare(ONE) === 0) return args[0];
    const whole = args.every(isInteger) && [constant, ...coefficients].every((number) => number.isInteger());
    return this.node({ kind: 'sum', constant, coefficients }, whole ? 'Int' : 'Real', args);
  }

  add(...parts: readonly Term[]): Term {
    return this.sum(parts.map((part) => [ONE, part]));
  }

  sub(left: Term, right: Term): Term {
    return this.sum([left, right].map((part, i) => [i === 0 ? ONE : MINUS, part]));
  }

  scale(factor: Fraction, term: Term): Term {
    return this.sum([[factor, term]]);
  }

  /** Exponents are whole and not negative, and x⁰ is 1. Sums are not multiplied out. */
  product(factors: readonly (readonly [base: Term, exponent: number])[]): Term {
    const totals = new Map<Term, number>();
    let coefficient = ONE;
    for (const [factor, exponent] of factors) {
      demand(Number.isInteger(exponent) && exponent >= 0, 'an exponent is not a whole number from 0 up');
      const [multiple, rest] = this.multipleIn(factor);
      const power = multiple.pow(exponent);
      coefficient = coefficient.mul(power);
      this.budget.spend(power.weight + coefficient.weight + (rest?.args.length ?? 0));
      for (const [base, inner] of rest && exponent > 0 ? factorsOf(rest) : []) {
        totals.set(base, (totals.get(base) ?? 0) + inner * exponent);
      }
    }
    const args = [...totals.keys()].sort(byId);
    const exponents = args.map((base) => totals.get(base) ?? 0);
    const isShort = exponents.every((exponent) => exponent <= LIMITS.exponent);
    demand(isShort, `an exponent is beyond the limit of ${LIMITS.exponent}`);
    if (args.length === 0) return this.number(coefficient);
    if (args.length === 1 && exponents[0] === 1) return this.scale(coefficient, args[0]);
    const sort = args.every(isInteger) ? 'Int' : 'Real';
    return this.scale(coefficient, this.node({ kind: 'product', exponents }, sort, args));
  }

  mul(...factors: readonly Term[]): Term {
    return this.product(factors.map((factor) => [factor, 1]));
  }

  /** 1/x, and 0 at 0. With that value, inv(xy) = inv(x)·inv(y) and inv(inv(x)) = x hold everywhere. */
  inverse(term: Term): Term {
    const [multiple, rest] = this.multipleIn(term);
    if (multiple.sign() === 0) return term;
    const invert = (base: Term): Term =>
      base.kind === 'function' && base.name === 'inv'
        ? base.args[0]
        : this.node({ kind: 'function', name: 'inv' }, 'Real', [base]);
    const factors = rest ? factorsOf(rest) : [];
    return this.scale(ONE.div(multiple), this.product(factors.map(([base, exponent]) => [invert(base), exponent])));
  }

  /** The caller answers for the name and the number of arguments. */
  apply(name: string, ...args: readonly Term[]): Term {
    const areNumbers = args.every((arg) => arg.sort !== 'Bool');
    demand(areNumbers, 'a formula stands where a number belongs');
    if (name === 'inv') return this.inverse(args[0]);
    if (name === 'floor' && isInteger(args[0])) return args[0];
    const [x, y] = args.map(valueOf);
    if (name === 'floor' && x) return this.number(x.floor());
    if (name === 'abs' && x) return this.number(x.abs());
    if ((name === 'min' || name === 'max') && x && y) return args[x.compare(y) < 0 === (name === 'min') ? 0 : 1];
    if (name === 'div' && y) {
      const quotient = this.mul(args[0], this.inverse(this.number(y.abs())));
      return this.scale(Fraction.of(y.sign()), this.apply('floor', quotient));
    }
    const whole = name === 'floor' || name === 'div' || (['abs', 'min', 'max'].includes(name) && args.every(isInteger));
    return this.node({ kind: 'function', name }, whole ? 'Int' : 'Real', args);
  }

  ite(test: Term, then: Term, otherwise: Term): Term {
    if (then.sort === 'Bool') return this.or([this.and([test, then]), this.and([this.not(test), otherwise])]);
    demand(test.sort === 'Bool' && otherwise.sort !== 'Bool', "an argument of 'ite' has the wrong sort");
    if (test.kind === 'not') return this.ite(test.args[0], otherwise, then);
    if (test === this.true || then === otherwise) return then;
    return this.node({ kind: 'ite' }, then.sort === otherwise.sort ? then.sort : 'Real', [test, then, otherwise]);
  }

  not(formula: Term): Term {
    demand(formula.sort === 'Bool', 'a number stands where a formula belongs');
    return formula.kind === 'not' ? formula.args[0] : this.node({ kind: 'not' }, 'Bool', [formula]);
  }

  and(formulas: readonly Term[]): Term {
    const conjuncts = new Set(formulas);
    conjuncts.delete(this.true);
    this.budget.spend(formulas.length);
    for (const conjunct of conjuncts) {
      demand(conjunct.sort === 'Bool', 'a number stands where a formula belongs');
      if (conjunct === this.false || (conjunct.kind === 'not' && conjuncts.has(conjunct.args[0]))) return this.false;
    }
    const args = [...conjuncts].sort(byId);
    return args.length === 1 ? args[0] : this.node({ kind: 'and' }, 'Bool', args);
  }

  or(formulas: readonly Term[]): Term {
    return this.not(this.and(formulas.map((formula) => this.not(formula))));
  }

  forall(variable: Term, body: Term): Term {
    demand(variable.kind === 'variable' && body.sort === 'Bool', "'forall' takes a variable and a formula");
    return body.free.includes(variable) ? this.node({ kind: 'forall' }, 'Bool', [variable, body]) : body;
  }

  /** A constant for a value at which a `forall` fails. It depends on the formula itself, not on its truth value. */
  witness(formula: Term): Term {
    demand(formula.kind === 'forall' && formula.free.length === 0, "expected a 'forall' without free variables");
    const constant = this.symbol(`witness ${formula.id}`, formula.args[0].sort);
    this.witnessed.set(constant, formula);
    return constant;
  }

  /** left ⋄ right, by atoms on a form. On integers the limit is rounded to a whole one that is not strict. */
  compare(left: Term, relation: Relation, right: Term = this.number(ZERO)): Term {
    const difference = this.sub(left, right);
    const value = valueOf(difference);
    if (value) return relation.includes('<=>'[value.sign() + 1]) ? this.true : this.false;
    const { form, scale, offset } = this.formOf(difference);
    const limit = offset.neg().div(scale);
    const below = (strict: boolean): Term => {
      if (!isInteger(form)) return this.node({ kind: 'atom', limit, strict }, 'Bool', [form]);
      const last = strict && limit.isInteger() ? limit.sub(ONE) : limit.floor();
      return this.node({ kind: 'atom', limit: last, strict: false }, 'Bool', [form]);
    };
    if (relation === '=') return this.and([below(false), this.not(below(true))]);
    const strict = !relation.includes('=');
    return relation.includes('<') === scale.sign() > 0 ? below(strict) : this.not(below(!strict));
  }

  /**
   * A term that is no number, as scale·form + offset. The form has no constant, and its coefficients are whole, with no
   * common divisor and the first positive.
   */
  formOf(term: Term): { form: Term; scale: Fraction; offset: Fraction } {
    if (term.kind !== 'sum') return { form: term, scale: ONE, offset: ZERO };
    let size = ZERO;
    for (const { numerator, denominator } of term.coefficients) {
      const multiple = (size.denominator / gcd(size.denominator, denominator)) * denominator;
      size = Fraction.of(gcd(size.numerator, numerator), multiple);
      this.budget.spend(size.weight);
    }
    const scale = term.coefficients[0].sign() < 0 ? size.neg() : size;
    const form = this.sum(summandsOf(term).map(([coefficient, arg]) => [coefficient.div(scale), arg]));
    return { form, scale, offset: term.constant };
  }

  /** The same operation on other arguments. */
  rebuild(term: Term, args: readonly Term[]): Term {
    if (args.every((arg, i) => arg === term.args[i])) return term;
    switch (term.kind) {
      case 'sum':
        return this.sum(pairs(term.coefficients, args), term.constant);
      case 'product':
        return this.product(pairs(args, term.exponents));
      case 'function':
        return this.apply(term.name, ...args);
      case 'symbol':
      case 'variable':
        return this.symbol(term.name, term.sort, args);
      case 'atom':
        return this.compare(args[0], term.strict ? '<' : '<=', this.number(term.limit));
      case 'ite':
        return this.ite(args[0], args[1], args[2]);
      case 'not':
        return this.not(args[0]);
      case 'and':
        return this.and(args);
      case 'forall':
        return this.forall(args[0], args[1]);
    }
  }

  /** The term as a number times the rest, if there is one. A sum gives up only its sign. */
  multipleIn(term: Term): [multiple: Fraction, rest?: Term] {
    demand(term.sort !== 'Bool', 'a formula stands where a number belongs');
    const [first, second] = summandsOf(term);
    if (!first) return [constantIn(term)];
    if (!second && constantIn(term).sign() === 0) return [first[0], first[1]];
    return first[0].sign() < 0 ? [MINUS, this.scale(MINUS, term)] : [ONE, term];
  }
}

export function factorsOf(term: Term): [base: Term, exponent: number][] {
  return term.kind === 'product' ? pairs(term.args, term.exponents) : [[term, 1]];
}
