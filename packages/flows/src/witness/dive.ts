/**
 * Chooses the value of each stage in turn, as a simulation of the hybrid system does. A duration is scanned along its
 * trajectory, for the moment at which a guard is met or for a window in which the stage's constraints hold.
 */
import type { Box } from '@ksmt/ode';
import type { Point, Random, Task } from '@ksmt/terms';
import type { Leg } from '../legs.js';
import { scaleAt, type Place, type Space } from '../space.js';
import { isLeg, outputsOf, type Stage } from './plan.js';
import { faultOf, type Simulator } from './simulator.js';

const GRID = 16;
const MAX_TIMES = 300;
const MAX_STEPS = 2000;

interface Sample {
  readonly value: number;
  readonly residual: number;
  readonly fault: number;
  /** How far it leaves the region, which knows something of the later stages. */
  readonly stray: number;
}

export interface Setting {
  readonly space: Space;
  readonly simulator: Simulator;
  /** The region to search in. */
  readonly box: Box;
  /** The linear search's values. */
  readonly point: Point;
  /** Without it, each choice is a middle one. */
  readonly random: Random | undefined;
}

/** Leaves the values in the simulator, and returns the greatest fault of a stage. */
export function* dive(stages: readonly Stage[], setting: Setting): Task<never, number> {
  let worst = 0;
  for (const stage of stages) {
    if (stage.place !== undefined)
      setting.simulator.set(stage.place, new Chooser(stage, stage.place, setting).choose());
    worst = Math.max(worst, faultOf(stage, setting.simulator.run(stage)));
    if (worst === Infinity) break;
    yield;
  }
  return worst;
}

class Chooser {
  private readonly stage: Stage;
  private readonly place: Place;
  private readonly setting: Setting;
  private readonly outputs: readonly Place[];

  constructor(stage: Stage, place: Place, setting: Setting) {
    this.stage = stage;
    this.place = place;
    this.setting = setting;
    this.outputs = outputsOf(stage);
  }

  choose(): number {
    const { stage, place } = this;
    const { space, point, random } = this.setting;
    const variable = space.variables[place];
    const suggested = point.get(variable)?.toNumber() ?? 0;
    const legs = stage.actions.filter(isLeg);
    const timed = legs.find((leg) => leg.start.every((start) => !this.outputs.includes(start)));
    const [lower, upper] = this.range(suggested, timed?.duration === place ? timed : undefined);
    const share = random ? Math.min(1 - 1e-3, Math.max(1e-3, 1.2 * random.next() - 0.1)) : 0.5;
    const tidy = (value: number): number => (variable.integer ? Math.round(value) : shortened(value, upper - lower));
    const isSuggested = variable.integer && !random && suggested >= lower && suggested <= upper;
    const preferred = isSuggested ? suggested : tidy(lower + share * (upper - lower));
    const first = this.sample(preferred);
    if (first.fault + first.stray === 0) return preferred;
    // Each value of a start costs a simulation.
    const count = legs.some((leg) => leg !== timed) ? 4 : GRID;
    const grid = Array.from({ length: count + 1 }, (_, i) => lower + ((upper - lower) * i) / count);
    const times =
      timed?.duration === place
        ? this.setting.simulator.courseOf(timed).times.filter((t) => t > lower && t < upper)
        : [];
    const stride = Math.ceil(times.length / MAX_TIMES);
    const values = [...grid, ...times.filter((_, i) => i % stride === 0).map(tidy)].map((value) =>
      variable.integer ? Math.round(value) : value,
    );
    const samples = values.sort((a, b) => a - b).map((value) => this.sample(value));
    const found = variable.integer ? [] : stage.equations.length > 0 ? this.roots(samples) : this.inside(samples, tidy);
    const cost = ({ fault, stray }: Sample): number => (fault > 0 ? 1e9 * (1 + fault) : stray);
    const candidates = [...found, first, ...samples];
    const least = Math.min(...candidates.map(cost));
    const best = (found.some((sample) => cost(sample) === least) ? found : candidates).filter(
      (sample) => cost(sample) === least,
    );
    return best[stage.equations.length > 0 && !random ? 0 : Math.floor(share * best.length)].value;
  }

