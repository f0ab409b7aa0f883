/**
 * The names in force inside one command: those of the script, under those that `let`, quantifiers and parameters bind.
 * What the command adds to the script waits here until all of it has been read, so a command that fails leaves nothing.
 */
import type { Expression, Proposition, Term, Variable } from '@ksmt/terms';
import { Polynomials } from '../algebra/polynomials.js';
import { rootOf } from '../algebra/roots.js';
import { isDigit } from '../text/characters.js';
import { quoted, type ScriptError } from '../text/error.js';
import { grouped, LIMITS } from '../text/limits.js';
import { isNumeral } from '../text/literals.js';
import type { Span, Tokens } from '../text/tokens.js';
import { Unfolding, type Application, type Callee, type Macro } from './macro.js';
import { refusalOf } from './out-of-scope.js';
import { variableOf, type Sort, type Sorted } from './signature.js';
import type { Meaning, Symbols } from './symbols.js';

export class Scope {
  readonly tokens: Tokens;
  readonly symbols: Symbols;
  /** The variables of the outermost `exists`, which are free in the assertion. */
  readonly witnesses: (Variable | Proposition)[] = [];
  /** Set while the body of a macro is read, to collect its applications. */
  recording: Application[] | undefined;
  /** Where this command's integrals and invariants stand, and whether one is being read. */
  flowPlaces: Map<Expression, Span> | undefined;
  isInFlow = false;
  private readonly isQuery: boolean;
  private locals: Map<string, Sorted[]> | undefined;
  private added: Map<string, Meaning> | undefined;
  private unfolding: Unfolding | undefined;

  /** A query is forgotten once it is answered, so nothing that it builds is kept. */
  constructor(tokens: Tokens, symbols: Symbols, isQuery: boolean) {
    this.isQuery = isQuery;
    this.tokens = tokens;
    this.symbols = symbols;
  }

  bind(name: string, value: Sorted): void {
    this.locals ??= new Map();
    const shadowed = this.locals.get(name);
    if (shadowed) shadowed.push(value);
    else this.locals.set(name, [value]);
  }

  unbind(names: Iterable<string>): void {
    for (const name of names) this.locals?.get(name)?.pop();
  }

