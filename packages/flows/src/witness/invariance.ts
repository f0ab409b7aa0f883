/**
 * Proves that a condition holds all along a track. Enclosures alone cannot, where a solution starts or ends on the
 * condition's edge, as it does at every guard. There the direction of the field decides.
 */
import { add, multiply } from '@ksmt/interval';
import type { Box, Field, Piece } from '@ksmt/ode';
import type { Meter } from '@ksmt/terms';
import type { Duty } from '../legs.js';
import { gather } from '../space.js';

const MAX_HALVINGS = 400;

/** `unconditional`: it holds if it does at the start. `given the end`: it holds if it does at both ends. */
export type Invariance = 'unconditional' | 'given the end' | undefined;

/** The pieces run from time 0 on. Unless `holdsAtStart` is set, nothing is assumed of the start either. */
export function proveInvariance(
  duty: Duty,
  field: Field,
  pieces: readonly Piece[],
  holdsAtStart: boolean,
  meter: Meter,
): Invariance {
  const { condition, places } = duty;
  /** Whether it holds up to the current time. If not, the gap has only fallen since the last time at which that was so. */
  let isProved = holdsAtStart || condition.truthOn(gather(pieces[0].first, places)) === true;
  if (!isProved) return undefined;
  let halvings = 0;
  for (const stack = pieces.toReversed(); stack.length > 0;) {
    const piece = stack.pop() as Piece;
    meter.spend(2);
    if (condition.truthOn(gather(piece.tube, places))) {
      isProved = true;
      continue;
    }
    const [least, most] = rateOfGap(duty, piece);
    if (isProved && (least >= 0 || isBarrier(duty, field, piece))) continue;
    if (most <= 0) {
      isProved = condition.truthOn(gather(piece.last, places)) === true;
      continue;
    }
    const halves = condition.truthOn(gather(piece.first, places)) === false ? [] : piece.halves();
    if (halves.length === 0 || ++halvings > MAX_HALVINGS + 4 * pieces.length) return undefined;
    meter.spend(20);
    stack.push(halves[1], halves[0]);
  }
  return isProved ? 'unconditional' : 'given the end';
}

/** Whether the δ-weakening of the condition holds on all of the pieces. */
export function holdsWithin(
  { condition, places }: Duty,
  pieces: readonly Piece[],
  delta: number,
  meter: Meter,
): boolean {
  const isMet = (box: Box): boolean => condition.leastMargin(gather(box, places)) > -delta;
  let halvings = 0;
  for (const stack = [...pieces]; stack.length > 0;) {
    const piece = stack.pop() as Piece;
    meter.spend(5);
    if (isMet(piece.tube)) continue;
    const halves = isMet(piece.first) && isMet(piece.last) ? piece.halves() : [];
    if (halves.length === 0 || ++halvings > 10 * (MAX_HALVINGS + pieces.length)) return false;
    stack.push(...halves);
  }
  return true;
}

function rateOfGap({ condition, places }: Duty, { tube, rates }: Piece): Box {
  const gradient = condition.gradient(gather(tube, places));
  if (!gradient) return Float64Array.of(-Infinity, Infinity);
  const cells = new Float64Array(6);
  places.forEach((place, i) => {
    cells.set([gradient[2 * i], gradient[2 * i + 1], rates[2 * place], rates[2 * place + 1]], 2);
    multiply(cells, 2, 2, 4);
    add(cells, 0, 0, 2);
  });
  return cells;
}

/**
 * A variable cannot cross a bound on which its rate does not point outward, if the field is Lipschitz (Nagumo). That
 * keeps a decaying quantity positive long after its enclosure holds 0.
 */
function isBarrier({ condition: { limit }, places }: Duty, field: Field, { tube, step }: Piece): boolean {
  if (!limit || !step.smooth) return false;
  const at = 2 * places[limit.place];
  const edge = tube.slice();
  edge.set([limit.value.roundDown(), limit.value.roundUp()], at);
  const rates = field.values(edge);
  return limit.isLower ? rates[at] >= 0 : rates[at + 1] <= 0;
}
