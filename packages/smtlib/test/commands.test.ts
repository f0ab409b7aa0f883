import { describe, expect, it } from 'vitest';
import { run, runAsync, Session } from '../src/index.js';
import { responses, XYZ } from './scripts.js';

const error = (text) => expect.stringMatching(new RegExp(`^\\(error ".*${text}`));

describe('the assertion stack', () => {
  it('pushes and pops any number of levels', () => {
    const script = `${XYZ} (assert (> x 0)) (push) (assert (< x 5)) (push 1000000000000) (assert (> x 6)) (check-sat)
      (pop 1) (check-sat) (assert (> x 7)) (check-sat) (pop 0) (check-sat) (get-info :assertion-stack-levels)
      (pop 999999999999) (check-sat-assuming ((> x 8))) (pop) (check-sat-assuming ((> x 8))) (check-sat-assuming ((< x 0))) (pop)`;
    const levels = '(:assertion-stack-levels 1000000000000)';
    expect(responses(script)).toEqual([
      'unsat',
      'sat',
      'unsat',
      'unsat',
      levels,
      'unsat',
      'sat',
      'unsat',
      error('no level'),
    ]);
  });

  it('forgets the declarations of a level, so that a name can change its sort', () => {
    const script = `(push) (declare-const a Int [0, 1]) (assert (< 0 a 1)) (check-sat) (pop)
      (declare-const a Real) (assert (< 2 a 3)) (check-sat)`;
    expect(responses(script)).toEqual(['unsat', 'sat']);
  });

  it('keeps global declarations, with their ranges', () => {
    const script = `(set-option :global-declarations true) (push) (declare-fun a () Real [0, 1]) (check-sat) (pop)
      (assert (> a 1)) (check-sat) (reset-assertions) (check-sat) (assert (< a 0)) (check-sat)`;
    expect(responses(script)).toEqual(['sat', 'unsat', 'sat', 'unsat']);
  });

  it('reads ranges as closed, and infinite ends as none', () => {
    const script = `(declare-const a Real [-inf, (- 2)]) (declare-const b Int [-2,+inf]) (assert (= a b))
      (check-sat) (get-value (a b)) (assert (distinct b -2)) (check-sat)`;
    expect(responses(script)).toEqual(['sat', '((a (- 2.0)) (b (- 2)))', 'unsat']);
  });

  it('keeps options over reset-assertions, and nothing over reset', () => {
    const script = `(set-logic QF_NRA) (set-option :precision 0.5) (declare-const a Real) (assert false) (reset-assertions)
      (declare-const a Int) (check-sat) (get-option :precision) (set-logic ALL) (assert false) (reset)
      (set-logic ALL) (declare-const a Bool) (check-sat) (get-option :precision)`;
    expect(responses(script)).toEqual(['sat', '0.5', error('already set'), 'sat', '0.001']);
  });

  it('repeats the assertions as they were written', () => {
    const script = `${XYZ} (assert (! (> x 0.50) :named a)) (push) (assert p) (get-assertions) (pop) (get-assertions)`;
    expect(responses(script)).toEqual(['((! (> x 0.50) :named a) p)', '((! (> x 0.50) :named a))']);
  });
});

