/** Rational points for the two answers. Both meet every linear constraint exactly, and leave the error to the flows. */
import { Rational } from '@ksmt/linear';
import type { Box } from '@ksmt/ode';
import { encloseAt, linearValue, type Node, type Point, type VariableNode } from '@ksmt/terms';
import type { Path } from '../path.js';
import { middleAt, widthAt, type Place } from '../space.js';
import { isLeg, outputsOf, type Check, type Stage } from './plan.js';
import type { Prover } from './prover.js';
import { Abstraction } from './tighten.js';

const BITS = 120;
const GRAIN = Rational.of(1n, 1n << BigInt(BITS));
const SECANT_STEPS = 8;
const SWEEPS = 6;

/** A point next to the solution that was proved. */
export function modelNear(path: Path, stages: readonly Stage[], { box, exact }: Prover): Point {
  const { variables, meter } = path.space;
  const point = new Map<VariableNode, Rational>();
  const valueOf = (node: Node): Rational =>
    node.linear
      ? linearValue(node, (variable) => point.get(variable) as Rational)
      : (encloseAt([node], point, BITS, meter)[0]?.lower ?? Rational.ZERO);
  const arrivals = new Set(path.legs.flatMap(({ open, end }) => open.map((i) => end[i])));
  const knobs: Place[] = [];
  for (const [index, stage] of stages.entries()) {
    const define = (from = index): void => {
      for (const action of stages.slice(from, index + 1).flatMap(({ actions }) => actions)) {
        if (!isLeg(action)) point.set(variables[action.place], valueOf(action.node));
      }
    };
    const taken = outputsOf(stage).filter((place) => place === stage.place || arrivals.has(place));
    for (const place of taken) point.set(variables[place], exact.get(variables[place]) ?? decimalIn(box, place));
    knobs.push(...taken.filter((place) => !exact.has(variables[place])));
    define();
    // Doubles meet an equation within 1e-15 or so. A link may keep that error, but no other.
    const equations = stage.equations.filter(({ evaluator }) => !evaluator.places.some((place) => arrivals.has(place)));
    const used = new Map<Check, Place>();
    for (let sweep = 0; sweep < (equations.length > 1 ? SWEEPS : 1); sweep++) {
      for (const equation of equations) {
        const residualAt = (place: Place, value: Rational): Rational => {
          point.set(variables[place], value);
          define(taken.includes(place) ? index : 0);
          return valueOf(equation.term);
        };
        const free = knobs
          .slice(-16)
          .filter((place) => ![...used].some(([other, own]) => own === place && other !== equation));
        const knob = valueOf(equation.term).isZero()
          ? undefined
          : strongest(free, (place) => point.get(variables[place]) as Rational, residualAt);
        if (knob === undefined) continue;
        used.set(equation, knob);
        secant(point.get(variables[knob]) as Rational, (value) => residualAt(knob, value));
      }
    }
  }
  return point;
}

const NUDGE = Rational.of(1n, 1n << 50n);

function strongest(
  places: readonly Place[],
  valueAt: (place: Place) => Rational,
  residualAt: (place: Place, value: Rational) => Rational,
): Place | undefined {
  const effects = places.map((place) => {
    const value = valueAt(place);
    return Math.abs(residualAt(place, value.add(NUDGE)).sub(residualAt(place, value)).toNumber());
  });
  const greatest = Math.max(...effects);
  return greatest > 0 ? places[effects.lastIndexOf(greatest)] : undefined;
}

/** Its last call of `residualAt` is at the root. The first step is not rounded, and so solves a linear equation exactly. */
function secant(start: Rational, residualAt: (value: Rational) => Rational): void {
  let [before, value] = [start.add(NUDGE), start];
  let [residualBefore, residual] = [residualAt(before), residualAt(value)];
  for (let step = 0; step < SECANT_STEPS && !residual.isZero() && !residual.equals(residualBefore); step++) {
    const next = value.sub(residual.mul(value.sub(before)).div(residual.sub(residualBefore)));
    [before, residualBefore, value] = [value, residual, step === 0 ? next : next.div(GRAIN).floor().mul(GRAIN)];
    residual = residualAt(value);
  }
}

function decimalIn(box: Box, place: Place): Rational {
  const middle = middleAt(box, place);
  const digits = Math.max(13, Math.ceil(-Math.log10(widthAt(box, place))) + 1);
  const short = digits <= 20 ? Number(middle.toFixed(digits)) : middle;
  return short > box[2 * place] && short < box[2 * place + 1]
    ? Rational.parse(String(short))
    : Rational.fromNumber(middle);
}

/** A point of the linear constraints that is within the radius of the values, if there is one. */
export function pointNear(
  { space, legs, constraints }: Path,
  places: readonly Place[],
  values: Box,
  radius: number,
): Point | undefined {
  const abstraction = new Abstraction(space.meter);
  const { simplex } = abstraction;
  const links = new Set(legs.flatMap((leg) => leg.links));
  const columns = places.map((place) => abstraction.columnOf(space.variables[place]));
  const isBoxed = places.every((place, i) => {
    const value = values[2 * place];
    const room = space.variables[place].integer ? 0 : radius;
    const [lower, upper] = [value - room, value + room].map((end) => Rational.parse(String(end)));
    return !simplex.assertLower(columns[i], lower, false, 0) && !simplex.assertUpper(columns[i], upper, false, 0);
  });
  const linear = constraints.filter((constraint) => constraint.term.linear && !links.has(constraint));
  if (!isBoxed || linear.some(({ term, relation }) => abstraction.assert(term, relation, 0)) || simplex.check())
    return undefined;
  places.forEach((place, i) => simplex.suggest(columns[i], Rational.parse(String(values[2 * place]))));
  const model = simplex.model();
  return new Map(places.map((place, i) => [space.variables[place], model[columns[i]]]));
}
