import { writeFileSync } from 'node:fs';
import type { Session } from '@ksmt/smtlib';
import { describeFailure, printable, STDERR, write } from '../io/descriptors.js';
import { InputError } from '../io/input.js';

/** `--certificate`: writes that of the script that has just ended, and says if there is none or it has holes. */
export function writeCertificate(session: Session, path: string, isInfix: boolean): void {
  const certificate = session.certificate();
  if (!certificate)
    return write(STDERR, 'ksmt: no certificate was written: there was no unsat, and no sat with a rational model\n');
  try {
    writeFileSync(path, certificate.text);
  } catch (error) {
    throw new InputError(`cannot write ${path}: ${describeFailure(error)}`);
  }
  if (isInfix)
    write(STDERR, "ksmt: ksmt-check reads SMT-LIB, so give it the problem as 'ksmt --translate' writes it\n");
  const holes = Array.from(certificate.holes, ([method, count]) => `${method} (${count})`);
  if (holes.length > 0) write(STDERR, `ksmt: the certificate has holes: ${printable(holes.join(', '))}\n`);
}
