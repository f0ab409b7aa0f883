/**
 * The meaning of the syntax under a model, with the non-linear atoms weakened by a slack.
 *
 * A formula has two verdicts: whether it may count as true, and whether as false. An atom within the slack of its
 * boundary has both, and an undefined one neither, which gives Kleene's logic. Likewise a term has a list of values:
 * none if it is undefined, and several if the condition of an `ite` may go either way. What cannot be shown is treated
 * as undefined, which is safe, since every connective is monotone in the verdicts.
 */
import { negate, Rational, type Relation } from '@ksmt/linear';
import type { Comparison, Connective, Expression, Formula, Proposition, Term, Variable } from '../syntax/expression.js';
import { operandsOf } from '../syntax/traverse.js';
import type { Calculator } from './calculator.js';
import { isZero, keyOf, negative, type ClosedForm } from './closed-form.js';
import { Degrees } from './degree.js';
import { operate, type Chooser } from './operate.js';
import { holdsWithin } from './weakening.js';

/** The values of the variables, and the model's choices. */
export interface Environment extends Chooser {
  number(variable: Variable): ClosedForm;
  truth(proposition: Proposition): boolean;
  /** What is known in some other way than by evaluation. */
  readonly known?: {
    truthOf(formula: Formula): boolean | undefined;
    simplest(value: ClosedForm): ClosedForm;
  };
}

type Values = readonly ClosedForm[];
type Verdicts = readonly [asFalse: boolean, asTrue: boolean];

const MAX_VALUES = 64;

export class Valuation {
  private readonly environment: Environment;
  private readonly calculator: Calculator;
  private readonly slack: Rational;
  private readonly exact: Valuation;
  private readonly degrees = new Degrees();
  private readonly meanings = new Map<Expression, Values | Verdicts>();

  /** With a slack, `exact` is the valuation without. */
  constructor(environment: Environment, slack = Rational.ZERO, exact?: Valuation) {
    this.environment = environment;
    this.calculator = environment.calculator;
    this.slack = slack;
    this.exact = exact ?? this;
  }

  mayBe(formula: Formula, truth: boolean): boolean {
    return (this.#meaningOf(formula) as Verdicts)[Number(truth)];
  }

  /** Undefined if the formula is neither true nor false, or too close to call. */
  truthOf(formula: Formula): boolean | undefined {
    return [true, false].find((truth) => this.mayBe(formula, truth));
  }

  /** Those of a formula are 1 and 0. */
  valuesOf(expression: Expression): Values {
    if (expression.sort !== 'Bool') return this.#meaningOf(expression) as Values;
    return [Rational.ZERO, Rational.ONE].filter((_, i) => this.mayBe(expression, i === 1));
  }

  /** The values of the atom's left side minus its right side. */
  gapsOf({ args: [left, right] }: Comparison): Values {
    return this.#combine(this.valuesOf(left), this.valuesOf(right), (a, b) => this.calculator.sub(a, b));
  }

  /** Evaluates on a stack of its own, and only the operands that matter. */
  #meaningOf(root: Expression): Values | Verdicts {
    const known = this.meanings.get(root);
    if (known) return known;
    const stack = [{ expression: root, position: 0 }];
    for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
      const { expression } = frame;
      const position = frame.position++;
      const operand = this.#isSettled(expression, position) ? undefined : operandsOf(expression).at(position);
      if (!operand) {
        this.calculator.meter.spend(1);
        this.meanings.set(expression, this.#given(expression) ?? this.#evaluate(expression));
        stack.pop();
      } else if (!this.meanings.has(operand) && this.#isReached(expression, position)) {
        stack.push({ expression: operand, position: 0 });
      }
    }
    return this.#meaningOf(root);
  }

