import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { audit } from '../src/audit/index.js';
import { bool, or, real, Solver, sqrt, type Formula } from '../src/index.js';
import { formula, numbers, ranges, statusOf, truths, type Sample } from './formulas.js';

const [x, y] = [real('x'), real('y')];

describe('against enumeration', () => {
  const command = fc.oneof(
    fc.record({ kind: fc.constantFrom('assert', 'track', 'assume'), formula }),
    fc.record({ kind: fc.constantFrom('push', 'pop') }),
  );

  it('answers, models and cores are right after any commands', () => {
    const property = fc.property(fc.array(command, { maxLength: 14, size: 'max' }), (commands) => {
      const solver = new Solver({ audit: commands.length % 4 === 0 && audit });
      solver.assert(...ranges);
      const scopes: { sample: Sample<Formula, boolean>; named: boolean }[][] = [[]];
      for (const step of commands) {
        const assumed = step.kind === 'assume' ? [{ sample: step.formula, named: true }] : [];
        if (step.kind === 'assert' || step.kind === 'track') {
          solver[step.kind](step.formula.built);
          scopes.at(-1)?.push({ sample: step.formula, named: step.kind === 'track' });
        } else if (step.kind === 'push') {
          solver.push();
          scopes.push([]);
        } else if (step.kind === 'pop' && scopes.length > 1) {
          solver.pop();
          scopes.pop();
        }
        const live = [...scopes.flat(), ...assumed];
        const result = solver.check({ assuming: assumed.map(({ sample }) => sample.built) });
        expect(result.status).toBe(statusOf(live.map(({ sample }) => sample)));
        if (result.status === 'sat') {
          const values = {
            numbers: numbers.map((n) => result.model.value(n).toNumber()),
            truths: truths.map((p) => result.model.holds(p) === true),
          };
          expect(live.every(({ sample }) => sample.at(values))).toBe(true);
        } else if (result.status === 'unsat') {
          const kept = live.filter(({ sample, named }) => !named || result.core.includes(sample.built));
          expect(statusOf(kept.map(({ sample }) => sample))).toBe('unsat');
        }
      }
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe('scopes', () => {
  it.each(['auto', 'local', 'full-box'] as const)('%s: what rested on a popped bound is not used', (linearisation) => {
    const solver = new Solver({ linearisation, delta: 0.1 });
    solver.assert(x.between(0, 2), x.mul(x).ge(3));
    solver.push();
    solver.assert(x.le(1));
    expect(solver.check().status).toBe('unsat');
    solver.pop();
    expect(solver.check().status).toMatch(/^(delta-)?sat$/);
  });

  it('does not substitute an equation that may be withdrawn', () => {
    const solver = new Solver();
    solver.push();
    solver.assert(x.eq(1));
    expect(solver.check().status).toBe('sat');
    solver.pop();
    solver.assert(x.gt(2));
    expect(solver.check().status).toBe('sat');
  });

  it('does not substitute a variable that earlier clauses mention', () => {
    const solver = new Solver();
    solver.assert(x.gt(2));
    expect(solver.check().status).toBe('sat');
    solver.assert(x.eq(1));
    expect(solver.check().status).toBe('unsat');
  });

  it('keeps what it learnt', () => {
    const solver = new Solver();
    solver.assert(or(bool('p'), x.mul(x).add(y.mul(y)).lt(x.mul(y))));
    const linearisations = [0, 1].map(() => {
      expect(solver.check({ assuming: [bool('p').not()] }).status).toBe('unsat');
      return solver.statistics.linearisations;
    });
    expect([linearisations[0] > 0, linearisations[1]]).toEqual([true, 0]);
  });

  it('stays right over many rounds, across the rebuilds that bound its memory', () => {
    const solver = new Solver();
    solver.assert(x.between(0, 1000), y.ge(x));
    for (let round = 0; round < 2000; round++) {
      solver.push();
      solver.assert(x.add(real(`z${round}`).mul(0)).ge(round), y.le(round + 1));
      expect(solver.check().status).toBe(round <= 1000 ? 'sat' : 'unsat');
      solver.pop();
    }
  });

  it('refuses to pop too far', () => {
    expect(() => new Solver().pop()).toThrow('cannot pop 1 of 0 scopes');
  });
});

describe('cores', () => {
  it('name only the assertions that the refutation uses', () => {
    const [domain, idle, bound] = [sqrt(x).gt(2), y.gt(0), x.lt(3)];
    const solver = new Solver();
    for (const tracked of [domain, idle, bound]) solver.track(tracked);
    expect(solver.check()).toMatchObject({ status: 'unsat', core: [domain, bound] });
  });
});
