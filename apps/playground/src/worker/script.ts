/** From the editor's text to a script, with what it takes to read that. */
import { defineFunction, type FunctionDefinition } from '@ksmt/core';
import type { ParseOptions } from '@ksmt/smtlib';
import { fromDr, isDr, type DrProblem } from '@ksmt/smtlib/dr';

const { erf } = Object.values(
  import.meta.glob<{ erf: FunctionDefinition }>('../../../../examples/erf.js', { eager: true }),
)[0];
const functions = [defineFunction(erf)];

/** The text in SMT-LIB, whichever of the two formats it is in. Throws a `ScriptError` if it is bad infix. */
export function scriptOf(text: string): DrProblem {
  return isDr(text) ? fromDr(text, { functions }) : { script: text, costs: [] };
}

/** Differential equations are loaded only for a text that has one. */
export function languageOf(text: string): Promise<ParseOptions> {
  return languageFor(text.includes('define-ode'));
}

export async function languageFor(hasFlows: boolean): Promise<ParseOptions> {
  return hasFlows ? { functions, flows: (await import('@ksmt/smtlib/flows')).flows } : { functions };
}
