import type { Step } from '@ksmt/core';
import type { CheckEvent } from '@ksmt/smtlib';
import { describeFailure } from '../io/descriptors.js';
import { InputError } from '../io/input.js';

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

  draw(_event: CheckEvent): void {
    try {
      throw new Error('this build cannot draw');
    } catch (error) {
      throw new InputError(`cannot draw ${this.path}: ${describeFailure(error)}`);
    }
  }
}
