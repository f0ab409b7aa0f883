/**
 * A constant bound over a box of arguments, from interval arithmetic. It needs nothing but an enclosure, so it serves
 * where no line does: for constants, at points of inflection, far out, and for functions of two arguments. Each side of
 * the box is sent to infinity if the bound still separates, which for a monotone function it does.
 */
import { Rational, simplestBetween } from '@ksmt/linear';
import type { Round } from '../round.js';
import { type Application, encloseApplication } from './enclosure.js';
import { outside } from './lines.js';

const FINEST_STEP = 2 ** -30;
const LARGEST_BOUND = 2 ** 200;

export function cutByStep(round: Round, node: Application): void {
  const y = round.values.of(node);
  const args = node.args.map((arg) => round.values.of(arg)?.toNumber() ?? NaN);
  if (!y || !args.every(Number.isFinite)) return;
  const point = args.flatMap((x) => [x, x]);
  const [least, most] = encloseApplication(node, point, round.meter);
  const isBelow = y.toNumber() < least;
  if (least > most || !(isBelow || y.toNumber() > most)) return;
  const halfway = (y.toNumber() + (isBelow ? least : most)) / 2;
  const boundOver = (box: readonly number[]): number => encloseApplication(node, box, round.meter)[isBelow ? 0 : 1];
  const separates = (box: readonly number[]): boolean =>
    isBelow ? boundOver(box) >= halfway : boundOver(box) <= halfway;
  const box = widestBox(args, separates);
  round.meter.spend(30);
  if (!box || !(Math.abs(boundOver(box)) < LARGEST_BOUND)) return;
  const bound = Rational.fromNumber(boundOver(box));
  const loose = bound.add(y.sub(bound).div(Rational.of(16)));
  const simple = bound.compare(loose) < 0 ? simplestBetween(bound, loose) : simplestBetween(loose, bound);
  if (bound.compare(y) !== (isBelow ? 1 : -1)) return;
  const sides = args.flatMap((_, i) => outside(round, node, i, box[2 * i], box[2 * i + 1]));
  round.addIfViolated({
    rule: 'step',
    subjects: [node],
    alternatives: [...sides, round.compare(node, isBelow ? '>=' : '<=', simple)],
  });
}

function widestBox(args: readonly number[], separates: (box: readonly number[]) => boolean): number[] | undefined {
  for (let step = 1; step >= FINEST_STEP; step /= 2) {
    let box = args.flatMap((x) => [(Math.ceil(x / step) - 1) * step, (Math.floor(x / step) + 1) * step]);
    if (!box.every(Number.isFinite) || !separates(box)) continue;
    for (let side = 0; side < box.length; side++) {
      const wider = box.with(side, side % 2 === 0 ? -Infinity : Infinity);
      if (separates(wider)) box = wider;
    }
    return box;
  }
  return undefined;
}
