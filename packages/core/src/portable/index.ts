/**
 * Results as plain data, for another thread or machine that has read the same assertions. A term is named by its place
 * among their subexpressions, and a number is text.
 */
import { Rational } from '@ksmt/linear';
import { subexpressions, type Expression, type Formula } from '@ksmt/terms';
import { IRRATIONAL_SLACK } from '../candidate.js';
import type { Model } from '../model.js';
import type { Objective, Optimum } from '../optimise/objective.js';
import { settle, type Options } from '../options.js';
import type { Counterexample, Result, Unknown, Warning } from '../result.js';
import { packCounterexamples, unpackCounterexamples, type PackedCounterexamples } from './counterexamples.js';
import { packModel, refutesModel, unpackModel, type PackedModel } from './model.js';

interface Instances {
  readonly counterexamples?: PackedCounterexamples;
}

interface PackedOptimum extends Pick<Optimum, 'status' | 'reason'>, Instances {
  readonly lower?: string;
  readonly upper?: string;
}

export type PackedResult = { readonly parts: number; readonly objectives?: readonly PackedOptimum[] } & (
  | Omit<Unknown, 'objectives'>
  | ({ readonly status: 'unsat'; readonly core: readonly number[]; readonly warnings?: readonly Warning[] } & Instances)
  | { readonly status: 'sat'; readonly model: PackedModel }
  | {
      readonly status: 'delta-sat';
      readonly model: PackedModel;
      readonly delta: string;
      readonly misses: readonly (readonly [atom: number, by: string])[];
    }
);

/** What a check was about: its assertions and assumptions, its objectives, and what functions are outside their domains. */
export interface Subject {
  readonly assertions: readonly Formula[];
  readonly objectives?: readonly Objective[];
  readonly options: Pick<Options, 'partial'>;
}

/** A missed atom that the assertions don't have, such as an instance of a quantifier, is left out. */
export function pack(result: Result, subject: Subject): PackedResult {
  const order = partsOf(subject);
  const parts = order.length;
  const places = new Map(order.map((part, place) => [part, place]));
  const instancesOf = ({ counterexamples }: Pick<Optimum, 'counterexamples'>): Instances | undefined =>
    counterexamples && { counterexamples: packCounterexamples(counterexamples, places) };
  if (result.status === 'unsat') {
    const core = result.core.flatMap((each) => places.get(each) ?? []);
    return { status: 'unsat', parts, core, warnings: result.warnings, ...instancesOf(result) };
  }
  const objectives = result.objectives?.map((each): PackedOptimum => {
    const { status, reason, lower, upper } = each;
    return { status, reason, lower: lower?.toString(), upper: upper?.toString(), ...instancesOf(each) };
  });
  if (result.status === 'unknown') return { ...result, parts, objectives };
  const model = packModel(result.model, order, subject.options.partial === 'unspecified');
  if (result.status === 'sat') return { status: 'sat', parts, objectives, model };
  const misses = result.misses.flatMap(({ atom, by }) => {
    const place = places.get(atom);
    return place === undefined ? [] : [[place, by.toString()] as const];
  });
  return { status: 'delta-sat', parts, objectives, model, delta: result.delta.toString(), misses };
}

/**
 * With `isChecked`, the assertions and the objectives are evaluated at the model, apart from what only a solver can
 * judge. Throws a `RangeError` if one fails, or if the result is seen to be about other assertions.
 */
export function unpack(packed: PackedResult, subject: Subject, isChecked = false): Result {
  const order = partsOf(subject);
  if (packed.parts !== order.length) throw new RangeError('the answer that came back is about other assertions');
  const instancesOf = ({ counterexamples }: Instances): { counterexamples: Counterexample[] } | undefined =>
    counterexamples && { counterexamples: unpackCounterexamples(counterexamples, order) };
  if (packed.status === 'unsat') {
    const core = packed.core.map((place) => order[place] as Formula);
    return { status: 'unsat', core, ...(packed.warnings && { warnings: packed.warnings }), ...instancesOf(packed) };
  }
  const objectives = subject.objectives?.flatMap((objective, index): Optimum[] => {
    const found = packed.objectives?.[index];
    if (!found) return [];
    const [lower, upper] = [found.lower, found.upper].map((end) => (end ? Rational.parse(end) : undefined));
    const { status, reason } = found;
    return [{ ...objective, lower, upper, status, ...(reason && { reason }), ...instancesOf(found) }];
  });
  const optima = objectives?.length ? { objectives } : {};
  if (packed.status === 'unknown')
    return { status: 'unknown', reason: packed.reason, detail: packed.detail, ...optima };
  const delta = packed.status === 'delta-sat' ? Rational.parse(packed.delta) : undefined;
  const total = subject.options.partial === 'unspecified';
  const setting = { order, formulas: subject.assertions, total, slack: delta };
  if (isChecked && refutesModel(packed.model, setting)) {
    throw new RangeError('the model that came back does not meet the assertions');
  }
  const model = unpackModel(packed.model, setting);
  if (isChecked && objectives?.some((optimum) => fallsShort(model, optimum))) {
    throw new RangeError('the model that came back does not reach the value that is claimed for it');
  }
  if (packed.status === 'sat' || !delta) return { status: 'sat', model, ...optima };
  const misses = packed.misses.map(([place, by]) => ({ atom: order[place] as Formula, by: Rational.parse(by) }));
  return { status: 'delta-sat', model, delta, misses, ...optima };
}

/** Whether a check with these options ends at an interval with these ends. */
export function isClosed(lower: Rational, upper: Rational, options: Options): boolean {
  const scale = upper.abs().compare(Rational.ONE) > 0 ? upper.abs() : Rational.ONE;
  return upper.sub(lower).compare(settle(options).delta.mul(scale)) <= 0;
}

function partsOf({ assertions, objectives = [] }: Subject): Expression[] {
  return subexpressions([...assertions, ...objectives.map(({ term }) => term)]);
}

function fallsShort(model: Model, { sense, term, lower, upper }: Optimum): boolean {
  const bounds = model.enclose(term);
  const excess = sense === 'minimize' ? upper && bounds?.lower.sub(upper) : bounds && lower?.sub(bounds.upper);
  return excess !== undefined && excess.compare(Rational.parse(IRRATIONAL_SLACK)) > 0;
}
