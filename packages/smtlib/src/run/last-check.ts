/** What a script may ask about its last check, until the assertions change. */
import type { DeltaSat, Model, Sat } from '@ksmt/core';
import { isFormula, type Expression, type Formula, type Proposition, type Term, type Variable } from '@ksmt/terms';
import { printApproximation, printString, printSymbol, printValue } from '../print/atoms.js';
import { quoted } from '../text/error.js';
import type { Entry } from './assertion-stack.js';
import type { CheckEvent } from './events.js';

/** The assumptions of a check, and how they were written. */
export interface Query {
  readonly assuming: readonly Formula[];
  readonly texts: readonly string[];
}

export interface WrittenTerm {
  readonly term: Expression;
  readonly sort: Expression['sort'];
  readonly text: string;
}

export class LastCheck {
  private readonly event: CheckEvent;
  private readonly query: Query;
  private readonly isTracked: boolean;
  private asserted: Set<Formula> | undefined;

  constructor(event: CheckEvent, query: Query, isTracked: boolean) {
    this.event = event;
    this.query = query;
    this.isTracked = isTracked;
  }

  model(variables: readonly (Variable | Proposition)[]): string {
    const { model } = this.solution();
    const definitions = variables.map((variable) => {
      const value = variable.sort === 'Bool' ? model.holds(variable) : printValue(model.value(variable), variable.sort);
      return `(define-fun ${printSymbol(variable.name)} () ${variable.sort} ${value})`;
    });
    const remark = '; approximate: these values lie next to a solution that is proved to exist';
    return `${['(', ...(this.isApproximate() ? [remark] : []), ...definitions].join('\n  ')}\n)`;
  }

  /** The remark goes inside the parentheses, so that a tool which reads one list has read the whole response. */
  values(terms: readonly WrittenTerm[]): string {
    const { model } = this.solution();
    const pairs = terms.map(({ term, sort, text }) => {
      const value = isFormula(term) ? this.truthOf(term) : valueOf(model, term, sort === 'Int' ? 'Int' : 'Real');
      if (value === undefined)
        throw new RangeError(`${quoted(text)} is undefined in the model, or too large to compute`);
      return `(${text} ${value})`;
    });
    const isApproximate = this.isApproximate() || terms.some(({ term }) => !isFormula(term) && !isExact(model, term));
    return `(${[...(isApproximate ? ['; approximate'] : []), ...pairs].join('\n ')})`;
  }

  assignment(named: readonly [name: string, formula: Formula][]): string {
    this.solution();
    const pairs = named.flatMap(([name, formula]) => {
      const value = this.truthOf(formula);
      return value === undefined ? [] : `(${printSymbol(name)} ${value})`;
    });
    return `(${pairs.join(' ')})`;
  }

  unsatCore(entries: readonly Entry[]): string {
    const core = this.core();
    if (!this.isTracked) throw new RangeError('an unsat core needs (set-option :produce-unsat-cores true) first');
    const names = entries.flatMap(({ name, formula }) =>
      name !== undefined && core.delete(formula) ? printSymbol(name) : [],
    );
    return `(${[...names, ...this.assumptionsIn(core)].join(' ')})`;
  }

  unsatAssumptions(): string {
    return `(${this.assumptionsIn(this.core()).join(' ')})`;
  }

  reasonUnknown(): string {
    const { result } = this.event;
    if (result.status !== 'unknown') throw this.missing('reason to give');
    return result.reason === 'incomplete' ? `(incomplete ${printString(result.detail)})` : result.reason;
  }

  private solution(): Sat | DeltaSat {
    if ('model' in this.event.result) return this.event.result;
    throw this.missing('model');
  }

  private isApproximate(): boolean {
    const { status, model } = this.solution();
    return status === 'sat' && model.approximate;
  }

  /** What was asserted is true in the sense of the answer, even where the rational point just misses it. */
  private truthOf(formula: Formula): boolean | undefined {
    this.asserted ??= new Set(this.event.assertions);
    return this.asserted.has(formula) || this.solution().model.holds(formula);
  }

  private core(): Set<Formula> {
    if (this.event.result.status === 'unsat') return new Set(this.event.result.core);
    throw this.missing('unsat core');
  }

  private assumptionsIn(core: Set<Formula>): string[] {
    return this.query.texts.filter((_, index) => core.delete(this.query.assuming[index]));
  }

  private missing(what: string): RangeError {
    return new RangeError(`there is no ${what}: the last answer was ${this.event.result.status}`);
  }
}

function valueOf(model: Model, term: Term, sort: 'Real' | 'Int'): string | undefined {
  const value = model.value(term);
  return value && (isExact(model, term) ? printValue(value, sort) : printApproximation(value));
}

function isExact(model: Model, term: Term): boolean {
  const bounds = model.enclose(term);
  return bounds !== undefined && bounds.lower.equals(bounds.upper);
}
