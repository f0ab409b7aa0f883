/**
 * The solution to any precision, on `@ksmt/exact-real`. It is Moore's plain method, whose enclosures converge as the
 * starts shrink and the bits grow. So a flow is a computable function, which is all that the calculus asks of one.
 */
import { DomainError, Enclosure, ExactRealError, machineFromEnclosures, type Arithmetic } from '@ksmt/exact-real';
import type { Rational } from '@ksmt/linear';
import { defineFunction, PRIMITIVES, type DefinedFunction, type Span, type Variable } from '@ksmt/terms';
import type { Field } from './field.js';
import { integrate } from './integrate.js';
import type { Instruction } from './program/builder.js';
import { compile, type Program } from './program/compile.js';

const ZERO = Enclosure.point(0);
/** Beyond this many steps for each bit, the solution is taken to end. */
const STEPS_PER_BIT = 200;
const FINE_BITS = 48;
const ROUGH = { tolerance: 1e-14, maxSteps: 200 };

/**
 * The value of a variable after some time, as a function of that time and of the start. The field must be smooth. Where
 * the solution does not exist that long, the function throws.
 */
export function solutionOf(field: Field, variable: Variable, name = `${variable.name}_after`): DefinedFunction {
  const place = field.variables.findIndex(({ key }) => key === variable.key);
  if (place < 0) throw new TypeError(`the variable '${variable.name}' has no equation`);
  const program = compile(field.variables, field.terms);
  if (program.instructions.some(({ op }) => op === 'test'))
    throw new TypeError('a field that switches has no Taylor series');
  const machine = machineFromEnclosures(
    (arithmetic, time, ...start) => enclose(arithmetic, program, time, start)[place],
  );
  const enclosure = (time: Span, ...start: Span[]): Span => roughly(field, time, start, place);
  return defineFunction({ name, domain: [{}, ...field.variables.map(() => ({}))], machine, enclosure });
}

/** Doubles are far quicker, wherever they are accurate enough. */
function roughly(field: Field, [from, to]: Span, start: readonly Span[], place: number): Span {
  if (![from, to, ...start.flat()].every(Number.isFinite)) return [-Infinity, Infinity];
  const reach = (system: Field, first: number, last: number): Span =>
    integrate(system, start, [Math.max(0, first), last], ROUGH).end?.[place] ?? [-Infinity, Infinity];
  const ends = [...(to >= 0 ? reach(field, from, to) : []), ...(from < 0 ? reach(field.reversed, -to, -from) : [])];
  return [Math.min(...ends), Math.max(...ends)];
}

/** Time is scaled to run from 0 to 1, so that it may be an enclosure, and of either sign. */
function enclose(
  arithmetic: Arithmetic,
  program: Program,
  time: Enclosure,
  start: readonly Enclosure[],
): readonly Enclosure[] {
  const accuracy = Math.min(...[time, ...start].map((side) => (side.isPoint() ? Infinity : -side.width().magnitude)));
  const order = Math.ceil(Math.min(arithmetic.bits, Math.max(0, accuracy) + 12) / 4);
  // From wide arguments it is likely the enclosure that ends, and finer ones are worth asking for soon.
  const isWide = accuracy < FINE_BITS;
  const maxAttempts = isWide ? 8 + accuracy ** 2 : STEPS_PER_BIT * arithmetic.bits;
  let [state, done, length] = [start, 0, 1];
  for (let attempts = 0; done < 1; attempts++) {
    arithmetic.interrupt();
    if (length < 2 ** -40 || attempts > maxAttempts) throw new DomainError('flow', 'the solution ends sooner', !isWide);
    length = Math.min(length, 1 - done);
    const next = step(arithmetic, program, state, arithmetic.multiply(time, length), order);
    if (next) [state, done] = [next, done + length];
    length *= next ? 2 : 0.5;
  }
  return state;
}

