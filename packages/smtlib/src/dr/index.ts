/** dReal's infix format, `.dr`. It is translated into SMT-LIB, so whatever can be done with a script can be done with it. */
import type { Rational } from '@ksmt/core';
import { printSymbol } from '../print/atoms.js';
import { functionTable } from '../read/builtins.js';
import type { ParseOptions } from '../read/parse.js';
import { quoted } from '../text/error.js';
import { numberOf } from '../text/literals.js';
import { nearest } from '../text/spelling.js';
import { InfixReader, isKeyword, written } from './infix.js';
import { Scanner } from './scanner.js';

export interface DrProblem {
  /** The same problem in SMT-LIB. It ends with its one `check-sat`. */
  readonly script: string;
  /** Each term to minimise, as it was written, on one line. */
  readonly costs: readonly string[];
}

const SECTIONS = ['prec', 'var', 'ctr', 'cost'];

/** Whether the text starts as a `.dr` file does, and as no SMT-LIB script can. */
export function isDr(text: string): boolean {
  return /^\s*(#|(prec|var|ctr|cost)\s*:)/.test(text);
}

/** Throws a `ScriptError` that points into the text. */
export function fromDr(text: string, { functions = [] }: ParseOptions = {}): DrProblem {
  const scanner = new Scanner(text);
  const reader = new InfixReader(scanner, functionTable(functions));
  const [lines, costs]: string[][] = [[], []];
  const readEntries = (readEntry: () => string): void => {
    while (scanner.token.kind !== 'section' && scanner.token.kind !== 'end') {
      lines.push(readEntry());
      scanner.expect(';', "';' to end the entry");
    }
  };
  if (scanner.accept('prec', 'section')) {
    if (scanner.token.kind !== 'number') throw scanner.unexpected('a number from 0 up');
    const delta = reader.read('number', 'the precision');
    if (!literalIn(written(delta))) throw scanner.error('the precision must be a plain number', delta);
    lines.push(`(set-option :delta ${written(delta)})`);
    scanner.accept(';');
  }
  if (!scanner.accept('var', 'section')) throw scanner.unexpected("'var:' and the variables");
  readEntries(() => readVariable(scanner, reader));
  if (scanner.accept('ctr', 'section'))
    readEntries(() => `(assert ${written(reader.read('formula', 'a constraint'))})`);
  if (scanner.accept('cost', 'section')) {
    readEntries(() => {
      const cost = reader.read('number', 'a cost');
      costs.push(
        text
          .slice(cost.start, cost.end)
          .replace(/#[^\r\n]*/g, '')
          .replace(/\s+/g, ' '),
      );
      return `(minimize ${written(cost)})`;
    });
  }
  const { token } = scanner;
  if (token.kind === 'end') return { script: `${lines.join('\n')}\n(check-sat)\n`, costs };
  const fault = SECTIONS.includes(token.text) ? 'is out of place' : 'is unknown';
  const reason = `the section ${quoted(token.text)} ${fault}: they are ${SECTIONS.join(', ')}, in that order`;
  throw scanner.error(reason, token, nearest(token.text, SECTIONS));
}

/** `[LOW, HIGH] name` or `VALUE name`. */
function readVariable(scanner: Scanner, reader: InfixReader): string {
  const { start } = scanner.token;
  const isRange = scanner.accept('[');
  const [lower, upper] = isRange ? [readEnd(scanner, reader, ','), readEnd(scanner, reader, ']')] : [];
  const [low, high] = [lower, upper].map(literalIn);
  if (low && high && low.compare(high) > 0) throw scanner.error('this range is empty', { start, end: scanner.before });
  const { token: first } = scanner;
  if (!isRange && first.kind === 'name' && /^\s*;/.test(scanner.text.slice(first.end, first.end + 20))) {
    throw scanner.error(`a variable needs a range or a value before its name, as in [0, 1] ${first.text}`, first);
  }
  const value = isRange ? undefined : written(reader.read('number', 'a value'));
  const { token } = scanner;
  if (token.kind !== 'name' || isKeyword(token.text)) throw scanner.unexpected("the variable's name");
  if (reader.variables.has(token.text)) throw scanner.error(`${quoted(token.text)} is already declared`, token);
  reader.variables.add(scanner.take().text);
  const name = printSymbol(token.text);
  const facts = [value && `(= ${name} ${value})`, lower && `(<= ${lower} ${name})`, upper && `(<= ${name} ${upper})`];
  return `(declare-const ${name} Real)${facts.map((fact) => (fact ? ` (assert ${fact})` : '')).join('')}`;
}

/** Undefined for an infinite end. */
function readEnd(scanner: Scanner, reader: InfixReader, closing: ',' | ']'): string | undefined {
  const ahead = scanner.text.slice(scanner.token.start, scanner.token.start + 30);
  const name = (closing === ',' ? /^-\s*(inf(?:inity)?)\s*,/i : /^\+?\s*(inf(?:inity)?)\s*\]/i).exec(ahead)?.[1];
  const isInfinite = name !== undefined && !reader.variables.has(name);
  while (isInfinite && scanner.token.text !== closing) scanner.take();
  const end = isInfinite ? undefined : written(reader.read('number', 'the end of a range'));
  scanner.expect(closing);
  return end;
}

function literalIn(term = ''): Rational | undefined {
  return numberOf(term.replace(/^\(- (\S+)\)$/, '-$1'));
}
