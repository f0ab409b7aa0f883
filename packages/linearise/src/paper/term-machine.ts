/**
 * A term as a function-oracle machine (Definition 1 of the paper). It asks its oracles, evaluates the term on the box
 * that their answers leave, and asks again until the result is narrow enough. It starts from the coarsest question and
 * deepens with care, since each needless bit halves the ball that a local linearisation excludes.
 */
import { Arithmetic, DomainError, Enclosure, OverflowError, PrecisionLimitError } from '@ksmt/exact-real';
import type { Dyadic, Machine, Oracle } from '@ksmt/exact-real';
import type { Meter } from '@ksmt/terms';
import type { Extension } from './extension.js';

/** How much deeper than its precision a machine may ask before it gives up. */
const MAX_EXTRA_DEPTH = 4096;
/** The arithmetic is this much finer than the arguments, so that rounding is not what makes a result wide. */
const WORKING_MARGIN = 32;

/**
 * The machine takes an oracle for each of the extension's variables. It throws a `DomainError` once it has seen that
 * the term is undefined, and another `ExactRealError` if it cannot answer.
 */
export function machineOf(extension: Extension, meter: Meter): Machine {
  const base = new Arithmetic(2, { interrupt: (): void => meter.spend(20) });
  return (precision, ...oracles) => {
    for (let depth = 0; depth <= precision + MAX_EXTRA_DEPTH;) {
      const result = evaluateAt(extension, oracles, depth, precision, base);
      const answer = result && approximationIn(result, precision);
      if (answer) return answer;
      // Half the bits that are lacking: a wide box exaggerates the slope.
      const lacking = result ? result.width().magnitude + precision - 1 : Infinity;
      depth += Math.max(1, depth >> 5, Math.min(lacking >> 1 || (result ? 0 : depth >> 1), depth + 2));
    }
    throw new PrecisionLimitError(precision + MAX_EXTRA_DEPTH);
  };
}

function evaluateAt(
  extension: Extension,
  oracles: readonly Oracle[],
  depth: number,
  precision: number,
  base: Arithmetic,
): Enclosure | undefined {
  const box = oracles.map((oracle) => Enclosure.around(oracle(depth), depth));
  const size = box.reduce((most, side) => Math.max(most, side.abs().upper.magnitude), 0);
  try {
    const ranges = extension.over(box, base.withBits(Math.max(depth, precision) + size + WORKING_MARGIN));
    if ('values' in ranges) return ranges.values.get(extension.term);
    if (ranges.certain) throw new DomainError('term', 'it is undefined at the point', true);
  } catch (error) {
    if (!(error instanceof OverflowError) || error.certain) throw error;
  }
  return undefined;
}

function approximationIn(enclosure: Enclosure, precision: number): Dyadic | undefined {
  if (enclosure.width().magnitude > 1 - precision) return undefined;
  const centre = enclosure.midpoint().round(precision + 8);
  return Enclosure.around(centre, precision).contains(enclosure) ? centre : undefined;
}
