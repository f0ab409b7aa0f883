import { closeSync, fstatSync, openSync } from 'node:fs';
import { LIMITS } from '@ksmt/smtlib';
import { STANDARD_INPUT } from '../usage/request.js';
import { Decoder } from './decoder.js';
import { describeFailure, read, STDIN } from './descriptors.js';

const CHUNK_BYTES = 1 << 18;

/** A file that cannot be read as a script at all. */
export class InputError extends Error {}

/** The text of a file or of standard input, each part as soon as it is there. */
export function* readText(path: string): Generator<string> {
  let descriptor = STDIN;
  try {
    if (path !== STANDARD_INPUT) descriptor = openSync(path, 'r');
    yield* readChunks(descriptor);
  } catch (error) {
    throw new InputError(`cannot read ${path === STANDARD_INPUT ? 'standard input' : path}: ${describeFailure(error)}`);
  } finally {
    if (descriptor !== STDIN) closeSync(descriptor);
  }
}

function* readChunks(descriptor: number): Generator<string> {
  if (fstatSync(descriptor).size > LIMITS.characters) {
    throw new RangeError(`it is larger than the limit of ${LIMITS.characters / 1e6} MB`);
  }
  const decoder = new Decoder();
  const buffer = Buffer.allocUnsafeSlow(CHUNK_BYTES);
  for (let isFirst = true, hasEnded = false; !hasEnded; isFirst = false) {
    const count = read(descriptor, buffer);
    hasEnded = count === 0;
    const text = decoder.decode(buffer.subarray(0, count), hasEnded);
    if (isFirst && text.includes('\0'))
      throw new RangeError('it is not text, since it has NUL bytes; is it compressed?');
    yield text;
  }
}
