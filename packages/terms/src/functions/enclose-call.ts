/**
 * Enclosures of a user's function, from whatever its definition offers. Its own enclosure is the fastest. Failing that,
 * a modulus spreads one value over a box; and the bare machine does too, as long as its questions are no finer than the
 * box is wide.
 */
import { Dyadic, Enclosure, encloseMachine, type Oracle } from '@ksmt/exact-real';
import { Rational } from '@ksmt/linear';
import type { Meter } from '../inference/meter.js';
import { directionOf, type End, type Range } from './facts.js';
import { UserFunctionError, type Span, type UserFunction } from './user-function.js';

const DOUBLE_BITS = 60;

/** Holds the function's values on the part of the box that lies in its domain. Undefined if no part does. */
export function encloseCall(callee: UserFunction, box: readonly Span[], meter: Meter): Span | undefined {
  const sides = clip(callee, box);
  if (!sides) return undefined;
  meter.spend(2);
  const [lower, upper] = callee.enclosure?.(sides) ?? encloseByEnds(callee, sides, meter);
  const { range } = callee;
  if (!range) return [lower, upper];
  const [least, most] = closureOf(range);
  if (lower > most || upper < least) throw new UserFunctionError(callee.name, 'it has a value outside its range');
  return [Math.max(lower, least), Math.min(upper, most)];
}

/** A monotone function is bounded by its values at the ends, however far apart those are. */
function encloseByEnds(callee: UserFunction, box: Span[], meter: Meter): Span {
  const direction = directionOf(callee);
  if (direction === 0 || box[0][0] === box[0][1]) return encloseByValues(callee, box, meter);
  const [first, last] = box[0].map((end): Span =>
    contains(callee.domain[0], end, end) ? encloseByValues(callee, [[end, end]], meter) : [-Infinity, Infinity],
  );
  return direction > 0 ? [first[0], last[1]] : [last[0], first[1]];
}

function encloseByValues(callee: UserFunction, sides: Span[], meter: Meter): Span {
  if (!sides.flat().every(Number.isFinite)) return [-Infinity, Infinity];
  const args = sides.map(([lower, upper]) => Enclosure.between(lower, upper));
  const known = Math.min(DOUBLE_BITS, ...args.map((side) => -side.width().magnitude));
  const found = encloseByModulus(callee, sides, known, meter) ?? encloseByMachine(callee, args, known, meter);
  return found?.toNumbers() ?? [-Infinity, Infinity];
}

/** Holds each partial derivative on the part of the box that lies in the domain, if the definition has a derivative. */
export function encloseGradient(callee: UserFunction, box: readonly Span[], meter: Meter): readonly Span[] | undefined {
  const sides = callee.derivative && clip(callee, box);
  meter.spend(2);
  return sides && callee.derivative?.(sides);
}

/** For a box that meets the domain. Within 2^-precision if the box is narrow enough; undefined if it is far too wide. */
export function encloseByMachine(
  callee: UserFunction,
  box: readonly Enclosure[],
  precision: number,
  meter: Meter,
): Enclosure | undefined {
  const machine = (asked: number, ...oracles: Oracle[]): Dyadic => runMetered(callee, asked, oracles, meter);
  const found = encloseMachine(machine, box, precision);
  const claimed = found && callee.enclosure?.(box.map((side) => side.toNumbers()));
  if (claimed && (found.toNumbers()[0] > claimed[1] || found.toNumbers()[1] < claimed[0])) {
    const point = box.map((side) => side.midpoint().toNumber()).join(', ');
    throw new UserFunctionError(callee.name, `its machine and its enclosure disagree at ${point}`);
  }
  return found;
}

/** The meter is charged at each question too, so that a time limit stops a machine that never ceases to ask. */
function runMetered(callee: UserFunction, precision: number, oracles: readonly Oracle[], meter: Meter): Dyadic {
  meter.spend(40 + 2 * precision + precision ** 2 / 200);
  const metered = oracles.map((oracle): Oracle => (depth) => {
    meter.spend(2);
    return oracle(depth);
  });
  return callee.machine(precision, ...metered);
}

/** No side is wider than 2^-known, so the whole box is within 2^-(known + 1) of its centre. */
function encloseByModulus(callee: UserFunction, box: Span[], known: number, meter: Meter): Enclosure | undefined {
  const { modulus, domain } = callee;
  if (!modulus) return undefined;
  const centre = box.map(([lower, upper]) => Dyadic.from(lower).add(upper).scale(-1));
  const isInside = (x: Dyadic, i: number): boolean => contains(domain[i], x.toNumber('down'), x.toNumber('up'));
  if (!centre.every(isInside)) return undefined;
  for (let precision = Math.min(known + 8, DOUBLE_BITS); precision >= 0; precision--) {
    if (modulus(precision, box) > known + 1) continue;
    const oracles = centre.map(
      (x): Oracle =>
        (depth) =>
          x.round(depth),
    );
    const { lower, upper } = Enclosure.around(runMetered(callee, precision + 4, oracles, meter), precision + 4);
    return Enclosure.around(lower, precision).hull(Enclosure.around(upper, precision));
  }
  return undefined;
}

/** The box cut down to the domain, rounded outwards. */
function clip({ domain }: UserFunction, box: readonly Span[]): Span[] | undefined {
  if (!box.every(([lower, upper], index) => contains(domain[index], upper, lower))) return undefined;
  return domain.map(closureOf).map(([least, most], i) => [Math.max(box[i][0], least), Math.min(box[i][1], most)]);
}

function closureOf({ lower, upper }: Range): Span {
  return [lower?.value.roundDown() ?? -Infinity, upper?.value.roundUp() ?? Infinity];
}

/** Whether `first` respects the range's lower end, and `second` its upper one. */
function contains(range: Range, first: number, second: number): boolean {
  return respects(first, range.lower, 1) && respects(second, range.upper, -1);
}

function respects(x: number, end: End | undefined, inward: number): boolean {
  if (!end) return true;
  const side = Number.isFinite(x) ? Rational.fromNumber(x).compare(end.value) : Math.sign(x);
  return side === inward || (side === 0 && !end.strict);
}
