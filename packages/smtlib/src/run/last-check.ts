/** What a script may ask about its last check, until the assertions change. */
import type { DeltaSat, Rational, Result, Sat } from '@ksmt/core';
import { isFormula, type Expression, type Formula } from '@ksmt/terms';
import { rootsIn } from '../algebra/roots.js';
import { printApproximation, printDecimal, printString, printSymbol, printValue } from '../print/atoms.js';
import { printDefinitions, printList, type Declared } from '../print/model.js';
import { printObjectives } from '../print/objectives.js';
import type { Written } from '../read/formulas.js';
import type { Label } from '../read/symbols.js';
import { quoted } from '../text/error.js';
import type { Entry } from './assertion-stack.js';
import type { CheckEvent } from './events.js';
import type { Settings } from './settings.js';

/** The assumptions of a check, and how they were written. */
export interface Query {
  readonly assuming: readonly Formula[];
  readonly written: readonly Written[];
}

interface Value {
  readonly text: string;
  readonly isExact: boolean;
}

/** The places after the point that an approximation is sure to be good for. */
const KNOWN_PLACES = 20;

export class LastCheck {
  private readonly event: CheckEvent;
  private readonly found: Result;
  private readonly query: Query;
  private readonly settings: Settings;
  private readonly isTracked: boolean;

  /** `found` is the result before the dialect had its say: the standard lets a script see the point behind an `unknown`. */
  constructor(event: CheckEvent, found: Result, query: Query, settings: Settings) {
    this.event = event;
    this.found = found;
    this.query = query;
    this.settings = settings;
    this.isTracked = settings.isOn(':produce-unsat-cores');
  }

  model(declared: Declared): string {
    const definitions = printDefinitions(this.#solution().model, declared, (value, sort) => this.#number(value, sort));
    const remark = this.#remark(true, '; approximate: these values lie next to a solution that is proved to exist');
    return printList(remark.concat(definitions));
  }

  /** The remark goes inside the parentheses, so that a tool which reads one list has read the whole response. */
  values(terms: readonly Expression[], written: readonly Written[]): string {
    const values = terms.map((term, index) => this.#valueOf(term, written[index]));
    const pairs = values.map(({ text }, index) => `(${written[index].text} ${text})`);
    const remark = this.#remark(values.every(({ isExact }) => isExact));
    return `(${remark.concat(pairs).join('\n ')})`;
  }

  evaluation(term: Expression, written: Written): string {
    const { text, isExact } = this.#valueOf(term, written);
    return [text, ...this.#remark(isExact)].join(' ');
  }

  /** A formula that is neither true nor false, or too close to call, is left out. */
  assignment(labels: readonly Label[]): string {
    const { model } = this.#solution();
    const pairs = labels.flatMap(({ name, formula, instance }) => {
      if (!this.#knowsRootsOf(formula)) return [];
      // Witnesses that fail show nothing about an `exists`.
      const value = model.holds(instance) === true || model.holds(formula);
      return value === undefined ? [] : `(${printSymbol(name)} ${value})`;
    });
    return `(${pairs.join(' ')})`;
  }

  objectives(texts: readonly string[]): string {
    const { found } = this;
    if (found.status === 'unsat' || (texts.length > 0 && !found.objectives)) throw this.#missing('optimum');
    return printObjectives(found.objectives ?? [], texts, this.settings.allowsComments);
  }

  unsatCore(entries: readonly Entry[]): string {
    const core = this.#core();
    if (!this.isTracked) throw new RangeError('an unsat core needs (set-option :produce-unsat-cores true) first');
    const names = entries.flatMap(({ name, formula }) =>
      name !== undefined && core.delete(formula) ? printSymbol(name) : [],
    );
    return `(${[...names, ...this.#assumptionsIn(core)].join(' ')})`;
  }

  unsatAssumptions(): string {
    return `(${this.#assumptionsIn(this.#core()).join(' ')})`;
  }

  reasonUnknown(): string {
    const { result } = this.event;
    if (result.status !== 'unknown') throw this.#missing('reason to give');
    return result.reason === 'incomplete' ? `(incomplete ${printString(result.detail)})` : result.reason;
  }

  requireUnsat(wanted: string): void {
    if (this.event.result.status !== 'unsat') throw this.#missing(wanted);
  }

  #solution(): Sat | DeltaSat {
    if ('model' in this.found) return this.found;
    throw this.#missing('model');
  }

  #remark(isExact: boolean, text = '; approximate'): string[] {
    const { status, model } = this.#solution();
    return this.settings.allowsComments && (!isExact || (status === 'sat' && model.approximate)) ? [text] : [];
  }

  #valueOf(term: Expression, { text, sort }: Written): Value {
    const { model } = this.#solution();
    if (!this.#knowsRootsOf(term)) throw new RangeError(`${quoted(text)} has a 'root-obj' that no assertion has`);
    if (isFormula(term)) {
      const truth = model.holds(term);
      if (truth !== undefined) return { text: String(truth), isExact: true };
      throw new RangeError(`${quoted(text)} is undefined in the model, or too close to call`);
    }
    const value = model.value(term);
    const bounds = value && model.enclose(term);
    if (value && bounds?.lower.equals(bounds.upper)) {
      return { text: this.#number(value, sort === 'Int' && value.isInteger() ? 'Int' : 'Real'), isExact: true };
    }
    if (!value || !bounds || sort === 'Int') {
      throw new RangeError(`${quoted(text)} is undefined in the model, or too large to compute`);
    }
    const { places } = this.settings;
    if (places === undefined) return { text: printApproximation(bounds), isExact: false };
    return { text: printDecimal(value, Math.min(places, KNOWN_PLACES), false), isExact: false };
  }

  #number(value: Rational, sort: 'Real' | 'Int'): string {
    const { places } = this.settings;
    return places === undefined || sort === 'Int' ? printValue(value, sort) : printDecimal(value, places, true);
  }

  /** A root is a variable, which has its value only if the check had its definition. */
  #knowsRootsOf(term: Expression): boolean {
    const roots = rootsIn([term]);
    const known = new Set(roots.length === 0 ? [] : rootsIn(this.event.assertions).map(({ name }) => name));
    return roots.every(({ name }) => known.has(name));
  }

  #core(): Set<Formula> {
    if (this.event.result.status === 'unsat') return new Set(this.event.result.core);
    throw this.#missing('unsat core');
  }

  #assumptionsIn(core: Set<Formula>): string[] {
    return this.query.written.filter((_, index) => core.delete(this.query.assuming[index])).map(({ text }) => text);
  }

  #missing(what: string): RangeError {
    return new RangeError(`there is no ${what}: the last answer was ${this.event.result.status}`);
  }
}
