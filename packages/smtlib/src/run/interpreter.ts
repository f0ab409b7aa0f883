/**
 * What each command does, by section 4 of the SMT-LIB 2.6 standard. A command that cannot be carried out throws, with
 * the reason as its message, and changes nothing.
 */
import type { DeltaSat, Options, Result, Sat, Solver, Statistics } from '@ksmt/core';
import type { Expression, Formula } from '@ksmt/terms';
import type { Command, Declaration } from '../command.js';
import { printString, printSymbol } from '../print/atoms.js';
import type { Statement } from '../read/commands.js';
import type { Symbols } from '../read/symbols.js';
import { AssertionStack } from './assertion-stack.js';
import type { CheckEvent } from './events.js';
import { answerOf, modelOf, statisticsOf, valuesOf } from './responses.js';
import { Settings } from './settings.js';

/** A check to make: its assumptions, and how they were written. */
export interface Query {
  readonly assuming: readonly Formula[];
  readonly texts: readonly string[];
}

const UNSUPPORTED = 'unsupported';

export class Interpreter {
  readonly settings: Settings;
  readonly stack = new AssertionStack();
  private readonly symbols: Symbols;
  private readonly version: string | undefined;
  private logic: string | undefined;
  private statistics: Statistics = { seconds: 0 };
  /** The last check, until the assertions change. */
  private last: (Query & { readonly result: Result; readonly isTracked: boolean }) | undefined;

  constructor(symbols: Symbols, overrides: Options, version: string | undefined) {
    this.symbols = symbols;
    this.settings = new Settings(overrides);
    this.version = version;
  }

  /** Carries out any command but a check. Returns its response, unless that is just success. */
  execute(command: Command, texts: Statement['texts']): string | undefined {
    if (command.kind.startsWith('get-')) return this.inspect(command, texts);
    if (command.kind === 'echo') return printString(command.text);
    if (command.kind === 'set-option')
      return this.settings.set(command.keyword, command.value) ? undefined : UNSUPPORTED;
    if (command.kind === 'set-logic') this.setLogic(command.logic);
    else if (command.kind === 'declare-const') this.assertRange(command);
    else if (command.kind !== 'set-info') this.changeAssertions(command, texts);
    return undefined;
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
    this.last = { ...query, result, isTracked: this.settings.isOn(':produce-unsat-cores') };
    return {
      kind: 'check',
      text: answerOf(result, this.settings.isOn(':smtlib2-compliant')),
      result,
      variables: this.symbols.variables(),
      assertions: entries.map(({ formula }) => formula).concat(query.assuming),
      statistics,
    };
  }

  private setLogic(logic: string): void {
    if (this.logic !== undefined) throw new RangeError(`the logic is already set, to ${this.logic}`);
    this.logic = logic;
  }

  private assertRange({ variable, lower, upper }: Declaration): void {
    if (variable.sort === 'Bool') return;
    const { depth: level, isGlobal } = this.symbols;
    if (lower) this.stack.entries.push({ formula: variable.ge(lower), level, isGlobal });
    if (upper) this.stack.entries.push({ formula: variable.le(upper), level, isGlobal });
    if (lower ?? upper) this.last = undefined;
  }

  private changeAssertions(command: Command, [text]: Statement['texts']): void {
    const level = this.symbols.depth;
    if (command.kind === 'assert')
      this.stack.entries.push({ formula: command.formula, level, text, name: command.name });
    else if (command.kind === 'pop') this.stack.popTo(level);
    else if (command.kind === 'reset-assertions') this.stack.popTo(-1);
    this.last = undefined;
  }

  private inspect(command: Command, texts: Statement['texts']): string {
    switch (command.kind) {
      case 'get-model':
        return modelOf(this.solution(), this.symbols.variables());
      case 'get-value':
        return valuesOf(
          this.solution(),
          command.terms.map((term, index) => ({ term, text: texts[index], sort: this.sortOf(term, texts[index]) })),
        );
      case 'get-assignment':
        return this.assignment();
      case 'get-assertions':
        return `(${this.stack.entries.flatMap(({ text }) => text ?? []).join('\n ')})`;
      case 'get-unsat-core':
        return this.unsatCore();
      case 'get-unsat-assumptions':
        return this.unsatAssumptions();
      case 'get-option':
        return this.settings.get(command.keyword) ?? UNSUPPORTED;
      case 'get-info':
        return this.info(command.keyword);
      default:
        return UNSUPPORTED;
    }
  }

  /** A term knows only that its value is whole; whether the script calls it an `Int` is read off its text. */
  private sortOf(term: Expression, text: string): Expression['sort'] {
    const meaning = this.symbols.meanings.get(text);
    if (meaning?.kind === 'constant') return meaning.sort;
    const isWrittenAsReal = term.op !== 'floor' && /(^|[\s(])(-?\d+\.\d|to_real\s)/.test(text);
    return term.sort === 'Int' && (isWrittenAsReal || (/[LN]RA|RDL/.test(this.logic ?? '') && term.op === 'constant'))
      ? 'Real'
      : term.sort;
  }

  private solution(): Sat | DeltaSat {
    const result = this.last?.result;
    if (result && 'model' in result) return result;
    throw new RangeError(`there is no model: ${this.describeLast()}`);
  }

  private core(): Set<Formula> {
    if (this.last?.result.status === 'unsat') return new Set(this.last.result.core);
    throw new RangeError(`there is no unsat core: ${this.describeLast()}`);
  }

  private describeLast(): string {
    if (this.last) return `the last answer was ${this.last.result.status}`;
    return 'the current assertions have not been checked';
  }

  private assignment(): string {
    const { model } = this.solution();
    const pairs = this.symbols.namedFormulas().flatMap(([name, formula]) => {
      const value = model.holds(formula);
      return value === undefined ? [] : `(${printSymbol(name)} ${value})`;
    });
    return `(${pairs.join(' ')})`;
  }

  private unsatCore(): string {
    const core = this.core();
    if (!this.last?.isTracked) throw new RangeError('an unsat core needs (set-option :produce-unsat-cores true) first');
    const names = this.stack.entries.flatMap(({ name, formula }) =>
      name !== undefined && core.delete(formula) ? printSymbol(name) : [],
    );
    return `(${[...names, ...this.assumptionsIn(core)].join(' ')})`;
  }

  private unsatAssumptions(): string {
    return `(${this.assumptionsIn(this.core()).join(' ')})`;
  }

  private assumptionsIn(core: Set<Formula>): string[] {
    const { last } = this;
    return last ? last.texts.filter((_, index) => core.delete(last.assuming[index])) : [];
  }

  private info(keyword: string): string {
    if (keyword === ':all-statistics') return statisticsOf(this.statistics);
    const value = keyword === ':reason-unknown' ? this.reasonUnknown() : this.facts().get(keyword);
    return value === undefined ? UNSUPPORTED : `(${keyword} ${value})`;
  }

  private facts(): Map<string, string | undefined> {
    return new Map([
      [':name', '"ksmt"'],
      [':authors', '"the ksmt contributors"'],
      [':version', this.version && printString(this.version)],
      [':error-behavior', 'continued-execution'],
      [':assertion-stack-levels', String(this.symbols.depth)],
    ]);
  }

  private reasonUnknown(): string {
    const result = this.last?.result;
    if (result?.status !== 'unknown') throw new RangeError(`there is no reason to give: ${this.describeLast()}`);
    return result.reason === 'incomplete' ? `(incomplete ${printString(result.detail)})` : result.reason;
  }
}
