/**
 * What is known of a model because formulas hold in it. Evaluation cannot show that x² = 2 next to √2, but if that was
 * asserted, then it is true, and so is x² ≥ 2, however often they are written again.
 */
import { mirror, negate, Rational, signSatisfies, type Relation, type Sign } from '@ksmt/linear';
import type { Comparison, Expression, Formula } from '../syntax/expression.js';
import { operandsOf, subexpressions } from '../syntax/traverse.js';
import { functionOf } from '../syntax/uninterpreted.js';
import { keyOf, scale, type ClosedForm, type Combination } from './closed-form.js';
import { optionsFor, type Claim } from './misses.js';

const SIGNS: readonly Sign[] = [-1, 0, 1];

export class Givens {
  /** Expressions of equal structure have one number. */
  private readonly shapes = new Map<Expression, number>();
  private readonly numbers = new Map<unknown, number>();
  private readonly truths = new Map<number, boolean>();
  /** The signs that the difference of two terms may have. */
  private readonly signs = new Map<string, readonly Sign[]>();
  /** The values of combinations that start with the coefficient 1 and have no constant. */
  private readonly values = new Map<string, Rational>();

  /**
   * Takes the formulas as true, and below each connective the claims of the option that `pick` gives, if any. `gapOf`
   * evaluates an equation's left side minus its right.
   */
  constructor(
    formulas: readonly Formula[],
    pick: (options: Claim[][]) => Claim[] | undefined,
    gapOf?: (atom: Comparison) => ClosedForm | undefined,
  ) {
    const claims = formulas.map((formula): Claim => [formula, true]);
    for (const [formula, truth] of claims) {
      const shape = this.#shapeOf(formula);
      if (this.truths.has(shape)) continue;
      this.truths.set(shape, truth);
      for (const claim of pick(optionsFor(formula, truth)) ?? []) claims.push(claim);
      if (formula.op !== 'compare') continue;
      const [sides, relation] = this.#oriented(formula);
      const holding = truth ? relation : negate(relation);
      const signs = (this.signs.get(sides) ?? SIGNS).filter((sign) => signSatisfies(sign, holding));
      this.signs.set(sides, signs);
      const gap = signs.length === 1 && signs[0] === 0 ? gapOf?.(formula) : undefined;
      if (gap && !(gap instanceof Rational))
        this.values.set(directionOf(gap), gap.constant.div(gap.parts[0].coefficient).neg());
    }
  }

  truthOf(formula: Formula): boolean | undefined {
    const truth = this.truths.get(this.#shapeOf(formula));
    if (truth !== undefined || formula.op !== 'compare') return truth;
    const [sides, relation] = this.#oriented(formula);
    const truths = new Set(this.signs.get(sides)?.map((sign) => signSatisfies(sign, relation)));
    return truths.size === 1 ? truths.has(true) : undefined;
  }

  /** The value as a rational, if an equation gives that. */
  simplest(value: ClosedForm): ClosedForm {
    if (value instanceof Rational) return value;
    return this.values.get(directionOf(value))?.mul(value.parts[0].coefficient).add(value.constant) ?? value;
  }

  #oriented({ args, relation }: Comparison): [sides: string, relation: Relation] {
    const [left, right] = args.map((side) => this.#shapeOf(side));
    return left <= right ? [`${left} ${right}`, relation] : [`${right} ${left}`, mirror(relation)];
  }

  #shapeOf(root: Expression): number {
    for (const part of subexpressions([root], (known) => this.shapes.has(known))) {
      const operands = operandsOf(part).map((operand) => this.shapes.get(operand));
      this.shapes.set(part, this.#numberOf(`${part.op} ${operands.join()} ${this.#labelOf(part)}`));
    }
    return this.shapes.get(root) as number;
  }

  /** What sets an expression apart from others with its operator and operands. */
  #labelOf(part: Expression): string | number {
    if ('callee' in part) return this.#numberOf(functionOf(part));
    if ('variables' in part) return part.variables.map((variable) => this.#shapeOf(variable)).join();
    if ('name' in part) return part.op === 'variable' ? part.key : part.name;
    if ('value' in part) return part.op === 'constant' ? keyOf(part.value) : String(part.value);
    return part.op === 'compare' ? part.relation : part.sort;
  }

  #numberOf(key: unknown): number {
    if (!this.numbers.has(key)) this.numbers.set(key, this.numbers.size);
    return this.numbers.get(key) as number;
  }
}

function directionOf({ parts }: Combination): string {
  return keyOf(scale({ constant: Rational.ZERO, parts }, parts[0].coefficient.inverse()));
}
