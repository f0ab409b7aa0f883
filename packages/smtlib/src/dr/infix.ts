/** Reads an infix term or formula by operator precedence, without recursion, and writes it in SMT-LIB. */
import { real, truth } from '@ksmt/terms';
import { printSymbol } from '../print/atoms.js';
import type { Builtin } from '../read/signature.js';
import { quoted } from '../text/error.js';
import { grouped, LIMITS } from '../text/limits.js';
import { numberOf } from '../text/literals.js';
import { nearest } from '../text/spelling.js';
import type { Scanner, Span, Token } from './scanner.js';

type Kind = 'number' | 'formula';

export interface Operand extends Span {
  readonly kind: Kind;
  /** In SMT-LIB, but for the last parenthesis if there is a `head`, so that more arguments can follow. */
  readonly text: string;
  readonly head?: string;
  readonly depth: number;
}

interface Operator {
  readonly head: string;
  readonly power: number;
  readonly takes: Kind;
  readonly gives: Kind;
  readonly side: 'left' | 'right' | 'prefix';
}

/** An operator that waits for its last operand, or a parenthesis, with the place of its first argument on the stack. */
type Pending = { readonly token: Token } & (Operator | { readonly callee: Builtin | undefined; readonly base: number });

const logical = (head: string, power: number, side: Operator['side']): Operator => ({
  head,
  power,
  side,
  takes: 'formula',
  gives: 'formula',
});
const numeric = (head: string, power: number, side: Operator['side']): Operator => ({
  head,
  power,
  side,
  takes: 'number',
  gives: 'number',
});
const comparison = (head: string): Operator => ({ ...numeric(head, 5, 'left'), gives: 'formula' });

const INFIX = new Map<string, Operator>([
  ['implies', logical('=>', 1, 'right')],
  ['=>', logical('=>', 1, 'right')],
  ['or', logical('or', 2, 'left')],
  ['and', logical('and', 3, 'left')],
  ...['<', '<=', '=', '>=', '>'].map((mark) => [mark, comparison(mark)] as const),
  ['!=', comparison('distinct')],
  ...['+', '-'].map((mark) => [mark, numeric(mark, 6, 'left')] as const),
  ...['*', '/'].map((mark) => [mark, numeric(mark, 7, 'left')] as const),
  ['^', numeric('^', 9, 'right')],
]);

const PREFIX = new Map<string, Operator>([
  ['not', logical('not', 4, 'prefix')],
  ...['+', '-'].map((mark) => [mark, numeric(mark, 8, 'prefix')] as const),
]);

export const isKeyword = (name: string): boolean => INFIX.has(name) || PREFIX.has(name);

export const written = ({ text, head }: Operand): string => (head === undefined ? text : `${text})`);

export class InfixReader {
  readonly variables = new Set<string>();
  private readonly scanner: Scanner;
  private readonly functions: ReadonlyMap<string, Builtin>;
  private readonly operands: Operand[] = [];
  private readonly pending: Pending[] = [];

  constructor(scanner: Scanner, functions: ReadonlyMap<string, Builtin>) {
    this.scanner = scanner;
    this.functions = functions;
  }

  /** Reads up to the first token that cannot go on with it. `role` says what it is for, in an error. */
  read(kind: Kind, role: string): Operand {
    const { scanner, pending } = this;
    for (;;) {
      while (!this.#readOperand());
      while (scanner.token.text === ')' && this.#reduce(0)) this.#close();
      const { token } = scanner;
      const operator = token.kind === 'section' ? undefined : INFIX.get(token.text);
      if (operator) {
        this.#reduce(operator.power + Number(operator.side === 'right'));
        pending.push({ ...operator, token: scanner.take() });
      } else if (!this.#reduce(0)) {
        return this.#require(this.operands.pop() as Operand, kind, role);
      } else if (!(pending.at(-1) as { callee?: Builtin }).callee || !scanner.accept(',')) {
        throw scanner.unexpected("an operator or ')'");
      }
    }
  }

  /** False if it has only read what goes before one: a sign, `not`, or an opening parenthesis. */
  #readOperand(): boolean {
    const { scanner, pending, operands, functions, variables } = this;
    const { token } = scanner;
    const { kind, text } = token;
    const prefix = kind === 'section' ? undefined : PREFIX.get(text);
    if (!prefix && text !== '(' && kind !== 'number' && (kind !== 'name' || isKeyword(text)))
      throw scanner.unexpected("a number, a name or '('");
    scanner.take();
    if (prefix || text === '(') {
      pending.push(prefix ? { ...prefix, token } : { token, callee: undefined, base: operands.length });
      return false;
    }
    const callee = functions.get(text);
    if (kind === 'name' && scanner.accept('(')) {
      if (!callee) throw scanner.error(`unknown function ${quoted(text)}`, token, nearest(text, functions.keys()));
      pending.push({ token, callee, base: operands.length });
      return false;
    }
    if (kind === 'number' || variables.has(text)) {
      operands.push({
        ...token,
        kind: 'number',
        text: kind === 'number' ? this.#number(token) : printSymbol(text),
        depth: 0,
      });
    } else if (callee?.most === 0) {
      operands.push({ ...token, kind: callee.build([]).sort === 'Bool' ? 'formula' : 'number', depth: 0 });
    } else {
      const reason = callee
        ? `${quoted(text)} is a function: write ${text}(...)`
        : `unknown name ${quoted(text)}: declare it under 'var:'`;
      throw scanner.error(reason, token, nearest(text, variables));
    }
    return true;
  }

  #number(token: Token): string {
    try {
      numberOf(token.text);
    } catch (error) {
      throw error instanceof RangeError ? this.scanner.error(error.message, token) : error;
    }
    return token.text;
  }

