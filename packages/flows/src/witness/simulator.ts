/** Runs the stages of a plan in doubles, and measures how far the values are from a solution. It proves nothing. */
import { Simulation, type Box } from '@ksmt/ode';
import type { Leg } from '../legs.js';
import { gather, type Place, type Space } from '../space.js';
import { isLeg, type Stage } from './plan.js';

/** An invariant is looked at so many times in each step. */
const SAMPLES = 4;
/** Less than this is taken for rounding. */
const NOISE = 1e-11;

/** One solution of a leg, with the least margin of its invariants up to each of some times. */
class Course {
  readonly start: readonly number[];
  readonly times = [0];
  private readonly margins = [Infinity];
  private readonly leg: Leg;
  private readonly simulation: Simulation;
  private steps = 0;

  constructor(leg: Leg, start: readonly number[], space: Space) {
    this.leg = leg;
    this.start = start;
    this.simulation = new Simulation(leg.field, start, space.meter);
  }

  at(time: number): readonly number[] | undefined {
    return this.simulation.at(time);
  }

  /** Samples up to the time, or up to a broken invariant if `heeds` is set. Returns how far it got. */
  explore(time: number, heeds: boolean, maxSteps = Infinity): number {
    const { simulation, times, margins } = this;
    const duties = this.leg.duties.filter(({ byEnds }) => !byEnds);
    while (
      times[times.length - 1] < time &&
      this.steps < maxSteps &&
      !(heeds && margins[margins.length - 1] < -NOISE)
    ) {
      if (this.steps + 1 >= simulation.times.length && !simulation.advance()) break;
      const [from, to] = [simulation.times[this.steps], simulation.times[++this.steps]];
      const count = this.steps === 1 ? 4 * SAMPLES : SAMPLES;
      for (let i = 1; i <= count; i++) {
        const moment = Math.min(to, from + ((to - from) * i) / count);
        const state = duties.length > 0 ? pointBox(simulation.at(moment) ?? []) : undefined;
        const here = duties.map(({ condition, places }) => condition.leastMargin(gather(state as Box, places)));
        times.push(moment);
        margins.push(Math.min(margins[margins.length - 1], ...here));
      }
    }
    const broken = heeds ? margins.findIndex((margin) => margin < -NOISE) : -1;
    return Math.min(time, times.at(broken) as number);
  }

  marginUpTo(time: number): number {
    if (this.leg.duties.every(({ byEnds }) => byEnds)) return Infinity;
    this.explore(time, false);
    return this.margins[this.times.findLastIndex((moment) => moment <= time)];
  }
}

export class Simulator {
  /** Each variable's value, as a box of points. */
  readonly values: Box;
  private readonly space: Space;
  private readonly courses = new Map<Leg, Course>();

  constructor(space: Space) {
    this.space = space;
    this.values = new Float64Array(2 * space.variables.length);
  }

  set(place: Place, value: number): void {
    this.values[2 * place] = this.values[2 * place + 1] = value;
  }

  courseOf(leg: Leg): Course {
    const start = leg.start.map((place) => this.values[2 * place]);
    let course = this.courses.get(leg);
    if (!course?.start.every((value, i) => value === start[i]))
      this.courses.set(leg, (course = new Course(leg, start, this.space)));
    return course as Course;
  }

  /**
   * The values of the stage's equations, and then the slacks of its inequalities and invariants, which should be positive.
   * Undefined if something is.
   */
  run({ actions, equations, checks }: Stage): number[] | undefined {
    const { values } = this;
    const margins: number[] = [];
    this.space.meter.spend(2 + 0.3 * (actions.length + checks.length));
    for (const action of actions) {
      if (!isLeg(action)) {
        this.set(action.place, action.evaluator.estimate(values));
        continue;
      }
      const [course, duration] = [this.courseOf(action), values[2 * action.duration]];
      const end = course.at(Math.max(0, duration));
      if (!end) return undefined;
      for (const i of action.open) this.set(action.end[i], end[i]);
      margins.push(course.marginUpTo(Math.max(0, duration)));
    }
    const slacks = [...equations, ...checks].map(({ relation, evaluator }) => {
      const value = evaluator.estimate(values);
      const slack = relation === '!=' ? Math.abs(value) : relation.startsWith('<') ? -value : value;
      return relation.endsWith('=') && relation !== '!=' ? slack : slack - 2 * NOISE;
    });
    const all = [...slacks, ...margins];
    return all.some(Number.isNaN) ? undefined : all;
  }
}

/** By how much the worst of a stage's results is off, beyond rounding. */
export function faultOf({ equations }: Stage, results: readonly number[] | undefined): number {
  const excess = (worst: number, value: number, i: number): number =>
    Math.max(worst, i < equations.length ? Math.abs(value) - 100 * NOISE : -value - NOISE);
  return results?.reduce(excess, 0) ?? Infinity;
}

function pointBox(values: readonly number[]): Box {
  const box = new Float64Array(2 * values.length);
  values.forEach((value, i) => (box[2 * i] = box[2 * i + 1] = value));
  return box;
}
