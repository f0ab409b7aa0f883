/**
 * The names in force inside one command: those of the script, under those that `let`, `exists` and parameters bind.
 * What the command adds to the script waits here until all of it has been read, so a command that fails leaves nothing.
 */
import type { Constant, Expression, Proposition, Variable } from '@ksmt/terms';
import { isDigit } from '../text/characters.js';
import { quoted, type ScriptError } from '../text/error.js';
import { grouped, LIMITS } from '../text/limits.js';
import type { Span, Tokens } from '../text/tokens.js';
import { Unfolding, type Application, type Callee } from './macro.js';
import { refusalOf } from './out-of-scope.js';
import { variableOf, type Sort } from './signature.js';
import type { Meaning, Symbols } from './symbols.js';

export class Scope {
  readonly tokens: Tokens;
  readonly symbols: Symbols;
  /** The variables that `exists` has bound. */
  readonly witnesses: (Variable | Proposition)[] = [];
  /** Set while the body of a macro is read, to collect its applications. */
  recording: Application[] | undefined;
  private locals: Map<string, Expression[]> | undefined;
  private added: Map<string, Meaning> | undefined;
  private unfolding: Unfolding | undefined;

  constructor(tokens: Tokens, symbols: Symbols) {
    this.tokens = tokens;
    this.symbols = symbols;
  }

  bind(name: string, value: Expression): void {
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
    if (tokens.isSymbol() && this.meaningOf(tokens.text))
      throw tokens.error(`${quoted(tokens.text)} is already declared`);
    return tokens.symbol();
  }

  add(name: string, meaning: Meaning): void {
    (this.added ??= new Map()).set(name, meaning);
  }

  /** A new variable for one that `exists` binds. The standard keeps names that start with `@` for the solver. */
  addWitness(name: string, sort: Sort): Expression {
    const stem = name.startsWith('@') ? name : `@${name}`;
    let fresh = stem;
    let suffix = this.symbols.meanings.size + this.witnesses.length;
    while (this.meaningOf(fresh)) fresh = `${stem}!${suffix++}`;
    const value = variableOf(fresh, sort);
    this.add(fresh, { kind: 'variable', value });
    this.witnesses.push(value);
    return value;
  }

  commit(): void {
    this.added?.forEach((meaning, name) => this.symbols.define(name, meaning));
  }

  /** The value of the current token, which stands alone. */
  value(): Expression {
    const { tokens } = this;
    if (!tokens.is('word') && !tokens.is('quoted')) throw tokens.unexpected('a term');
    if (!tokens.isSymbol()) return this.literal();
    const name = tokens.text;
    const value = this.valueNamed(name, tokens);
    if (value) return value;
    const callee = this.callee();
    if (!callee) return this.literal();
    if (callee.most === 0) return this.apply(callee, [], tokens.start);
    throw tokens.error(`${quoted(name)} is a function: write it with its arguments, as (${name} ...)`);
  }

  /** The function that the current token names, if any. */
  callee(): Callee | undefined {
    if (!this.tokens.isSymbol()) return undefined;
    const name = this.tokens.text;
    const meaning = this.symbols.meanings.get(name);
    if (meaning?.kind === 'macro') return meaning.macro;
    return !meaning && this.symbols.failed.has(name) ? undefined : this.symbols.builtins.get(name);
  }

  /** The value that the script has given the name, if any. */
  valueNamed(name: string, span: Span): Expression | undefined {
    const local = this.locals?.get(name)?.at(-1);
    if (local) return local;
    const meaning = this.meaningOf(name);
    if (meaning?.kind === 'label' && meaning.isQuantified) {
      throw this.tokens.error(`${quoted(name)} names a formula with 'exists', which can only be asserted`, span);
    }
    return meaning?.kind === 'macro' ? undefined : meaning?.value;
  }

  /** The application that has just been read from `start`. */
  apply(callee: Callee, args: readonly Expression[], start: number): Expression {
    if (this.recording) {
      const result = 'body' in callee ? variableOf('', callee.sort) : callee.build(args);
      if (result !== args[0]) this.recording.push({ callee, args, result });
      return result;
    }
    if ('build' in callee) return callee.build(args);
    const limit = LIMITS.unfolding + this.tokens.source.offset + this.tokens.end;
    const result = (this.unfolding ??= new Unfolding()).call(callee, args, limit);
    if (result) return result;
    const reason = `the definitions used here unfold into more than the limit of ${grouped(limit)} terms`;
    throw this.tokens.error(reason, this.tokens.spanSince(start));
  }

  private meaningOf(name: string): Meaning | undefined {
    return this.symbols.meanings.get(name) ?? this.added?.get(name);
  }

  private literal(): Constant {
    const { tokens } = this;
    if (tokens.is('word')) {
      try {
        const constant = this.symbols.literals.constantOf(tokens.text);
        if (constant) return constant;
      } catch (error) {
        throw error instanceof RangeError ? tokens.error(error.message) : error;
      }
    }
    throw this.unknown(tokens.text, tokens);
  }

  private unknown(name: string, span: Span): ScriptError {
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
