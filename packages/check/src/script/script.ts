/** Follows the commands of a script, to learn what is asserted at one of its checks. */
import type { Sort, Term } from '../logic/term.js';
import type { Terms } from '../logic/terms.js';
import { demand, LIMITS, Refusal } from '../refusal.js';
import { expressionsIn, isWord, listOf, wordOf, type Expression } from '../text/expressions.js';
import { mainName, DERIVED } from './derived.js';
import { flowOf, isPrecision } from './flows.js';
import { nameOf, namesIn, sortOf, type Definition, type Meaning, type Names } from './names.js';
import { OPERATORS } from './operators.js';
import { Reader } from './reader.js';
import { cast, quantity, Readings, statement, type Partiality, type Quantity } from './readings.js';

export interface Objective extends Quantity {
  readonly sense: 'minimize' | 'maximize';
}

/** What is in force at a check. */
export interface Query {
  /** That each assertion and assumption is true. */
  readonly assertions: readonly Term[];
  /** The first one, if it can be read. */
  readonly objective: Objective | undefined;
  /** Why the others could not be read. Leaving one out can only add solutions. */
  readonly unread: readonly string[];
}

type Item = { assertion: Term } | { objective: Objective | undefined } | { unread: string } | { name: string };

const GLOBAL = /^:global-decl(aration)?s$/;
const TRANSCENDENTAL = /^(pi|exp|log|ln|pow|sqrt|(a|arc)?(sin|cos|tan|sec|csc|cot)[h2]?)$/;
const CHECKS = ['check-sat', 'check-sat-assuming', 'check-sat-using'];

