/** Two dealings with V8. Its module takes milliseconds to load, so a small problem gets by without it. */
import type * as V8 from 'node:v8';

/**
 * By default V8 optimises a function so early, and inlines so much, that in a run of a second its helper threads use as
 * much processor time as the solver does. These flags save about a third of the total. They are those of Node 20.
 */
const FLAGS = '--interrupt-budget=500000 --max-inlined-bytecode-size-cumulative=300 --no-parallel-scavenge';
const FLAGS_VERSION = '11.3.';

const FULL = 0.85;
const SMALL_BYTES = 2 ** 25;
/** The part of the heap's limit that V8 keeps for new objects. */
const YOUNG_BYTES = 48 * 2 ** 20;

export class HeapError extends Error {}

let isTuned = false;

export function tuneCompiler(): void {
  if (!isTuned && process.versions.v8.startsWith(FLAGS_VERSION)) load().setFlagsFromString(FLAGS);
  isTuned = true;
}

/** Node aborts when its heap is full. Looking at the heap now and then turns that into an answer or an error. */
export function checkHeap(): void {
  if (process.memoryUsage().heapUsed < SMALL_BYTES) return;
  const { getHeapSpaceStatistics, getHeapStatistics } = load();
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  const young = getHeapSpaceStatistics().find(({ space_name: name }) => name === 'new_space')?.space_used_size ?? 0;
  if (used - young < FULL * (limit - YOUNG_BYTES)) return;
  throw new HeapError("Node's heap is full: raise its limit with NODE_OPTIONS=--max-old-space-size=MB");
}

function load(): typeof V8 {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded late, and synchronously
  return require('node:v8') as typeof V8;
}
