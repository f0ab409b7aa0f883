/**
 * Takes the quantifiers out of a formula that is to be true. One that is existential where it stands, an `exists` that has
 * to be true or a `forall` that has to be false, becomes its body at fresh variables: under Kleene's logic too, it has that
 * truth value exactly if its body has it somewhere. One that is universal becomes a fresh truth value, which keeps every
 * solution and may add others.
 */
import { operandsOf, Variable, withOperands } from '@ksmt/terms';
import type { Expression, Formula, Proposition, Quantified } from '@ksmt/terms';

export interface Opened {
  readonly formula: Formula;
  /** Each existential variable, with what took its place. A truth value is true where that is positive. */
  readonly witnesses: readonly (readonly [bound: Variable | Proposition, fresh: Variable])[];
  /** Unless there is none, a model of `formula` need not be one of the original. */
  readonly universals: readonly Quantified[];
}

/** The truth value that an expression has to have. Anything inside a term or an `iff` may have to have either. */
type Polarity = 1 | -1 | 0;

/** The body of one instance of a quantifier. It holds the images made in it, by polarity. */
type Scope = readonly Map<Expression, Expression>[];

interface Frame {
  readonly expression: Expression;
  readonly polarity: Polarity;
  readonly scope: Scope;
  /** The scope of the operands. */
  readonly inner: Scope;
  readonly operands: Expression[];
}

/** It has the name of the variable that it stands for, and is the same as no other. */
class Fresh extends Variable {
  private readonly serial: number;

  constructor(name: string, sort: 'Real' | 'Int', serial: number) {
    super(name, sort);
    this.serial = serial;
  }

  override get key(): string {
    return String(this.serial);
  }
}

export class Quantifiers {
  readonly opened = new Map<Formula, Opened>();
  /** An estimate of the memory that the last formula took, in bytes. Shared quantifiers in others can make it vast. */
  footprint = 0;
  private serial = 0;
  private readonly spend: (work: number) => void;

  constructor(spend: (work: number) => void) {
    this.spend = spend;
  }

  open(root: Formula): Formula {
    if (!this.opened.has(root)) this.opened.set(root, this.rewrite(root));
    return this.imageOf(root);
  }

  /** What a formula that was translated has become. */
  readonly imageOf = (formula: Formula): Formula => this.opened.get(formula)?.formula ?? formula;

  private rewrite(root: Formula): Opened {
    const witnesses: [Variable | Proposition, Variable][] = [];
    const universals: Quantified[] = [];
    /** For each variable, the images that the open quantifiers give it, innermost last. */
    const bindings = new Map<string, Expression[]>();
    const result: Expression[] = [];
    const stack: Frame[] = [];
    const deliver = (image: Expression): unknown => (stack.at(-1)?.operands ?? result).push(image);
    const enter = (expression: Expression, polarity: Polarity, scope: Scope): unknown => {
      this.footprint += 300;
      this.spend(1);
      const image =
        'name' in expression ? bindings.get(keyOf(expression))?.at(-1) : scope[polarity + 1].get(expression);
      if (image || !('args' in expression)) return deliver(image ?? expression);
      if (!('variables' in expression)) return stack.push({ expression, polarity, scope, inner: scope, operands: [] });
      if (polarity !== (expression.op === 'exists' ? 1 : -1)) {
        universals.push(expression);
        const free = new Fresh(expression.op, 'Real', this.serial++).gt(0);
        scope[polarity + 1].set(expression, free);
        return deliver(free);
      }
      for (const bound of expression.variables) {
        const fresh = new Fresh(bound.name, bound.sort === 'Int' ? 'Int' : 'Real', this.serial++);
        const standIn = bound.sort === 'Bool' ? fresh.gt(0) : fresh;
        witnesses.push([bound, fresh]);
        if (!bindings.get(keyOf(bound))?.push(standIn)) bindings.set(keyOf(bound), [standIn]);
      }
      return stack.push({ expression, polarity, scope, inner: newScope(), operands: [] });
    };
    this.footprint = 0;
    enter(root, 1, newScope());
    for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
      const { expression, polarity, operands } = frame;
      const before = operandsOf(expression);
      if (operands.length < before.length) {
        enter(before[operands.length], polarityOf(expression, operands.length, polarity), frame.inner);
        continue;
      }
      stack.pop();
      if ('variables' in expression) for (const bound of expression.variables) bindings.get(keyOf(bound))?.pop();
      const isSame = operands.every((operand, i) => operand === before[i]);
      const image = 'variables' in expression ? operands[0] : isSame ? expression : withOperands(expression, operands);
      frame.scope[polarity + 1].set(expression, image);
      deliver(image);
    }
    return { formula: result[0] as Formula, witnesses, universals };
  }
}

function newScope(): Scope {
  return [new Map(), new Map(), new Map()];
}

export function keyOf(variable: Variable | Proposition): string {
  return variable.sort === 'Bool' ? `Bool ${variable.name}` : variable.key;
}

function polarityOf({ op }: Expression, position: number, polarity: Polarity): Polarity {
  if (op === 'not') return (0 - polarity) as Polarity;
  const keeps = op === 'and' || op === 'or' || op === 'forall' || op === 'exists' || (op === 'if' && position > 0);
  return keeps ? polarity : 0;
}
