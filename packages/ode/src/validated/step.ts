/**
 * The second half of a step: a tight enclosure at any of its times. The Taylor polynomial, as a function of the start, is
 * taken in its mean value form around the centre, and the remainder over the whole tube.
 */
import { exp, productBound, sumBound } from '@ksmt/interval';
import { horner, identity, meet, norm, plus, times, type Box } from '../boxes.js';
import type { Field } from '../field.js';
import type { Bounding } from './bounding.js';
import { advance, imageOf, jacobianOf, type Motion, type State } from './state.js';

export class Step {
  readonly from: number;
  readonly to: number;
  /** Holds every solution from `from` to `to`, loosely. */
  readonly tube: Box;
  /** The field does not switch in the tube. */
  readonly smooth: boolean;
  private readonly state: State;
  /** Polynomials in the time since `from`, each with its remainder, but for `slopes`. */
  private readonly shifts: readonly Box[];
  private readonly boxes: readonly Box[];
  private readonly slopes: readonly Box[];
  private readonly jacobians: readonly Box[] | undefined;

  constructor(
    field: Field,
    state: State,
    [boxes, slopes]: [Box[], Box[]],
    bounding: Bounding,
    from: number,
    to: number,
  ) {
    const { order, remainder, tube } = bounding;
    this.from = from;
    this.to = to;
    this.tube = tube;
    this.smooth = order > 1;
    this.state = state;
    this.shifts = [new Float64Array(tube.length), ...field.expand(state.centre, order - 1).slice(1), remainder];
    this.boxes = [...boxes.slice(0, order), remainder];
    this.slopes = slopes.slice(0, order);
    this.jacobians = state.jacobian && [...this.slopes, jacobianRemainder(field, bounding)];
  }

  /** Holds every solution at each time between the two, which lie in the step. It is tight if they are close. */
  at(earliest: number, latest = earliest): Box {
    return meet(this.tube, imageOf(this.state, this.motion(earliest, latest)));
  }

  /** As `at`, for the derivative by the start, if the trajectory follows that. */
  jacobianAt(earliest: number, latest = earliest): Box | undefined {
    return jacobianOf(this.state, this.motion(earliest, latest));
  }

  finalState(): State {
    return advance(this.state, this.motion(this.to, this.to));
  }

  private motion(earliest: number, latest: number): Motion {
    const [from, to] = [Math.max(0, sumBound(earliest, -this.from, -1)), sumBound(latest, -this.from, 1)];
    return {
      shift: horner(this.shifts, from, to),
      slope: horner(this.slopes, from, to),
      box: horner(this.boxes, from, to),
      jacobian: this.jacobians && horner(this.jacobians, from, to),
    };
  }
}

/** The coefficient at some time of the step, which is that of a start in the tube times the Jacobian so far. */
function jacobianRemainder(field: Field, { order, tube, length }: Bounding): Box {
  const size = tube.length / 2;
  const slopes = field.jacobian(tube);
  // By Gronwall's inequality, ‖V - I‖ ≤ exp(h·‖Df‖) - 1.
  const growth = Float64Array.of(0, productBound(length, norm(slopes, size), 1));
  exp(growth, 0, 0);
  const reach = sumBound(growth[1], -1, 1);
  const soFar = plus(
    identity(size),
    slopes.map((_, at) => (at % 2 === 0 ? -reach : reach)),
  );
  return times(order > 1 ? field.expandWithJacobian(tube, order)[1][order] : slopes, soFar, size);
}
