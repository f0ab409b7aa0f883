import { expect, it } from 'vitest';
import { bool, or, real, sin, Solver } from '../src/index.js';

it('finds the path through an unrolled program without trying the paths one by one', () => {
  const solver = new Solver({ timeout: 100 });
  const steps = 14;
  const start = real('start');
  solver.assert(start.between(0.1, 3));
  let state = start;
  for (let i = 0; i < steps; i++) {
    const [next, high] = [real(`x${i}`), bool(`high${i}`)];
    solver.assert(high.iff(sin(state.mul(5)).gt(0)));
    solver.assert(
      or(high.not(), next.eq(state.add(sin(state)))),
      or(high, next.eq(state.mul(0.5).add(sin(state.mul(3))))),
    );
    state = next;
  }
  solver.assert(state.between(1.1, 1.3));
  const result = solver.check();
  if (result.status !== 'sat') throw new Error(result.status);
  let x = result.model.value(start).toNumber();
  for (let i = 0; i < steps; i++) x = Math.sin(5 * x) > 0 ? x + Math.sin(x) : 0.5 * x + Math.sin(3 * x);
  expect(Math.abs(x - 1.2)).toBeLessThan(0.1001);
  expect(solver.statistics['simulation work']).toBeGreaterThan(0);
});
