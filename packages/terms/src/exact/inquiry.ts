/** Answers questions about a model in the sense in which it was given: as a solution, as next to one, or as a δ-point. */
import { Rational } from '@ksmt/linear';
import type { Bounds } from '../functions/conversions.js';
import { Meter } from '../inference/meter.js';
import type { Formula, Term, UninterpretedFunction, Variable } from '../syntax/expression.js';
import type { Choosing } from '../syntax/uninterpreted.js';
import { Calculator } from './calculator.js';
import { Choices, type FunctionTable } from './choices.js';
import type { ClosedForm } from './closed-form.js';
import { Givens } from './givens.js';
import type { Claim } from './misses.js';
import { environmentOf, type ModelSource } from './source.js';
import { Valuation, type Environment } from './valuation.js';

/** How the formulas hold. With neither a slack nor a box, evaluation shows them to be true. */
export interface Sense {
  readonly formulas: readonly Formula[];
  /** They hold within this. */
  readonly slack?: Rational;
  /** They hold somewhere in this box around the model's values. Sides that are one object have one value. */
  readonly box?: (of: Variable | Choosing) => Bounds | undefined;
}

/** A value has this many correct bits, before or after the point, or it is not given. */
const ACCURACY = 100;
/** The working precisions, in bits. The last is enough for sin(exp(10000)). */
const EFFORT = { first: 80, last: 2048, utmost: 2 ** 15 };

export class Inquiry {
  private readonly source: ModelSource;
  private readonly sense: Sense;
  private readonly calculator = new Calculator(new Meter(), EFFORT);
  private readonly choices = new Choices(this.calculator);
  private readonly environment: Environment;
  private readonly atPoint: Valuation;
  private informed: Valuation | undefined;

  constructor(source: ModelSource, sense: Sense) {
    this.source = source;
    this.sense = sense;
    this.environment = environmentOf(source, this.calculator, this.choices);
    this.atPoint = new Valuation(this.environment);
  }

  /** Undefined if the formula is neither true nor false, or too close to call. */
  truthOf(formula: Formula): boolean | undefined {
    const { slack, box } = this.sense;
    const isPlain = formula.op === 'proposition' || !(slack ?? box);
    return (isPlain ? this.atPoint.truthOf(formula) : undefined) ?? this.#inform().truthOf(formula);
  }

  /** Bounds on the term's value, equal if it is known exactly. Undefined unless the term is shown to be defined. */
  enclose(term: Term): Bounds | undefined {
    const near = this.#bounds(this.atPoint, term);
    if (!this.sense.box || term.op === 'variable') return near;
    // A jump or a pole may lie between the point and the solution.
    const there = this.#bounds(this.#inform(), term);
    return near && there && near.lower.compare(there.upper) <= 0 && there.lower.compare(near.upper) <= 0 ? near : there;
  }

  /** Undefined also where the bounds are too wide to give a value. */
  valueOf(term: Term): Rational | undefined {
    const bounds = this.enclose(term);
    if (!bounds || bounds.lower.equals(bounds.upper)) return bounds?.lower;
    const middle = bounds.lower.add(bounds.upper).div(Rational.of(2));
    const error = bounds.upper.sub(middle).mul(Rational.of(2n ** BigInt(this.sense.box ? ACCURACY / 2 : ACCURACY)));
    return error.compare(Rational.ONE) <= 0 || error.compare(middle.abs()) <= 0 ? middle : undefined;
  }

  tableOf(callee: UninterpretedFunction): FunctionTable {
    return this.choices.tableOf(callee);
  }

  #bounds(valuation: Valuation, term: Term): Bounds | undefined {
    const value = valuation.valuesOf(term).at(0);
    return (
      value &&
      (valuation === this.atPoint
        ? this.calculator.digits(value, ACCURACY)
        : this.calculator.bounds(value, ACCURACY / 2))
    );
  }

  #inform(): Valuation {
    const { box } = this.sense;
    return (this.informed ??= box ? this.#atSolution(box) : this.#asJustified());
  }

  /** The point, where the atoms that had to bend count as they were needed. */
  #asJustified(): Valuation {
    const { environment, atPoint, sense } = this;
    const weakened = new Valuation(environment, sense.slack, atPoint);
    const holdsIn = (view: Valuation) => (option: Claim[]) => option.every((claim) => view.mayBe(...claim));
    const pick = (options: Claim[][]): Claim[] | undefined =>
      options.find(holdsIn(atPoint)) ?? options.find(holdsIn(weakened)) ?? onlyOption(options, atPoint);
    return new Valuation({ ...environment, known: new Givens(sense.formulas, pick) });
  }

  /** What holds on the whole box holds at the solution, and so does the only option of a connective that the box leaves. */
  #atSolution(box: NonNullable<Sense['box']>): Valuation {
    const { calculator } = this;
    const unknowns = new Map<Bounds, ClosedForm>();
    const environment = environmentOf(this.source, calculator, new Choices(calculator), (of, value) => {
      const side = box(of);
      if (!side || side.lower.equals(side.upper)) return value;
      const unknown =
        unknowns.get(side) ??
        calculator.atom({ name: 'between', args: [side.lower, side.upper], variable: unknowns.size });
      unknowns.set(side, unknown);
      return unknown;
    });
    const onBox = new Valuation(environment);
    const known = new Givens(
      this.sense.formulas,
      (options) => onlyOption(options, onBox),
      (equation) => onBox.gapsOf(equation).at(0),
    );
    return new Valuation({ ...environment, known });
  }
}

/** The option that is left when those that evaluation rules out are gone. */
function onlyOption(options: Claim[][], view: Valuation): Claim[] | undefined {
  const open = options.filter((option) => !option.some(([part, truth]) => view.mayBe(part, !truth)));
  return open.length === 1 ? open[0] : undefined;
}