  /** Applies the operators that bind at least so tightly. True if anything is still pending. */
  #reduce(power: number): boolean {
    const { pending, operands } = this;
    for (let top = pending.at(-1); top && 'head' in top && top.power >= power; top = pending.at(-1)) {
      pending.pop();
      const { head, token, side, takes, gives } = top;
      const args = operands.splice(side === 'prefix' ? -1 : -2);
      for (const arg of args) this.#require(arg, takes, `an operand of ${quoted(token.text)}`);
      const [left, right = left] = args;
      const span = { start: side === 'prefix' ? token.start : left.start, end: right.end };
      if (side === 'left' && left.head === head) {
        this.#push({
          ...span,
          kind: gives,
          head,
          text: `${left.text} ${written(right)}`,
          depth: Math.max(left.depth, right.depth + 1),
        });
      } else if (side === 'prefix' && head === '+') this.#push({ ...left, ...span });
      else this.#apply(head, args, gives, span, side === 'left');
    }
    return pending.length > 0;
  }

  #close(): void {
    const { token, callee, base } = this.pending.pop() as Extract<Pending, { base: number }>;
    const args = this.operands.splice(base);
    const span = { start: token.start, end: this.scanner.take().end };
    if (!callee) return this.#push({ ...args[0], ...span });
    const name = quoted(token.text);
    if (args.length < callee.fewest || args.length > callee.most) {
      const [bound, count] = args.length < callee.fewest ? ['least', callee.fewest] : ['most', callee.most];
      const wanted = `${callee.fewest === callee.most ? '' : `at ${bound} `}${count} argument${count === 1 ? '' : 's'}`;
      throw this.scanner.error(`${name} takes ${wanted}, not ${args.length}`, span);
    }
    const x = real('x');
    const samples = args.map((arg, i) => {
      const sort = callee.expects(i, x);
      if (sort === 'Int') throw this.scanner.error(`${name} takes integers, and this format has only reals`, span);
      this.#require(arg, sort === 'Bool' ? 'formula' : 'number', `argument ${i + 1} of ${name}`);
      return sort === 'Bool' ? truth(true) : x;
    });
    const gives = callee.build(samples.slice(0, Math.max(callee.fewest, 1))).sort === 'Bool' ? 'formula' : 'number';
    this.#apply(printSymbol(token.text), args, gives, span, false);
  }

  #apply(head: string, args: readonly Operand[], kind: Kind, span: Span, isChain: boolean): void {
    const text = args.reduce((all, arg) => `${all} ${written(arg)}`, `(${head}`);
    const depth = 1 + args.reduce((most, arg) => Math.max(most, arg.depth), 0);
    this.#push({ ...span, kind, depth, ...(isChain ? { head, text } : { text: `${text})` }) });
  }

  #push(operand: Operand): void {
    const limit = LIMITS.nesting / 2;
    if (operand.depth > limit)
      throw this.scanner.error(`this is nested deeper than the limit of ${grouped(limit)}`, operand);
    this.operands.push(operand);
  }

  #require(operand: Operand, kind: Kind, role: string): Operand {
    if (operand.kind === kind) return operand;
    const hint = kind === 'formula' ? ', such as x < 1' : '';
    throw this.scanner.error(`${role} must be a ${kind}${hint}, but this is a ${operand.kind}`, operand);
  }
}
