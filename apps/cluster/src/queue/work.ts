/** What passes through the queue. It is all data: a module of functions is named by its digest, and never sent. */
import { createHash } from 'node:crypto';
import type { Statistics } from '@ksmt/core';
import type { PackedResult } from '@ksmt/core/portable';
import type { Angle, Order } from '@ksmt/parallel/cubes';
import type { CubeTree, Dialect } from '@ksmt/smtlib';

export const QUEUE = 'ksmt';
/** So many deaths of a solver, or of a worker, make a job an error. */
export const LIVES = 3;
/** A job whose log has this line is no longer wanted. */
export const WITHDRAWN = 'withdrawn';

export interface Setting extends Order {
  readonly version: string;
  readonly dialect?: Dialect;
  readonly audits: boolean;
  readonly modules: readonly string[];
}

export type Work = Setting &
  (
    | /** Each check of the script. One that takes longer than `seconds` is left open. */
      { readonly kind: 'file'; readonly certifies: boolean; readonly seconds?: number }
      /** The last check, or a cube of it. */
    | { readonly kind: 'part'; readonly angle?: Angle; readonly seconds?: number }
    /** The certificate of the last check. */
    | { readonly kind: 'proof'; readonly answer: Answer }
  );

/** With neither a result nor an error, the check is still open. */
export interface Answer {
  readonly statistics: Statistics;
  readonly result?: PackedResult;
  readonly error?: string;
  readonly cubes?: CubeTree;
  readonly certificate?: string;
}

export interface Outcome {
  /** Those of a file are listed by the length of the script up to the check. Other work has one, at 0. */
  readonly answers: Record<number, Answer | undefined>;
  readonly seconds: number;
}

export function digestOf(text: string | Buffer): string {
  return createHash('sha256').update(text).digest('hex');
}