  /** Whether the operand before this position has decided a conjunction or a disjunction. */
  #isSettled(expression: Expression, position: number): boolean {
    if (position === 0 || (expression.op !== 'and' && expression.op !== 'or')) return false;
    const [last, decisive] = [expression.args[position - 1], expression.op === 'or'];
    return this.mayBe(last, decisive) && !this.mayBe(last, !decisive);
  }

  #isReached(expression: Expression, position: number): boolean {
    if (expression.op === 'forall' || expression.op === 'exists') return false;
    if (position === 0 || (expression.op !== 'ite' && expression.op !== 'if')) return true;
    // A test for a function's domain is not an atom of the user's, so it is not weakened.
    const otherwise = expression.args[2];
    const judge = otherwise.op === 'application' && otherwise.callee.outside ? this.exact : this;
    return judge.mayBe(expression.args[0], position === 1);
  }

  #given(expression: Expression): Verdicts | undefined {
    const truth = expression.sort === 'Bool' ? this.environment.known?.truthOf(expression) : undefined;
    return truth === undefined ? undefined : [!truth, truth];
  }

  #evaluate(expression: Expression): Values | Verdicts {
    switch (expression.op) {
      case 'truth':
        return [!expression.value, expression.value];
      case 'proposition':
        return this.environment.truth(expression) ? [false, true] : [true, false];
      case 'compare':
        return this.#compare(expression);
      case 'not':
      case 'and':
      case 'or':
      case 'iff':
      case 'if':
        return [this.#connect(expression, false), this.#connect(expression, true)];
      case 'forall':
      case 'exists':
        return [false, false];
      case 'predication': {
        const values = this.#eachTuple(expression.args, (args) => operate(this.environment, expression, args));
        return [values.some(isZero), !values.every(isZero)];
      }
      default:
        return this.#compute(expression);
    }
  }

  #compare(atom: Comparison): Verdicts {
    const slack = this.degrees.slackFor(atom, this.slack);
    const gaps = this.gapsOf(atom);
    const holds = (relation: Relation): boolean =>
      gaps.some((gap) => holdsWithin(this.calculator, gap, relation, slack));
    return [holds(negate(atom.relation)), holds(atom.relation)];
  }

  #connect({ op, args }: Connective, truth: boolean): boolean {
    const [first, second, third] = args;
    switch (op) {
      case 'not':
        return this.mayBe(first, !truth);
      case 'and':
      case 'or':
        return (op === 'and') === truth
          ? args.every((arg) => this.mayBe(arg, truth))
          : args.some((arg) => this.mayBe(arg, truth));
      case 'iff':
        return [true, false].some((way) => this.mayBe(first, way) && this.mayBe(second, way === truth));
      case 'if':
        return [true, false].some((way) => this.mayBe(first, way) && this.mayBe(way ? second : third, truth));
    }
  }

  #compute(term: Term): Values {
    const { calculator, environment } = this;
    const fold = (start: Values, rest: readonly Term[], step: 'add' | 'sub' | 'mul'): Values =>
      rest.reduce((total, next) => this.#combine(total, this.valuesOf(next), (a, b) => calculator[step](a, b)), start);
    switch (term.op) {
      case 'constant':
        return [calculator.literal(term.value)];
      case 'variable': {
        const value = environment.number(term);
        return term.sort === 'Int' && !(value instanceof Rational && value.isInteger()) ? [] : [value];
      }
      case 'ite':
        return distinct([1, 2].flatMap((i) => (this.#isReached(term, i) ? this.valuesOf(term.args[i]) : [])));
      case '+':
        return fold([Rational.ZERO], term.args, 'add');
      case '*':
        return fold([Rational.ONE], term.args, 'mul');
      case '-': {
        const first = this.valuesOf(term.args[0]);
        return term.args.length === 1 ? first.map(negative) : fold(first, term.args.slice(1), 'sub');
      }
      default:
        return this.#eachTuple(term.args, (args) => operate(environment, term, args));
    }
  }

  #combine(left: Values, right: Values, step: (a: ClosedForm, b: ClosedForm) => ClosedForm): Values {
    return this.#simplest(left.flatMap((a) => right.map((b) => step(a, b))));
  }

  #eachTuple(operands: readonly Expression[], step: (args: Values) => ClosedForm | undefined): Values {
    let tuples: Values[] = [[]];
    for (const list of operands.map((operand) => this.valuesOf(operand))) {
      tuples = tuples.flatMap((tuple) => list.map((x) => [...tuple, x])).slice(0, MAX_VALUES);
    }
    return this.#simplest(tuples.map(step).filter((value) => value !== undefined));
  }

  #simplest(values: Values): Values {
    const { known } = this.environment;
    return distinct(known ? values.map((value) => known.simplest(value)) : values);
  }
}

function distinct(values: Values): Values {
  if (values.length < 2) return values;
  return [...new Map(values.map((value) => [keyOf(value), value])).values()].slice(0, MAX_VALUES);
}
