import { writeFileSync } from 'node:fs';
import type { Step } from '@ksmt/core';
import { Plot } from '@ksmt/plot';
import type { CheckEvent } from '@ksmt/smtlib';
import { describeFailure } from '../io/descriptors.js';
import { InputError } from '../io/input.js';
import { loadFlows, trajectoryOf } from './flows.js';

const MOST_STEPS = 200_000;

/** `--plot`: gathers the steps of a check, and draws them when it ends. */
export class Picture {
  private readonly path: string;
  private readonly axes: [string, string] | undefined;
  private steps: Step[] = [];

  constructor(path: string, axes: [string, string] | undefined) {
    this.path = path;
    this.axes = axes;
  }

  clear(): void {
    this.steps = [];
  }

  add(step: Step): void {
    if (this.steps.length < MOST_STEPS) this.steps.push(step);
  }

  draw(event: CheckEvent): void {
    const { assertions, result } = event;
    const model = 'model' in result ? result.model : undefined;
    try {
      // With axes, it is the search that is asked for.
      const trajectory = this.axes ? undefined : trajectoryOf(event);
      const search = (): string => new Plot({ assertions, steps: this.steps, model }, { axes: this.axes }).svg();
      writeFileSync(this.path, trajectory ? loadFlows().plotTrajectory(trajectory) : search());
    } catch (error) {
      throw new InputError(`cannot draw ${this.path}: ${describeFailure(error)}`);
    }
  }
}
