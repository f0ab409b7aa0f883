import { describe, expect, it } from 'vitest';
import { asin, forall, ite, log, real, Solver, sqrt, type Formula, type Options } from '../src/index.js';

const [x, y, u, v] = ['x', 'y', 'u', 'v'].map(real);
const hypot = (a, b) => sqrt(a.pow(2).add(b.pow(2)));
const falseClaim = sqrt(x).mul(sqrt(x)).ne(x);

function warned(solver: Solver, assuming: Formula[] = []): string[] {
  const result = solver.check({ assuming });
  if (result.status !== 'unsat') throw new Error(result.status);
  return (result.warnings ?? []).map(({ functionName, certain }) => functionName + (certain ? '' : '?'));
}

function solverOf(formulas: Formula[], options: Options = {}): Solver {
  const solver = new Solver(options);
  solver.assert(...formulas);
  return solver;
}

describe('the warning for an unsat that rests on a domain', () => {
  it.each<[string, Formula[], string[]]>([
    ['a false claim', [falseClaim], ['sqrt']],
    ['a false goal', [forall([x], sqrt(x).ge(0)).not()], ['sqrt']],
    ['an argument outside', [x.lt(0), log(x).lt(1)], ['log']],
    ['only the function that is to blame', [x.gt(2), log(x).gt(0), asin(x).gt(0)], ['asin']],
    ['a power', [x.lt(0), x.pow(0.5).eq(y)], ['pow']],
    ['an argument that is kept inside', [x.gt(1), log(x).lt(0)], []],
    ['one that is kept inside by a non-linear assertion', [x.eq(y.mul(y).add(2)), log(x).lt(0)], []],
    ['one that a condition keeps inside', [ite(x.gt(0), sqrt(x), 1).lt(0)], []],
    ['one that is inside where the proof is long', [hypot(x.add(u), y.add(v)).gt(hypot(x, y).add(hypot(u, v)))], []],
    ['a contradiction elsewhere', [log(x).gt(0), y.lt(y)], []],
  ])('%s', (_, formulas, names) => expect(warned(solverOf(formulas))).toEqual(names));

  it('is absent once the option is set', () => {
    expect(warned(solverOf([falseClaim], { partial: 'undefined' }))).toEqual([]);
    const solver = solverOf([falseClaim]);
    solver.configure({ partial: 'undefined' });
    expect(warned(solver)).toEqual([]);
  });

  it('follows scopes and assumptions', () => {
    const solver = solverOf([falseClaim]);
    solver.push();
    solver.assert(x.ge(0));
    expect(warned(solver)).toEqual([]);
    solver.pop();
    expect([warned(solver), warned(solver, [x.gt(1)])]).toEqual([['sqrt'], []]);
  });
});
