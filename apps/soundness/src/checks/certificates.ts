/** Certificates: a true one must be accepted, and none may be for a problem that has a solution. */
import { checkCertificate } from '@ksmt/check';
import { num, Rational, real, Solver, type Formula } from '@ksmt/core';
import { certifyFinding } from '@ksmt/core/certificate';
import { Session } from '@ksmt/smtlib';
import { certifier, scriptOf } from '@ksmt/smtlib/certificate';
import { LimitError } from '@ksmt/terms';
import { contradict } from '../generate/contradictions.js';
import { DIALECTS, type Dialect } from '../generate/dialects.js';
import { forge } from '../generate/forgeries.js';
import { plant } from '../generate/planted.js';
import { Wrong, type Trial } from './trial.js';

const MOST_STEPS = 2000;

/** A user's function leaves a hole by design. */
const BUILT_IN: Dialect = {
  ...DIALECTS.everything,
  constructs: DIALECTS.everything.constructs.filter((each) => each !== 'call'),
};

const FORGERIES = 50;
/** A certificate gets this many times the effort of a check. */
const PATIENCE = 100;

/** An `unsat` whose certificate has a hole counts as `unknown`, and any other answer not at all. */
export function checkCertified(trial: Trial): void {
  const { dice, recipe } = trial;
  const planted = plant(dice.pick([BUILT_IN, DIALECTS.polynomial]), recipe);
  const { formula } = contradict(planted, dice);
  const formulas = [...(dice.chance(0.5) ? planted.formulas : planted.garden.bounds), formula];
  const certificate = certificateOf(trial, formulas, dice.pick(['undefined', 'undefined', 'unspecified']));
  if (certificate === undefined) return;
  const verdict = checkCertificate(scriptOf(formulas), certificate);
  if (verdict.status === 'invalid') throw new Wrong(`the certificate is invalid: ${verdict.place}: ${verdict.reason}`);
  if (verdict.status === 'incomplete')
    trial.notes.push(`holes: ${verdict.holes.map(({ method }) => method).join(', ')}`);
  trial.status = verdict.status === 'valid' ? 'unsat' : 'unknown';
}

/**
 * Near a planted point, a term cannot pass a level a little above its value there. That is proved; then the level is
 * lowered in the problem and in the certificate alike, so that the point is a solution, and a step must fail. That step is
 * then changed at random, again and again, and a change that gets further is kept. A trial that got so far counts as `unsat`.
 */
export function checkForged(trial: Trial): void {
  const { dice, recipe } = trial;
  const { garden, formulas } = plant(dice.pick([BUILT_IN, DIALECTS.polynomial, DIALECTS.piecewise]), recipe);
  const term = garden.takeTerm(dice);
  const value = garden.valueOf(term);
  if (!value) return;
  const gap = Rational.parse(dice.pick(['0.1', '1e-3', '1e-7']));
  const radius = gap.mul(Rational.parse(dice.pick(['0', '0.001', '0.1'])));
  const box = Array.from(garden.point.keys(), (variable) => {
    const { lower, upper } = garden.valueOf(variable) ?? value;
    return variable.between(num(lower.sub(radius)), num(upper.add(radius)));
  });
  const level = real('level');
  const problemAt = (height: Rational): Formula[] => [
    ...(dice.chance(0.3) ? formulas : []),
    ...box,
    level.ge(num(height)),
    term.ge(level),
  ];
  const grid = Rational.of(999_999_999_989);
  const high = value.upper.add(gap).mul(grid).ceil().div(grid);
  const low = dice.chance(0.5) ? value.lower : value.lower.mul(grid).floor().div(grid);
  const refuted = problemAt(high);
  const certificate = certificateOf(trial, refuted, 'undefined');
  if (certificate === undefined || certificate.includes(' hole "')) return;
  const solvable = scriptOf((trial.formulas = refuted.with(-2, level.ge(num(low)))));
  let best = { text: certificate.replaceAll(high.toString(), low.toString()), line: 0 };
  for (let count = 0; count < FORGERIES; count++) {
    const text = count === 0 ? best.text : forge(best.text, best.line, dice);
    const verdict = checkCertificate(solvable, text);
    if (verdict.status === 'valid') throw new Wrong(`a problem with a solution has the valid certificate\n${text}`);
    const line = Number(/^line (\d+)/.exec(verdict.status === 'invalid' ? verdict.place : '')?.[1] ?? 0);
    if (line > best.line) best = { text, line };
  }
  trial.status = 'unsat';
}

/** The checker reads and evaluates by itself, so this holds the solver's semantics against a second one. */
export function checkModel(trial: Trial): void {
  const { dice, recipe } = trial;
  trial.formulas = plant(dice.pick([BUILT_IN, DIALECTS.piecewise, DIALECTS.uninterpreted]), recipe).formulas;
  const partial = dice.pick(['undefined', 'unspecified'] as const);
  trial.notes.push(`partial = ${partial}`);
  let steps = 0;
  const session = new Session({
    overrides: { ...trial.options, partial, linearisation: 'auto' },
    presets: { ':produce-proofs': 'true' },
    // A session that is fed synchronously looks at no signal.
    onStep(): void {
      if (++steps > MOST_STEPS) throw new LimitError('interrupted', 'the effort is spent');
    },
    certifier,
    onEvent: (event): void => {
      if (event.kind === 'check') trial.status = event.result.status;
    },
  });
  const script = scriptOf(trial.formulas);
  session.feed(script);
  session.end();
  if (trial.status === 'unsat') throw new Wrong('a formula with a solution is unsat');
  const certificate = session.certificate();
  const verdict = certificate && checkCertificate(script, certificate.text);
  if (verdict?.status !== 'invalid') return;
  if (/not true/.test(verdict.reason)) throw new Wrong(`the checker refutes the model\n${certificate?.text}`);
  trial.status = 'unknown';
}

function certificateOf(
  trial: Trial,
  formulas: readonly Formula[],
  partial: 'undefined' | 'unspecified',
): string | undefined {
  const solver = new Solver({ ...trial.options, partial });
  solver.assert(...(trial.formulas = formulas));
  if (solver.check({ signal: trial.signal() }).status !== 'unsat') return undefined;
  trial.notes.push(`partial = ${partial}`);
  const claim = { kind: 'unsat', check: 1, partial } as const;
  const options = { ...trial.options, audit: false } as const;
  return certifyFinding({ script: scriptOf(formulas), claim, options, signal: trial.signal(PATIENCE) }).text;
}
