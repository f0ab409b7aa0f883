import type { ParseOptions } from '@ksmt/smtlib';
import { fromDr, isDr } from '@ksmt/smtlib/dr';

/** The editor's text in SMT-LIB, whichever of the two formats it is in. */
export function scriptOf(text: string, functions?: ParseOptions['functions']): string {
  return isDr(text) ? fromDr(text, { functions }).script : text;
}
