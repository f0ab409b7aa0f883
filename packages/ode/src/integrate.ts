import type { Span } from '@ksmt/terms';
import { boxOf, hull, isBounded, spansOf, type Box } from './boxes.js';
import type { Field } from './field.js';
import type { Obstacle } from './validated/bounding.js';
import type { Piece } from './validated/piece.js';
import { Trajectory, type TrajectoryOptions } from './validated/trajectory.js';

export interface IntegrationOptions extends TrajectoryOptions {
  /** The default is 100,000. */
  readonly maxSteps?: number;
}

/** What is proved of the solutions from all the starts. */
export interface Integration {
  /** Every solution exists up to this time. Nothing is claimed beyond it. */
  readonly reached: number;
  /** Why that is short of the last time asked for, if it is. */
  readonly stopped?: Obstacle | 'steps';
  /** Holds the solutions from time 0 to `reached`. */
  readonly tube: readonly Span[];
  /** Holds the solutions at all the times asked for, unless it stopped. */
  readonly end?: readonly Span[];
  /** Holds the derivative of each variable of `end`, a row each, by each of the start, if that was asked for. */
  readonly jacobian?: readonly (readonly Span[])[];
  readonly steps: number;
}

/** How often a piece of time is halved for a tighter tube. */
const HALVINGS = 2;

/** Encloses the solutions of x′ = f(x) from a box of starts, at a time or on an interval of times. */
export function integrate(
  field: Field,
  start: readonly (Span | number)[],
  time: Span | number,
  options: IntegrationOptions = {},
): Integration {
  const [box, [earliest, latest]] = [boxOf(start), boxOf([time])];
  checkArguments(field, box, earliest, latest, options);
  const trajectory = new Trajectory(field, box, options);
  const { maxSteps = 100_000 } = options;
  let [tube, steps] = [box, 0];
  let end: Box | undefined;
  let jacobian: Box | undefined;
  do {
    const piece = steps < maxSteps ? trajectory.advance(latest) : undefined;
    if (!piece)
      return { reached: trajectory.reached, stopped: trajectory.obstacle ?? 'steps', tube: spansOf(tube), steps };
    steps++;
    for (const part of partsOf(piece)) tube = hull(tube, part.tube);
    if (piece.to < earliest) continue;
    for (const part of partsOf(piece.within(earliest, latest))) {
      const slopes = options.jacobian ? part.step.jacobianAt(part.from, part.to) : undefined;
      end = hull(end ?? part.tube, part.tube);
      jacobian = slopes && hull(jacobian ?? slopes, slopes);
    }
  } while (trajectory.reached < latest);
  const entries = jacobian && spansOf(jacobian);
  const rows = entries && start.map((_, i) => entries.slice(i * start.length, (i + 1) * start.length));
  return { reached: latest, tube: spansOf(tube), end: end && spansOf(end), ...(rows && { jacobian: rows }), steps };
}

/** Halves only where some variable may turn round. */
function partsOf(piece: Piece, halvings = HALVINGS): Piece[] {
  const turns = piece.rates.some((end, at) => at % 2 === 0 && end < 0 && piece.rates[at + 1] > 0);
  const halves = halvings > 0 && turns ? piece.halves() : [];
  return halves.length > 0 ? halves.flatMap((half) => partsOf(half, halvings - 1)) : [piece];
}

function checkArguments(
  field: Field,
  box: Box,
  earliest: number,
  latest: number,
  { tolerance = 1e-9 }: IntegrationOptions,
): void {
  const size = field.variables.length;
  if (box.length !== 2 * size)
    throw new RangeError(`the field has ${size} variables, but the start has ${box.length / 2}`);
  if (!isBounded(box) || box.some((end, at) => at % 2 === 0 && end > box[at + 1])) {
    throw new RangeError('each start must be a finite number, or a pair of them in ascending order');
  }
  if (!(earliest >= 0 && earliest <= latest && latest < Infinity)) {
    throw new RangeError(
      'the times must be finite, in ascending order, and not negative; `field.reversed` runs backwards',
    );
  }
  if (!(tolerance > 0 && tolerance < 1)) throw new RangeError('the tolerance must lie between 0 and 1');
}
