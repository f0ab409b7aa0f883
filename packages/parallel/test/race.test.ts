import { run, runAsync } from '@ksmt/smtlib';
import { certifier } from '@ksmt/smtlib/certificate';
import { checkCertificate } from '@ksmt/check';
import { describe, expect, it } from 'vitest';
import { simulate } from '../src/cubes/index.js';
import { inParallel } from '../src/index.js';
import { runElsewhere, spawn } from './threads.js';

const BOX = '(declare-const x Real [-2, 2]) (declare-const y Real [-2, 2])';
const ENDLESS = `(set-option :precision 0) (set-option :linearisation local)
  ${[...'abcdef'].map((name) => `(declare-const ${name} Real [1, 2])`).join(' ')}
  (assert (= (+ (sin a) (sin b) (sin c) (sin d) (sin e) (sin f)) (+ 5 (* a b c d e f 0.1)))) (check-sat)`;

describe('a check on several lanes', () => {
  it('starts no worker if it is easy', async () => {
    const delegate = inParallel({ jobs: 4, delay: 60, spawn: () => expect.unreachable() });
    const script = `${BOX} (assert (> (* x y) 1)) (check-sat) (get-model) (assert (< (* x y) 0)) (check-sat)`;
    expect((await runAsync(script, { delegate })).output).toBe(run(script).output);
  });

  it('is unsat when all cubes are, with the cores of all', async () => {
    const { output, checks } = await runElsewhere(`(set-option :produce-unsat-cores true) ${BOX}
      (assert (! (> (* x x) 1) :named far)) (assert (! (> x (- 0.5)) :named left)) (assert (! (< x 0.5) :named right))
      (check-sat) (get-unsat-core)`);
    expect(output).toBe('unsat\n(far left right)\n');
    expect(checks[0].cubes).toMatchObject({ variable: 'x', below: { variable: 'x' } });
  });

  it.each(['-2', '2', '-0.12', '1.5'])('misses no solution, such as x = %s', async (value) => {
    const { checks } = await runElsewhere(`${BOX} (assert (= (* (- x ${value}) (+ 1 (* y y))) 0)) (check-sat)`);
    expect(checks[0].result.model.value(checks[0].variables[0]).toNumber()).toBe(Number(value));
  });

  it("keeps a warning about a function's domain", async () => {
    const { checks } = await runElsewhere(`${BOX} (assert (< (sqrt x) 0)) (check-sat)`);
    expect(checks[0].result.warnings).toMatchObject([{ functionName: 'sqrt' }]);
  });

  it('brings back a whole model, under the scopes and assumptions in force', async () => {
    const { output } = await runElsewhere(`(declare-fun f (Int) Real) (declare-const p Bool) (declare-const z Real)
      (push) (assert false) (pop) (assert (and (= (f 1) 3) (= (/ 1 0) 7) (= (* z z) 2) (> z 0)))
      (check-sat-assuming (p)) (get-value (p (f 1) (/ 1 0) (= (* z z) 2) (< 1.41 z 1.42)))`);
    expect(output.replace(/\s+/g, ' ')).toBe(
      'sat (; approximate (p true) ((f 1) 3.0) ((/ 1 0) 7.0) ((= (* z z) 2) true) ((< 1.41 z 1.42) true)) ',
    );
  });

  it('stops at the time limit and at a signal', async () => {
    const delegate = inParallel({ jobs: 2, delay: 0, spawn });
    const reasonWith = async (options) => (await runAsync(ENDLESS, { delegate, ...options })).checks[0].result.reason;
    expect(await reasonWith({ overrides: { timeout: 0.1 } })).toBe('timeout');
    expect(await reasonWith({ signal: AbortSignal.timeout(100) })).toBe('interrupted');
  });

  it('goes on without a worker that has died', async () => {
    const dying = () => {
      const worker = spawn();
      worker.once('message', () => queueMicrotask(() => queueMicrotask(() => worker.emit('exit'))));
      return worker;
    };
    const { output } = await runElsewhere(`${BOX} (assert (> (* x (sin y)) 2.1)) (check-sat)`, { worker: dying });
    expect(output).toBe('unsat\n');
  });

  it('reports a worker that fails', async () => {
    const broken = () => {
      const worker = spawn();
      return Object.assign(worker, { postMessage: () => worker.emit('error', new Error('no such module')) });
    };
    const { errors } = await runElsewhere('(check-sat)', { worker: broken });
    expect(errors[0].reason).toBe('a worker failed: no such module');
  });
});

