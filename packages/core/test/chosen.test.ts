import { describe, expect, it } from 'vitest';
import { Operation, outsideDomain } from '@ksmt/terms';
import { acos, and, asin, atan2, bool, cos, declareFunction, int, ite, log, mod, num, or, pi } from '../src/index.js';
import { quotient, real, Solver, sqrt, tan, type Formula, type Options, type Term } from '../src/index.js';

const [x, y, r] = ['x', 'y', 'r'].map(real);
const [i, j] = ['i', 'j'].map(int);

function check(formulas: Formula[], options: Options = {}) {
  const solver = new Solver({ timeout: 20, ...options });
  solver.assert(...formulas);
  return solver.check();
}

function modelOf(...formulas: Formula[]) {
  const result = check(formulas);
  if (result.status !== 'sat') throw new Error(result.status);
  return result.model;
}

const realMod = (a: Term | number) => new Operation('mod', [num(a), num(0)], 'Real');

describe('division by zero', () => {
  it.each<[string, Formula[], string]>([
    ['mod of reals may be a fraction', [realMod(1).eq(0.5)], 'sat'],
    ['also of a variable', [r.eq(1), mod(r, 0).eq(0.5)], 'sat'],
    ['mod of integers is an integer', [mod(i, 0).between(0.25, 0.75)], 'unsat'],
    ['div of reals is an integer', [quotient(r, 0).eq(0.5)], 'unsat'],
    ['mod is one function on both sorts', [r.eq(i), mod(r, 0).ne(mod(i, 0))], 'unsat'],
    ['so is div', [r.eq(i), y.le(0), y.ge(0), quotient(r, y).ne(quotient(i, 0))], 'unsat'],
    ['a quotient does not depend on the spelling', [x.add(x).div(y.sub(y)).ne(x.mul(2).div(0))], 'unsat'],
    ['the three are different functions', [i.div(0).eq(1), quotient(i, 0).eq(2), mod(i, 0).eq(3)], 'sat'],
  ])('%s', (_, formulas, status) => expect(check(formulas).status).toBe(status));

  it('forgets that a withdrawn remainder was an integer', () => {
    const solver = new Solver();
    solver.push();
    solver.assert(ite(mod(1, 0).gt(0), 1, 2).gt(0));
    expect(solver.check().status).toBe('sat');
    solver.pop();
    solver.assert(r.eq(1), mod(r, 0).eq(0.5));
    expect(solver.check().status).toBe('sat');
  });

  it('has one value in a model, whichever spelling is asked first', () => {
    const model = modelOf(x.eq(2), or(y.add(2).div(0).gt(9), y.eq(0)), y.eq(0), x.div(y).eq(7));
    expect(model.value(num(2).div(0))?.toString()).toBe('7');
    expect(model.value(y.add(2).div(0))?.toString()).toBe('7');
  });
});

describe.each(['auto', 'local'] as const)('outside its domain, in the mode %s', (linearisation) => {
  const secant = (u: Term) => ite(cos(u).ne(0), cos(u).pow(-1), outsideDomain('sec', [u]));

  it.each<[string, Formula[]]>([
    ['sqrt', [x.between(-2, -1), sqrt(x).mul(sqrt(x)).ne(x)]],
    ['log', [log(0).eq(3), log(-1).eq(4)]],
    ['asin and acos', [asin(2).eq(5), acos(2).eq(5)]],
    ['tan', [tan(pi().div(2)).eq(1)]],
    ['atan2', [atan2(0, 0).eq(7)]],
    ['a constant power', [num(0).pow(-1).eq(1), num(0).pow(-2).eq(2), num(-1).pow(0.5).eq(3), sqrt(-1).eq(4)]],
    ['a variable power', [x.between(-2, -1), y.between(0.25, 0.75), x.pow(y).eq(3)]],
    ['a function of such a value', [log(-1).between(-5, 5), sqrt(log(-1)).eq(-3)]],
    ['a function that is spelt out', [secant(pi().div(2)).eq(1), secant(pi().mul(1.5)).eq(2)]],
  ])('%s has a value if that is unspecified', (_, formulas) => {
    expect(check(formulas, { linearisation, partial: 'unspecified' }).status).toBe('sat');
    expect(check(formulas, { linearisation, partial: 'undefined' }).status).toBe('unsat');
  });

  it.each<[string, Formula[]]>([
    ['equal arguments', [x.le(y), y.le(x), x.lt(0), log(x).lt(log(y))]],
    ['both spellings of a power', [x.between(-1, -1), y.between(0.5, 0.5), x.pow(y).ne(num(-1).pow(0.5))]],
    ['the inside', [x.between(2, 3), sqrt(x).lt(1)]],
    ['an integer exponent', [x.between(-2, -2), y.between(2, 2), x.pow(y).lt(3)]],
  ])('the value is still fixed by %s', (_, formulas) => {
    expect(check(formulas, { linearisation, partial: 'unspecified' }).status).toBe('unsat');
  });
});

