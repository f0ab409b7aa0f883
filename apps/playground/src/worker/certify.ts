/** The worker that makes a certificate, and hands its text to the checker. */
import { checkCertificate, type Verdict } from '@ksmt/check';
import { certify } from '@ksmt/smtlib/certificate';
import type { Certified, Problem } from '../protocol.js';
import { languageOf, scriptOf } from './script.js';

async function certified({ script: typed, delta, timeout }: Problem): Promise<Certified> {
  const { script } = scriptOf(typed);
  const overrides = { delta: delta.trim(), timeout: Number(timeout) };
  const text = certify(script, { ...(await languageOf(script)), overrides })?.text;
  if (text === undefined) return { report: 'There is no exact answer to certify.' };
  return {
    report: `${reportOf(checkCertificate(script, text))} It has ${text.length.toLocaleString('en')} bytes.`,
    text,
  };
}

function reportOf(verdict: Verdict): string {
  if (verdict.status === 'invalid') return `Invalid: ${verdict.place}: ${verdict.reason}.`;
  if (verdict.status === 'incomplete')
    return `Incomplete: it has holes from ${verdict.holes.map(({ method }) => method).join(', ')}.`;
  const { check, kind, bound, partial } = verdict.claim;
  const finding = bound === undefined ? `is ${kind}` : `has the bound ${bound} on its ${kind}`;
  return `Valid: check ${check} ${finding}, with partial = ${partial}.`;
}

addEventListener('message', async ({ data }: MessageEvent<Problem>) => {
  try {
    postMessage(await certified(data));
  } catch (error) {
    postMessage({ report: error instanceof Error ? error.message : String(error) } satisfies Certified);
  }
});
