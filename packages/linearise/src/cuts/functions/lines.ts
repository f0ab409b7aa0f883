/**
 * Tangents and secants with simple rational coefficients, from enclosures of the function's values alone.
 *
 * Let g be convex. It lies below each chord. And if s is between the slopes of its chords over [c - h, c] and
 * [c, c + h], then g(x) - s·x is least somewhere in [c - h, c + h], where extending those chords bounds it from below.
 * So a slope can be rounded freely, and the line still holds on the whole piece, out to infinity.
 */
import { Rational, simplestBetween } from '@ksmt/linear';
import { type Constraint, factsOf } from '@ksmt/terms';
import type { Round } from '../round.js';
import { type Piece, pieceAround } from './curvature.js';
import { type Application, encloseApplication } from './enclosure.js';

/** A bound on sign · f, which is convex, between two ends. */
interface Line {
  readonly slope: Rational;
  readonly offset: Rational;
  readonly from: number;
  readonly to: number;
}

/** An argument, with bounds on sign · f there. */
interface Sample {
  readonly at: Rational;
  readonly lower: Rational;
  readonly upper: Rational;
}

type Sampler = (x: number) => Sample | undefined;

const WIDEST_STEP = 4;
const FINEST_STEP = 2 ** -22;
/** Beyond this size, or below its inverse, coefficients would be too long to be of use. */
const LARGEST_VALUE = 2 ** 60;

/** Tries ever finer lines until one takes away at least half the distance between the node's value and the curve. */
export function cutByLine(round: Round, node: Application): boolean {
  if (node.args.length !== 1) return false;
  const [x, y, exact] = [round.values.of(node.args[0]), round.values.of(node), round.values.suggested(node)];
  const piece = x && pieceAround(factsOf(node), x.toNumber());
  if (!x || !y || !exact || !piece) return false;
  const sign = Rational.of(piece.sign);
  const gap = y.sub(exact).mul(sign);
  const isBelow = gap.sign() < 0;
  const slack = gap.abs().div(Rational.of(8));
  const halfway = y.add(exact).mul(Rational.of(piece.sign, 2));
  const sample: Sampler = (at) => sampleAt(round, node, piece, at);
  for (let step = WIDEST_STEP; step >= FINEST_STEP && !gap.isZero(); step /= 2) {
    round.meter.spend(15);
    const line = (isBelow ? tangent : secant)(sample, piece, x.toNumber(), step, slack);
    if (line?.slope.mul(x).add(line.offset).compare(halfway) !== -gap.sign()) continue;
    const summands = [
      { coefficient: sign, node },
      { coefficient: line.slope.neg(), node: node.args[0] },
    ];
    const bound: Constraint = { term: round.graph.sum(summands, line.offset.neg()), relation: isBelow ? '>=' : '<=' };
    const alternatives = [...outside(round, node, 0, line.from, line.to), bound];
    return round.addIfViolated({ rule: isBelow ? 'tangent' : 'secant', subjects: [node], alternatives });
  }
  return false;
}

/** The argument is not between two doubles, which may be infinite. */
export function outside(round: Round, node: Application, argument: number, from: number, to: number): Constraint[] {
  return [
    ...(from > -Infinity ? [round.compare(node.args[argument], '<', Rational.fromNumber(from))] : []),
    ...(to < Infinity ? [round.compare(node.args[argument], '>', Rational.fromNumber(to))] : []),
  ];
}

function sampleAt({ meter }: Round, node: Application, { from, to, sign }: Piece, x: number): Sample | undefined {
  if (!(from <= x && x <= to && Math.abs(x) < LARGEST_VALUE)) return undefined;
  const [lower, upper] = encloseApplication(node, [x, x], meter);
  if (!(Math.abs(lower) < LARGEST_VALUE && Math.abs(upper) < LARGEST_VALUE)) return undefined;
  const ends = [Math.floor(lower * LARGEST_VALUE), Math.ceil(upper * LARGEST_VALUE)];
  const [least, most] = ends
    .map((end) => Rational.fromNumber((sign * end) / LARGEST_VALUE))
    .sort((a, b) => a.compare(b));
  return { at: Rational.fromNumber(x), lower: least, upper: most };
}

function tangent(sample: Sampler, { from, to }: Piece, x: number, step: number, slack: Rational): Line | undefined {
  const centre = Math.min(Math.max(Math.round(x / step) * step, from + step), to - step);
  const [a, c, b] = [centre - step, centre, centre + step].map(sample);
  if (!a || !c || !b || !c.at.sub(a.at).equals(b.at.sub(c.at)) || a.at.equals(c.at)) return undefined;
  const least = c.upper.sub(a.lower).div(c.at.sub(a.at));
  const most = b.lower.sub(c.upper).div(b.at.sub(c.at));
  if (least.compare(most) > 0) return undefined;
  const slope = simplestBetween(least, most);
  const bottom = c.lower.sub(slope.mul(c.at));
  const offset = bottom.add(bottom).sub(highest(slope, a, b));
  return { slope, offset: simplestBetween(offset.sub(slack), offset), from, to };
}

function secant(sample: Sampler, piece: Piece, x: number, step: number, slack: Rational): Line | undefined {
  const start = Math.floor(x / step) * step;
  const [from, to] = [Math.max(start, piece.from), Math.min(start + step, piece.to)];
  const [a, b] = [from, to].map(sample);
  if (!a || !b || from >= to) return undefined;
  const rise = b.upper.sub(a.upper);
  const width = b.at.sub(a.at);
  const slope = simplestBetween(rise.sub(slack).div(width), rise.add(slack).div(width));
  const offset = highest(slope, a, b);
  return { slope, offset: simplestBetween(offset, offset.add(slack)), from, to };
}

/** The least offset at which a line of this slope passes above both samples. */
function highest(slope: Rational, a: Sample, b: Sample): Rational {
  const [first, second] = [a, b].map(({ at, upper }) => upper.sub(slope.mul(at)));
  return first.compare(second) > 0 ? first : second;
}
