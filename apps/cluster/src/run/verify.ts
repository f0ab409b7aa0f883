/** Nothing that comes back is printed before it has been checked here. */
import { checkCertificate } from '@ksmt/check';
import { checksIn } from '@ksmt/check/kernel';
import { unpack } from '@ksmt/core/portable';
import type { Checked, OpenCheck } from '@ksmt/smtlib';
import type { Answer } from '../queue/work.js';

/** Throws if the answer is an error, or its model fails. A check has no answer if its worker had no time to read it. */
export function checkedOf(answer: Answer | undefined, check: OpenCheck): Checked {
  if (answer?.error !== undefined) throw new Error(answer.error);
  const { result, statistics = { seconds: 0 } } = answer ?? {};
  if (result) return { result: unpack(result, check, true), statistics };
  return { result: { status: 'unknown', reason: 'timeout', detail: 'the time limit was reached' }, statistics };
}

/** The methods that left holes in the proof of an `unsat`. Throws if there is no proof, or it is not one of this check. */
export function holesIn(certificate: string | undefined, check: OpenCheck): string[] {
  if (certificate === undefined) throw new Error('the unsat that came back has no certificate');
  const script = check.script();
  const verdict = checkCertificate(script, certificate);
  if (verdict.status === 'invalid')
    throw new Error(`the certificate that came back is invalid: ${verdict.place}: ${verdict.reason}`);
  const { kind, check: number, partial } = verdict.claim;
  if (kind !== 'unsat' || number !== checksIn(script).length || partial !== (check.options.partial ?? 'undefined'))
    throw new Error('the certificate that came back proves something else');
  return verdict.status === 'valid' ? [] : verdict.holes.map(({ method, count }) => `${method} (${count})`);
}