it('is simulated with more lanes than there are cores', async () => {
  let [ticks, simulation] = [0];
  const delegate = async (check) => (simulation = simulate(check, 16, () => (ticks += 0.3), Infinity));
  const { output } = await runAsync(`${BOX} (assert (> (* x (sin y)) 2.1)) (check-sat)`, { delegate });
  expect(output).toBe('unsat\n');
  expect(simulation.seconds).toBeLessThan(ticks / 2);
});

describe('an objective on several lanes', () => {
  const optimumOf = async (script) => (await runElsewhere(`${script} (check-sat)`)).checks[0].result;
  // The least value is -2 - 1/4, at x = 3/2, which lies in a late cube. Each cube has a minimum of its own.
  const BOWL = '(+ (* x x) (* (- 3) x) (* y y))';

  it.each([
    ['minimize', BOWL, -2.25],
    ['maximize', `(- ${BOWL})`, 2.25],
  ])('is the best of all cubes: %s', async (sense, term, value) => {
    const { status, objectives } = await optimumOf(`${BOX} (${sense} ${term})`);
    const [lower, upper] = [objectives[0].lower.toNumber(), objectives[0].upper.toNumber()];
    expect([status, objectives[0].status]).toEqual(['sat', 'closed']);
    expect(lower <= value && value <= upper && upper - lower < 0.003).toBe(true);
  });

  it('passes over cubes with no solution, and is unsat if all are such', async () => {
    const { objectives } = await optimumOf(`${BOX} (assert (> (* x x x) 1)) (minimize (* x x))`);
    expect(objectives[0].lower.toNumber()).toBeCloseTo(1, 2);
    expect((await optimumOf(`${BOX} (assert (> (* x y) 5)) (minimize x)`)).status).toBe('unsat');
  });

  it('stays exact if it is linear, and keeps the order of two', async () => {
    const { objectives } = await optimumOf(`${BOX} (assert (<= (+ (* 3 x) y) 1)) (maximize y) (maximize x)`);
    expect(objectives.map(({ lower, upper }) => `${lower} ${upper}`)).toEqual(['2 2', '-1/3 -1/3']);
  });
});

describe('the certificate of a check on several lanes', () => {
  const proofOf = async (script) => {
    const whole = `(set-option :produce-proofs true) ${script} (check-sat)`;
    const { output } = await runElsewhere(`${whole} (get-proof)`, { certifier, jobs: 4 });
    return { whole, text: output.slice(output.indexOf('(ksmt-certificate')) };
  };

  it.each([
    ['bounds', `${BOX} (assert (> (+ (sin (* x y)) (cos (* 3 x)) (* x x)) 5.99))`],
    ['integers', '(declare-const n Int [0, 40]) (declare-const m Int [0, 40]) (assert (= (* n m) 1009))'],
    ['literals', `(declare-const p Bool) (declare-const z Real) (assert (ite p (< (* z z) 0) (< (exp z) z)))`],
    ['instances', `${BOX} (assert (forall ((t Real [0, 1])) (> (+ (* x x t) (* y y)) (+ 8 (* t t)))))`],
  ])('joins those of the cubes: %s', async (_, script) => {
    const { whole, text } = await proofOf(script);
    expect(checkCertificate(whole, text).status).toBe('valid');
  });
});
