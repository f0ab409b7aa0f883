/** Each option's name, default, range and help stand here once, and feed the API, `set-option`, `--help` and the docs. */
import { Rational } from '@ksmt/linear';
import { toRational, type Numeric } from '@ksmt/terms';

export type Linearisation = 'auto' | 'local' | 'full-box';

/** The value that `@ksmt/core/audit` exports. */
export interface Audit {
  readonly kind: 'audit';
}

/** The options with their defaults filled in. */
export interface Settings {
  readonly delta: Rational;
  /** In seconds. */
  readonly timeout: number;
  /** In megabytes. */
  readonly memory: number;
  readonly linearisation: Linearisation;
  readonly refine: boolean;
  readonly seed: number;
  /** Until it is set, an `unsat` that rests on a function's domain has a warning. */
  readonly partial: 'undefined' | 'unspecified';
  readonly audit: Audit | false;
}

export type Options = Partial<Omit<Settings, 'delta'>> & { readonly delta?: Numeric };

/** The options that can be given as text. */
type Name = Exclude<keyof Settings, 'audit'>;

export interface OptionDescription {
  readonly name: Name;
  readonly kind: 'number' | 'boolean' | 'choice';
  readonly choices?: readonly string[];
  readonly default: string;
  readonly range: string;
  readonly help: string;
  /** The option with the value that the text gives. Throws a RangeError that names the range. */
  parse(text: string): Options;
}

interface Row<Value> extends Omit<OptionDescription, 'name' | 'parse'> {
  /** Undefined if the text is out of range. */
  read(text: string): Value | undefined;
}

const MODES: readonly Linearisation[] = ['auto', 'local', 'full-box'];
const MEANINGS = ['undefined', 'unspecified'] as const;

const TABLE: { readonly [Key in Name]: Row<Settings[Key]> } = {
  delta: {
    kind: 'number',
    default: '0.001',
    range: 'a number from 0 up',
    help: 'how far a delta-sat model may miss a non-linear atom; 0 means exact answers only',
    read: readNonNegative,
  },
  timeout: {
    kind: 'number',
    default: '0',
    range: 'seconds from 0 up',
    help: 'the time limit of each check; 0 means none',
    read: (text) => (text === 'Infinity' ? 0 : readNonNegative(text)?.toNumber()),
  },
  memory: {
    kind: 'number',
    default: '800',
    range: 'megabytes from 1 up',
    help: 'how much a check may add to its clauses and terms, by an estimate, before it answers unknown',
    read: (text) => readInteger(text, 1, Number.MAX_SAFE_INTEGER),
  },
  linearisation: {
    kind: 'choice',
    choices: MODES,
    default: 'auto',
    range: 'auto, local or full-box',
    help: "how rule (L) finds its clauses: every fast method, the paper's Algorithm 2, or its Algorithm 1",
    read: (text) => MODES.find((mode) => mode === text),
  },
  refine: {
    kind: 'boolean',
    range: 'true or false',
    read: readBoolean,
    default: 'true',
    help: 'after the first δ-point, spend a bounded effort on an exact answer',
  },
  seed: {
    kind: 'number',
    default: '0',
    range: 'an integer from 0 to 4294967295',
    help: 'the seed of the random choices; equal seeds give equal runs',
    read: (text) => readInteger(text, 0, 2 ** 32 - 1),
  },
  partial: {
    kind: 'choice',
    choices: MEANINGS,
    default: 'undefined',
    range: 'undefined or unspecified',
    help: 'what a function is outside its domain; prove claims with unspecified, where it has some value',
    read: (text) => MEANINGS.find((meaning) => meaning === text),
  },
};

const NAMES = Object.keys(TABLE) as Name[];

export const OPTIONS: readonly OptionDescription[] = NAMES.map((name) => {
  const { kind, choices, range, help } = TABLE[name];
  return {
    name,
    kind,
    choices,
    default: TABLE[name].default,
    range,
    help,
    parse: (text) => ({ [name]: parse(name, text) }),
  };
});

/** The base settings, or the defaults, with the options applied. */
export function settle({ audit, ...options }: Options, base?: Settings): Settings {
  const unknown = Object.keys(options).find((name) => !Object.hasOwn(TABLE, name));
  if (unknown !== undefined) throw new RangeError(`unknown option ${unknown}; the options are ${NAMES.join(', ')}`);
  if (audit && audit.kind !== 'audit') throw new RangeError("audit must be false, or the export of '@ksmt/core/audit'");
  const setting = <Key extends Name>(name: Key): Settings[Key] => {
    const value = options[name];
    return value === undefined ? (base?.[name] ?? parse(name, TABLE[name].default)) : parse(name, String(value));
  };
  const settings = Object.fromEntries(NAMES.map((name) => [name, setting(name)])) as Omit<Settings, 'audit'>;
  return Object.freeze({ ...settings, audit: audit ?? base?.audit ?? false });
}

function parse<Key extends Name>(name: Key, text: string): Settings[Key] {
  const value = TABLE[name].read(text);
  if (value === undefined) throw new RangeError(`${name} must be ${TABLE[name].range}, not ${text.slice(0, 40)}`);
  return value;
}

function readNonNegative(text: string): Rational | undefined {
  try {
    const value = toRational(text);
    return value.compare(Rational.ZERO) >= 0 ? value : undefined;
  } catch {
    return undefined;
  }
}

function readInteger(text: string, least: number, most: number): number | undefined {
  return /^\d+$/.test(text) && Number(text) >= least && Number(text) <= most ? Number(text) : undefined;
}

function readBoolean(text: string): boolean | undefined {
  return text === 'true' || text === 'false' ? text === 'true' : undefined;
}
