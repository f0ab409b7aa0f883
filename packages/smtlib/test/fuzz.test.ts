/** Whatever the text, the reader gives responses or located errors, and the same ones however the text is cut up. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse, print, run, ScriptError, Session } from '../src/index.js';

const RUNS = Number(process.env.FUZZ_RUNS ?? 1000);
const SEED = Number(process.env.FUZZ_SEED ?? 1);

const SCRIPT = `; a comment ( with " and |
(set-logic QF_NRA) (set-info :source |a ; (
source|) (set-option :precision 1e-2) (set-option :produce-unsat-cores true)
(define-sort Number (A) Real) (declare-fun x () (Number Int) [-1, 0x2]) (declare-const |n 1| Int)
(declare-const p Bool) (define-fun f ((a Real) (b Bool)) Real (ite b a (- a)))
(push 1) (assert (! (let ((s (+ x x))) (< 1 (f s p) 3.5)) :named one)) ; another )
(assert (exists ((y Real)) (and (= y (/ x 2)) ((_ divisible 2) |n 1|))))
(check-sat) (get-value (x (* 2 x) p)) (get-model) (get-assignment) (echo "a "" ; )")
(check-sat-assuming ((> x 2))) (get-unsat-core) (get-unsat-assumptions) (pop 1) (get-assertions) (reset-assertions)
`;
const TOKENS = SCRIPT.match(/;.*\n|\|[^|]*\||"(?:[^"]|"")*"|[()[\],]|[^\s()[\],]+/g);

const edit = fc.record({
  at: fc.nat(TOKENS.length),
  removed: fc.nat(2),
  added: fc.array(fc.constantFrom(...TOKENS, '"', '|', ';', '\r', 'as', '__proto__', '1e999999', ':named'), {
    maxLength: 2,
  }),
});
const mutant = fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => {
  const tokens = [...TOKENS];
  for (const { at, removed, added } of edits) tokens.splice(at, removed, ...added);
  return tokens.join(' ');
});
const bytes = fc.uint8Array({ maxLength: 200, size: 'max' }).map((array) => String.fromCharCode(...array));
const soup = fc
  .array(fc.constantFrom(...TOKENS), { maxLength: 30, size: 'max' })
  .map((tokens) => `(assert ${tokens.join(' ')}`);

function outputInParts(script, size, options = {}) {
  let output = '';
  const session = new Session({ ...options, onEvent: ({ text }) => (output += `${text}\n`) });
  for (let start = 0; start < script.length; start += size) session.feed(script.slice(start, start + size));
  session.end();
  return output;
}

function expectLocated(error, script) {
  const lines = script.slice(0, error.offset).split(/\r\n?|\n/);
  expect([error.line, error.column]).toEqual([lines.length, lines.at(-1).length + 1]);
  expect(error.offset + error.length).toBeLessThanOrEqual(script.length);
  // Anything but a deliberate refusal would be a fault of the reader's own.
  if (error.cause) expect(error.cause).toBeInstanceOf(RangeError);
}

describe('the reader', () => {
  it('runs the script that the mutants come from', () => {
    const { errors, checks } = run(SCRIPT);
    expect([errors, checks.map(({ text }) => text)]).toEqual([[], ['sat', 'unsat']]);
  });

  it.each([
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['CR', (text) => text.replaceAll('\n', '\r')],
    [
      'no-break spaces',
      (text) => text.replaceAll(') (', ')\u00a0(').replace('declare-const p', 'declare-const\u202fp'),
    ],
    ['no final line end', (text) => text.trimEnd()],
  ])('reads the same with %s, errors and all', (_, respell) => {
    const script = `${SCRIPT}(assert\n\n  z) (echo "two\nlines")\n`;
    expect(outputInParts(respell(script), 1)).toBe(run(script).output);
  });

  it('answers or locates an error', () => {
    const property = fc.property(fc.oneof(mutant, mutant, bytes, soup), (script) => {
      const { errors } = run(script, { overrides: { timeout: 1 } });
      for (const error of errors) expectLocated(error, script);
    });
    fc.assert(property, { seed: SEED, numRuns: RUNS });
  });

  it('does not care where the text is cut', () => {
    const options = { supervise: () => ({ status: 'unknown', reason: 'interrupted', detail: '' }) };
    const property = fc.property(fc.oneof(mutant, bytes), fc.integer({ min: 1, max: 20 }), (script, size) => {
      expect(outputInParts(script, size, options)).toBe(run(script, options).output);
    });
    fc.assert(property, { seed: SEED, numRuns: RUNS });
  });

  it('prints whatever it parses so that it parses back', () => {
    const property = fc.property(mutant, (script) => {
      let commands;
      try {
        commands = parse(script);
      } catch (error) {
        return error instanceof ScriptError;
      }
      expect(parse(print(commands))).toEqual(commands);
    });
    fc.assert(property, { seed: SEED, numRuns: RUNS });
  });
});
