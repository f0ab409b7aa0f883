/** A model as plain data: the values of its variables, and those that it chose for operations. */
import { Rational } from '@ksmt/linear';
import { Inquiry, Interpretation, isFormula, Meter, operandsOf, PRIMITIVES } from '@ksmt/terms';
import type { Bounds, Choosing, Expression, Formula, ModelSource, Term, Variable } from '@ksmt/terms';
import { IRRATIONAL_SLACK } from '../candidate.js';
import { createModel, type Model } from '../model.js';

/** A place, its value with true as 1, and the ends of its side of the box if those differ. */
type Entry = readonly [place: number, value: string, lower?: string, upper?: string];

export interface PackedModel {
  readonly approximate: boolean;
  readonly entries: readonly Entry[];
}

export interface Setting {
  /** The subexpressions of the formulas. */
  readonly order: readonly Expression[];
  readonly formulas: readonly Formula[];
  readonly total: boolean;
  /** That of a δ-point. */
  readonly slack: Rational | undefined;
}

const DIVISION = /^(\/|div|mod)$/;
const EVALUATED = /^(compare|truth|proposition|predication|not|and|or|iff|if)$/;

export function packModel(model: Model, order: readonly Expression[], total: boolean): PackedModel {
  const entries = order.flatMap((part, place): Entry[] => {
    if (!isOpen(part, model, total)) return [];
    if (isFormula(part)) return model.holds(part) ? [[place, '1']] : [];
    const value = model.value(part);
    if (!value) return [];
    // A model has a side for a chosen value as it has for a variable.
    const { lower, upper } = model.approximate ? model.box(part as Variable) : { lower: value, upper: value };
    return [
      lower.equals(upper) ? [place, value.toString()] : [place, value.toString(), lower.toString(), upper.toString()],
    ];
  });
  return { approximate: model.approximate, entries };
}

export function unpackModel(packed: PackedModel, setting: Setting): Model {
  const { formulas, slack } = setting;
  const { source, sides } = read(packed, setting);
  const box = (of: Variable | Choosing): Bounds | undefined => sides.get(of.op === 'variable' ? of.key : of);
  const sideOf = packed.approximate ? box : undefined;
  return createModel(() => new Inquiry(source, { formulas, slack, box: sideOf }), sideOf);
}

/** Whether evaluation fails to confirm what the answer promises of an assertion that evaluation can judge. */
export function refutesModel(packed: PackedModel, setting: Setting): boolean {
  const { order, formulas, slack } = setting;
  const { source } = read(packed, setting);
  if (order.some((part) => part.op === 'variable' && part.sort === 'Int' && !source.number(part).isInteger()))
    return true;
  const beyond = new Set<Expression>();
  for (const part of order) {
    if ((isFormula(part) && !EVALUATED.test(part.op)) || operandsOf(part).some((each) => beyond.has(each)))
      beyond.add(part);
  }
  const judged = formulas.filter((formula) => !beyond.has(formula));
  const interpretation = new Interpretation(source, new Meter());
  const isExact = !slack && !packed.approximate;
  if (isExact && judged.some((formula) => interpretation.truthOf(formula) === false)) return true;
  return !interpretation.satisfies(judged, slack ?? Rational.parse(IRRATIONAL_SLACK));
}

/** Whether the part's value may be the model's to choose. A choice is looked at only where there is one to make. */
function isOpen(part: Expression, model: Model, total: boolean): boolean {
  if (part.op === 'variable' || part.op === 'proposition' || part.op === 'application' || part.op === 'predication')
    return true;
  if (!DIVISION.test(part.op)) return total && (part.op === 'call' || Object.hasOwn(PRIMITIVES, part.op));
  const divisor = model.enclose(operandsOf(part)[1] as Term);
  return divisor !== undefined && divisor.lower.sign() * divisor.upper.sign() <= 0;
}

function read(
  { entries }: PackedModel,
  { order, total }: Setting,
): { source: ModelSource; sides: Map<string | Expression, Bounds> } {
  const [numbers, truths, chosen] = [new Map<string, Rational>(), new Set<string>(), new Map<Choosing, Rational>()];
  const sides = new Map<string | Expression, Bounds>();
  for (const [place, text, lower, upper] of entries) {
    const [part, value] = [order[place], Rational.parse(text)];
    if (part.op === 'variable') numbers.set(part.key, value);
    else if (part.op === 'proposition') truths.add(part.name);
    else chosen.set(part as Choosing, value);
    if (lower === undefined || upper === undefined) continue;
    sides.set(part.op === 'variable' ? part.key : part, { lower: Rational.parse(lower), upper: Rational.parse(upper) });
  }
  const source: ModelSource = {
    number: ({ key }) => numbers.get(key) ?? Rational.ZERO,
    truth: ({ name }) => truths.has(name),
    unspecified: () => Rational.ZERO,
    chosen,
    total,
  };
  return { source, sides };
}
