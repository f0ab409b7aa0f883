/** Reads the terms and formulas of a script. */
import { instantiate } from '../logic/replace.js';
import type { Sort, Term } from '../logic/term.js';
import { run, type Call } from '../recursion.js';
import { demand, LIMITS } from '../refusal.js';
import { expressionsIn, isWord, listOf, shown, wordOf, type Expression } from '../text/expressions.js';
import { numberOf } from '../text/numbers.js';
import { DERIVED, mainName, type Derived } from './derived.js';
import { Flows, isPrecision, isVector } from './flows.js';
import { nameOf, sortOf, type Definition, type Names } from './names.js';
import { OPERATORS } from './operators.js';
import { cast, negation, quantity, statement, type Reading, type Readings, type Statement } from './readings.js';

/** The names in force: those that `let`, quantifiers and parameters bind, each with a stack, over those of the script. */
interface Scope {
  readonly names: Names;
  readonly locals: Map<string, Reading[]>;
}

function scopeOf(names: Names, parameters: readonly string[] = [], args: readonly Reading[] = []): Scope {
  return { names, locals: new Map(parameters.map((parameter, i) => [parameter, [args[i]]])) };
}

const INFINITE = [/^-inf(inity)?$/i, /^\+?inf(inity)?$/i];
const valueIn = (reading: Reading): Term => (reading.sort === 'Bool' ? reading.holds : reading.value);

export class Reader {
  /** The terms that `:named` has named, for the caller to take. */
  readonly labels = new Map<string, Reading>();
  private readonly readings: Readings;
  private readonly flows: Flows;
  private readonly model: Names | undefined;
  private readonly roots = new Map<Term, number>();
  /** The variables of quantifiers in force. A new one takes the next number, so none can capture another. */
  private level = 0;

  constructor(readings: Readings, model?: Names) {
    this.readings = readings;
    this.flows = new Flows(readings);
    this.model = model;
  }

  read(expression: Expression, names: Names): Reading {
    this.level = 0;
    return run(this.term(expression, scopeOf(names)));
  }

  call(definition: Definition, args: readonly Reading[]): Reading {
    return run(this.unfold(definition, args));
  }

  /** That the number lies in `[LOW, HIGH]`, where an end may be infinite. */
  range(range: Expression, reading: Reading, names: Names): Statement {
    return statement(run(this.inRange(range, reading, scopeOf(names))));
  }

  private *term(expression: Expression, scope: Scope): Call<Reading> {
    this.readings.terms.budget.spend(10);
    if (isWord(expression)) return this.value(expression, scope) ?? (yield this.apply(expression, [], scope));
    const [head, ...rest] = expression;
    if (rest.length === 0 && head !== undefined) return yield this.term(head, scope);
    if (Array.isArray(head)) return yield this.divisible(head, rest, scope);
    if (head === 'let' && rest.length === 2) return yield this.let(listOf(rest[0]).map(listOf), rest[1], scope);
    if ((head === 'forall' || head === 'exists') && rest.length === 2) return yield this.quantified(head, rest, scope);
    if (head === 'as' && rest.length === 2) return cast(yield this.term(rest[0], scope), sortOf(rest[1], scope.names));
    if (head === 'root-obj' && !scope.names.has(head)) return yield this.root(rest[0], wordOf(rest[1]));
    if (head === '!') {
      const reading = yield this.term(rest[0], scope);
      const labels = rest.filter((_, i) => rest[i - 1] === ':named' && this.level === 0);
      for (const label of labels) this.labels.set(nameOf(label), reading);
      return reading;
    }
    const read = (part: Expression): Call<Reading> => this.term(part, scope);
    if (head === '=' && isVector(rest[0])) return yield this.flows.integral(rest, scope.names, read);
    if (head === 'forall_t' && !scope.names.has(head) && this.level === 0)
      return yield this.flows.invariant(rest, scope.names, read);
    const args: Reading[] = [];
    for (const arg of rest)
      if (!isPrecision(arg)) args.push((isWord(arg) && this.value(arg, scope)) || (yield this.term(arg, scope)));
    return yield this.apply(wordOf(head), args, scope);
  }