/** Undefined if the step is too long to be proved, or to be accurate. */
function step(
  arithmetic: Arithmetic,
  program: Program,
  state: readonly Enclosure[],
  length: Enclosure,
  order: number,
): Enclosure[] | undefined {
  const swept = (box: readonly Enclosure[], reach: Enclosure): Enclosure[] =>
    expand(arithmetic, program, box, length, 1).map(([, rate], i) =>
      arithmetic.add(state[i], arithmetic.multiply(reach, rate)),
    );
  const rough = swept(state, Enclosure.between(-1, 2)).map((side) =>
    arithmetic.add(side, Enclosure.between(-1 / 64, 1 / 64)),
  );
  let remainders: Enclosure[];
  try {
    // Picard's operator maps the paths in the rough box to themselves, so the solution stays there.
    const tube = swept(rough, Enclosure.between(0, 1));
    if (!tube.every((side, i) => rough[i].contains(side))) return undefined;
    remainders = expand(arithmetic, program, tube, length, order).map((series) => series[order]);
  } catch (error) {
    if (error instanceof ExactRealError) return undefined;
    throw error;
  }
  const allowed = (side: Enclosure): number =>
    Math.max(
      Math.max(0, side.abs().upper.magnitude) - 0.75 * arithmetic.bits,
      side.isPoint() ? -Infinity : side.width().magnitude - 6,
    );
  if (remainders.some((remainder, i) => !remainder.isPoint() && remainder.width().magnitude > allowed(state[i])))
    return undefined;
  return expand(arithmetic, program, state, length, order - 1).map((series, i) =>
    total(arithmetic, [...series, remainders[i]]),
  );
}

/** For each variable, the coefficients of its solution in a time whose unit is `length`. */
function expand(
  arithmetic: Arithmetic,
  program: Program,
  box: readonly Enclosure[],
  length: Enclosure,
  order: number,
): Enclosure[][] {
  const series = Array.from({ length: program.valueSlots }, (_, slot) => box.slice(slot, slot + 1));
  for (let k = 0; k < order; k++) {
    for (let slot = box.length; slot < series.length; slot++) {
      series[slot].push(coefficient(arithmetic, program.instructions[slot], series, series[slot], k));
    }
    program.outputs.forEach((rate, i) =>
      series[i].push(arithmetic.divide(arithmetic.multiply(length, series[rate][k]), k + 1)),
    );
  }
  return series.slice(0, box.length);
}

function coefficient(
  arithmetic: Arithmetic,
  instruction: Instruction,
  series: readonly Enclosure[][],
  own: readonly Enclosure[],
  k: number,
): Enclosure {
  const args = instruction.operands.map((operand) => series[operand]);
  const [x, y] = args;
  const number = (value: Rational): Enclosure => arithmetic.fraction(value.numerator, value.denominator);
  const convolve = (a: readonly Enclosure[], b: readonly Enclosure[], from: number): Enclosure =>
    total(
      arithmetic,
      a.slice(from, k + 1).map((value, j) => arithmetic.multiply(value, b[k - from - j])),
    );
  switch (instruction.op) {
    case 'sum': {
      const terms = args.map((arg, i) => arithmetic.multiply(number(instruction.coefficients[i]), arg[k]));
      return total(arithmetic, [...terms, k === 0 ? number(instruction.constant) : ZERO]);
    }
    case 'reciprocal':
      return arithmetic.divide(k === 0 ? 1 : convolve(x, own, 1).negate(), x[0]);
    case 'apply': {
      if (k === 0) return PRIMITIVES[instruction.name].precise(arithmetic, x[0], y?.[0]);
      const rates = args.map((arg) => arg.map((value, j) => arithmetic.multiply(value, j)));
      return arithmetic.divide(
        total(
          arithmetic,
          rates.map((rate, i) => convolve(rate, series[instruction.slopes[i]], 1)),
        ),
        k,
      );
    }
    default:
      return convolve(x, y, 0);
  }
}

function total(arithmetic: Arithmetic, terms: readonly Enclosure[]): Enclosure {
  return terms.reduce((sum, term) => arithmetic.add(sum, term), ZERO);
}
