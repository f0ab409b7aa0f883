/**
 * Results as plain data, for another thread or machine that has read the same assertions. A term is named by its place
 * among their subexpressions, and a number is text.
 */
import { Rational } from '@ksmt/linear';
import { subexpressions, type Formula } from '@ksmt/terms';
import type { Result, Unknown, Warning } from '../result.js';
import { packModel, refutesModel, unpackModel, type PackedModel } from './model.js';

export type PackedResult = { readonly parts: number } & (
  | Unknown
  | { readonly status: 'unsat'; readonly core: readonly number[]; readonly warnings?: readonly Warning[] }
  | { readonly status: 'sat'; readonly model: PackedModel }
  | {
      readonly status: 'delta-sat';
      readonly model: PackedModel;
      readonly delta: string;
      readonly misses: readonly (readonly [atom: number, by: string])[];
    }
);

/** What a check was about: its assertions and assumptions, and what functions are outside their domains. */
export interface Subject {
  readonly assertions: readonly Formula[];
  readonly options: { readonly partial?: 'undefined' | 'unspecified' };
}

/** A missed atom that the assertions don't have, such as an instance of a quantifier, is left out. */
export function pack(result: Result, { assertions, options }: Subject): PackedResult {
  if (result.status === 'unknown') return { ...result, parts: 0 };
  const order = subexpressions(assertions);
  const parts = order.length;
  const places = new Map(order.map((part, place) => [part, place]));
  if (result.status === 'unsat')
    return { ...result, parts, core: result.core.flatMap((each) => places.get(each) ?? []) };
  const model = packModel(result.model, order, options.partial === 'unspecified');
  if (result.status === 'sat') return { status: 'sat', parts, model };
  const misses = result.misses.flatMap(({ atom, by }) => {
    const place = places.get(atom);
    return place === undefined ? [] : [[place, by.toString()] as const];
  });
  return { status: 'delta-sat', parts, model, delta: result.delta.toString(), misses };
}

/**
 * With `isChecked`, the assertions are evaluated at the model, apart from those that only a solver can judge. Throws a
 * `RangeError` if one fails, or if the result is seen to be about other assertions.
 */
export function unpack(packed: PackedResult, { assertions, options }: Subject, isChecked = false): Result {
  if (packed.status === 'unknown') return { status: 'unknown', reason: packed.reason, detail: packed.detail };
  const order = subexpressions(assertions);
  if (packed.parts !== order.length) throw new RangeError('the answer that came back is about other assertions');
  if (packed.status === 'unsat') {
    const { core, warnings } = packed;
    return { status: 'unsat', core: core.map((place) => order[place] as Formula), ...(warnings && { warnings }) };
  }
  const delta = packed.status === 'delta-sat' ? Rational.parse(packed.delta) : undefined;
  const setting = { order, formulas: assertions, total: options.partial === 'unspecified', slack: delta };
  if (isChecked && refutesModel(packed.model, setting)) {
    throw new RangeError('the model that came back does not meet the assertions');
  }
  const model = unpackModel(packed.model, setting);
  if (packed.status === 'sat' || !delta) return { status: 'sat', model };
  const misses = packed.misses.map(([place, by]) => ({ atom: order[place] as Formula, by: Rational.parse(by) }));
  return { status: 'delta-sat', model, delta, misses };
}
