/**
 * The meaning of the syntax under a model, with the non-linear atoms weakened by a slack.
 *
 * A formula has two verdicts: whether it may count as true, and whether as false. An atom within the slack of its
 * boundary has both, and an undefined one neither, which gives Kleene's logic. Likewise a term has a list of values:
 * none if it is undefined, and several if the condition of an `ite` may go either way. What cannot be shown is treated
 * as undefined, which is safe, since every connective is monotone in the verdicts.
 */
import { negate, Rational, type Relation } from '@ksmt/linear';
import type { Comparison, Connective, Formula, Proposition } from '../syntax/formula.js';
import type { Call, Operation, Term, Variable } from '../syntax/term.js';
import { operandsOf, type Expression } from '../syntax/traverse.js';
import { apply, call, floorOf } from './apply.js';
import type { Calculator } from './calculator.js';
import { keyOf, negative, type ClosedForm } from './closed-form.js';
import { Degrees } from './degree.js';
import type { Divisions } from './division.js';
import { holdsWithin } from './weakening.js';

/** Where the values of a model come from. */
export interface ModelSource {
  number(variable: Variable): Rational;
  truth(proposition: Proposition): boolean;
  /** Proposes the value of a `/`, `div` or `mod` whose divisor is zero. The first proposal for a dividend stands. */
  unspecified(division: Operation): Rational;
}

type Values = readonly ClosedForm[];
type Verdicts = readonly [asFalse: boolean, asTrue: boolean];

const MAX_VALUES = 64;

export class Valuation {
  private readonly source: ModelSource;
  private readonly calculator: Calculator;
  private readonly divisions: Divisions;
  private readonly slack: Rational;
  private readonly degrees = new Degrees();
  private readonly meanings = new Map<Expression, Values | Verdicts>();

  constructor(source: ModelSource, calculator: Calculator, divisions: Divisions, slack: Rational) {
    this.source = source;
    this.calculator = calculator;
    this.divisions = divisions;
    this.slack = slack;
  }

  mayBe(formula: Formula, truth: boolean): boolean {
    return (this.meaningOf(formula) as Verdicts)[Number(truth)];
  }

  valuesOf(term: Term): Values {
    return this.meaningOf(term) as Values;
  }

  /** The values of the atom's left side minus its right side. */
  gapsOf({ args: [left, right] }: Comparison): Values {
    return this.combine(this.valuesOf(left), this.valuesOf(right), (a, b) => this.calculator.sub(a, b));
  }

  /** Evaluates on a stack of its own, and only the operands that matter. */
  private meaningOf(root: Expression): Values | Verdicts {
    const known = this.meanings.get(root);
    if (known) return known;
    const stack = [{ expression: root, position: 0 }];
    for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
      const { expression } = frame;
      const position = frame.position++;
      const operand = this.isSettled(expression, position) ? undefined : operandsOf(expression).at(position);
      if (!operand) {
        this.calculator.meter.spend(1);
        this.meanings.set(expression, this.evaluate(expression));
        stack.pop();
      } else if (!this.meanings.has(operand) && this.isReached(expression, position)) {
        stack.push({ expression: operand, position: 0 });
      }
    }
    return this.meaningOf(root);
  }

  /** Whether the operand before this position has decided a conjunction or a disjunction. */
  private isSettled(expression: Expression, position: number): boolean {
    if (position === 0 || (expression.op !== 'and' && expression.op !== 'or')) return false;
    const [last, decisive] = [expression.args[position - 1], expression.op === 'or'];
    return this.mayBe(last, decisive) && !this.mayBe(last, !decisive);
  }

  private isReached(expression: Expression, position: number): boolean {
    const isBranch = position > 0 && (expression.op === 'ite' || expression.op === 'if');
    return !isBranch || this.mayBe(expression.args[0] as Formula, position === 1);
  }

  private evaluate(expression: Expression): Values | Verdicts {
    switch (expression.op) {
      case 'truth':
        return [!expression.value, expression.value];
      case 'proposition':
        return this.source.truth(expression) ? [false, true] : [true, false];
      case 'compare':
        return this.compare(expression);
      case 'not':
      case 'and':
      case 'or':
      case 'iff':
      case 'if':
        return [this.connect(expression, false), this.connect(expression, true)];
      case 'constant':
        return [expression.value];
      case 'variable': {
        const value = this.source.number(expression);
        return expression.sort === 'Int' && !value.isInteger() ? [] : [value];
      }
      case 'ite': {
        const [condition, then, otherwise] = expression.args;
        const first = this.mayBe(condition, true) ? this.valuesOf(then) : [];
        return distinct(this.mayBe(condition, false) ? [...first, ...this.valuesOf(otherwise)] : first);
      }
      default:
        return this.operate(expression);
    }
  }

  private compare(atom: Comparison): Verdicts {
    const slack = this.degrees.slackFor(atom, this.slack);
    const gaps = this.gapsOf(atom);
    const holds = (relation: Relation): boolean =>
      gaps.some((gap) => holdsWithin(this.calculator, gap, relation, slack));
    return [holds(negate(atom.relation)), holds(atom.relation)];
  }

  private connect({ op, args }: Connective, truth: boolean): boolean {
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

  private operate(term: Operation | Call): Values {
    const { calculator } = this;
    const operands = term.args.map((arg) => this.valuesOf(arg));
    const fold = (start: Values, rest: readonly Values[], step: 'add' | 'sub' | 'mul'): Values =>
      rest.reduce((total, next) => this.combine(total, next, (a, b) => calculator[step](a, b)), start);
    switch (term.op) {
      case '+':
        return fold([Rational.ZERO], operands, 'add');
      case '*':
        return fold([Rational.ONE], operands, 'mul');
      case '-':
        return operands.length === 1 ? operands[0].map(negative) : fold(operands[0], operands.slice(1), 'sub');
      case '/':
      case 'div':
      case 'mod':
        return this.combine(operands[0], operands[1], (a, b) => this.divisions.evaluate(term, a, b));
      case 'floor':
        return distinct(operands[0].map((x) => floorOf(calculator, x)));
      case 'call':
        return distinct(tuplesOf(operands).map((args) => call(calculator, term.callee, args)));
      default: {
        const name = term.op;
        return distinct(tuplesOf(operands).map((args) => apply(calculator, name, args)));
      }
    }
  }

  private combine(left: Values, right: Values, step: (a: ClosedForm, b: ClosedForm) => ClosedForm | undefined): Values {
    return distinct(left.flatMap((a) => right.map((b) => step(a, b))));
  }
}

function tuplesOf(lists: readonly Values[]): Values[] {
  let tuples: Values[] = [[]];
  for (const list of lists) tuples = tuples.flatMap((tuple) => list.map((x) => [...tuple, x])).slice(0, MAX_VALUES);
  return tuples;
}

function distinct(values: readonly (ClosedForm | undefined)[]): Values {
  const defined = values.filter((value) => value !== undefined);
  if (defined.length < 2) return defined;
  return [...new Map(defined.map((value) => [keyOf(value), value])).values()].slice(0, MAX_VALUES);
}
