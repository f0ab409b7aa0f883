/** Lets a host answer checks in its own way, on other threads or other machines. `@ksmt/parallel` is such a host. */
import type { CheckOptions, Options, Result, Statistics } from '@ksmt/core';
import type { Formula } from '@ksmt/terms';
import type { CheckEvent, CubeTree } from './events.js';

export type Delegate = (check: OpenCheck) => Promise<Checked>;

/** A check that is yet to be answered. It is good until the session reads its next command. */
export interface OpenCheck
  extends Pick<CheckEvent, 'variables' | 'assertions' | 'objectives'>, Pick<CheckOptions, 'signal' | 'onImprovement'> {
  /** The commands up to the check, and that too. With the presets and the options, they give the same check anywhere. */
  script(): string;
  readonly presets: Readonly<Record<string, string>>;
  readonly options: Options;
  /** The work of the session's own solver, or with a variation that of a new one. Nothing is done until the first step. */
  start(
    watch: Pick<CheckOptions, 'signal' | 'onProgress' | 'onImprovement' | 'cutoff' | 'shares'>,
    variation?: Variation,
  ): Generator<undefined, Checked>;
}

export interface Variation {
  readonly options: Options;
  /** These are asserted too, and appear in no core. */
  readonly restrictions: readonly Formula[];
}

export interface Checked {
  readonly result: Result;
  readonly statistics: Statistics;
  readonly cubes?: CubeTree;
}
