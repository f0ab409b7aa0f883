import { describe, expect, it } from 'vitest';
import { fromDr, isDr } from '../src/dr/index.js';
import { run, ScriptError } from '../src/index.js';

const answerOf = (text: string): string => run(fromDr(text).script).output.trim();

function errorOf(text: string): { reason: string; marked: string } {
  try {
    fromDr(text);
  } catch (error) {
    if (error instanceof ScriptError) return { reason: error.reason, marked: text.substr(error.offset, error.length) };
  }
  throw new Error('no error');
}

describe('the infix format', () => {
  it.each([
    '2^3^2 = 512',
    '-2^2 = -4',
    '2^-1 * 4 = 2',
    '10 - 3 - 2 = 5 and 10 - (3 - 2) = 9',
    '24 / 4 / 2 = 3 and 1 + 2 * -3 = +1 - 6',
    '(1 - 2) - 3 * (4) = -13',
    '1.5e1 + .5 + 1. = 16.5',
    'not 1 > 2 and 1 < 2',
    'not (not 1 < 2 and 1 > 2)',
    '1 < 2 or 1 > 2 and 1 > 2',
    '1 > 2 implies 1 > 2 => 1 > 2',
    'not (1 < 2 or 1 < 2 implies 1 > 2)',
    'x != 1 and pow(x, 2) = max(4, min(1, x)) and abs(-x) = sqrt(4)',
    'arctan2(0, x) = sin(0) and 3 < pi and pi < 4',
    'ite(x > 1, 3, 4) = 3',
  ])('reads %s as true', (claim) => {
    expect([claim, `not (${claim})`].map((each) => answerOf(`var: 2 x; ctr: ${each};`))).toEqual(['sat', 'unsat']);
  });

  it('reads ranges, values, comments and any name', () => {
    const variables = 'var: [-1, 2*3] let; # a comment; of two parts\n [-inf, +inf] x_1.a; 1/2 pi; [0, 1] sin;';
    expect(answerOf(`${variables} ctr: let >= 6; x_1.a < -1e9; pi < 1; sin(sin) > 0.5;`)).toBe('sat');
    expect(answerOf(`${variables} ctr: let > 6;`)).toBe('unsat');
  });

  it('reads the precision and the costs', () => {
    const { script, costs } = fromDr('prec: 0.01 var: [0, 1] x; cost: x^2 # first\n - x; (x);');
    expect(costs).toEqual(['x^2 - x', '(x)']);
    expect(script).toMatch(/^\(set-option :delta 0.01\)[^]*\(minimize \(- \(\^ x 2\) x\)\)\n\(minimize x\)/);
  });

  it('reads deep and long terms', () => {
    const deep = `${'(-'.repeat(8000)}x${')'.repeat(8000)}`;
    expect(answerOf(`var: 1 x; ctr: ${deep}${' + x'.repeat(8000)} = 8001;`)).toBe('sat');
  });

  it('is told from SMT-LIB by its start', () => {
    expect([' var :', '# x', 'prec: 1', '; var:', '(check-sat)', ''].map(isDr)).toEqual([
      true,
      true,
      true,
      false,
      false,
      false,
    ]);
  });

  it.each([
    ['ctr: 1 < 2;', "expected 'var:'", 'ctr:'],
    ['var: x;', 'needs a range', 'x'],
    ['var: [2, -1] x;', 'empty', '[2, -1]'],
    ['var: [0 1] x;', "expected ','", '1'],
    ['var: 1 x; 2 x;', 'already declared', 'x'],
    ['var: 1 or;', 'expected a number', ';'],
    ['var: 1 x ctr: x < 1;', "expected ';'", 'ctr:'],
    ['var: 1 x; ctr: x < y;', "unknown name 'y'", 'y'],
    ['var: 1 x; ctr: sinn(x) < 1;', 'unknown function', 'sinn'],
    ['var: 1 x; ctr: sin(x, 1) < 1;', 'takes 1 argument, not 2', 'sin(x, 1)'],
    ['var: 1 x; ctr: (x < 1;', "')'", ';'],
    ['var: 1 x; ctr: x < 1);', "expected ';'", ')'],
    ['var: 1 x; ctr: x + 1;', 'must be a formula', 'x + 1'],
    ['var: 1 x; ctr: 0 < x < 1;', 'must be a number', '0 < x'],
    ['var: 1 x; ctr: x < 1e999999;', 'limit', '1e999999'],
    ['var: 1 x; ctr: x < \u001b;', "found ' '", '\u001b'],
    ['var: 1 x; ctr: x <', 'the end of the file', ''],
    ['var: 1 x; cost: x < 1;', 'a cost must be a number', 'x < 1'],
    ['var: 1 x; cost: x; ctr: x < 1;', 'out of place', 'ctr:'],
  ])('points at the fault in %j', (text, reason, marked) => {
    expect(errorOf(text)).toEqual({ reason: expect.stringContaining(reason), marked });
  });
});
