import { describe, expect, it } from 'vitest';
import { num, OPTIONS, real, sin, Solver, sum, type Term } from '../src/index.js';

/** Fourteen unit spheres cannot touch a fifteenth, and no check here lasts long enough to show it. */
function hardSolver(options = {}) {
  const solver = new Solver(options);
  const centres = Array.from({ length: 14 }, (_, i) => [0, 1, 2].map((k) => real(`c${i}_${k}`)));
  for (const [i, a] of centres.entries()) {
    solver.assert(sum(a.map((c) => c.pow(2))).eq(1));
    for (const b of centres.slice(0, i)) solver.assert(sum(a.map((c, k) => c.sub(b[k]).pow(2))).ge(1));
  }
  return solver;
}

describe('limits', () => {
  it('give unknown at the time limit, and leave the solver usable', () => {
    const solver = hardSolver({ timeout: 0.2 });
    expect(solver.check()).toMatchObject({ status: 'unknown', reason: 'timeout' });
    solver.configure({ timeout: 0 });
    solver.assert(real('w').gt(1), real('w').lt(0));
    expect(solver.check().status).toBe('unsat');
  });

  it('give unknown at the memory limit', () => {
    expect(hardSolver({ memory: 1 }).check()).toMatchObject({ status: 'unknown', reason: 'memout' });
  });

  it('let the event loop run, report progress and obey a signal', async () => {
    const solver = hardSolver();
    const controller = new AbortController();
    const result = solver.checkAsync({
      signal: controller.signal,
      onProgress: ({ seconds }) => seconds > 0 && setTimeout(() => controller.abort()),
    });
    expect(() => solver.push()).toThrow('in the middle of a check');
    expect(await result).toMatchObject({ status: 'unknown', reason: 'interrupted' });
  });

  it('give up on a constant that cannot be written out', () => {
    const solver = new Solver({ timeout: 60 });
    solver.assert(real('x').eq(num(9).pow(num(9).pow(99))));
    expect(solver.check()).toMatchObject({ status: 'unknown', reason: 'incomplete' });
  });

  it('refuse a constant that grows beyond reason', () => {
    let huge: Term = num(3);
    for (let i = 0; i < 60; i++) huge = huge.mul(huge).add(1);
    const solver = new Solver({ timeout: 20 });
    solver.assert(real('x').eq(huge));
    expect(solver.check().status).toBe('unknown');
  });
});

describe('deep terms', () => {
  it.each([
    ['sum', (term: Term, i: number) => real(`v${i % 50}`).add(term)],
    ['difference', (term: Term) => num(1).sub(term)],
    ['sine', (term: Term) => sin(term)],
  ])('a %s 20,000 deep does not overflow the stack', (_, wrap) => {
    let term: Term = real('x');
    for (let i = 0; i < 20_000; i++) term = wrap(term, i);
    const solver = new Solver();
    solver.assert(term.le(1));
    expect(solver.check().status).toBe('sat');
  });
});

describe('options', () => {
  it('name the range of a bad value', () => {
    expect(() => new Solver({ delta: -1 })).toThrow('delta must be a number from 0 up, not -1');
    expect(() => new Solver({ seed: 0.5 })).toThrow('seed must be an integer');
    expect(() => new Solver({ audit: true } as object)).toThrow('@ksmt/core/audit');
    expect(() => new Solver({ precision: 1 } as object)).toThrow('unknown option precision');
  });

  it('have the defaults that the table gives', () => {
    const fromTable = Object.assign({}, ...OPTIONS.map((option) => option.parse(option.default))) as object;
    expect(new Solver().options).toEqual({ ...fromTable, audit: false });
    expect(new Solver().options.delta.toString()).toBe('1/1000');
  });
});