/** Each check of the script, in order, as the meaning of `partial` that the script has set there, if any. */
export function checksIn(text: string, most = Infinity): (Partiality | undefined)[] {
  const checks: (Partiality | undefined)[] = [];
  let partial: Partiality | undefined;
  for (const [head, keyword, value] of commandsIn(text)) {
    const word = head === 'set-option' && keyword === ':partial' && isWord(value) && value.replace(/["|]/g, '');
    if (word === 'undefined' || word === 'unspecified') partial = word;
    if (head === 'reset') partial = undefined;
    if (CHECKS.includes(head) && checks.push(partial) === most) break;
  }
  return checks;
}

/** The check of that number, from 1. With a model, each declared name that it defines stands for that definition. */
export function readScript(terms: Terms, text: string, check: number, partial: Partiality, model?: Names): Query {
  const script = new Script(new Readings(terms, partial), model);
  let count = 0;
  for (const command of commandsIn(text)) {
    if (!CHECKS.includes(command[0])) script.follow(command);
    else if (++count === check) return script.query(command);
  }
  throw new Refusal(`the script has no check ${check}`);
}

/** `NAME ((PARAMETER SORT)...) SORT BODY`. */
export function definitionOf([, list, sort, body, ...rest]: readonly Expression[], names: Names): Definition {
  demand(body !== undefined && rest.length === 0, 'a definition is malformed');
  const pairs = listOf(list).map(listOf);
  const used = [...namesIn(body)].flatMap((name) => [name, `sort ${name}`]).filter((name) => names.has(name));
  return {
    kind: 'defined',
    parameters: pairs.map((pair) => nameOf(pair[0])),
    sorts: pairs.map((pair) => sortOf(pair[1], names)),
    sort: sortOf(sort, names),
    body,
    names: new Map(used.map((name) => [name, names.get(name) as Meaning])),
    results: new Map(),
  };
}

type Command = readonly [head: string, ...args: Expression[]];

function* commandsIn(text: string): Generator<Command> {
  for (const expression of expressionsIn(text, LIMITS.scriptNesting)) {
    if (isWord(expression) || !isWord(expression[0])) continue;
    if (expression[0] === 'exit' && expression.length === 1) return;
    yield expression as unknown as Command;
  }
}

class Script {
  private readonly readings: Readings;
  private readonly reader: Reader;
  private readonly model: Names | undefined;
  private readonly names = new Map<string, Meaning>();
  /** What a `pop` takes back, each with the number of levels that were pushed before it. */
  private readonly items: (Item & { readonly depth: number })[] = [];
  private depth = 0;
  private logic = '';
  private isGlobal = false;

  constructor(readings: Readings, model: Names | undefined) {
    this.readings = readings;
    this.reader = new Reader(readings, model);
    this.model = model;
    if (!model) return;
    readings.open = (name, sort, args) => {
      const given = model.get(name);
      if (given?.kind !== 'defined' || this.names.has(name)) return readings.terms.number(0);
      const operands = args.map((arg) => readings.of(arg));
      return quantity(cast(this.reader.call(given, operands), sort)).value;
    };
  }

  /** As the standard says, a command that fails has no effect. */
  follow([head, ...args]: Command): void {
    try {
      this.reader.labels.clear();
      this.obey(head, args);
      for (const [name, reading] of this.reader.labels) this.give(name, { kind: 'value', reading });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.readings.terms.budget.spend(0);
      if (head.startsWith('assert')) this.add({ unread: error.message });
      if (head.endsWith('imize')) this.add({ objective: undefined });
      const names = head.includes('datatype') || head === 'define-funs-rec' ? namesIn(args) : namesIn(args[0] ?? []);
      if (/^de(clare|fine)-(?!sort)/.test(head)) for (const name of names) this.give(name, { kind: 'failed' });
    }
  }

  query([head, ...args]: Command): Query {
    const assumptions = head === 'check-sat' ? args : head === 'check-sat-assuming' ? listOf(args[0]) : [];
    for (const assumption of assumptions) this.follow(['assert', assumption]);
    return {
      assertions: this.items.flatMap((item) => ('assertion' in item ? item.assertion : [])),
      objective: this.items.find((item) => 'objective' in item)?.objective,
      unread: this.items.flatMap((item) => ('unread' in item ? item.unread : [])),
    };
  }

  private obey(head: string, args: readonly Expression[]): void {
    const { reader, names } = this;
    const [first, second] = args;
    if (head === 'assert') {
      demand(args.length === 1, "'assert' takes one formula");
      this.add({ assertion: statement(reader.read(first, names)).holds });
    } else if (head === 'minimize' || head === 'maximize') {
      this.add({ objective: { ...quantity(reader.read(first ?? [], names)), sense: head } });
    } else if (head === 'declare-fun') this.declare(nameOf(first), listOf(second), args.slice(2));
    else if (head === 'declare-const') this.declare(nameOf(first), [], args.slice(1));
    else if (head === 'define-fun') this.define(nameOf(first), definitionOf(args, names));
    else if (head === 'define-const') this.define(nameOf(first), definitionOf([first, [], ...args.slice(1)], names));
    else if (head === 'define-ode')
      this.give(
        nameOf(first),
        flowOf(second, (term) => reader.read(term, names)),
      );
    else if (head === 'define-sort') {
      const position = listOf(second).indexOf(args[2]);
      this.give(`sort ${nameOf(first)}`, { kind: 'sort', result: position < 0 ? sortOf(args[2], names) : position });
    } else if (head === 'push') this.depth += levelsIn(args, Number.MAX_SAFE_INTEGER - this.depth);
    else if (head === 'pop') this.popTo(this.depth - levelsIn(args, this.depth));
    else if (head === 'reset-assertions') this.popTo(-1);
    else if (head === 'reset') {
      names.clear();
      [this.items.length, this.depth, this.logic, this.isGlobal] = [0, 0, '', false];
    } else if (head === 'set-logic') this.logic ||= nameOf(first);
    else if (head === 'set-option' && GLOBAL.test(wordOf(first))) this.isGlobal = second === 'true';
    else demand(!/^(assert|declare-|define-)/.test(head), 'the checker does not know this command');
  }

  private declare(name: string, parameters: readonly Expression[], [result, ...rest]: readonly Expression[]): void {
    const { readings, names } = this;
    const range = rest.find((each) => !isPrecision(each));
    const [sorts, sort] = [parameters.map((parameter) => sortOf(parameter, names)), sortOf(result, names)];
    demand(this.isNew(name), 'a name is declared twice');
    if (this.namesBuiltIn(name, [...sorts, sort])) return;
    const given = this.model?.get(name);
    if (given?.kind === 'defined') {
      const body = given.sort === sort ? given.body : ['as', given.body, sort];
      this.define(name, { ...given, sorts, sort, body, results: new Map() });
    } else if (sorts.length > 0) this.give(name, { kind: 'declared', sorts, sort });
    else this.give(name, { kind: 'value', reading: readings.of(readings.terms.symbol(`|${name}|`, sort)) });
    if (range === undefined) return;
    // A range that cannot be read must not pass for none.
    this.add({ unread: 'a range could not be read' });
    const { holds } = this.reader.range(range, this.reader.read(`|${name}|`, names), names);
    this.items.pop();
    if (this.isGlobal) this.items.unshift({ assertion: holds, depth: -1 });
    else this.add({ assertion: holds });
  }

  /** In MathSAT's logic, a script declares `sin` and `pi` and means the built-in ones. */
  private namesBuiltIn(name: string, sorts: readonly Sort[]): boolean {
    const arity = OPERATORS.get(mainName(name))?.[1] ?? DERIVED.get(mainName(name))?.parameters.length;
    const fits = arity === sorts.length - 1 && sorts.every((sort) => sort === 'Real');
    return fits && this.logic.endsWith('NTA') && TRANSCENDENTAL.test(name);
  }

  private define(name: string, definition: Definition): void {
    if (definition.sorts.length > 0) this.give(name, definition);
    else this.give(name, { kind: 'value', reading: this.reader.call(definition, []) });
  }

  private isNew(name: string): boolean {
    return (this.names.get(name)?.kind ?? 'failed') === 'failed';
  }

  private give(name: string, meaning: Meaning): void {
    if (!this.isNew(name)) return;
    this.names.set(name, meaning);
    if (!this.isGlobal) this.add({ name });
  }

  private add(item: Item): void {
    this.items.push({ ...item, depth: this.depth });
  }

  private popTo(depth: number): void {
    for (let last = this.items.at(-1); last && last.depth > depth; last = this.items.at(-1)) {
      if ('name' in last) this.names.delete(last.name);
      this.items.pop();
    }
    this.depth = Math.max(depth, 0);
  }
}

function levelsIn([levels = '1', ...rest]: readonly Expression[], most: number): number {
  demand(/^\d+$/.test(wordOf(levels)) && Number(levels) <= most && rest.length === 0, 'the number of levels is wrong');
  return Number(levels);
}
