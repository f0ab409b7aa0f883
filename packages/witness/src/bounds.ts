/** The range that the linear constraints in one variable leave to it. */
import { Rational } from '@ksmt/linear';
import { boundOf, type Bound, type Constraint, type End, type Range, type VariableNode } from '@ksmt/terms';

export type Ranges = ReadonlyMap<VariableNode, Range>;

/** The constraint as "variable ⋄ value", if it gives one variable's range an end. A disequation does not. */
export function limitOf(constraint: Constraint): Bound | undefined {
  return constraint.relation === '!=' ? undefined : boundOf(constraint);
}

export function rangesOf(constraints: readonly Constraint[]): Ranges {
  const ranges = new Map<VariableNode, Range>();
  for (const constraint of constraints) {
    const bound = limitOf(constraint);
    if (!bound) continue;
    const { variable, relation, value } = bound;
    const end = { value, strict: relation === '<' || relation === '>' };
    let { lower, upper } = ranges.get(variable) ?? {};
    if (!relation.startsWith('<')) lower = tighter(lower, variable.integer ? integerEnd(end, 1) : end, 1);
    if (!relation.startsWith('>')) upper = tighter(upper, variable.integer ? integerEnd(end, -1) : end, -1);
    ranges.set(variable, { lower, upper });
  }
  return ranges;
}

/** `inward` is 1 at a lower end and -1 at an upper one. */
function tighter(known: End | undefined, end: End, inward: number): End {
  const order = known ? end.value.compare(known.value) * inward : 1;
  return known && (order < 0 || (order === 0 && known.strict)) ? known : end;
}

function integerEnd({ value, strict }: End, inward: number): End {
  if (strict && value.isInteger()) return { value: value.add(Rational.of(inward)), strict: false };
  return { value: inward > 0 ? value.ceil() : value.floor(), strict: false };
}
