/**
 * What each command does, by section 4 of the SMT-LIB 2.6 standard. A command that cannot be carried out throws, with
 * the reason as its message, and changes nothing.
 */
import { Solver, type Objective, type Statistics, type Unknown } from '@ksmt/core';
import { rootsIn } from '../algebra/roots.js';
import { simplify } from '../algebra/simplify.js';
import type { Command, Declaration } from '../command.js';
import { printConstant, printString, printValue } from '../print/atoms.js';
import { printExpression } from '../print/expression.js';
import type { Declared } from '../print/model.js';
import type { Written } from '../read/formulas.js';
import { isKnownLogic } from '../read/logics.js';
import type { Symbols } from '../read/symbols.js';
import { AssertionStack } from './assertion-stack.js';
import type { Checked, Variation } from './delegate.js';
import { answerIn, resultIn } from './dialects.js';
import type { CheckEvent } from './events.js';
import { LastCheck, type Query } from './last-check.js';
import { statisticsOf } from './responses.js';
import type { Settings } from './settings.js';

const UNSUPPORTED = 'unsupported';

export class Interpreter {
  readonly settings: Settings;
  readonly stack = new AssertionStack();
  private readonly symbols: Symbols;
  private readonly version: string | undefined;
  private logic: string | undefined;
  private statistics: Statistics = { seconds: 0 };
  private last: LastCheck | undefined;

  constructor(symbols: Symbols, settings: Settings, version: string | undefined) {
    this.symbols = symbols;
    this.settings = settings;
    this.version = version;
  }

  get objectives(): Objective[] {
    return this.stack.goals.map(({ sense, term }) => ({ sense, term }));
  }

  /** Carries out any command but a check. Returns its response, unless that is just success. */
  execute(command: Command, written: readonly Written[]): string | undefined {
    switch (command.kind) {
      case 'assert':
      case 'push':
      case 'pop':
      case 'reset-assertions':
        this.#changeAssertions(command, written.at(0)?.text);
        return undefined;
      case 'minimize':
      case 'maximize':
        this.stack.goals.push({
          sense: command.kind,
          term: command.term,
          level: this.symbols.depth,
          text: written[0].text,
        });
        this.last = undefined;
        return undefined;
      case 'declare-const':
        this.#assertRange(command);
        return undefined;
      case 'set-logic':
        return this.#setLogic(command.logic) ? undefined : UNSUPPORTED;
      case 'set-option':
        return this.settings.set(command.keyword, command.value) ? undefined : UNSUPPORTED;
      case 'declare-fun':
      case 'set-info':
      case 'reset':
      case 'exit':
        return undefined;
      default:
        return this.#inspect(command, written) ?? UNSUPPORTED;
    }
  }

  /** Notes that an assertion may have been lost, and what to answer in place of a model from now on. */
  lose(result: Unknown): void {
    this.stack.loss ??= { level: this.symbols.depth, result };
    this.last = undefined;
  }

  solver(variation?: Variation): Solver {
    const { settings } = this;
    const stack = variation ? this.stack.fork(variation.restrictions) : this.stack;
    this.last = undefined;
    return stack.solverFor({ ...settings.options, ...variation?.options }, settings.isOn(':produce-unsat-cores'));
  }

  /** What a check with these assumptions is about. */
  subjectOf({ assuming }: Query): Declared & Pick<CheckEvent, 'assertions' | 'objectives'> {
    const assertions = this.stack.entries.map(({ formula }) => formula).concat(assuming);
    return { ...this.#declared(), assertions, objectives: this.objectives };
  }

  /** A model says nothing about an assertion that was lost, while `unsat` holds all the more. */
  conclude(query: Query, { result: found, statistics, cubes }: Checked): CheckEvent {
    const { loss } = this.stack;
    this.statistics = statistics;
    const { settings } = this;
    const kept = loss && 'model' in found ? loss.result : found;
    const result = resultIn(settings.dialect, kept);
    const delta = 'delta' in result ? result.delta : new Solver(settings.options).options.delta;
    const event: CheckEvent = {
      kind: 'check',
      text: answerIn(settings.dialect, result, delta, settings.isOn(':smtlib2-compliant')),
      result,
      ...this.subjectOf(query),
      statistics,
      ...(cubes && { cubes }),
    };
    this.last = new LastCheck(event, kept, query, settings);
    return event;
  }

  #declared(): Declared {
    const { symbols } = this;
    return { variables: symbols.variables(this.settings.dialect !== 'standard'), functions: symbols.functions() };
  }

  #setLogic(logic: string): boolean {
    if (this.logic !== undefined) throw new RangeError(`the logic is already set, to ${this.logic}`);
    if (isKnownLogic(logic)) this.logic = logic;
    return this.logic !== undefined;
  }

  #assertRange({ variable, lower, upper }: Declaration): void {
    if (variable.sort === 'Bool') return;
    const { depth: level, isGlobal } = this.symbols;
    if (lower) this.stack.entries.push({ formula: variable.ge(lower), level, isGlobal });
    if (upper) this.stack.entries.push({ formula: variable.le(upper), level, isGlobal });
    if (lower ?? upper) this.last = undefined;
  }

  #changeAssertions(command: Command, text: string | undefined): void {
    const { stack } = this;
    const level = this.symbols.depth;
    if (command.kind === 'assert') stack.entries.push({ formula: command.formula, level, text, name: command.name });
    else if (command.kind === 'pop') stack.popTo(level);
    else if (command.kind === 'reset-assertions') stack.popTo(-1);
    this.last = undefined;
  }

  /** The response to a command that changes nothing, if it is supported. */
  #inspect(command: Command, written: readonly Written[]): string | undefined {
    switch (command.kind) {
      case 'echo':
        return printString(command.text);
      case 'get-model':
        return this.lastCheck('model').model(this.#declared());
      case 'get-value':
        return this.lastCheck('model').values(command.terms, written);
      case 'eval':
        return this.lastCheck('model').evaluation(command.term, written[0]);
      case 'simplify':
        return this.#simplified(command, written[0]);
      case 'get-assignment':
        return this.lastCheck('model').assignment(this.symbols.labels());
      case 'get-unsat-core':
        return this.lastCheck('unsat core').unsatCore(this.stack.entries);
      case 'get-unsat-assumptions':
        return this.lastCheck('unsat core').unsatAssumptions();
      case 'get-objectives':
        return this.lastCheck('optimum').objectives(this.stack.goals.map(({ text }) => text));
      case 'get-assertions':
        return `(${this.stack.entries.flatMap(({ text }) => text ?? []).join('\n ')})`;
      case 'get-option':
        return this.settings.get(command.keyword);
      case 'get-info':
        return this.#info(command.keyword);
      default:
        return undefined;
    }
  }

  lastCheck(wanted: string): LastCheck {
    if (this.last) return this.last;
    throw new RangeError(`there is no ${wanted}: the current assertions have not been checked`);
  }

  #simplified({ term, expands }: Command & { kind: 'simplify' }, { text, sort }: Written): string {
    const simple = rootsIn([term]).length === 0 && simplify(term, expands, this.symbols.budget.meter);
    if (!simple) return text;
    return printExpression(simple, sort === 'Real' ? (value): string => printValue(value, 'Real') : printConstant);
  }

  #info(keyword: string): string | undefined {
    if (keyword === ':all-statistics') return statisticsOf(this.statistics);
    const value = this.#fact(keyword);
    return value && `(${keyword} ${value})`;
  }

  #fact(keyword: string): string | undefined {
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