describe('the option partial', () => {
  it('can change between checks, and shows in the model', () => {
    const solver = new Solver();
    solver.assert(x.eq(-4), sqrt(x).eq(3));
    expect(solver.check().status).toBe('unsat');
    solver.configure({ partial: 'unspecified' });
    const result = solver.check();
    expect(result.status === 'sat' && [sqrt(-4), log(-4)].map((t) => result.model.value(t)?.toString())).toEqual([
      '3',
      '0',
    ]);
  });
});

describe('uninterpreted functions', () => {
  const f = declareFunction('f', ['Real'], 'Real');
  const g = declareFunction('g', ['Int', 'Bool'], 'Int');
  const p = declareFunction('p', ['Real'], 'Bool');
  const many = Array.from({ length: 30 }, (_, k) => real(`v${k}`));

  it.each<[string, Formula[], string]>([
    ['congruence', [x.le(y), y.le(x), f(f(x)).ne(f(f(y)))], 'unsat'],
    ['on truth values', [i.gt(0), bool('b'), g(j, i.ge(1)).ne(g(j, bool('b')))], 'unsat'],
    ['of predicates', [p(x.add(1)), p(y).not(), y.sub(x).between(1, 1)], 'unsat'],
    ['of two declarations', [f(1).ne(declareFunction('f', ['Real'], 'Real')(1))], 'unsat'],
    ['an integer value', [g(i, bool('b')).between(0.25, 0.75)], 'unsat'],
    ['an undefined argument', [x.lt(0), or(p(sqrt(x)), p(sqrt(x)).not())], 'unsat'],
    ['irrational arguments that differ', [x.mul(x).eq(2), y.mul(y).eq(2), f(x).ne(f(y))], 'sat'],
    ['irrational arguments that are equal', [x.mul(x).eq(2), y.mul(y).eq(2), x.mul(y).gt(0), f(x).ne(f(y))], 'unsat'],
    ['many different values', many.map((v, k) => f(v).eq(k)), 'sat'],
    ['many, of which two meet', [...many.map((v, k) => f(v).eq(k)), many[3].sub(many[17]).between(0, 0)], 'unsat'],
    [
      'many, with irrational arguments',
      [...many.slice(0, 10).map((v, k) => and(f(v).eq(k), v.mul(v).eq(2 + k)))],
      'sat',
    ],
    [
      'many, of which two meet at a root',
      many.slice(0, 10).map((v, k) => and(f(v).eq(k), v.gt(0), v.mul(v).eq(2 + (k % 9)))),
      'unsat',
    ],
  ])('%s', (_, formulas, status) => expect(check(formulas).status).toBe(status));

  it('have tables that agree with the values', () => {
    const model = modelOf(i.eq(3), g(i, i.gt(0)).eq(5), p(0.5), p(1).not());
    const point = (value: string) => ({ lower: value, upper: value });
    expect(JSON.parse(JSON.stringify([model.table(g), model.table(p)]))).toEqual([
      { rows: [{ args: [point('3'), true], value: '5' }], otherwise: '0' },
      { rows: [{ args: [point('1/2')], value: true }], otherwise: false },
    ]);
    expect([model.value(g(3, i.eq(3)))?.toString(), model.value(g(3, i.eq(4)))?.toString()]).toEqual(['5', '0']);
    expect([model.holds(p(i.div(6))), model.holds(p(7))]).toEqual([true, false]);
  });

  it('keep an irrational argument apart from its neighbours', () => {
    const near = num('3.14159265358979323846264338327950288419716939937510582097494459');
    const model = modelOf(f(pi()).eq(1), f(near).eq(0));
    const [row] = model.table(f).rows;
    expect(typeof row.args[0] === 'object' && model.holds(near.lt(row.args[0].lower))).toBe(true);
  });

  it('refuse arguments of the wrong sort', () => {
    expect(() => g(x, bool('b'))).toThrow('g takes (Int, Bool), but was given (Real, Bool)');
    expect(() => f()).toThrow(TypeError);
  });
});
