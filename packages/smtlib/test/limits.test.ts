import { describe, expect, it } from 'vitest';
import { LIMITS, parse, print, run, Session } from '../src/index.js';
import { answer, responses, valueOf } from './scripts.js';

const DEEP = 200_000;
const X = '(declare-const x Real)\n';

/** Definitions f1, f2, ... of one argument, each from the one below. */
function tower(height, body) {
  const levels = Array.from({ length: height }, (_, k) => `(define-fun f${k + 1} ((a Int)) Int ${body(`f${k}`)})`);
  return `(define-fun f0 ((a Int)) Int (+ a 1)) ${levels.join(' ')}`;
}

describe('below the limits', () => {
  it('reads and prints a deep term', () => {
    const script = `${X}(assert (< ${'(+ 1 '.repeat(DEEP)}x${')'.repeat(DEEP)} 0))\n`;
    expect(print(parse(script)) === script).toBe(true);
  });

  it('reads deep lets, parentheses, sorts and attributes', () => {
    const lets = `${'(let ((x (* x x))) '.repeat(DEEP)}${'('.repeat(DEEP)}(> x 0)${')'.repeat(2 * DEEP)}`;
    const sort = `${'(Same '.repeat(DEEP)}Int${')'.repeat(DEEP)}`;
    const info = `(set-info :source ${'('.repeat(DEEP)}${')'.repeat(DEEP)})`;
    const [, , { variable }, { formula }] = parse(
      `${X} ${info} (define-sort Same (A) A) (declare-const n ${sort}) (assert ${lets})`,
    );
    expect(variable.sort).toBe('Int');
    expect(formula.args[0].args[0] === formula.args[0].args[1]).toBe(true);
  });

  it('decides a deep formula', () => {
    expect(
      answer(
        `${'(not '.repeat(20_001)}(< ${'(+ 1 '.repeat(20_000)}x${')'.repeat(20_000)} 20000)${')'.repeat(20_001)}`,
        '(< x 0)',
      ),
    ).toBe('unsat');
  });

  it('shares what definitions repeat', () => {
    const doubling = tower(200, (f) => `(+ (${f} (- a 1)) (${f} (- a 1)))`);
    expect(valueOf('(f200 200)', doubling)).toBe(String(2n ** 200n));
  });

  it('unfolds a tall tower of definitions', () => {
    expect(
      valueOf(
        '(f20000 0)',
        tower(20_000, (f) => `(${f} (+ a 1))`),
      ),
    ).toBe('20001');
  });

  it('reads the longest literals', () => {
    const [{ terms }] = parse(`(get-value (1${'0'.repeat(LIMITS.digits - 1)} 1e${LIMITS.digits - 1}))`);
    expect(terms[0].value.equals(terms[1].value)).toBe(true);
  });
});

describe('beyond the limits', () => {
  it.each([
    ['an exponent', '1e999999999', 'exponent'],
    ['a negative exponent', '1e-100001', 'exponent'],
    ['a binary exponent', '0x1p999999999', 'exponent'],
    ['a literal', '9'.repeat(LIMITS.digits + 1), '100,001 digits'],
    ['nesting', `${'(- '.repeat(LIMITS.nesting)}1${')'.repeat(LIMITS.nesting)}`, 'the limit is 1,000,000'],
    ['distinct', `(ite (distinct ${'1 '.repeat(LIMITS.distinct + 1)}) 1 2)`, 'at most 2,000 arguments'],
  ])('refuses %s, and goes on', (_, term, reason) => {
    expect(responses(`(assert (> ${term} 0)) (check-sat)`)).toEqual([expect.stringContaining(reason), 'unknown']);
  });

  it('refuses definitions that unfold exponentially', () => {
    expect(
      valueOf(
        '(f60 0)',
        tower(60, (f) => `(${f} (${f} a))`),
      ),
    ).toContain('unfold into more than');
  });

  it('refuses too long an input, whole or in parts', () => {
    const script = `(check-sat)${' '.repeat(LIMITS.characters)}`;
    expect(run(script).output).toMatch(/^\(error ".*limit of 200 MB"\)\n$/);
    const events = [];
    const session = new Session({ onEvent: ({ kind }) => events.push(kind) });
    session.feed('(check-sat)');
    session.feed(' '.repeat(LIMITS.characters));
    session.feed('(check-sat)');
    expect(events).toEqual(['check', 'error']);
  });
});
