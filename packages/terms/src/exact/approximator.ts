/**
 * Encloses closed forms, at a precision that grows until the question is answered or a limit is reached. Each atom
 * keeps its best enclosure, so a long term is enclosed once for each precision, however many signs are asked on the way.
 */
import { Arithmetic, Dyadic, Enclosure, ExactRealError } from '@ksmt/exact-real';
import { Rational, type Sign } from '@ksmt/linear';
import { encloseRational, rationalOf, type Bounds } from '../functions/conversions.js';
import { PRIMITIVES } from '../functions/elementary.js';
import { encloseByMachine } from '../functions/enclose-call.js';
import { UserFunctionError } from '../functions/user-function.js';
import type { Meter } from '../inference/meter.js';
import { combinationOf, onlyPart, sizeOf, type Atom, type ClosedForm, type Combination } from './closed-form.js';

/** The working precisions to try, in bits. Long rationals in a question raise the last. */
export interface Effort {
  readonly first: number;
  readonly last: number;
  /** For a value that is to be shown. */
  readonly utmost?: number;
}

/** A machine needs its arguments a little more precisely than it answers. */
const MACHINE_MARGIN = 12;
const MAX_BITS = 2 ** 16;
/** A bound is written out as a rational only between 2^-MAX_MAGNITUDE and 2^MAX_MAGNITUDE. */
const MAX_MAGNITUDE = 2 ** 16;

export class Approximator {
  private readonly meter: Meter;
  private readonly effort: Effort;
  private base: Arithmetic | undefined;

  constructor(meter: Meter, effort: Effort) {
    this.meter = meter;
    this.effort = effort;
  }

  sign(value: ClosedForm): Sign | undefined {
    if (value instanceof Rational) return value.sign();
    const part = onlyPart(value);
    if (part && isPositive(part.atom)) return part.coefficient.sign();
    return this.#refine(value, 0, (enclosure) => enclosure.sign() !== undefined)?.sign();
  }

  /** At most 2^-bits apart, if that is within reach. */
  bounds(value: ClosedForm, bits: number): Bounds | undefined {
    if (value instanceof Rational) return { lower: value, upper: value };
    return writtenOut(this.#refine(value, bits + 24, (found) => found.width().magnitude <= -bits));
  }

  /** As `bounds`, with that many significant bits as well, and with the utmost effort where there are none. */
  digits(value: ClosedForm, bits: number): Bounds | undefined {
    if (value instanceof Rational) return { lower: value, upper: value };
    const within = (found: Enclosure, clamp: (a: number, b: number) => number): boolean =>
      found.width().magnitude <= clamp(0, found.abs().upper.magnitude) - bits - 2;
    const enclosure = this.#refine(value, bits + 24, (found) => within(found, Math.min));
    if (enclosure && within(enclosure, Math.max)) return writtenOut(enclosure);
    return writtenOut(this.#refine(value, bits + 24, (found) => within(found, Math.max), this.effort.utmost));
  }

  #refine(
    value: Combination,
    start: number,
    suffices: (found: Enclosure) => boolean,
    last = this.effort.last,
  ): Enclosure | undefined {
    const { first } = this.effort;
    const limit = first === last ? last : Math.min(last + start + 2 * sizeOf(value), MAX_BITS);
    for (let bits = Math.min(Math.max(first, start), limit); ; bits = Math.min(3 * bits, limit)) {
      const enclosure = this.#enclose(value, bits);
      if (bits >= limit || (enclosure && suffices(enclosure))) return enclosure;
    }
  }

  #enclose(value: Combination, bits: number): Enclosure | undefined {
    this.base ??= new Arithmetic(2, { maxBits: 4 * MAX_BITS, interrupt: (): void => this.meter.spend(20) });
    const arithmetic = this.base.withBits(bits);
    for (const atom of staleAtoms(value, bits)) {
      this.meter.spend((atom.name === 'sum' || atom.name === 'product' ? 1 : 6) * (5 + bits / 60 + bits ** 2 / 3e5));
      atom.enclosure = unlessOutOfReach(() => encloseAtom(atom, arithmetic, this.meter));
      atom.bits = bits;
    }
    this.meter.spend(3 * value.parts.length);
    return unlessOutOfReach(() => encloseForm(value, arithmetic));
  }
}

function writtenOut(enclosure: Enclosure | undefined): Bounds | undefined {
  if (!enclosure || enclosure.abs().upper.magnitude > MAX_MAGNITUDE) return undefined;
  const lower = rationalOf(enclosure.lower.round(MAX_MAGNITUDE, 'down'));
  return { lower, upper: rationalOf(enclosure.upper.round(MAX_MAGNITUDE, 'up')) };
}

function isPositive({ name }: Atom): boolean {
  return name === 'pi' || name === 'exp' || name === 'pow' || name === 'cosh';
}

/** The atoms below the value that have not been tried at this precision, each after those that it needs. */
function staleAtoms(value: ClosedForm, bits: number): Atom[] {
  const stale = new Set<Atom>();
  const visit = (form: ClosedForm): void => {
    for (const { atom } of combinationOf(form).parts) if (atom.bits < bits) stale.add(atom);
  };
  visit(value);
  for (const atom of stale) atom.args.forEach(visit);
  return [...stale].sort((a, b) => a.id - b.id);
}

function unlessOutOfReach(attempt: () => Enclosure | undefined): Enclosure | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof ExactRealError) return undefined;
    throw error;
  }
}

function encloseForm(value: ClosedForm, arithmetic: Arithmetic): Enclosure | undefined {
  const { constant, parts } = combinationOf(value);
  let total = encloseRational(constant, arithmetic);
  for (const { coefficient, atom } of parts) {
    if (!atom.enclosure) return undefined;
    total = arithmetic.add(total, arithmetic.multiply(encloseRational(coefficient, arithmetic), atom.enclosure));
  }
  return total;
}

function encloseAtom(atom: Atom, arithmetic: Arithmetic, meter: Meter): Enclosure | undefined {
  const args = atom.args.map((arg) => encloseForm(arg, arithmetic));
  if (!args.every((arg) => arg !== undefined)) return undefined;
  const [x, y] = args;
  switch (atom.name) {
    case 'sum':
      return x;
    case 'between':
      return x.hull(y);
    case 'product':
      return args
        .map((factor, index) => (atom.exponents[index] === 1 ? factor : arithmetic.pow(factor, atom.exponents[index])))
        .reduce((total, factor) => arithmetic.multiply(total, factor), Enclosure.point(Dyadic.ONE));
    case 'call':
      return encloseCallAtom(atom, args, arithmetic.bits, meter);
    default:
      return PRIMITIVES[atom.name].precise(arithmetic, x, y);
  }
}

function encloseCallAtom(
  atom: Atom & { name: 'call' },
  args: Enclosure[],
  bits: number,
  meter: Meter,
): Enclosure | undefined {
  const { callee, enclosure: earlier } = atom;
  const found = encloseByMachine(callee, args, bits - MACHINE_MARGIN, meter);
  if (!found || !earlier || found.intersect(earlier)) return found;
  const point = args.map((arg) => arg.midpoint().toNumber()).join(', ');
  throw new UserFunctionError(
    callee.name,
    `its machine's answers at ${point} contradict each other as the precision grows`,
  );
}
