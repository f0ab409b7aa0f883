import { describe, expect, it } from 'vitest';
import { audit } from '../src/audit/index.js';
import { and, int, num, or, real, Solver } from '../src/index.js';

/** a·x + b·y + c ≥ 0 at each of some places, between which x gains `gain` and y gains 1; then x - y ≥ claim. */
function template(places: number, gain: number, claim: number) {
  const forms = Array.from({ length: places }, (_, i) => ['a', 'b', 'c'].map((name) => real(`${name}${i}`)));
  const goals = [...forms.slice(1).map(([a, b, c]) => [a, b, c.add(a.mul(gain)).add(b)]), [1, -1, -claim].map(num)];
  const implications = goals.map((goal, i) => {
    const [m, n] = [real(`m${i}`), real(`n${i}`)];
    const [x, y, rest] = goal.map((entry, k) => m.mul(forms[i][k]).sub(n.mul(entry)));
    return and(m.ge(0), n.ge(0), x.eq(0), y.eq(0), rest.le(0), or(rest.lt(0), n.gt(0)));
  });
  return [forms[0][2].ge(0), ...implications];
}

describe('a template', () => {
  it('gets an exact model', () => {
    const solver = new Solver();
    solver.assert(...template(6, 3, 10));
    expect(solver.check().status).toBe('sat');
  });

  it('is refuted, though it has δ-points near the origin', () => {
    const solver = new Solver({ audit });
    solver.assert(...template(3, 3, 5));
    expect(solver.check().status).toBe('unsat');
    expect(solver.statistics['bilinear work']).toBeGreaterThan(0);
  });

  it('leaves nothing behind when it is withdrawn', () => {
    const solver = new Solver();
    const answers = [5, 4, 6].map((claim) => {
      solver.push();
      solver.assert(...template(3, 3, claim));
      const { status } = solver.check();
      solver.pop();
      return status;
    });
    expect(answers).toEqual(['unsat', 'sat', 'unsat']);
  });
});

it('is linear where the input lists the values of a factor', () => {
  const solver = new Solver({ audit });
  const [m, n, x] = ['m', 'n', 'x'].map(real);
  solver.assert(or(m.eq(0), m.eq(1)), or(n.eq(0), n.eq(2)), x.gt(0), m.mul(x).add(n.mul(x)).gt(x.mul(3)));
  expect(solver.check().status).toBe('unsat');
  expect(solver.statistics.rounds ?? 0).toBe(0);
});

describe('an overdetermined system with unknowns of 15 digits', () => {
  const [places, speeds] = [
    [287430900705823n, 451620998712421n, 260730677041648n],
    [-20n, -274n, 31n],
  ];
  const check = (error: bigint) => {
    const solver = new Solver();
    for (let i = 1n; i <= 6n; i++) {
      const [t, time] = [int(`t${i}`), 98765432101n * i * i + 7n];
      for (const [k, place] of places.entries()) {
        const own = ((i * i * 37n + BigInt(k) * 91n * i) % 400n) - 200n;
        const start = place + time * (speeds[k] - own) + (i === 6n && k === 0 ? error : 0n);
        solver.assert(
          t.gt(0),
          int(`p${k}`)
            .add(int(`v${k}`).mul(t))
            .eq(t.mul(own).add(start)),
        );
      }
    }
    return solver.check();
  };

  it('is solved', () => {
    const result = check(0n);
    if (result.status !== 'sat') throw new Error(result.status);
    expect(places.map((_, k) => result.model.value(int(`p${k}`)).numerator)).toEqual(places);
  });

  it('is refuted if one measurement is off by one', () => {
    expect(check(1n).status).toBe('unsat');
  });
});