  private value(word: string, { names, locals }: Scope): Reading | undefined {
    const { readings } = this;
    if (!/^\d/.test(word)) {
      const [local, meaning] = [locals.get(nameOf(word))?.at(-1), names.get(nameOf(word))];
      if (local || meaning) return local ?? (meaning?.kind === 'value' ? meaning.reading : undefined);
    }
    const number = numberOf(word);
    const sort = /^[+-]?(\d+|0x[\da-f]+)$/i.test(word) ? 'Int' : 'Real';
    return number && { sort, value: readings.terms.number(number), defined: readings.terms.true };
  }

  private *apply(word: string, args: readonly Reading[], { names }: Scope): Call<Reading> {
    const name = nameOf(word);
    const meaning = names.get(name);
    demand(meaning?.kind !== 'failed', `the declaration of ${shown(name)} could not be read`);
    if (meaning?.kind === 'defined') return yield this.unfold(meaning, args);
    if (meaning?.kind === 'declared') return this.symbol(`|${name}|`, meaning.sorts, meaning.sort, args);
    const [operator, derived] = [OPERATORS.get(mainName(name)), DERIVED.get(mainName(name))];
    if (derived) return yield this.spellOut(mainName(name), derived, args);
    if (operator && args.length >= operator[0] && args.length <= operator[1]) return operator[2](this.readings, args);
    // A function that the user gave to the solver. A solution with it is one with any total function that extends it.
    demand(!meaning && !operator && args.length > 0 && !this.model, `${shown(name)} is unknown, or misapplied`);
    return this.symbol(`user ${name}`, new Array<Sort>(args.length).fill('Real'), 'Real', args);
  }

  private symbol(name: string, sorts: readonly Sort[], sort: Sort, args: readonly Reading[]): Reading {
    return this.readings.of(this.readings.terms.symbol(name, sort, fitted(args, sorts).map(valueIn)), args);
  }

  private *unfold(definition: Definition, args: readonly Reading[]): Call<Reading> {
    const { parameters, sorts, sort, body, names, results } = definition;
    const actual = fitted(args, sorts);
    const key = actual.map((arg) => [valueIn(arg).id, (arg.sort === 'Bool' ? arg.fails : arg.defined).id]).join();
    let result = results.get(key);
    if (result) return result;
    this.readings.terms.budget.store(150 + key.length);
    results.set(key, (result = cast(yield this.term(body, scopeOf(names, parameters, actual)), sort)));
    return result;
  }

  private *spellOut(name: string, { parameters, value, domain }: Derived, args: readonly Reading[]): Call<Reading> {
    demand(args.length === parameters.length, `'${name}' has the wrong number of arguments`);
    const scope = scopeOf(new Map(), parameters, args.map(quantity));
    const [text, condition] = expressionsIn(`${value} ${domain ?? ''}`, LIMITS.nesting);
    const inner = yield this.term(text, scope);
    if (!domain) return inner;
    const { holds } = statement(yield this.term(condition, scope));
    const outer = this.readings.within(holds, quantity(inner).value, name, args.map(quantity));
    return this.readings.of(outer.value, [outer, inner], 'Real');
  }

  private *divisible([underscore, name, divisor]: Expression[], rest: Expression[], scope: Scope): Call<Reading> {
    demand(underscore === '_' && name === 'divisible' && /^[1-9]\d*$/.test(wordOf(divisor)), 'a list is no function');
    demand(rest.length === 1, "'divisible' takes one argument");
    const operand = yield this.term(rest[0], scope);
    return yield this.term(['=', ['mod', 'x', divisor], '0'], scopeOf(new Map(), ['x'], [operand]));
  }