describe('models', () => {
  it('defines every declared constant', () => {
    const script = `(declare-const |a b| Real) (declare-fun n () Int) (declare-const p Bool) (define-const d Int 1)
      (assert (and p (= (* 3 |a b|) n) (= n (- 2)))) (check-sat) (get-model)`;
    expect(run(script).output).toBe(
      'sat\n(\n  (define-fun |a b| () Real (- (/ 2.0 3.0)))\n  (define-fun n () Int (- 2))\n  (define-fun p () Bool true)\n)\n',
    );
  });

  it('marks what is approximate, and only that', () => {
    const [, model, value] = responses(`${XYZ} (assert (= (* x x) 2)) (check-sat) (get-model) (get-value (x))`);
    expect(model).toMatch(/^\( ; approximate/);
    expect(value).toMatch(/^\(; approximate \(x /);
    const values = responses(`${XYZ} (assert (= x 2)) (check-sat) (get-value ((sqrt x))) (get-value ((* x x)))`);
    expect(values).toEqual(['sat', expect.stringContaining('; approximate'), '(((* x x) 4.0))']);
  });

  it('gives the truth of named formulas', () => {
    const script = `${XYZ} (assert (! (or (! (< x 0) :named low) (! (> (! x :named t) 1) :named high)) :named either))
      (assert (not low)) (check-sat) (get-assignment)`;
    expect(responses(script)).toEqual(['sat', '((low false) (high true) (either true))']);
  });

  it('calls an assertion true even where the model only approximates its solution', () => {
    const script = `${XYZ} (assert (! (= (* x x) 2) :named root)) (check-sat) (get-assignment)`;
    expect(responses(script)).toEqual(['sat', '((root true))']);
  });

  it('gives irrational values as decimals', () => {
    expect(responses('(check-sat) (get-value ((- pi)))')[1]).toBe(
      '(; approximate ((- pi) (- 3.14159265358979323846)))',
    );
  });

  it('has none before a check, after a change, or after unsat', () => {
    const script = `${XYZ} (get-model) (check-sat) (assert false) (get-value (x)) (check-sat) (get-assignment)`;
    expect(responses(script)).toEqual([
      error('not been checked'),
      'sat',
      error('not been checked'),
      'unsat',
      error('was unsat'),
    ]);
  });

  it('refuses the value of an undefined term', () => {
    expect(responses('(check-sat) (get-value ((log 0)))')).toEqual(['sat', error('is undefined')]);
  });
});

describe('cores', () => {
  const named = `${XYZ} (assert (! (> x 1) :named big)) (assert (! (> y 0) :named idle)) (assert (! (< (* x x) 1) :named small))`;

  it('names the assertions that conflict', () => {
    expect(responses(`(set-option :produce-unsat-cores true) ${named} (check-sat) (get-unsat-core)`)).toEqual([
      'unsat',
      '(big small)',
    ]);
  });

  it('asks for the option, which may come late', () => {
    const script = `${named} (check-sat) (get-unsat-core) (set-option :produce-unsat-cores true) (check-sat) (get-unsat-core)`;
    expect(responses(script)).toEqual(['unsat', error(':produce-unsat-cores'), 'unsat', '(big small)']);
  });

  it('names the assumptions that conflict, which do not outlast their check', () => {
    const script = `${XYZ} (declare-const q Bool) (declare-const r Bool) (assert (=> p q))
      (check-sat-assuming (r p (not q))) (get-unsat-assumptions) (check-sat-assuming ()) (get-unsat-assumptions)`;
    expect(responses(script)).toEqual(['unsat', '(p (not q))', 'sat', error('was sat')]);
  });
});

describe('options and information', () => {
  it("takes Z3's forms of check-sat", () => {
    const script = `${XYZ} (assert p) (check-sat-using (then simplify qfnra-nlsat)) (check-sat p (not p)) (set-logic HORN)`;
    expect(responses(script)).toEqual(['sat', 'unsat', 'unsupported']);
  });

  it('says success once for each command that has no other response', () => {
    const script = `(set-option :print-success true) (set-logic ALL) (set-info :status sat) (define-sort R () Real)
      (define-fun f ((a R)) R a) (assert (exists ((a R)) (> (f a) 0))) (check-sat) (echo "a ""b""") (exit) (check-sat)`;
    expect(responses(script)).toEqual([...Array(6).fill('success'), 'sat', '"a ""b"""', 'success']);
  });

  it('answers unsupported to what it does not know', () => {
    const script =
      '(set-option :frobnicate 3) (get-option :frobnicate) (get-info :frobnicate) (set-option :produce-proofs true) (get-proof)';
    expect(responses(script)).toEqual(Array(5).fill('unsupported'));
  });

  it('reads back what was set, and refuses what is out of range', () => {
    const script = `(set-option :precision (/ 1 8)) (set-option :precision -1) (get-option :delta)
      (set-option :linearisation "local") (get-option :linearisation) (set-option :timeout 1500) (get-option :timeout)
      (set-option :random-seed 7) (get-option :seed) (set-option :produce-models 1) (get-option :produce-models)`;
    expect(responses(script)).toEqual([
      error('from 0 up'),
      '0.125',
      'local',
      '1500',
      '7',
      error('true or false'),
      'false',
    ]);
  });

  const edge = `${XYZ} (set-option :linearisation local) (set-option :refine false) (assert (<= 1 x 2)) (assert (= (* x x) 2))`;

  it("lets the host's options override the script's", () => {
    const script = `(set-option :precision 0.25) ${edge} (check-sat)`;
    expect(responses(script, { overrides: { delta: undefined } })).toEqual(['delta-sat with delta = 0.25']);
    expect(responses(script, { overrides: { delta: 0.01 } })).toEqual(['delta-sat with delta = 0.01']);
    expect(responses(`(set-option :smtlib2_compliant true) ${script}`)).toEqual(['delta-sat']);
  });

  it('gives the reason for unknown', () => {
    const script = `(set-option :precision 0) (set-option :timeout 20) ${edge} (get-info :reason-unknown) (check-sat) (get-info :reason-unknown)`;
    expect(responses(script)).toEqual([
      error('no reason'),
      'unknown',
      expect.stringMatching(/^\(:reason-unknown (timeout|\(incomplete)/),
    ]);
  });

  it('tells of itself', () => {
    const script =
      '(get-info :name) (get-info :version) (get-info :error-behavior) (check-sat) (get-info :all-statistics)';
    expect(responses(script, { version: '1.2.3' })).toEqual([
      '(:name "ksmt")',
      '(:version "1.2.3")',
      '(:error-behavior continued-execution)',
      'sat',
      expect.stringMatching(/^\(:seconds [\d.]+ .*:assignments \d+/),
    ]);
  });
});

describe('a session', () => {
  it('answers a command as soon as it closes', () => {
    const texts = [];
    const session = new Session({ onEvent: ({ text }) => texts.push(text) });
    session.feed('(assert false) (check-');
    expect([texts, session.state]).toEqual([[], 'unfinished']);
    session.feed('sat)');
    expect([texts, session.state]).toEqual([['unsat'], 'ready']);
    session.feed('(echo "never');
    session.discard();
    session.feed('(exit) (check-sat)');
    expect([texts, session.state]).toEqual([['unsat'], 'exited']);
  });

  it('refuses to be misused, and loses no text to a listener that throws', async () => {
    expect(() => new Session({ overrides: { delta: -1 } })).toThrow(RangeError);
    const texts = [];
    const session = new Session({ onEvent: ({ text }) => texts.push(text) === 1 && expect.fail('the listener') });
    expect(() => session.feed('(echo "a") (assert false)')).toThrow('the listener');
    const pending = session.feedAsync('(check-sat)');
    expect(() => session.feed('(reset)')).toThrow('in the middle of a check');
    await pending;
    expect(texts).toEqual(['"a"', 'unsat']);
  });

  it('reports what each check was about', () => {
    const steps = [];
    const script = '(declare-const a Real [1, 2]) (assert (> a 0)) (check-sat-assuming ((> a 1)))';
    const [check] = run(script, { onStep: (step) => steps.push(step.rule) }).checks;
    expect(check.variables.map(({ name }) => name)).toEqual(['a']);
    expect(check.assertions.map(({ relation }) => relation)).toEqual(['>=', '<=', '>', '>']);
    expect(check.result.model.value(check.variables[0]).toNumber()).toBeGreaterThan(1);
    expect(steps.at(-1)).toBe('F');
  });

  it('carries on with every level in place after a check was cut short', () => {
    let count = 0;
    const stopped = { status: 'unknown', reason: 'interrupted', detail: '' };
    const script = `${XYZ} (assert (> x 0)) (push) (assert (< x 0)) (check-sat) (check-sat) (get-info :reason-unknown)
      (check-sat) (pop) (check-sat) (assert (< x 0)) (check-sat)`;
    const texts = responses(script, { supervise: (check) => (++count === 2 ? stopped : check()) });
    expect(texts).toEqual(['unsat', 'unknown', '(:reason-unknown interrupted)', 'unsat', 'sat', 'unsat']);
  });

  it('runs asynchronously, and obeys a signal', async () => {
    const script = `${XYZ} (assert (> x 0)) (check-sat) (assert (< x 0)) (check-sat)`;
    expect((await runAsync(script)).output).toBe('sat\nunsat\n');
    const controller = new AbortController();
    const { output } = await runAsync(script, { signal: controller.signal, onEvent: () => controller.abort() });
    expect(output).toBe('sat\nunknown\n');
  });
});
