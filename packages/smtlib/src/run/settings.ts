/** What `set-option` sets: the standard's switches, and the solver's own options under their names and other solvers'. */
import { OPTIONS, Rational, type Options } from '@ksmt/core';
import { printConstant } from '../print/atoms.js';
import { quoted } from '../text/error.js';
import { numberOf } from '../text/literals.js';
import type { Dialect } from './dialects.js';

const SWITCHES = [
  ':print-success',
  ':global-declarations',
  ':produce-unsat-cores',
  ':produce-proofs',
  ':smtlib2-compliant',
  ':pp.decimal',
  // What these ask for is always available.
  ':produce-models',
  ':produce-assignments',
  ':produce-assertions',
  ':produce-unsat-assumptions',
  ':incremental',
] as const;

type Switch = (typeof SWITCHES)[number];

const SYNONYMS: ReadonlyMap<string, string> = new Map([
  [':precision', ':delta'],
  [':random-seed', ':seed'],
  [':tlimit-per', ':timeout'],
  [':global-decls', ':global-declarations'],
  [':interactive-mode', ':produce-assertions'],
  [':smtlib2_compliant', ':smtlib2-compliant'],
  [':pp.decimal-precision', ':pp.decimal_precision'],
]);

/** Options that can only be set to what they are anyway, the default first. Nothing is written to the diagnostic channel. */
const FIXED: ReadonlyMap<string, readonly string[]> = new Map([
  [':regular-output-channel', ['"stdout"']],
  [':diagnostic-output-channel', ['"stderr"', '"stdout"']],
  [':reproducible-resource-limit', ['0']],
  [':verbosity', ['0']],
]);

/** Scripts give `:timeout` in milliseconds, as they do for Z3 and cvc5, and 0 for none. */
const MILLISECONDS = 1000;

const PLACES = ':pp.decimal_precision';

export class Settings {
  readonly dialect: Dialect | undefined;
  private readonly overrides: Options;
  private readonly canProve: boolean;
  private readonly values = new Map([[PLACES, '10']]);
  private chosen: Options;
  private merged: Options | undefined;

  constructor(overrides: Options, dialect: Dialect | undefined, canProve: boolean) {
    this.canProve = canProve;
    this.overrides = Object.fromEntries(Object.entries(overrides).filter(([, value]) => value !== undefined));
    this.dialect = dialect;
    this.chosen = dialect === 'standard' ? { partial: 'unspecified' } : {};
  }

  /** Whether a response may hold a comment, which many programs cannot read. */
  get allowsComments(): boolean {
    return this.dialect !== 'standard' && !this.isOn(':smtlib2-compliant');
  }

  /** How many places reals are written with, if they are to be decimals. */
  get places(): number | undefined {
    return this.isOn(':pp.decimal') ? Number(this.values.get(PLACES)) : undefined;
  }

  get options(): Options {
    return (this.merged ??= { ...this.chosen, ...this.overrides });
  }

  isOn(keyword: Switch): boolean {
    return this.values.get(keyword) === 'true';
  }

  /** Whether the option is supported. Throws a `RangeError` on a value that it cannot take. */
  set(written: string, value: string): boolean {
    const keyword = SYNONYMS.get(written) ?? written;
    const option = OPTIONS.find(({ name }) => `:${name}` === keyword);
    if (option) {
      this.chosen = { ...this.chosen, ...(option.name === 'timeout' ? timeoutOf(value) : option.parse(plain(value))) };
      this.merged = undefined;
      return true;
    }
    if (keyword === ':produce-proofs' && value === 'true' && !this.canProve) return false;
    if (keyword === PLACES && !/^\d{1,4}$/.test(value)) {
      throw new RangeError(`${written} must be a whole number below 10,000, not ${quoted(value)}`);
    }
    if (keyword !== PLACES && !isSwitch(keyword) && !FIXED.get(keyword)?.includes(value)) return false;
    if (isSwitch(keyword) && value !== 'true' && value !== 'false') {
      throw new RangeError(`${written} must be true or false, not ${quoted(value)}`);
    }
    this.values.set(keyword, value);
    return true;
  }

  get(written: string): string | undefined {
    const keyword = SYNONYMS.get(written) ?? written;
    const option = OPTIONS.find(({ name }) => `:${name}` === keyword);
    if (!option) return this.values.get(keyword) ?? (isSwitch(keyword) ? 'false' : FIXED.get(keyword)?.[0]);
    const value = this.options[option.name];
    if (option.name === 'timeout') return String(Math.round(Number(value ?? 0) * MILLISECONDS));
    const text = String(value ?? option.default);
    const number = numberOf(text);
    return number ? printConstant(number) : text;
  }
}

function isSwitch(keyword: string): keyword is Switch {
  return SWITCHES.some((each) => each === keyword);
}

/** A value without SMT-LIB's own notation: `"local"` is `local`, and `(/ 1 100)` is `1/100`. */
function plain(value: string): string {
  const fraction = /^\(\s*\/\s+(\d+)(?:\.0*)?\s+(\d+)(?:\.0*)?\s*\)$/.exec(value);
  return fraction ? `${fraction[1]}/${fraction[2]}` : value.replace(/^"(.*)"$/, '$1');
}

function timeoutOf(value: string): Options {
  const limit = numberOf(value);
  if (!limit || limit.sign() < 0)
    throw new RangeError(`:timeout must be a number of milliseconds, not ${quoted(value)}`);
  return { timeout: limit.div(Rational.of(MILLISECONDS)).toNumber() };
}