  private *let(bindings: readonly Expression[][], body: Expression, scope: Scope): Call<Reading> {
    const values = new Map<string, Reading>();
    for (const binding of bindings) {
      demand(binding.length === 2 && !values.has(nameOf(binding[0])), "a binding of 'let' is malformed");
      values.set(nameOf(binding[0]), yield this.term(binding[1], scope));
    }
    return yield this.binding(values, body, scope);
  }

  private *binding(values: ReadonlyMap<string, Reading>, body: Expression, scope: Scope): Call<Reading> {
    for (const [name, value] of values) if (!scope.locals.get(name)?.push(value)) scope.locals.set(name, [value]);
    const result = yield this.term(body, scope);
    for (const name of values.keys()) scope.locals.get(name)?.pop();
    return result;
  }

  /** A `forall` is true if its body is true everywhere, and false if that is false somewhere. */
  private *quantified(kind: string, [bindings, body]: Expression[], scope: Scope): Call<Reading> {
    const { readings } = this;
    const { terms } = readings;
    const signed = (formula: Statement): Statement => (kind === 'forall' ? formula : negation(formula));
    const values = new Map<string, Reading>();
    const outside: Statement[] = [];
    for (const [name, sort, range] of listOf(bindings).map(listOf)) {
      demand(!values.has(nameOf(name)), 'a name is bound twice');
      const variable = readings.of(terms.variable(this.level++, sortOf(sort, scope.names)));
      values.set(nameOf(name), variable);
      if (range) outside.push(negation(statement(yield this.inRange(range, variable, scope))));
    }
    let { holds, fails } = readings.or([...outside, signed(statement(yield this.binding(values, body, scope)))]);
    for (const [name, variable] of [...values].reverse()) {
      holds = this.everywhere(name, valueIn(variable), holds);
      fails = terms.not(this.everywhere(name, valueIn(variable), terms.not(fails)));
    }
    this.level -= values.size;
    return signed({ sort: 'Bool', holds, fails });
  }

  /** A model may name a value at which the body fails. Adding that instance changes no meaning. */
  private everywhere(name: string, variable: Term, body: Term): Term {
    const { terms } = this.readings;
    const given = this.model?.get(`@${name}`);
    const formula = terms.forall(variable, body);
    if (given?.kind !== 'defined' || given.sort !== variable.sort || given.sorts.length > 0) return formula;
    return terms.and([formula, instantiate(terms, body, variable, valueIn(this.call(given, [])))]);
  }

  private *inRange(range: Expression, reading: Reading, scope: Scope): Call<Reading> {
    const [bracket, low, comma, high, ...rest] = listOf(range);
    demand(bracket === '[' && comma === ',' && high && rest.length === 0, 'a range is malformed');
    const bounds: Statement[] = [];
    for (const [i, end] of [low, high].entries()) {
      if (isWord(end) && INFINITE[i].test(end) && !this.value(end, scope)) continue;
      bounds.push(this.readings.compare(reading, i === 0 ? '>=' : '<=', yield this.term(end, scope)));
    }
    return this.readings.and(bounds);
  }

  /** Z3's name for an algebraic number. All that the checker knows of it is that it is a root of its polynomial. */
  private *root(polynomial: Expression, index: string): Call<Reading> {
    const { terms } = this.readings;
    const at = (x: Term): Call<Reading> => this.term(polynomial, scopeOf(new Map(), ['x'], [this.readings.of(x)]));
    const key = quantity(yield at(terms.variable(-1, 'Real'))).value;
    if (!this.roots.has(key)) this.roots.set(key, this.roots.size + 1);
    const value = terms.symbol(`root ${index} of ${this.roots.get(key)}`, 'Real');
    return { sort: 'Real', value, defined: terms.compare(quantity(yield at(value)).value, '=') };
  }
}

function fitted(args: readonly Reading[], sorts: readonly Sort[]): Reading[] {
  demand(args.length === sorts.length, 'a function has the wrong number of arguments');
  return args.map((arg, i) => cast(arg, sorts[i]));
}