  /** Reads a name that must be new. */
  newName(): string {
    const { tokens } = this;
    if (tokens.isSymbol() && this.#meaningOf(tokens.text))
      throw tokens.error(`${quoted(tokens.text)} is already declared`);
    return tokens.symbol();
  }

  add(name: string, meaning: Meaning): void {
    (this.added ??= new Map()).set(name, meaning);
  }

  /**
   * Binds the name to a new variable. The standard keeps names that start with `@` for the solver, and each is used once,
   * so a quantifier cannot capture a variable that a `let` or a definition brings under it.
   */
  bindVariable(name: string, sort: Sort, kind: 'witness' | 'bound'): Variable | Proposition {
    const stem = name.startsWith('@') ? name : `@${name}`;
    let fresh = stem;
    let suffix = this.symbols.meanings.size + (this.added?.size ?? 0);
    while (this.#meaningOf(fresh)) fresh = `${stem}!${suffix++}`;
    const value = variableOf(fresh, sort);
    this.add(fresh, { kind, value, sort });
    this.bind(name, { value, sort });
    if (kind === 'witness') this.witnesses.push(value);
    else this.symbols.hasBinders = true;
    return value;
  }

  /** Lets models show a bound variable, if this command bound it. One of a definition stands for many. */
  show(value: Variable | Proposition): void {
    if (this.added?.has(value.name)) this.add(value.name, { kind: 'witness', value, sort: value.sort });
  }

  commit(): void {
    this.added?.forEach((meaning, name) => this.symbols.define(name, meaning));
  }

  /** The value of the current token, which stands alone. */
  value(): Sorted {
    const { tokens } = this;
    if (!tokens.is('word') && !tokens.is('quoted')) throw tokens.unexpected('a term');
    if (!tokens.isSymbol()) return this.#literal();
    const name = tokens.text;
    const named = this.valueNamed(name);
    if (named) return named;
    const callee = this.callee();
    if (!callee) return this.#literal();
    if (callee.most === 0) {
      const value = this.apply(callee, [], tokens.start);
      return { value, sort: value.sort };
    }
    throw tokens.error(`${quoted(name)} is a function: write it with its arguments, as (${name} ...)`);
  }

  /** The function that the current token names, if any. */
  callee(): Callee | undefined {
    if (!this.tokens.isSymbol()) return undefined;
    const name = this.tokens.text;
    const meaning = this.symbols.meanings.get(name);
    if (meaning?.kind === 'function') return meaning.callee;
    return !meaning && this.symbols.failed.has(name) ? undefined : this.symbols.builtins.get(name);
  }

  /** The value that the script has given the name, if any. */
  valueNamed(name: string): Sorted | undefined {
    const local = this.locals?.get(name)?.at(-1);
    if (local) return local;
    const meaning = this.#meaningOf(name);
    return meaning?.kind === 'function' || meaning?.kind === 'bound' ? undefined : meaning;
  }

  /** The application that has just been read from `start`. */
  apply(callee: Callee, args: readonly Expression[], start: number): Expression {
    try {
      this.#spend(('size' in callee && callee.size?.(args.length)) || 0);
      if (!this.recording) return 'build' in callee ? callee.build(args) : this.#unfold(callee, args);
      const result = 'body' in callee ? variableOf('', callee.sort) : callee.build(args);
      if (result !== args[0]) this.recording.push({ callee, args, result });
      return result;
    } catch (error) {
      throw this.#located(error, this.tokens.spanSince(start));
    }
  }

  /** The `root-obj` that has just been read from `start`. */
  root(polynomial: Term, x: Variable, index: number, start: number): Term {
    const polynomials = new Polynomials(this.symbols.budget.meter);
    this.symbols.hasBinders = true;
    try {
      return rootOf(polynomial, x, index, polynomials);
    } catch (error) {
      throw this.#located(error, this.tokens.spanSince(start));
    }
  }

  #unfold(macro: Macro, args: readonly Expression[]): Expression {
    const { calls } = this.symbols.budget;
    const limit = LIMITS.unfolding + this.charactersRead;
    this.unfolding ??= new Unfolding((terms) => this.#spend(terms));
    const result = calls.find(macro, args) ?? this.unfolding.call(macro, args, limit);
    if (!result)
      throw new RangeError(`the definitions used here unfold into more than the limit of ${grouped(limit)} terms`);
    if (!this.isQuery) calls.at(macro, args).value = result;
    return result;
  }

  private get charactersRead(): number {
    return this.tokens.source.offset + this.tokens.end;
  }

  #spend(terms: number): void {
    this.symbols.budget.spend(terms, this.charactersRead);
  }

  #located(error: unknown, span: Span): unknown {
    return error instanceof RangeError ? this.tokens.error(error.message, span) : error;
  }

  #meaningOf(name: string): Meaning | undefined {
    return this.symbols.meanings.get(name) ?? this.added?.get(name);
  }

  #literal(): Sorted {
    const { tokens } = this;
    if (tokens.is('word')) {
      try {
        const value = this.symbols.literals.constantOf(tokens.text, (terms) => this.#spend(terms));
        if (value) return { value, sort: value.sort === 'Int' && isNumeral(tokens.text) ? 'numeral' : 'Real' };
      } catch (error) {
        throw this.#located(error, tokens);
      }
    }
    throw this.#unknown(tokens.text, tokens);
  }

  #unknown(name: string, span: Span): ScriptError {
    const { tokens, symbols } = this;
    const failedOn = symbols.failed.get(name);
    if (failedOn)
      return tokens.error(`${quoted(name)} cannot be used: its declaration on line ${failedOn} failed`, span);
    if (tokens.is('word') && isDigit(name.charCodeAt(0))) return tokens.error(`${quoted(name)} is not a number`, span);
    const locals = [...(this.locals ?? [])].flatMap(([local, values]) => (values.length > 0 ? [local] : []));
    const refusal = refusalOf('term', name);
    if (refusal) return tokens.error(refusal, span);
    return tokens.error(`unknown name ${quoted(name)}`, span, symbols.suggest(name, locals));
  }
}
