/**
 * A total assignment, read back as values of the user's variables and checked against the assertions as they were
 * written. No model leaves the solver without passing here.
 */
import { Rational } from '@ksmt/linear';
import { Inquiry, Interpretation, linearValue, subexpressions } from '@ksmt/terms';
import type { Bounds, Choosing, Formula, Meter, ModelSource, Node, Point, Variable, VariableNode } from '@ksmt/terms';
import type { Witness } from '@ksmt/witness';
import type { Choice } from './form/choices.js';
import type { Literal } from './form/literal.js';
import { keyOf } from './form/quantifiers.js';
import type { Translator } from './form/translator.js';
import { createModel, type Model } from './model.js';
import type { Miss } from './result.js';

/** How closely the model of an irrational solution meets the atoms. */
export const IRRATIONAL_SLACK = '1e-20';

/** The state in which a candidate is read. */
export interface Setting {
  readonly formulas: readonly Formula[];
  readonly translator: Translator;
  readonly meter: Meter;
  readonly isTrue: (literal: Literal) => boolean;
  /** Values for the variables that a witness leaves out. */
  readonly point: Point;
  /** The chosen values that the assignment relies on. */
  readonly choices: readonly (readonly [Choosing, Choice])[];
  /** Set if a theory vouches for its atoms that are true at the witness: they hold, but for these misses. */
  readonly vouched?: readonly Miss[];
}

export class Candidate {
  private readonly setting: Setting;
  private readonly witness: Witness;
  /** With fresh variables in the place of quantifiers. */
  private readonly formulas: readonly Formula[];
  private readonly numbers: Map<string, Rational>;
  private readonly truths: Map<string, boolean>;
  private readonly source: ModelSource;
  private readonly interpretation: Interpretation;
  /** Whether it takes an atom of a theory to be true. Evaluation cannot check that. */
  private readonly isTheoretical: boolean;

  constructor(setting: Setting, witness: Witness) {
    this.setting = setting;
    this.witness = witness;
    const { variables, propositions, quantifiers, terms } = setting.translator;
    this.formulas = setting.formulas.map(quantifiers.imageOf);
    const valueOf = (variable: VariableNode): Rational => valueAt(setting, witness, variable);
    this.numbers = new Map(variables.entries().map(([key, node]) => [key, linearValue(node, valueOf)]));
    this.truths = new Map(Array.from(propositions, ([name, literal]) => [name, setting.isTrue(literal)]));
    const hasTheory = ([operation]: Setting['choices'][number]): boolean =>
      operation.op === 'predication' && operation.callee.theory !== undefined;
    const choices = setting.choices.filter((choice) => !hasTheory(choice) || valueOf(choice[1].node).sign() > 0);
    this.isTheoretical = choices.some(hasTheory);
    const chosen = choices.map(([operation, { node }]): [Choosing, Rational] => [
      operation,
      operation.sort === 'Bool' ? Rational.of(Number(valueOf(node).sign() > 0)) : valueOf(node),
    ]);
    setting.meter.spend(this.numbers.size + this.truths.size + chosen.length);
    this.source = sourceOf(this.numbers, this.truths, new Map(chosen), terms.total);
    this.interpretation = new Interpretation(this.source, setting.meter);
  }

  satisfies(slack: Rational): boolean {
    const isVouched = this.setting.vouched?.every(({ by }) => slack.sign() > 0 && by.compare(slack) <= 0);
    return (isVouched ?? !this.isTheoretical) && this.interpretation.satisfies(this.formulas, slack);
  }

  misses(slack: Rational): Miss[] {
    return [...this.interpretation.misses(this.formulas, slack), ...(this.setting.vouched ?? [])];
  }

  /** Whether evaluation shows a formula to be true. */
  meets(formula: Formula): boolean {
    return this.interpretation.satisfies([formula], Rational.ZERO);
  }

