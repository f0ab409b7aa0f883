import { expect, it } from 'vitest';
import { real, Solver, type Formula } from '../src/index.js';

const [x, y] = ['x', 'y'].map(real);
const digits = '7' + '31415'.repeat(6000);

it.each<[string, Formula[]]>([
  ['a large bound', [x.gt('1e30000')]],
  ['a small one', [x.gt(0), x.lt('1e-30000')]],
  ['a coefficient', [x.mul(`0.${digits}1`).add(y).eq(digits), x.gt(y)]],
  ['a square', [x.mul(x).gt('1e30000')]],
])('meets a literal of 30,000 digits exactly: %s', (_, formulas) => {
  const solver = new Solver({ timeout: 60 });
  solver.assert(...formulas);
  expect(solver.check().status).toBe('sat');
});
