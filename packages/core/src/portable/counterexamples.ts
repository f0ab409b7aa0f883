/** The instances that an answer rests on, as plain data, so that its certificate can be made elsewhere. */
import { Rational } from '@ksmt/linear';
import { Constant, Operation, type Expression, type Formula, type Term } from '@ksmt/terms';
import type { Counterexample } from '../result.js';

/** A truth value, a place among the subexpressions, a number, or an operation. */
type Value =
  | boolean
  | number
  | string
  | { readonly sort: Term['sort']; readonly op: Operation['op']; readonly args: readonly Value[] };

export type PackedCounterexamples = readonly (readonly [quantifier: number, values: readonly Value[]])[];

/** One that cannot be written is left out, which may leave a hole in the certificate. */
export function packCounterexamples(
  all: readonly Counterexample[],
  places: ReadonlyMap<Expression, number>,
): PackedCounterexamples {
  const listOf = (values: readonly (Term | boolean)[]): Value[] | undefined => {
    const list = values.map(valueOf);
    return list.every((value) => value !== undefined) ? list : undefined;
  };
  const valueOf = (term: Term | boolean): Value | undefined => {
    if (typeof term === 'boolean') return term;
    if (term.op === 'constant') return term.value.toString();
    if (places.has(term) || !(term instanceof Operation)) return places.get(term);
    const args = listOf(term.args);
    return args && { sort: term.sort, op: term.op, args };
  };
  return all.flatMap(({ quantifier, values }) => {
    const [place, list] = [places.get(quantifier), listOf(values)];
    return place !== undefined && list ? [[place, list] as const] : [];
  });
}

export function unpackCounterexamples(packed: PackedCounterexamples, order: readonly Expression[]): Counterexample[] {
  const termOf = (value: Value): Term | boolean => {
    if (typeof value === 'string') return new Constant(Rational.parse(value));
    if (typeof value !== 'object') return typeof value === 'number' ? (order[value] as Term) : value;
    return new Operation(value.op, value.args.map(termOf) as Term[], value.sort);
  };
  return packed.map(([place, values]) => ({ quantifier: order[place] as Formula, values: values.map(termOf) }));
}
