import { checkCertificate } from '@ksmt/check';
import { describe, expect, it } from 'vitest';
import { certify } from '../src/certificate/index.js';
import { flows } from '../src/flows/index.js';
import { run } from '../src/index.js';

const PRELUDE = `(set-logic QF_NRA_ODE)
(declare-fun x () Real [0, 1]) (declare-fun x_0 () Real [0.001]) (declare-fun x_t () Real [0, 9] [0.1])
(declare-fun time () Real) (declare-fun x () Real) (declare-fun mode () Int)
(define-ode flow_1 ((= d/dt[x] (- (x)))))
`;
const INTEGRAL = '(= [x_t] (integral 0. time [x_0] flow_1))';

const answers = (script: string): string[] =>
  run(PRELUDE + script, { flows })
    .output.trim()
    .split('\n');

describe("dReal 3's syntax", () => {
  it('reads integrals, invariants and precisions', () => {
    const script = `(assert (and (= mode 1) (= x_0 8 [0.000]) (<= time 9) ${INTEGRAL} (forall_t 1 [0 time] (>= x_t 4))))
      (check-sat-assuming ((> time 0.69))) (check-sat-assuming ((> time 0.7)))`;
    expect(answers(script)).toEqual(['sat', 'unsat']);
  });

  it('takes terms in vectors, a first time, and parameters of definitions', () => {
    const script = `(define-fun step ((a Real) (b Real)) Bool (and (= [b] (integral 1 2 [(* 2 a)] flow_1)) (forall_t 1 [0 1] (> b 1))))
      (assert (step x_0 x_t)) (check-sat-assuming ((= x_0 1))) (check-sat-assuming ((= x_0 2) (< 1.47 x_t 1.48)))`;
    expect(answers(script)).toEqual(['unsat', 'sat']);
  });

  it('tells a flow from a popped one of the same name', () => {
    const round = (rate: string): string =>
      `(push) (define-ode flow_2 ((= d/dt[x] ${rate}))) (assert (= [x_t] (integral 0 1 [1] flow_2))) (assert (> x_t 2)) (check-sat) (pop)`;
    expect(answers(round('(- x)') + round('x'))).toEqual(['unsat', 'sat']);
  });
});

describe('certificates', () => {
  const verdictOn = (assertions: string): unknown => {
    const script = `${PRELUDE} (assert (and (= x_0 8 [0.1]) ${INTEGRAL} ${assertions})) (check-sat)`;
    const certificate = certify(script, { flows });
    return certificate && checkCertificate(script, certificate.text);
  };

  it('have holes that name the flow, and no others', () => {
    expect(verdictOn('(or (< 1 time 2) (< 3 time 4)) (forall_t 1 [0 time] (>= x_t 4))')).toMatchObject({
      status: 'incomplete',
      holes: [{ method: 'flow:flow_1' }],
    });
  });

  it('are valid where no flow is needed', () => {
    expect(verdictOn('(> x_t 10)')).toMatchObject({ status: 'valid' });
  });

  it('are not made for a model, which the checker cannot confirm', () => {
    expect(verdictOn('(= time 0)')).toBeUndefined();
    const model =
      '((define-fun x () Real 0) (define-fun x_0 () Real 1) (define-fun x_t () Real 5) (define-fun time () Real 1))';
    expect(checkCertificate(`${PRELUDE} (assert ${INTEGRAL}) (check-sat)`, model)).toMatchObject({
      status: 'invalid',
      reason: expect.stringContaining('flow_1'),
    });
  });
});

describe('bad input', () => {
  it.each([
    [
      '(assert (= [x_t x] (integral 0. time [x_0] flow_1)))',
      12,
      "'flow_1' has 1 equation, but this vector has the length 2",
    ],
    ['(assert (= [x_t] (integral 0. time [] flow_1)))', 36, 'this vector has the length 0'],
    ['(assert (= [x_t] (integral 0. time [x_0] flow_7)))', 42, "unknown flow 'flow_7'"],
    ['(assert (forall_t 7 [0 time] (> x_t 0)))', 19, "unknown flow 'flow_7'"],
    ['(define-ode flow_2 ((= d/dt[x] 1) (= d/dt[x] 2)))', 43, "'x' has two equations"],
    ['(define-ode flow_2 ((= d/dt[x] (to_int x))))', 20, 'has no derivative'],
    ['(define-ode flow_2 ((= d/dt[y] 1)))', 29, "unknown name 'y'"],
    [`(assert (not ${INTEGRAL}))`, 14, 'an integral of flow_1 cannot stand under a negation'],
    ['(assert (=> (forall_t 1 [0 time] (> x_t 0)) false))', 13, 'an invariant of flow_1 cannot stand under a negation'],
    [`(assert (forall_t 1 [0 time] ${INTEGRAL}))`, 33, 'cannot stand inside another'],
    ['(declare-fun x () Int)', 14, "'x' is already declared"],
  ])('%s', (command, column, reason) => {
    const { errors } = run(PRELUDE + command, { flows });
    expect(errors).toMatchObject([{ line: 5, column, reason: expect.stringContaining(reason) }]);
  });

  it('names the option that is missing', () => {
    expect(run(PRELUDE).output).toContain('@ksmt/smtlib/flows');
  });
});
