import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { Decoder } from '../src/io/decoder.js';
import { file, ksmt } from './command.js';

const TEXT = '; Brauße\r\n(declare-const\u00a0é Real) (declare-const è Real) (assert (< è é 1)) (check-sat) (echo "é")';
const WIDE = `${TEXT} ; δ ≤ 𝛿`;

const SAVED = [
  ['UTF-8', WIDE, Buffer.from(WIDE)],
  ['UTF-8 with a mark', WIDE, Buffer.from(`\ufeff${WIDE}`)],
  ['UTF-16', WIDE, Buffer.from(`\ufeff${WIDE}`, 'utf16le')],
  ['UTF-16 with no mark', WIDE, Buffer.from(WIDE, 'utf16le')],
  ['big-endian UTF-16', WIDE, Buffer.from(`\ufeff${WIDE}`, 'utf16le').swap16()],
  ['big-endian UTF-16 with no mark', WIDE, Buffer.from(WIDE, 'utf16le').swap16()],
  ['Latin-1', TEXT, Buffer.from(TEXT, 'latin1')],
  ['UTF-8 after a Latin-1 comment', `;ß\n${WIDE}`, Buffer.concat([Buffer.from(';ß\n', 'latin1'), Buffer.from(WIDE)])],
];

describe('a file as it is saved', () => {
  it.each(SAVED)('%s gives the same text, wherever the reads end', (_, text, bytes) => {
    for (const size of [1, 2, 3, bytes.length]) {
      const decoder = new Decoder();
      let decoded = '';
      for (let start = 0; start < bytes.length; start += size)
        decoded += decoder.decode(bytes.subarray(start, start + size), false);
      expect(decoded + decoder.decode(Buffer.alloc(0), true)).toBe(text);
    }
  });

  it('gives the same answer', () => {
    const { stdout, status } = ksmt(SAVED.map(([, , bytes]) => file('saved.smt2', bytes)));
    expect([stdout.trim().split(': ').at(-1), status]).toEqual([`${SAVED.length} sat`, 0]);
  });

  it('is refused once if it is not text', () => {
    expect(ksmt([], gzipSync(TEXT)).stdout).toMatch(/^\(error "cannot read standard input: it is not text.*\n$/);
  });
});
