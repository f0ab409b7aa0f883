/** The `ksmt-check` command. */
import { parseArgs } from 'node:util';
import { checkCertificate, type Claim, type Verdict } from '@ksmt/check';
import { piecesOf, readProblem } from './files.js';

/** The build fills it in. */
declare const VERSION: string;

const HELP = `Usage: ksmt-check PROBLEM.smt2 CERTIFICATE

Checks what 'ksmt --certificate' wrote, or a model as get-model prints it, against the problem.
With - for the certificate, it is read from standard input.

  valid        the claim is proved                         status 0
  invalid      a step does not follow, or cannot be read   status 1
  incomplete   all steps follow, but some are holes        status 1`;

/** Returns the exit status. */
export function main(args: string[]): number {
  try {
    const options = { help: { type: 'boolean', short: 'h' }, version: { type: 'boolean', short: 'v' } } as const;
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    if (values.help || values.version) console.log(values.help ? HELP : `ksmt-check ${VERSION}`);
    if (values.help || values.version) return 0;
    if (positionals.length !== 2) throw new Error("give a problem and a certificate; 'ksmt-check --help' says more");
    const verdict = checkCertificate(readProblem(positionals[0]), piecesOf(positionals[1]));
    console.log([verdict.status, ...detailsOf(verdict)].join('\n'));
    return verdict.status === 'valid' ? 0 : 1;
  } catch (error) {
    console.error(`ksmt-check: ${(error as Error).message.replace(/\p{C}/gu, '?')}`);
    return 2;
  }
}

function detailsOf(verdict: Verdict): string[] {
  if (verdict.status === 'invalid') return [`${verdict.place}: ${verdict.reason}`];
  if (verdict.status === 'valid') return [describe(verdict.claim)];
  return verdict.holes.map(({ method, count, steps }) => {
    const more = count > steps.length ? ` and ${count - steps.length} more` : '';
    return `hole from ${method}: step ${steps.join(', ')}${more}`;
  });
}

function describe({ kind, check, partial, bound }: Claim): string {
  const finding = bound ? `has a ${kind} of at ${kind === 'minimum' ? 'least' : 'most'} ${bound}` : `is ${kind}`;
  return `check ${check} of the script ${finding}, with partial = ${partial}`;
}