  /** The side of the region, cut to a finite part, and for a duration to the time for which the invariants hold. */
  private range(suggested: number, leg: Leg | undefined): [number, number] {
    const { box, random, simulator } = this.setting;
    const [from, to] = [box[2 * this.place], box[2 * this.place + 1]];
    const centre = Math.min(to, Math.max(from, suggested));
    const reach = Math.max(1, Math.abs(centre)) * (leg ? 16 : 1) * (random ? 2 ** (10 * random.next() - 3) : 1);
    const [lower, upper] = [from > -Infinity ? from : centre - reach, to < Infinity ? to : centre + reach];
    return [lower, leg ? Math.max(lower, simulator.courseOf(leg).explore(upper, true, MAX_STEPS)) : upper];
  }

  private sample(value: number): Sample {
    const { simulator, box } = this.setting;
    const { values } = simulator;
    simulator.set(this.place, value);
    const results = simulator.run(this.stage);
    const beyond = (place: Place): number =>
      Math.max(box[2 * place] - values[2 * place], values[2 * place] - box[2 * place + 1]) / scaleAt(values, place);
    const stray = this.outputs.reduce((most, place) => Math.max(most, beyond(place) - 1e-9), 0);
    return { value, residual: results?.[0] ?? NaN, fault: faultOf(this.stage, results), stray };
  }

  /** Where the first equation changes its sign, by false position in the Illinois manner. */
  private roots(samples: readonly Sample[]): Sample[] {
    const brackets = samples
      .slice(1)
      .flatMap((next, i) => (samples[i].residual * next.residual <= 0 ? [[samples[i], next]] : []));
    return brackets.slice(0, 8).map(([far, near]) => {
      let weight = far.residual;
      if (weight === 0) return far;
      for (
        let i = 0;
        i < 40 && near.residual !== 0 && Math.abs(near.value - far.value) > 1e-15 * Math.abs(near.value);
        i++
      ) {
        const next = this.sample(near.value - (near.residual * (near.value - far.value)) / (near.residual - weight));
        if (Number.isNaN(next.residual) || next.value === near.value) break;
        if (next.residual * near.residual < 0) [far, weight] = [near, near.residual];
        else weight /= 2;
        near = next;
      }
      return near;
    });
  }

  /** Values well inside the windows. One that falls between the samples is looked for around the best of them. */
  private inside(samples: readonly Sample[], tidy: (value: number) => number): Sample[] {
    const isGood = (sample: Sample | undefined): boolean => sample !== undefined && sample.fault + sample.stray === 0;
    const inner = samples.filter((sample, i) => isGood(sample) && isGood(samples[i - 1]) && isGood(samples[i + 1]));
    if (inner.length > 0) return inner;
    const miss = ({ fault, stray }: Sample): number => fault + stray;
    const at = samples.reduce((best, sample, i) => (miss(sample) < miss(samples[best]) ? i : best), 0);
    let [low, high] = [samples[Math.max(0, at - 1)].value, samples[Math.min(samples.length - 1, at + 1)].value];
    for (let i = 0; i < (samples.length > GRID ? 16 : 2); i++) {
      const [a, b] = [0.4, 0.6].map((share) => this.sample(tidy(low + share * (high - low))));
      if (isGood(a) || isGood(b)) return [a, b];
      if (miss(a) < miss(b)) high = b.value;
      else low = a.value;
    }
    return [];
  }
}

/** A short decimal that is as good a choice from a range of that width. */
function shortened(value: number, width: number): number {
  const digits = 4 - Math.floor(Math.log10(width));
  return digits >= 0 && digits <= 14 ? Number(value.toFixed(digits)) : value;
}
