/** Certificates for the exact answers of a script, which `@ksmt/check` verifies. */
import { certifyFinding } from '@ksmt/core/certificate';
import { isFormula, subexpressions, type Formula } from '@ksmt/terms';
import { checksIn } from '@ksmt/check/kernel';
import type { Command } from '../command.js';
import { print } from '../print/print.js';
import { boundOf, type Certificate, type Certifier } from '../run/history.js';
import { Session, type SessionOptions } from '../run/session.js';
import { modelCertificate } from './model.js';

export type { Certificate };

const EXTREMA = { minimize: 'minimum', maximize: 'maximum' } as const;

/** With `new Session({ certifier })`, the session answers `get-proof` and has a `certificate()`. */
export const certifier: Certifier = ({ script, check, options, functions }) => {
  const claim = { check: checksIn(script).length, partial: options.partial ?? 'undefined' };
  const { result } = check;
  const bound = boundOf(result)?.toString();
  if (!bound && result.status === 'sat') return modelCertificate(check, result.model, claim.check, claim.partial);
  if (!bound && result.status !== 'unsat') return undefined;
  const optimum = result.status === 'unsat' ? undefined : result.objectives?.at(0);
  const { counterexamples } = result.status === 'unsat' ? result : (optimum ?? {});
  return certifyFinding({
    script,
    claim: { kind: optimum ? EXTREMA[optimum.sense] : 'unsat', ...claim, bound },
    options,
    functions,
    assertions: check.assertions,
    cubes: check.cubes ? { tree: check.cubes, variables: check.variables } : undefined,
    work: check.statistics.work,
    counterexamples: counterexamples?.map(({ values }) => values),
  });
};

/**
 * Runs the script, and gives the certificate of its last `unsat` or proved bound; if it has none, that of its last `sat`, provided the
 * model is rational. Throws the first error of the script.
 */
export function certify(
  script: string,
  options: Pick<SessionOptions, 'overrides' | 'functions' | 'flows'> = {},
): Certificate | undefined {
  const session = new Session({
    ...options,
    certifier,
    presets: { ':produce-proofs': 'true' },
    onEvent: (event): void => {
      if (event.kind === 'error') throw event.error;
    },
  });
  session.feed(script);
  session.end();
  return session.certificate();
}

/** A script that declares what the formulas mention, asserts them, and checks. */
export function scriptOf(formulas: readonly Formula[]): string {
  if (!formulas.every(isFormula)) throw new TypeError('expected formulas, such as x.lt(1)');
  const declarations = new Map<string, Command>();
  for (const part of subexpressions(formulas)) {
    if (part.op === 'variable' || part.op === 'proposition')
      declarations.set(part.name, { kind: 'declare-const', variable: part });
    else if ('callee' in part && 'parameters' in part.callee && !part.callee.outside) {
      declarations.set(part.callee.name, { kind: 'declare-fun', declared: part.callee });
    }
  }
  return print([
    ...declarations.values(),
    ...formulas.map((formula): Command => ({ kind: 'assert', formula })),
    { kind: 'check-sat' },
  ]);
}
