/**
 * Writes a term without recursion. A subterm that is used twice gets a `let`, so the text is as small as the graph. The
 * body of a quantifier has `let`s of its own, since what it shares may use the bound variables.
 */
import type { Rational } from '@ksmt/core';
import { operandsOf, PRIMITIVES, Quantified, subexpressions, withOperands, type Expression } from '@ksmt/terms';
import { printBinders, printConstant, printSymbol } from './atoms.js';

type Names = ReadonlyMap<Expression, string>;

/** What is still to be written: text, or a term with the names in force. A `let` writes its own term out in full. */
type Pending = string | { readonly expression: Expression; readonly names: Names; readonly inFull?: boolean };

const SPELLINGS: Readonly<Partial<Record<Expression['op'], string>>> = {
  ...Object.fromEntries(Object.entries(PRIMITIVES).map(([name, { spelling }]) => [name, spelling])),
  floor: 'to_int',
  iff: '=',
  if: 'ite',
};

/** What a function is with no arguments at all. */
const EMPTY: Readonly<Partial<Record<Expression['op'], string>>> = {
  '+': '0',
  '*': '1',
  and: 'true',
  or: 'false',
};

export function printExpression(
  expression: Expression,
  printNumber: (value: Rational) => string = printConstant,
): string {
  const order = subexpressions([expression]);
  const prefix = unusedPrefix(order);
  let count = 0;
  const newName = (): string => `${prefix}${++count}`;
  const parts: string[] = [];
  const waiting = withLets(asWritten(order), newName).reverse();
  for (let next; (next = waiting.pop()) !== undefined;) {
    if (typeof next === 'string') parts.push(next);
    else if (!next.inFull && next.names.has(next.expression)) parts.push(next.names.get(next.expression) as string);
    else if (next.expression.op === 'constant') parts.push(printNumber(next.expression.value));
    else for (const piece of piecesOf(next.expression, next.names, newName).reverse()) waiting.push(piece);
  }
  return parts.join('');
}

/** The last of the expressions, with each partial function that was spelt out under its own name again. */
function asWritten(order: readonly Expression[]): Expression {
  const changed = new Map<Expression, Expression>();
  const current = (expression: Expression): Expression => changed.get(expression) ?? expression;
  for (const expression of order) {
    const operands = operandsOf(expression);
    const otherwise = expression.op === 'ite' ? expression.args[2] : undefined;
    if (otherwise?.op === 'application' && otherwise.callee.outside) changed.set(expression, current(otherwise));
    else if (operands.some((each) => changed.has(each)))
      changed.set(expression, withOperands(expression, operands.map(current)));
  }
  return current(order[order.length - 1]);
}

function withLets(root: Expression, newName: () => string): Pending[] {
  const names = new Map(sharedIn(root).map((shared) => [shared, newName()]));
  const lets = [...names].flatMap(([expression, name]) => [
    `(let ((${name} `,
    { expression, names, inFull: true },
    ')) ',
  ]);
  return [...lets, { expression: root, names }, ')'.repeat(names.size)];
}

/** What is used twice outside the bodies of quantifiers, each after its operands. */
function sharedIn(root: Expression): Expression[] {
  const isQuantified = (expression: Expression): boolean => expression instanceof Quantified;
  const order = subexpressions([root], isQuantified);
  const uses = new Map<Expression, number>();
  for (const expression of order) {
    for (const operand of operandsOf(expression)) uses.set(operand, (uses.get(operand) ?? 0) + 1);
  }
  const candidates = [...uses.keys()].filter(isQuantified).concat(order);
  return candidates.filter((expression) => (uses.get(expression) ?? 0) > 1 && operandsOf(expression).length > 0);
}

function piecesOf(expression: Expression, names: Names, newName: () => string): Pending[] {
  if (expression instanceof Quantified) {
    return [`(${expression.op} ${printBinders(expression.variables)} `, ...withLets(expression.args[0], newName), ')'];
  }
  const operands = operandsOf(expression);
  if (operands.length === 0) return [leafOf(expression)];
  // A `mod` of reals that happen to be whole must be read back as one of reals.
  const isWidened =
    expression.op === 'mod' && expression.sort === 'Real' && operands.every(({ sort }) => sort === 'Int');
  const [before, after] = isWidened ? [' (to_real ', ')'] : [' ', ''];
  const pieces: Pending[] = [`(${headOf(expression)}`];
  for (const operand of operands) pieces.push(before, { expression: operand, names }, after);
  pieces.push(')');
  return pieces;
}

/** A start for the names of `let`s that no variable has. */
function unusedPrefix(order: readonly Expression[]): string {
  const names = order.flatMap((each) => ('name' in each ? each.name : 'callee' in each ? each.callee.name : []));
  const marks = names.reduce((most, name) => Math.max(most, name.search(/[^?]|$/)), 0);
  return `${'?'.repeat(marks + 1)}t`;
}

function leafOf(expression: Expression): string {
  if ('name' in expression) return printSymbol(expression.name);
  if (expression.op === 'truth') return String(expression.value);
  return EMPTY[expression.op] ?? headOf(expression);
}

function headOf(expression: Expression): string {
  if (expression.op === 'compare') return expression.relation === '!=' ? 'distinct' : expression.relation;
  if ('callee' in expression) return printSymbol(expression.callee.name);
  return SPELLINGS[expression.op] ?? expression.op;
}