  /**
   * The model, if a solution is certain. Evaluation cannot confirm an irrational solution, or an identity between
   * transcendental values; there the witness is the proof, and evaluation confirms the promised 1e-20.
   */
  solution(): Model | undefined {
    const isIrrational = this.isTheoretical && this.witness.kind === 'proved';
    if (!isIrrational && this.satisfies(Rational.ZERO)) return this.model();
    if (this.witness.kind === 'near' || !this.satisfies(Rational.parse(IRRATIONAL_SLACK))) return undefined;
    return this.model(undefined, this.#box());
  }

  /** The formulas hold within the slack, or somewhere in the box; with neither, as they stand. */
  model(slack?: Rational, box?: Map<string | Choosing, Bounds>): Model {
    this.#nameWitnesses(box);
    const formulas = [...new Set([...this.setting.formulas, ...this.formulas])];
    return modelOf(this.source, { formulas, slack, box }, box !== undefined && this.witness.kind === 'proved');
  }

  /** By each variable's key, and by each operation whose value is chosen. */
  #box(): Map<string | Choosing, Bounds> {
    const { setting, witness } = this;
    const sides = new Map<Node, Bounds>();
    const sideOf = (node: Node): Bounds => {
      const [lower, upper] = (['lower', 'upper'] as const)
        .map((end) => linearValue(node, (variable) => sideAt(setting, witness, variable)[end]))
        .sort((a, b) => a.compare(b));
      if (!sides.has(node)) sides.set(node, { lower, upper });
      return sides.get(node) as Bounds;
    };
    const chosen = setting.choices.flatMap(([term, { node }]) => (term.sort === 'Bool' ? [] : [[term, node] as const]));
    return new Map([...setting.translator.variables.entries(), ...chosen].map(([key, node]) => [key, sideOf(node)]));
  }

  /** Gives each bound variable that is nowhere free the value of its first witness. */
  #nameWitnesses(box?: Map<string | Choosing, Bounds>): void {
    const { opened } = this.setting.translator.quantifiers;
    const witnesses = this.setting.formulas.flatMap((formula) => opened.get(formula)?.witnesses ?? []);
    const parts = witnesses.length > 0 ? subexpressions(this.formulas) : [];
    const taken = new Set(parts.flatMap((part) => ('name' in part ? keyOf(part) : [])));
    for (const [bound, { key }] of witnesses) {
      if (taken.size === taken.add(keyOf(bound)).size) continue;
      const [value = Rational.ZERO, side] = [this.numbers.get(key), box?.get(key)];
      if (bound.sort === 'Bool') this.truths.set(bound.name, value.sign() > 0);
      else this.numbers.set(bound.key, value);
      if (side) box?.set(keyOf(bound), side);
    }
  }
}

function valueAt({ point }: Setting, witness: Witness, variable: VariableNode): Rational {
  return witness.point.get(variable) ?? point.get(variable) ?? Rational.ZERO;
}

/** Where the witness puts the variable. */
export function sideAt(setting: Setting, witness: Witness, variable: VariableNode): Bounds {
  const value = valueAt(setting, witness, variable);
  return (witness.kind === 'proved' && witness.box.get(variable)) || { lower: value, upper: value };
}

// These two stand apart from the class, so that a model keeps nothing of the solver alive.

function sourceOf(
  numbers: ReadonlyMap<string, Rational>,
  truths: ReadonlyMap<string, boolean>,
  chosen: ReadonlyMap<Choosing, Rational>,
  total: boolean,
): ModelSource {
  return {
    number: ({ key }) => numbers.get(key) ?? Rational.ZERO,
    truth: ({ name }) => truths.get(name) ?? false,
    unspecified: () => Rational.ZERO,
    chosen,
    total,
  };
}

function modelOf(
  source: ModelSource,
  { box, ...sense }: { formulas: Formula[]; slack?: Rational; box?: Map<string | Choosing, Bounds> },
  approximate: boolean,
): Model {
  const sideOf = box && ((of: Variable | Choosing): Bounds | undefined => box.get(of.op === 'variable' ? of.key : of));
  return createModel(() => new Inquiry(source, { ...sense, box: sideOf }), approximate ? sideOf : undefined);
}
