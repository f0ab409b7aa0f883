/**
 * A total assignment, read back as values of the user's variables and checked against the assertions as they were
 * written. No model leaves the solver without passing here.
 */
import { Rational } from '@ksmt/linear';
import { encloseAt, Interpretation, Meter, variablesOf } from '@ksmt/terms';
import type { Bounds, Formula, Node, Operation, Point, VariableNode } from '@ksmt/terms';
import type { Witness } from '@ksmt/witness';
import type { Division } from './form/helpers.js';
import type { Translator } from './form/translator.js';
import type { Literal } from './form/literal.js';
import { affineValue, keyOf } from './form/variables.js';
import { createModel, type Model } from './model.js';
import type { Miss } from './result.js';

/** How closely the model of an irrational solution meets the atoms. */
const IRRATIONAL_SLACK = '1e-20';

/** The state in which a candidate is read. */
export interface Setting {
  readonly formulas: readonly Formula[];
  readonly translator: Translator;
  readonly meter: Meter;
  readonly isTrue: (literal: Literal) => boolean;
  /** Values for the variables that a witness leaves out. */
  readonly point: Point;
  /** The divisions by zero that the assignment relies on. */
  readonly divisions: readonly Division[];
}

export class Candidate {
  private readonly setting: Setting;
  private readonly witness: Witness;
  private readonly interpret: (meter: Meter) => Interpretation;
  private readonly interpretation: Interpretation;

  constructor(setting: Setting, witness: Witness) {
    this.setting = setting;
    this.witness = witness;
    const { variables, propositions } = setting.translator;
    const numbers = new Map(variables.entries().map(([key, node]) => [key, affineValue(node, this.valueOf)]));
    const truths = new Map(Array.from(propositions, ([name, literal]) => [name, setting.isTrue(literal)]));
    setting.meter.spend(numbers.size + truths.size);
    this.interpret = interpreter(numbers, truths, this.unspecifiedValues());
    this.interpretation = this.interpret(setting.meter);
  }

  satisfies(slack: Rational): boolean {
    return this.interpretation.satisfies(this.setting.formulas, slack);
  }

  misses(slack: Rational): Miss[] {
    return this.interpretation.misses(this.setting.formulas, slack);
  }

  /**
   * The model, if a solution is certain. Evaluation cannot confirm an irrational solution, or an identity between
   * transcendental values; there the witness is the proof, and evaluation confirms the promised 1e-20.
   */
  solution(): Model | undefined {
    if (this.satisfies(Rational.ZERO)) return this.model(false);
    if (this.witness.kind === 'near' || !this.satisfies(Rational.parse(IRRATIONAL_SLACK))) return undefined;
    return this.model(this.witness.kind === 'proved');
  }

  model(approximate: boolean): Model {
    const { interpret } = this;
    const relied = this.setting.divisions.length > 0 ? this.setting.formulas : [];
    return createModel(primed(interpret, relied), approximate ? this.boxes() : undefined);
  }

  private readonly valueOf = (variable: VariableNode): Rational =>
    this.witness.point.get(variable) ?? this.setting.point.get(variable) ?? Rational.ZERO;

  private boxes(): Map<string, Bounds> {
    const box = this.witness.kind === 'proved' ? this.witness.box : undefined;
    const end = (node: Node, side: keyof Bounds): Rational =>
      affineValue(node, (variable) => box?.get(variable)?.[side] ?? this.valueOf(variable));
    return new Map(
      this.setting.translator.variables.entries().map(([key, node]) => {
        const [lower, upper] = [end(node, 'lower'), end(node, 'upper')].sort((a, b) => a.compare(b));
        return [key, { lower, upper }];
      }),
    );
  }

  /** Gives each division of the input the value of a relied-on division by zero with the same dividend, if there is one. */
  private unspecifiedValues(): Map<Operation, Rational> {
    const { divisions, translator, meter } = this.setting;
    const values = new Map<Operation, Rational>();
    if (divisions.length === 0) return values;
    const all = [...translator.terms.divisions];
    const dividends = all.map(([, { dividend }]) => dividend);
    const point = new Map(variablesOf(dividends).map((variable) => [variable, this.valueOf(variable)]));
    const enclosures = encloseAt(dividends, point, 128, meter);
    const relied = [...all.keys()].filter((i) => divisions.includes(all[i][1]));
    for (const [i, [term, division]] of all.entries()) {
      const isTwin = (j: number): boolean => all[j][1].op === division.op && overlap(enclosures[i], enclosures[j]);
      const twin = relied.includes(i) ? i : relied.find(isTwin);
      if (twin !== undefined) values.set(term, affineValue(all[twin][1].node, this.valueOf));
    }
    return values;
  }
}

function interpreter(
  numbers: ReadonlyMap<string, Rational>,
  truths: ReadonlyMap<string, boolean>,
  unspecified: ReadonlyMap<Operation, Rational>,
): (meter: Meter) => Interpretation {
  return (meter) =>
    new Interpretation(
      {
        number: (variable) => numbers.get(keyOf(variable)) ?? Rational.ZERO,
        truth: (proposition) => truths.get(proposition.name) ?? false,
        unspecified: (division) => unspecified.get(division) ?? Rational.ZERO,
      },
      meter,
    );
}

/** An interpretation that has seen the formulas, so that later divisions by zero agree with theirs. */
function primed(interpret: (meter: Meter) => Interpretation, formulas: readonly Formula[]): () => Interpretation {
  return () => {
    const interpretation = interpret(new Meter());
    for (const formula of formulas) interpretation.truthOf(formula);
    return interpretation;
  };
}

function overlap(a: Bounds | undefined, b: Bounds | undefined): boolean {
  return a !== undefined && b !== undefined && a.lower.compare(b.upper) <= 0 && b.lower.compare(a.upper) <= 0;
}
