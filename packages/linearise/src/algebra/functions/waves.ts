/**
 * Sines and cosines, quarter turn by quarter turn, with π as an exact quantity. Each clause says by itself to which
 * turns it applies, so the ranges only choose the clauses and are no premises of them.
 */
import { Rational } from '@ksmt/linear';
import type { ApplyNode, Node } from '@ksmt/terms';
import { NEGATIVE, NON_NEGATIVE, NON_POSITIVE, NON_ZERO, POSITIVE, ZERO } from '../claim.js';
import type { Ranges } from '../ranges/propagation.js';
import type { Workspace } from '../workspace.js';
import { has, sameSign, touches, type Clause } from './clauses.js';

const MAX_QUARTER_TURNS = 12;

/** The multiples of π/2 in the argument's range, from the one below it, each with the sine's phase there (0 to 3). */
function turnsOf(space: Workspace, wave: ApplyNode, ranges: Ranges): [turn: number, phase: number][] {
  const { lower, upper } = space.elementary.quarterTurns(ranges.of(wave.args[0]));
  const first = Math.floor(lower?.value.toNumber() ?? -Infinity);
  const length = Math.ceil(upper?.value.toNumber() ?? Infinity) - first + 1;
  if (!(length <= MAX_QUARTER_TURNS && Math.abs(first) < 1e9)) return [];
  return Array.from({ length }, (_, i) => [first + i, (first + i + (wave.name === 'cos' ? 1 : 0)) & 3]);
}

function beyond({ graph }: Workspace, wave: ApplyNode, turn: number): Node {
  return graph.sub(wave.args[0], graph.scale(Rational.of(turn, 2), graph.apply('pi', [])));
}

/** The wave's values at multiples of π/2, and that it lies strictly between them in between. */
export function valuesOfWave(space: Workspace, wave: ApplyNode, ranges: Ranges): Clause[] {
  const { graph } = space;
  const minus = (value: number): Node => graph.sub(wave, space.number(value));
  const halfTurns = space.divide(wave.args[0], graph.apply('pi', []));
  if (halfTurns.integer) {
    const isEven = graph.scale(Rational.of(1, 2), halfTurns).integer;
    return [[has(wave.name === 'sin' ? wave : isEven ? minus(1) : space.onePlusSquare(wave, -1), ZERO)]];
  }
  return turnsOf(space, wave, ranges).flatMap(([turn, phase]) => {
    const [start, end] = [beyond(space, wave, turn), beyond(space, wave, turn + 1)];
    const between = graph.mul(wave, minus(phase < 2 ? 1 : -1));
    return [
      [has(start, NON_ZERO), has(minus([0, 1, 0, -1][phase]), ZERO)],
      [has(start, NON_POSITIVE), has(end, NON_NEGATIVE), has(between, NEGATIVE)],
    ];
  });
}

/** Two values of a wave differ by less than their arguments, and compare like them on one slope. */
export function orderOfWaves(space: Workspace, a: ApplyNode, b: ApplyNode, ranges: Ranges): Clause[] {
  const { graph } = space;
  const [run, rise] = [graph.sub(a.args[0], b.args[0]), graph.sub(a, b)];
  const slopes = turnsOf(space, a, ranges).flatMap(([turn, phase]) => {
    if (phase % 2 === 1) return [];
    const elsewhere = [a, b].flatMap((wave) => [
      has(beyond(space, wave, turn - 1), NEGATIVE),
      has(beyond(space, wave, turn + 1), POSITIVE),
    ]);
    return sameSign(run, phase === 0 ? rise : graph.neg(rise)).map((clause) => [...elsewhere, ...clause]);
  });
  return [...slopes, ...touches(graph.mul(graph.sub(run, rise), graph.add(run, rise)), run)];
}
