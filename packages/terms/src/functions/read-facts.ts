/** Reads the ranges and the optional facts of a user's definition into the form that the table's rows have. */
import { add, multiply, power } from '@ksmt/interval';
import { toRational } from '../syntax/numeric.js';
import { PRIMITIVES } from './elementary.js';
import type { End, Facts, Range } from './facts.js';
import { interpret, interpretClauses, type Algebra } from './formula.js';
import type { ArgumentRange, FunctionDefinition, Span } from './user-function.js';

const ENDS = ['above', 'atLeast', 'below', 'atMost'];
const SHAPES = ['increasing', 'decreasing', 'convex', 'concave'] as const;
const WHOLE: Span = [-Infinity, Infinity];

/** Throws an error whose message says which part is malformed, and how. */
export function readFacts(definition: FunctionDefinition): Facts {
  const domain = Array.from(definition.domain, (range, i) => readRange(range, `the range of argument ${i + 1}`));
  const read = <Key extends keyof FunctionDefinition, Value>(
    key: Key,
    reader: (given: NonNullable<FunctionDefinition[Key]>) => Value,
  ): Value | undefined => {
    const given = definition[key];
    if (given === undefined) return undefined;
    if (domain.length !== 1 && !['range', 'slopes', 'laws'].includes(key)) {
      throw new Error(`only a function of one argument can have the fact "${key}"`);
    }
    return reader(given);
  };
  const args = domain.map(() => WHOLE);
  const [increasing, decreasing, convex, concave] = SHAPES.map((shape) =>
    read(shape, (given) => (given === true ? {} : readRange(given, `"${shape}", unless it is true,`))),
  );
  return {
    domain,
    increasing,
    decreasing,
    convex,
    concave,
    range: read('range', (given) => readRange(given, 'its range')),
    symmetry: read('symmetry', (given) => readSymmetry(given, domain[0])),
    values: read('values', (given) => Object.fromEntries(explain('values', () => given.map(readPair)))),
    slopes: read('slopes', (given) => {
      if (!Array.isArray(given) || given.length !== domain.length) {
        throw new Error('its slopes must be an array with a formula for each argument');
      }
      return given.map((text: string) => (explain('slopes', () => interpret(text, SPANS, args, WHOLE)), text));
    }),
    laws: read('laws', (given) => (explain('laws', () => interpretClauses(given, SPANS, args, WHOLE)), given)),
  };
}

/** Holds each slope on the box, given a span that holds the values there. */
export function encloseSlopes(slopes: readonly string[], box: readonly Span[], value: Span = WHOLE): Span[] {
  return slopes.map((text) => interpret(text, SPANS, box, value));
}

function explain<Value>(part: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    const isExplained = error instanceof SyntaxError;
    throw new Error(`its ${part} are malformed${isExplained ? `: ${error.message}` : ''}`, { cause: error });
  }
}

function readPair([x, value]: NonNullable<FunctionDefinition['values']>[number]): [string, string] {
  return [toRational(x).toString(), toRational(value).toString()];
}

function readSymmetry(given: unknown, { lower, upper }: Range): Facts['symmetry'] {
  if (given !== 'odd' && given !== 'even') throw new Error('its symmetry must be "odd" or "even"');
  const isMirrored = lower?.strict === upper?.strict && (!lower || !upper || lower.value.neg().equals(upper.value));
  if (!isMirrored) throw new Error(`it cannot be ${given}, since its domain is not symmetric`);
  return given;
}

function readRange(range: ArgumentRange, part: string): Range {
  if (typeof range !== 'object' || range === null || Object.keys(range).some((key) => !ENDS.includes(key))) {
    throw new Error(`${part} must be an object with some of ${ENDS.join(', ')}`);
  }
  const readEnd = (open: keyof ArgumentRange, closed: keyof ArgumentRange): End | undefined => {
    const strict = range[open] !== undefined;
    if (strict && range[closed] !== undefined) throw new Error(`${part} has both ${open} and ${closed}`);
    const value = range[strict ? open : closed];
    try {
      return value === undefined ? undefined : { value: toRational(value), strict };
    } catch {
      throw new Error(`${part} needs a finite number for ${strict ? open : closed}`);
    }
  };
  const [lower, upper] = [readEnd('above', 'atLeast'), readEnd('below', 'atMost')];
  if (lower && upper && lower.value.compare(upper.value) > (lower.strict || upper.strict ? -1 : 0)) {
    throw new Error(`${part} is empty`);
  }
  return { lower, upper };
}

/** Where a formula is undefined it says nothing. */
function onCells(operate: (cells: Float64Array, result: 0, x: 2, y: 4) => void, ...args: readonly Span[]): Span {
  const cells = Float64Array.of(0, 0, ...args.flat());
  operate(cells, 0, 2, 4);
  return cells[0] <= cells[1] ? [cells[0], cells[1]] : WHOLE;
}

const SPANS: Algebra<Span> = {
  constant: (value) => [value.roundDown(), value.roundUp()],
  add: (a, b) => onCells(add, a, b),
  mul: (a, b) => onCells(multiply, a, b),
  power: (base, exponent) => onCells((cells, result, x) => power(cells, result, x, exponent), base),
  apply: (name, args) => {
    const { intervals } = PRIMITIVES[name];
    return onCells(('curve' in intervals ? intervals.curve : intervals).enclose, ...args);
  },
};
