/** dReal's ranges, `[0, 1]`, after the sort of a declared or a bound variable. */
import { Rational } from '@ksmt/core';
import { Connective, Interpretation, subexpressions } from '@ksmt/terms';
import type { Expression, Formula, Meter, Term, Variable } from '@ksmt/terms';
import { rootsIn } from '../algebra/roots.js';
import type { Declaration } from '../command.js';
import type { Scope } from './scope.js';

const NO_LOWER_BOUND = /^-inf(inity)?$/i;
const NO_UPPER_BOUND = /^\+?inf(inity)?$/i;

export type Range = Pick<Declaration, 'lower' | 'upper'>;

/** One end of a bound variable's range. */
export interface Limit {
  readonly variable: Variable;
  readonly relation: 'ge' | 'le';
  readonly end: Term;
}

/** What follows the `[`. */
export function readRange(scope: Scope, readTerm: () => Term): Range {
  const { tokens } = scope;
  const readEnd = (infinite: RegExp, closing: ',' | ']'): Term | undefined => {
    const { start } = tokens;
    const isInfinite = tokens.is('word') && infinite.test(tokens.text) && !scope.valueNamed(tokens.text);
    const end = isInfinite ? void tokens.advance() : readTerm();
    if (end && scope.symbols.hasBinders && rootsIn([end]).length > 0) {
      throw tokens.error("a 'root-obj' of this degree cannot end a range: assert the bound", tokens.spanSince(start));
    }
    tokens.expect(closing);
    return end;
  };
  const [lower, upper] = [readEnd(NO_LOWER_BOUND, ','), readEnd(NO_UPPER_BOUND, ']')];
  return { ...(lower && { lower }), ...(upper && { upper }) };
}

/** Whether the ends are plain numbers, in the wrong order. */
export function isEmpty({ lower, upper }: Range, meter: Meter): boolean {
  const reversed = upper && lower?.gt(upper);
  if (!reversed || subexpressions([reversed]).some((part) => 'name' in part || 'callee' in part)) return false;
  let isChosen = false;
  const choose = (): Rational => ((isChosen = true), Rational.ZERO);
  const values = new Interpretation({ number: choose, truth: () => false, unspecified: choose }, meter);
  return values.truthOf(reversed) === true && !isChosen;
}

export function limitsOf(variable: Variable, { lower, upper }: Range): Limit[] {
  return [lower, upper].flatMap((end, i) => (end ? [{ variable, relation: i === 0 ? 'ge' : 'le', end } as const] : []));
}

/** The body of the quantifier, with its limits. `ends` stand for theirs. */
export function limited(
  op: 'forall' | 'exists',
  limits: readonly Limit[],
  [body, ...ends]: readonly Expression[],
): Formula {
  if (limits.length === 0) return body as Formula;
  const inside = new Connective(
    'and',
    limits.map(({ variable, relation }, i) => variable[relation](ends[i] as Term)),
  );
  return op === 'forall' ? inside.implies(body as Formula) : inside.and(body as Formula);
}
