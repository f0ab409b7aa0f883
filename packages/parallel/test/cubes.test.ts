import { runAsync } from '@ksmt/smtlib';
import { pack, unpack } from '@ksmt/core/portable';
import { describe, expect, it } from 'vitest';
import { Attempt, Cutter, Part, reopen } from '../src/cubes/index.js';
import { Plan } from '../src/plan.js';

const open = (script) => reopen({ script: `${script} (check-sat)`, presets: {}, options: {} }, {});
const UNSAT = { status: 'unsat', core: [] };
const BOX = '(declare-const x Real) (assert (and (<= 0 x) (not (> x (sqrt 4))) (> (sin x) 0.5)))';

describe('cutting', () => {
  it('halves a bounded variable, and passes over one that an equation defines', async () => {
    const cutter = new Cutter(
      await open(`${BOX} (declare-const y Real [0, 9]) (assert (= y (exp x))) (assert (> (* y y y) 2))`),
    );
    expect(cutter.isBox).toBe(true);
    expect(
      new Part().cut(cutter, 2).map(({ cube }) => cube.map(({ variable, at }) => `${variable} ${at}`).join()),
    ).toEqual(['x 0.94,x 0.442', 'x 0.94,x 1.44', 'x 0.94,x 0.442', 'x 0.94,x 1.44']);
  });

  it('ends where integers and Booleans have no room left', async () => {
    const leaves = async (script) => new Part().cut(new Cutter(await open(script)), 6).length;
    expect(await leaves('(declare-const p Bool) (declare-const q Bool) (assert (or p q))')).toBe(4);
    expect(await leaves('(declare-const n Int [0, 4]) (assert (> (* n n) 1))')).toBeLessThanOrEqual(5);
    expect(await leaves('(assert true)')).toBe(0);
  });

  it('refutes the whole only once the parts cover it', async () => {
    const cutter = new Cutter(await open(BOX));
    const whole = new Part();
    const [low, high] = whole.cut(cutter, 1);
    const [inner] = high.cut(cutter, 1);
    for (const part of [low, inner]) part.close(UNSAT);
    expect(whole.refutation()).toBeUndefined();
    high.close(UNSAT);
    expect(whole.refutation().cubes).toEqual({ variable: 'x', at: '0.94', below: null, above: null });
  });
});

describe('the plan', () => {
  it('cuts a cube that resists, so that no lane idles', async () => {
    const plan = new Plan(await open(BOX), 2);
    plan.record(plan.own, { seconds: 1, statistics: {} }, 1);
    const { run: hard } = plan.next(0, 1);
    plan.record(hard, { seconds: 0.1, statistics: {} }, 1);
    for (let turn = 0; turn < 300 && !plan.verdict; turn++) {
      const { run } = plan.next(1, 1);
      expect(run.angle.cube.length).toBeGreaterThan(0);
      plan.record(run, { seconds: 0.01, statistics: {}, result: UNSAT }, 1);
    }
    expect(plan.verdict.result.status).toBe('unsat');
    expect(hard.part.isCut).toBe(true);
  });

  it('waits for an exact answer after a δ-point', async () => {
    const plan = new Plan(await open(BOX), 2);
    plan.record(plan.next(1, 1).run, { seconds: 1, statistics: {}, result: { status: 'delta-sat' } }, 1);
    expect(plan.verdict).toBeUndefined();
    plan.record(plan.own, { seconds: 1, statistics: {}, result: UNSAT }, 2);
    expect(plan.verdict.result.status).toBe('unsat');
  });
});

describe('a result as plain data', () => {
  const solve = (check) =>
    JSON.parse(
      JSON.stringify(
        pack(
          new Attempt(check).advance(() => false),
          check,
        ),
      ),
    );

  it.each([
    '(declare-const x Real) (assert (= (cos x) x))',
    '(declare-const x Real) (assert (not (forall ((a Real)) (> (* a a) x))))',
    '(set-option :partial unspecified) (declare-const x Real) (assert (= (sqrt x) (- 3)))',
    '(set-option :linearisation local) (declare-const x Real [1, 2]) (assert (= (sin x) 0.9))',
  ])('passes the check, and reads as it did: %s', async (script) => {
    const delegate = async (check) => ({ result: unpack(solve(check), check, true), statistics: {} });
    const asked = `${script} (check-sat) (get-model)`;
    expect((await runAsync(asked, { delegate })).output).toBe((await runAsync(asked)).output);
  });

  it('fails the check if its model is wrong, or for other assertions', async () => {
    const packed = solve(await open('(declare-const x Real) (assert (> (* x x) 4))'));
    const other = await open('(declare-const x Real) (assert (< (* x x) 4))');
    expect(() => unpack(packed, other, true)).toThrow('does not meet');
    expect(() => unpack(packed, { ...other, assertions: [] })).toThrow('other assertions');
  });
});
