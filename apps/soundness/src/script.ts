import type { Formula } from '@ksmt/core';
import { print } from '@ksmt/smtlib';
import { subexpressions } from '@ksmt/terms';

/** The formulas as an SMT-LIB script. */
export function scriptOf(formulas: readonly Formula[]): string {
  const symbols = subexpressions(formulas).filter((part) => part.op === 'variable' || part.op === 'proposition');
  const variables = new Map(symbols.map((symbol) => [symbol.name, symbol]));
  const functions = new Set(
    subexpressions(formulas).flatMap((part) =>
      'callee' in part && 'parameters' in part.callee && !part.callee.outside ? [part.callee] : [],
    ),
  );
  return print([
    ...Array.from(functions, (declared) => ({ kind: 'declare-fun', declared }) as const),
    ...Array.from(variables.values(), (variable) => ({ kind: 'declare-const', variable }) as const),
    ...formulas.map((formula) => ({ kind: 'assert', formula }) as const),
    { kind: 'check-sat' },
  ]);
}
