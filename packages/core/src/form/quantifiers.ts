/**
 * Takes the quantifiers out of a formula that is to be true. One that is existential where it stands, an `exists` that has
 * to be true or a `forall` that has to be false, becomes its body at fresh variables: under Kleene's logic too, it has that
 * truth value exactly if its body has it somewhere. One that is universal becomes a guard, a fresh truth value, which
 * keeps every solution and may add others; `forall/` ties the guard to the body. Under an `iff` it is both.
 */
import { forall, operandsOf, truth, Variable, withOperands } from '@ksmt/terms';
import type { Expression, Formula, Proposition, Quantified, Term } from '@ksmt/terms';

export interface Opened {
  readonly formula: Formula;
  /** The existential variables. */
  readonly witnesses: readonly Binding[];
  /** Unless there is none, a model of `formula` need not be one of the original. */
  readonly universals: readonly Universal[];
}

/** A bound variable, with what took its place. A truth value is true where that is positive. */
export type Binding = readonly [bound: Variable | Proposition, fresh: Variable, quantifier: Quantified];

/** Where the guard is positive, the matrix has to be true for all values of the variables. */
export interface Universal {
  readonly quantifier: Quantified;
  readonly guard: Variable;
  /** Its own, and then those of the universal quantifiers inside it. */
  readonly variables: readonly Binding[];
  readonly matrix: Formula;
  /** An existential quantifier inside it, which leaves the matrix without a meaning. */
  readonly alternation: Quantified | undefined;
  /** The values of the variables at which the matrix has been instantiated. */
  readonly points: Map<string, readonly Term[] | undefined>;
}

/** Neither true nor false: evaluation gives no quantifier a truth value, and the translation gives this one none. */
export const NEITHER = forall([], truth(true));

/** The truth value that an expression has to have. Anything inside a term or an `iff` may have to have either. */
type Polarity = 1 | -1 | 0;

/** The body of one instance of a quantifier. It holds the images made in it, by polarity. */
type Scope = readonly Map<Expression, Expression>[];

interface Frame {
  readonly expression: Expression;
  readonly polarity: Polarity;
  readonly scope: Scope;
  /** The scope of the operands. */
  inner: Scope;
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
    if (!this.opened.has(root)) this.opened.set(root, this.#rewrite(root));
    return this.imageOf(root);
  }

  /** What a formula that was translated has become. */
  readonly imageOf = (formula: Formula): Formula => this.opened.get(formula)?.formula ?? formula;

  universalsOf(formulas: readonly Formula[]): Universal[] {
    return [...new Set(formulas)].flatMap((formula) => this.opened.get(formula)?.universals ?? []);
  }

  #rewrite(root: Formula): Opened {
    const witnesses: Binding[] = [];
    const universals: Universal[] = [];
    /** For each variable, the images that the open quantifiers give it, innermost last. */
    const bindings = new Map<string, Expression[]>();
    const result: Expression[] = [];
    const stack: Frame[] = [];
    /** The universal quantifier whose body is being read. */
    let open: { frame: Frame; variables: Binding[]; alternation?: Quantified } | undefined;
    const deliver = (image: Expression): unknown => (stack.at(-1)?.operands ?? result).push(image);
    const enter = (expression: Expression, polarity: Polarity, scope: Scope): unknown => {
      this.footprint += 300;
      this.spend(1);
      const image =
        'name' in expression ? bindings.get(keyOf(expression))?.at(-1) : scope[polarity + 1].get(expression);
      if (image || !('args' in expression)) return deliver(image ?? expression);
      const frame: Frame = { expression, polarity, scope, inner: scope, operands: [] };
      if (!('variables' in expression) || polarity === 0) return stack.push(frame);
      const isUniversal = polarity === (expression.op === 'forall' ? 1 : -1);
      if (open && !isUniversal) {
        open.alternation ??= expression;
        return deliver(NEITHER);
      }
      if (isUniversal) open ??= { frame, variables: [] };
      for (const bound of expression.variables) {
        const fresh = new Fresh(bound.name, bound.sort === 'Int' ? 'Int' : 'Real', this.serial++);
        const standIn = bound.sort === 'Bool' ? fresh.gt(0) : fresh;
        (open?.variables ?? witnesses).push([bound, fresh, expression]);
        if (!bindings.get(keyOf(bound))?.push(standIn)) bindings.set(keyOf(bound), [standIn]);
      }
      frame.inner = newScope();
      return stack.push(frame);
    };
    const close = (frame: Frame, quantifier: Quantified): Formula => {
      const [body, negative] = frame.operands as Formula[];
      // True only if its image as a formula to be true is, and false only if its image as one to be false is.
      if (frame.polarity === 0) return body.or(NEITHER).and(negative);
      for (const bound of quantifier.variables) bindings.get(keyOf(bound))?.pop();
      if (open?.frame !== frame) return body;
      const signed = (formula: Formula): Formula => (frame.polarity > 0 ? formula : formula.not());
      const [guard, { variables, alternation }] = [new Fresh(quantifier.op, 'Real', this.serial++), open];
      universals.push({ quantifier, guard, variables, matrix: signed(body), alternation, points: new Map() });
      open = undefined;
      return signed(guard.gt(0));
    };
    this.footprint = 0;
    enter(root, 1, newScope());
    for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
      const { expression, polarity, operands } = frame;
      const isTwofold = 'variables' in expression && polarity === 0;
      const before = isTwofold ? [expression, expression] : operandsOf(expression);
      const position = operands.length;
      if (position < before.length) {
        const own = isTwofold ? (position === 0 ? 1 : -1) : polarityOf(expression, position, polarity);
        enter(before[position], own, frame.inner);
        continue;
      }
      stack.pop();
      const image = 'variables' in expression ? close(frame, expression) : rebuilt(expression, operands);
      frame.scope[polarity + 1].set(expression, image);
      deliver(image);
    }
    return { formula: result[0] as Formula, witnesses, universals };
  }
}

/** The same object, if the operands are the same. */
export function rebuilt(expression: Expression, operands: readonly Expression[]): Expression {
  const isSame = operandsOf(expression).every((operand, i) => operand === operands[i]);
  return isSame ? expression : withOperands(expression, operands);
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
