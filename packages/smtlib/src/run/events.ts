/** What running a script reports. The `text` of each event is its response in SMT-LIB, without the line end. */
import type { Objective, Result, Statistics } from '@ksmt/core';
import type { Formula, Proposition, UninterpretedFunction, Variable } from '@ksmt/terms';
import type { ScriptError } from '../text/error.js';

export type ScriptEvent = CheckEvent | ErrorEvent | ResponseEvent;

/** The answer to `check-sat` or `check-sat-assuming`. */
export interface CheckEvent {
  readonly kind: 'check';
  readonly text: string;
  readonly result: Result;
  /** The constants that are declared, in order. */
  readonly variables: readonly (Variable | Proposition)[];
  /** The functions that are declared, in order. */
  readonly functions: readonly UninterpretedFunction[];
  /** All that was checked: the assertions in force, the ranges of declarations, and the assumptions. */
  readonly assertions: readonly Formula[];
  readonly objectives: readonly Objective[];
  readonly statistics: Statistics;
  /** How an `unsat` was cut into parts that were refuted one by one, if it was. */
  readonly cubes?: CubeTree;
}

/**
 * Null for a part that is not cut further. With `at`, a rational such as `-3/8`, the declared variable is at most that
 * `below`, and greater `above`. Without, it is a Boolean one, which is false `below`.
 */
export type CubeTree = null | {
  readonly variable: string;
  readonly at?: string;
  readonly below: CubeTree;
  readonly above: CubeTree;
};

export interface ErrorEvent {
  readonly kind: 'error';
  readonly text: string;
  readonly error: ScriptError;
}

/** Any other response, with the name of the command that it answers. */
export interface ResponseEvent {
  readonly kind: 'response';
  readonly text: string;
  readonly command: string;
}
