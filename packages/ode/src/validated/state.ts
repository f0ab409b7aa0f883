/**
 * The set of all solutions at one time, as centre + shape·spread + axes·errors (a doubleton, after Mrozek and
 * Zgliczyński, 2000). The spread is the box of starts and is never wrapped; only what steps add to it is.
 */
import { hull, identity, meet, middle, minus, plus, times, type Box } from '../boxes.js';
import { frameOf } from './frame.js';

export interface State {
  /** Holds the set, and the centre. */
  readonly box: Box;
  readonly centre: Box;
  readonly shape: Box;
  readonly spread: Box;
  readonly axes: Box;
  readonly errors: Box;
  /** If it is followed, the derivative by the start lies in centre + axes·errors. */
  readonly jacobian?: { readonly centre: Box; readonly errors: Box };
}

/** What a step does: each x of the box goes into centre + `shift` + `slope`·(x - centre), and into `box`. */
export interface Motion {
  readonly shift: Box;
  readonly slope: Box;
  readonly box: Box;
  /** Holds the derivative of the step itself, of which `slope` leaves out the remainder. */
  readonly jacobian?: Box;
}

export function initialState(box: Box, withJacobian: boolean): State {
  const size = box.length / 2;
  const centre = middle(box);
  const shape = identity(size);
  for (let i = 0; i < size; i++) if (box[2 * i] === box[2 * i + 1]) shape.fill(0, 2 * i * size, 2 * (i + 1) * size);
  const jacobian = withJacobian ? { centre: identity(size), errors: new Float64Array(shape.length) } : undefined;
  const errors = new Float64Array(box.length);
  return { box, centre, shape, spread: minus(box, centre), axes: identity(size), errors, jacobian };
}

/** A box around the image. It wraps the errors, which does no harm where nothing is built on it. */
export function imageOf({ box, centre, shape, spread, axes, errors }: State, motion: Motion): Box {
  const size = box.length / 2;
  const moved = times(times(motion.slope, shape, size), spread, size);
  return meet(
    motion.box,
    plus(centre, plus(plus(motion.shift, moved), times(motion.slope, times(axes, errors, size), size))),
  );
}

export function jacobianOf({ box, axes, jacobian }: State, motion: Motion): Box | undefined {
  const size = box.length / 2;
  if (!jacobian || !motion.jacobian) return undefined;
  return times(motion.jacobian, plus(jacobian.centre, times(axes, jacobian.errors, size)), size);
}

export function advance(state: State, motion: Motion): State {
  const { spread } = state;
  const size = spread.length / 2;
  const [movedShape, movedAxes] = [times(motion.slope, state.shape, size), times(motion.slope, state.axes, size)];
  const shifted = plus(state.centre, motion.shift);
  const [centre, shape] = [middle(shifted), middle(movedShape)];
  const { axes, inverse } = frameOf(movedAxes, state.errors);
  // The matrices are multiplied first: their product is nearly triangular, and so wraps little.
  const reframe = (moved: Box, old: Box, fresh: Box): Box =>
    plus(times(times(inverse, moved, size), old, size), times(inverse, fresh, size));
  // The large parts cancel first, so that only the shift is rounded.
  const fresh = plus(plus(minus(state.centre, centre), motion.shift), times(minus(movedShape, shape), spread, size));
  const errors = reframe(movedAxes, state.errors, fresh);
  const image = plus(plus(shifted, times(movedShape, spread, size)), times(movedAxes, state.errors, size));
  let jacobian: State['jacobian'];
  if (state.jacobian && motion.jacobian) {
    const moved = times(motion.jacobian, state.jacobian.centre, size);
    const mean = middle(moved);
    const carried = reframe(times(motion.jacobian, state.axes, size), state.jacobian.errors, minus(moved, mean));
    jacobian = { centre: mean, errors: carried };
  }
  return { box: hull(meet(motion.box, image), centre), centre, shape, spread, axes, errors, jacobian };
}
