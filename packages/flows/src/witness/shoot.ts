/**
 * Shooting: moves all the chosen values at once, by damped Gauss–Newton steps of least length, until the equations hold
 * and the inequalities that fail have a little room.
 */
import type { Task } from '@ksmt/terms';
import { widthAt, type Place } from '../space.js';
import type { Setting } from './dive.js';
import { dotOf, invertSome } from './inverse.js';
import type { Stage } from './plan.js';
import { faultOf } from './simulator.js';

const ITERATIONS = 12;
/** Each costs a simulation in each iteration. */
const MAX_UNKNOWNS = 32;

interface Shot {
  readonly values: readonly number[];
  readonly results: readonly number[];
  readonly fault: number;
  readonly merit: number;
}

/** Leaves the best values in the simulator, and returns their greatest fault. */
export function* shoot(stages: readonly Stage[], { space, simulator, box }: Setting): Task<never, number> {
  const faulty = stages.findIndex((stage) => faultOf(stage, simulator.run(stage)) > 0);
  const chosen = (part: readonly Stage[]): Place[] =>
    part.flatMap(({ place }) => (place === undefined || space.variables[place].integer ? [] : place));
  const earlier = chosen(stages.slice(0, faulty + 1)).slice(-MAX_UNKNOWNS);
  const places = [...earlier, ...chosen(stages.slice(faulty + 1))].slice(0, MAX_UNKNOWNS);
  const scales = places.map((place) =>
    Math.min(widthAt(box, place), 10 * Math.max(1, Math.abs(simulator.values[2 * place]))),
  );
  let isEquation: boolean[] = [];
  const fire = (values: readonly number[]): Shot => {
    places.forEach((place, j) => simulator.set(place, values[j]));
    const outcomes: number[][] = [];
    for (const stage of stages) {
      const results = simulator.run(stage);
      if (!results) return { values, results: [], fault: Infinity, merit: Infinity };
      outcomes.push(results);
    }
    if (isEquation.length === 0)
      isEquation = outcomes.flatMap((own, i) => own.map((_, k) => k < stages[i].equations.length));
    const results = outcomes.flat();
    const merit = results.reduce((total, value, i) => total + (isEquation[i] || value < 0 ? value * value : 0), 0);
    return {
      values,
      results,
      merit,
      fault: outcomes.reduce((most, own, i) => Math.max(most, faultOf(stages[i], own)), 0),
    };
  };
  let best = fire(places.map((place) => simulator.values[2 * place]));
  for (let i = 0; i < ITERATIONS && best.fault > 0 && best.merit < Infinity && places.length > 0; i++) {
    const { values, results, merit } = best;
    const active = results.flatMap((value, k) => (isEquation[k] || value < -1e-11 ? k : []));
    const wanted = active.map((k) => (isEquation[k] ? -results[k] : 1e-8 - 1.05 * results[k]));
    const columns: number[][] = [];
    for (const [j, place] of places.entries()) {
      const nudge = (values[j] + 1e-6 * scales[j] > box[2 * place + 1] ? -1 : 1) * 1e-6;
      const moved = fire(values.with(j, values[j] + nudge * scales[j])).results;
      columns.push(active.map((k) => (moved[k] - results[k]) / nudge || 0));
      yield;
    }
    const clamped = (j: number, value: number): number => {
      const room = 1e-9 * scales[j];
      return Math.min(box[2 * places[j] + 1] - room, Math.max(box[2 * places[j]] + room, value));
    };
    // A value that is pressed against its bound leaves the work to the others.
    const free = leastStep(columns, wanted).map(
      (move, j) => Math.abs(clamped(j, values[j] + move * scales[j]) - values[j]) >= 0.01 * Math.abs(move * scales[j]),
    );
    const step = leastStep(
      columns.map((column, j) => (free[j] ? column : column.map(() => 0))),
      wanted,
    );
    for (let share = 1; share > 0.02 && best.merit >= merit; share /= 3) {
      const shot = fire(values.map((value, j) => clamped(j, value + share * step[j] * scales[j])));
      if (shot.merit < merit) best = shot;
    }
    if (best.merit > 0.8 * merit) break;
  }
  return fire(best.values).fault;
}

/** The shortest combination of the columns that comes near what is wanted. */
function leastStep(columns: readonly (readonly number[])[], wanted: readonly number[]): number[] {
  if (wanted.length === 0 || wanted.length > 4 * MAX_UNKNOWNS) return columns.map(() => 0);
  const rows = wanted.map((_, i) => columns.map((column) => column[i]));
  const gram = rows.map((a, i) => rows.map((b, k) => dotOf(a, b) * (i === k ? 1 + 1e-9 : 1) + (i === k ? 1e-30 : 0)));
  const solved = invertSome(gram);
  const weights = wanted.map(() => 0);
  solved?.columns.forEach((column, i) => (weights[column] = dotOf(solved.inverse[i], wanted)));
  return columns.map((column) => dotOf(column, weights));
}
