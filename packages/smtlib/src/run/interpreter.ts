/**
 * What each command does, by section 4 of the SMT-LIB 2.6 standard. A command that cannot be carried out throws, with
 * the reason as its message, and changes nothing.
 */
import type { Options, Result, Solver, Statistics } from '@ksmt/core';
import type { Expression } from '@ksmt/terms';
import type { Command, Declaration } from '../command.js';
import { printString } from '../print/atoms.js';
import type { Symbols } from '../read/symbols.js';
import { AssertionStack } from './assertion-stack.js';
import type { CheckEvent } from './events.js';
import { LastCheck, type Query, type WrittenTerm } from './last-check.js';
import { answerOf, statisticsOf } from './responses.js';
import { Settings } from './settings.js';

const UNSUPPORTED = 'unsupported';
const KNOWN_LOGIC = /ALL|UF|[IR]DL|[LN](I|R|IR)A/;
/** A term knows only that its value is whole. Whether the script calls it a `Real` all the same shows in its text. */
const WRITTEN_AS_REAL = /(^|[\s(])(-?\d+\.\d|to_real\s)/;

export class Interpreter {
  readonly settings: Settings;
  readonly stack = new AssertionStack();
  private readonly symbols: Symbols;
  private readonly version: string | undefined;
  private logic: string | undefined;
  private statistics: Statistics = { seconds: 0 };
  private last: LastCheck | undefined;

  constructor(symbols: Symbols, overrides: Options, version: string | undefined) {
    this.symbols = symbols;
    this.settings = new Settings(overrides);
    this.version = version;
  }

  /** Carries out any command but a check. Returns its response, unless that is just success. */
  execute(command: Command, texts: readonly string[]): string | undefined {
    switch (command.kind) {
      case 'assert':
      case 'push':
      case 'pop':
      case 'reset-assertions':
        this.changeAssertions(command, texts[0]);
        return undefined;
      case 'declare-const':
        this.assertRange(command);
        return undefined;
      case 'set-logic':
        return this.setLogic(command.logic) ? undefined : UNSUPPORTED;
      case 'set-option':
        return this.settings.set(command.keyword, command.value) ? undefined : UNSUPPORTED;
      case 'set-info':
      case 'reset':
      case 'exit':
        return undefined;
      default:
        return this.inspect(command, texts) ?? UNSUPPORTED;
    }
  }

  /** Notes that an error on that line may have cost an assertion. */
  lose(line: number): void {
    this.stack.loss ??= { level: this.symbols.depth, line };
    this.last = undefined;
  }

  solver(): Solver {
    this.last = undefined;
    return this.stack.solverFor(this.settings.options, this.settings.isOn(':produce-unsat-cores'));
  }

  /** A model says nothing about an assertion that was lost, while `unsat` holds all the more. */
  conclude(query: Query, found: Result, statistics: Statistics): CheckEvent {
    const { loss, entries } = this.stack;
    this.statistics = statistics;
    const detail = `an assertion was lost to the error on line ${loss?.line}`;
    const result: Result = loss && 'model' in found ? { status: 'unknown', reason: 'incomplete', detail } : found;
    const event: CheckEvent = {
      kind: 'check',
      text: answerOf(result, this.settings.isOn(':smtlib2-compliant')),
      result,
      variables: this.symbols.variables(),
      assertions: entries.map(({ formula }) => formula).concat(query.assuming),
      statistics,
    };
    this.last = new LastCheck(event, query, this.settings.isOn(':produce-unsat-cores'));
    return event;
  }

  private setLogic(logic: string): boolean {
    if (this.logic !== undefined) throw new RangeError(`the logic is already set, to ${this.logic}`);
    if (KNOWN_LOGIC.test(logic)) this.logic = logic;
    return this.logic !== undefined;
  }

  private assertRange({ variable, lower, upper }: Declaration): void {
    if (variable.sort === 'Bool') return;
    const { depth: level, isGlobal } = this.symbols;
    if (lower) this.stack.entries.push({ formula: variable.ge(lower), level, isGlobal });
    if (upper) this.stack.entries.push({ formula: variable.le(upper), level, isGlobal });
    if (lower ?? upper) this.last = undefined;
  }

  private changeAssertions(command: Command, text: string): void {
    const { stack } = this;
    const level = this.symbols.depth;
    if (command.kind === 'assert') stack.entries.push({ formula: command.formula, level, text, name: command.name });
    else if (command.kind === 'pop') stack.popTo(level);
    else if (command.kind === 'reset-assertions') stack.popTo(-1);
    this.last = undefined;
  }

  /** The response to a command that changes nothing, if it is supported. */
  private inspect(command: Command, texts: readonly string[]): string | undefined {
    switch (command.kind) {
      case 'echo':
        return printString(command.text);
      case 'get-model':
        return this.lastCheck('model').model(this.symbols.variables());
      case 'get-value':
        return this.lastCheck('model').values(command.terms.map((term, index) => this.written(term, texts[index])));
      case 'get-assignment':
        return this.lastCheck('model').assignment(this.symbols.namedFormulas());
      case 'get-unsat-core':
        return this.lastCheck('unsat core').unsatCore(this.stack.entries);
      case 'get-unsat-assumptions':
        return this.lastCheck('unsat core').unsatAssumptions();
      case 'get-assertions':
        return `(${this.stack.entries.flatMap(({ text }) => text ?? []).join('\n ')})`;
      case 'get-option':
        return this.settings.get(command.keyword);
      case 'get-info':
        return this.info(command.keyword);
      default:
        return undefined;
    }
  }

  private lastCheck(wanted: string): LastCheck {
    if (this.last) return this.last;
    throw new RangeError(`there is no ${wanted}: the current assertions have not been checked`);
  }

  private written(term: Expression, text: string): WrittenTerm {
    const meaning = this.symbols.meanings.get(text);
    if (meaning?.kind === 'constant') return { term, text, sort: meaning.sort };
    const isReal = term.sort === 'Int' && !text.startsWith('(to_int') && WRITTEN_AS_REAL.test(text);
    return { term, text, sort: isReal ? 'Real' : term.sort };
  }

  private info(keyword: string): string | undefined {
    if (keyword === ':all-statistics') return statisticsOf(this.statistics);
    const value = this.fact(keyword);
    return value && `(${keyword} ${value})`;
  }

  private fact(keyword: string): string | undefined {
    switch (keyword) {
      case ':name':
        return '"ksmt"';
      case ':authors':
        return '"the ksmt contributors"';
      case ':version':
        return this.version && printString(this.version);
      case ':error-behavior':
        return 'continued-execution';
      case ':assertion-stack-levels':
        return String(this.symbols.depth);
      case ':reason-unknown':
        return this.lastCheck('reason to give').reasonUnknown();
      default:
        return undefined;
    }
  }
}
