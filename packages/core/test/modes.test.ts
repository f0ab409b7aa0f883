import { describe, expect, it } from 'vitest';
import { audit } from '../src/audit/index.js';
import {
  exp,
  floor,
  int,
  ite,
  num,
  Rational,
  real,
  sin,
  Solver,
  sqrt,
  type Formula,
  type Options,
  type Step,
} from '../src/index.js';

const [x, y] = [real('x'), real('y')];
const hyperbola = [x.between(1, 3), y.between(0, 3), y.le(num(1).div(x)), x.div(4).add(1).le(y), y.le(x.sub(1).mul(4))];

function run(options: Options, ...formulas: Formula[]) {
  const solver = new Solver(options);
  const steps: Step[] = [];
  solver.assert(...formulas);
  return { result: solver.check({ onStep: (step) => steps.push(step) }), steps };
}

describe.each(['local', 'full-box'] as const)('%s', (linearisation) => {
  it('refutes the bounded hyperbola, with no conflict point inside an earlier ball', () => {
    const { result, steps } = run({ linearisation, delta: 0.5 }, ...hyperbola);
    expect(result.status).toBe('unsat');
    const point = new Map<string, Rational>();
    const clauses: Extract<Step, { clause: unknown }>['clause'][] = [];
    const holds = ({ linear }: (typeof clauses)[number][number]) => {
      if (!linear) return false;
      const sign = [...linear.coefficients]
        .reduce((sum, [name, c]) => sum.add(c.mul(point.get(name)!)), linear.constant)
        .sign();
      return sign === 0 ? linear.relation.endsWith('=') : linear.relation.startsWith(sign < 0 ? '<' : '>');
    };
    for (const step of steps) {
      if (step.rule === 'A' && typeof step.value !== 'boolean') point.set(step.variable, step.value);
      if (step.rule !== 'L') continue;
      expect(step.clause.some(holds)).toBe(false);
      expect(clauses.every((earlier) => earlier.some(holds))).toBe(true);
      clauses.push(step.clause);
    }
    expect(clauses.length).toBeGreaterThan(1);
  });

  it('stops at a δ-point, and says what it misses', () => {
    const equation = exp(x).eq(2);
    const { result } = run({ linearisation, delta: 0.05 }, x.between(0, 1), equation);
    if (result.status !== 'delta-sat') throw new Error(result.status);
    expect(Math.abs(Math.exp(result.model.value(x).toNumber()) - 2)).toBeLessThanOrEqual(0.05);
    expect(result.misses.map(({ atom }) => atom)).toEqual([equation]);
  });

  it('applies δ at the scale at which the atom was written', () => {
    const { result } = run({ linearisation, delta: 0.5 }, x.between(1, 2), x.mul(x).mul(30).eq(60));
    if (result.status !== 'delta-sat') throw new Error(result.status);
    expect(Math.abs(30 * result.model.value(x).toNumber() ** 2 - 60)).toBeLessThanOrEqual(0.5);
  });
});

describe('local', () => {
  it('ends although the value of an ite has no bounds of its own', () => {
    const value = ite(x.lt(1), x.mul(x), exp(x));
    const options = { linearisation: 'local', delta: 1, timeout: 60, audit } as const;
    expect(run(options, x.between(0, 2), value.mul(x).gt(24)).result.status).toBe('unsat');
    expect(run(options, x.between(0, 2), value.between(5, 6)).result.status).toMatch(/^(delta-)?sat$/);
  });
});

describe('full-box', () => {
  it('names the variable that is unbounded, or the function whose domain is left', () => {
    const detailOf = (...formulas: Formula[]) => {
      const { result } = run({ linearisation: 'full-box' }, ...formulas);
      return result.status === 'unknown' && result.detail;
    };
    expect(detailOf(x.between(0, 1), y.ge(0), x.mul(y).ge(3))).toMatch(/\by\b/);
    expect(detailOf(x.between(-1, 1), sqrt(x.pow(3)).ge(2))).toMatch(/sqrt/);
  });
});

describe('δ never weakens integrality', () => {
  it('in a comparison of integer terms, or in t = floor(t)', () => {
    const [n, square] = [int('n'), x.mul(x)];
    const statusOf = (...formulas: Formula[]) =>
      run({ linearisation: 'local', delta: 0.5, timeout: 60 }, ...formulas).result.status;
    expect(statusOf(n.between(2, 3), n.mul(n).lt(4))).toBe('unsat');
    expect(statusOf(x.between(1.1, 1.2), square.eq(floor(square)))).toBe('unsat');
  });
});

describe('auto', () => {
  it('goes on after a δ-point, unless told not to', () => {
    const touching = [x.between(-1, 1), x.pow(2).add(sin(y).pow(2)).lt('-1e-9'), y.between(-1, 1)];
    expect(run({}, ...touching).result.status).toBe('unsat');
    expect(run({ refine: false }, ...touching).result.status).toMatch(/^(unsat|delta-sat)$/);
  });

  it('never says delta-sat at δ = 0', () => {
    expect(run({ delta: 0 }, x.pow(2).eq(2), y.pow(2).eq(8), y.eq(x.mul(2)).not(), x.mul(y).gt(0)).result.status).toBe(
      'unsat',
    );
  });

  it('ends its trace at the model', () => {
    const { result, steps } = run({}, x.pow(3).eq(8));
    expect([result.status, ...steps.slice(-2).map(({ text }) => text)]).toEqual(['sat', 'x ↦ 2', 'sat']);
  });

  it('repeats a run exactly', () => {
    const problem = [sin(x.mul(y)).gt(0.9), x.pow(2).add(y.pow(2)).eq(7), exp(x).lt(y)];
    const [first, second] = [0, 1].map(() => run({ seed: 5 }, ...problem).steps.map(({ text }) => text));
    expect(first).toEqual(second);
    expect(first.at(-1)).toBe('sat');
  });
});
