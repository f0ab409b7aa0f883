/** What the names of a script mean at one point of it. A name that the user gives shadows a built-in one. */
import type { Expression, Formula, Proposition, UninterpretedFunction, UserFunction, Variable } from '@ksmt/terms';
import { Literals } from '../text/literals.js';
import { nearest } from '../text/spelling.js';
import { Budget } from './budget.js';
import { functionTable } from './builtins.js';
import type { FlowSyntax } from './flow-syntax.js';
import type { Macro } from './macro.js';
import { ScopedMap } from './scoped-map.js';
import type { Builtin, Sorted, Sort } from './signature.js';

export type Meaning =
  | { readonly kind: 'variable'; readonly value: Variable | Proposition; readonly sort: Sort }
  /** The variable of a quantifier, under its name with `@`. A model has a value for a witness. */
  | { readonly kind: 'witness' | 'bound'; readonly value: Variable | Proposition; readonly sort: Sort }
  /** From `define-const`, or `define-fun` with no parameters. */
  | ({ readonly kind: 'constant' } & Sorted)
  /** From `:named`. The instance is the term as it was asserted, with witnesses for its `exists`. */
  | ({ readonly kind: 'label'; readonly instance: Expression } & Sorted)
  | { readonly kind: 'function'; readonly callee: Macro | Builtin; readonly declared?: UninterpretedFunction };

export interface Label {
  readonly name: string;
  readonly formula: Formula;
  readonly instance: Formula;
}

/** A `define-sort`: it stands for a sort, or for one of its parameters, by position. */
export interface SortDefinition {
  readonly arity: number;
  readonly result: Sort | number;
}

/** Looking for a suggestion reads every name, so a flood of errors gets them only at its start. */
const MOST_SUGGESTIONS = 50;

export class Symbols {
  readonly builtins: ReadonlyMap<string, Builtin>;
  readonly literals = new Literals();
  readonly meanings = new ScopedMap<Meaning>();
  readonly sorts = new ScopedMap<SortDefinition>();
  /** The names whose declaration failed, each with its line. They must not fall back on a built-in meaning. */
  readonly failed = new ScopedMap<number>();
  readonly budget: Budget;
  readonly flowSyntax: FlowSyntax | undefined;
  hasFlows = false;
  logic: string | undefined;
  /** Whether a formula may hold a quantifier, or a `Root`. Most scripts have neither, and are spared the search. */
  hasBinders = false;
  /** The number of levels pushed. */
  depth = 0;
  /** `:global-declarations`. */
  isGlobal = false;
  private suggestions = 0;

  constructor(functions: readonly UserFunction[], poll?: () => void, flowSyntax?: FlowSyntax) {
    this.flowSyntax = flowSyntax;
    this.builtins = functionTable(functions);
    this.budget = new Budget(poll);
  }

  /** The level that a new name belongs to. */
  get level(): number | 'global' {
    return this.isGlobal ? 'global' : this.depth;
  }

  define(name: string, meaning: Meaning): void {
    this.meanings.add(name, meaning, this.level);
  }

  /** Forgets the names above the level; -1 forgets all but the global ones. */
  popTo(level: number): void {
    for (const names of [this.meanings, this.sorts, this.failed]) names.forgetAbove(level);
    this.budget.popTo(level);
    this.depth = Math.max(level, 0);
  }

  variables(withWitnesses: boolean): (Variable | Proposition)[] {
    const variables = [];
    for (const meaning of this.meanings.values()) {
      if (meaning.kind === 'variable' || (withWitnesses && meaning.kind === 'witness')) variables.push(meaning.value);
    }
    return variables;
  }

  functions(): UninterpretedFunction[] {
    const functions = [];
    for (const meaning of this.meanings.values()) {
      if (meaning.kind === 'function' && meaning.declared) functions.push(meaning.declared);
    }
    return functions;
  }

  labels(): Label[] {
    return [...this.meanings].flatMap(([name, meaning]) =>
      meaning.kind === 'label' && meaning.value.sort === 'Bool'
        ? { name, formula: meaning.value, instance: meaning.instance as Formula }
        : [],
    );
  }

  suggest(name: string, locals: Iterable<string>): string | undefined {
    if (++this.suggestions > MOST_SUGGESTIONS) return undefined;
    return nearest(name, [...locals, ...this.meanings.keys(), ...this.builtins.keys()]);
  }
}
