/** Node aborts when its heap is full. Looking at the heap now and then turns that into an answer or an error. */
import type * as V8 from 'node:v8';

const FULL = 0.85;
/** Below this, the module that knows the limit is not worth loading. */
const SMALL_BYTES = 2 ** 25;
/** The part of the limit that V8 keeps for new objects. */
const YOUNG_BYTES = 48 * 2 ** 20;

export class HeapError extends Error {}

export function checkHeap(): void {
  if (process.memoryUsage().heapUsed < SMALL_BYTES) return;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded late, and synchronously
  const { getHeapSpaceStatistics, getHeapStatistics } = require('node:v8') as typeof V8;
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  const young = getHeapSpaceStatistics().find(({ space_name: name }) => name === 'new_space')?.space_used_size ?? 0;
  if (used - young < FULL * (limit - YOUNG_BYTES)) return;
  throw new HeapError("Node's heap is full: raise its limit with NODE_OPTIONS=--max-old-space-size=MB");
}
