/** One face for the two kinds of threads. Only messages pass, so a page needs no SharedArrayBuffer. */
import type { Statistics } from '@ksmt/core';
import type { PackedResult } from '@ksmt/core/portable';
import type { Angle } from '../cubes/attempt.js';
import type { Order } from '../cubes/order.js';

/** Node's `Worker` or `parentPort`, or a Web Worker or its `self`. */
export interface Port {
  postMessage(message: unknown): void;
}

export interface Thread extends Port {
  terminate(): unknown;
}

export interface Turn {
  readonly id: number;
  readonly angle: Angle | undefined;
  /** With none, the run is stopped. */
  readonly seconds: number;
  /** The runs that the lane is to keep. */
  readonly wanted: readonly number[];
  /** The best value of the objective so far. */
  readonly cutoff?: string;
}

/** Each gets one reply. */
export type Request = { readonly order: Order } | Turn;

export interface Reply {
  readonly seconds: number;
  readonly statistics: Statistics;
  readonly result?: PackedResult;
  readonly improvement?: PackedResult;
  readonly error?: string;
}

interface Emitter {
  on?(type: string, listener: (value: never) => void): void;
  addEventListener(type: string, listener: (event: { data: never }) => void): void;
}

export function listen<Value>(port: Port, type: 'message' | 'error' | 'exit', listener: (value: Value) => void): void {
  const emitter = port as Port & Emitter;
  if (emitter.on) emitter.on(type, listener);
  else emitter.addEventListener(type, (event) => listener(type === 'message' ? event.data : (event as Value)));
}
