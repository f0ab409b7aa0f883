/** Writes a term without recursion. A subterm that is used twice gets a `let`, so the text is as small as the graph. */
import { operandsOf, PRIMITIVES, subexpressions, type Expression } from '@ksmt/terms';
import { printConstant, printSymbol } from './atoms.js';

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

export function printExpression(root: Expression): string {
  const order = subexpressions([root]);
  const prefix = unusedPrefix(order);
  const names = new Map<Expression, string>();
  const parts: string[] = [];
  for (const shared of sharedAmong(order)) {
    const name = `${prefix}${names.size + 1}`;
    parts.push(`(let ((${name} `);
    write(shared, names, parts);
    parts.push(')) ');
    names.set(shared, name);
  }
  write(root, names, parts);
  return parts.join('') + ')'.repeat(names.size);
}

function sharedAmong(order: readonly Expression[]): Expression[] {
  const uses = new Map<Expression, number>();
  for (const expression of order) {
    for (const operand of operandsOf(expression)) uses.set(operand, (uses.get(operand) ?? 0) + 1);
  }
  return order.filter((expression) => (uses.get(expression) ?? 0) > 1 && operandsOf(expression).length > 0);
}

/** A start for the names of `let`s that no variable has. */
function unusedPrefix(order: readonly Expression[]): string {
  const names = order.flatMap((expression) => ('name' in expression ? [expression.name] : []));
  const marks = names.reduce((most, name) => Math.max(most, name.search(/[^?]|$/)), 0);
  return `${'?'.repeat(marks + 1)}t`;
}

function write(root: Expression, names: ReadonlyMap<Expression, string>, parts: string[]): void {
  const waiting: (Expression | string)[] = [root];
  for (let next; (next = waiting.pop()) !== undefined;) {
    if (typeof next === 'string') {
      parts.push(next);
      continue;
    }
    const operands = operandsOf(next);
    const name = names.get(next);
    if (name !== undefined || operands.length === 0) {
      parts.push(name ?? leafOf(next));
      continue;
    }
    parts.push(`(${headOf(next)}`);
    waiting.push(')');
    for (let index = operands.length - 1; index >= 0; index--) waiting.push(operands[index], ' ');
  }
}

function leafOf(expression: Expression): string {
  if ('name' in expression) return printSymbol(expression.name);
  if (expression.op === 'constant') return printConstant(expression.value);
  if (expression.op === 'truth') return String(expression.value);
  return EMPTY[expression.op] ?? headOf(expression);
}

function headOf(expression: Expression): string {
  if (expression.op === 'compare') return expression.relation === '!=' ? 'distinct' : expression.relation;
  if (expression.op === 'call') return printSymbol(expression.callee.name);
  return SPELLINGS[expression.op] ?? expression.op;
}
