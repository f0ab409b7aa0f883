import { Rational } from '@ksmt/linear';
import { defineFunction, Graph } from '@ksmt/terms';
import { machineFromReals } from '@ksmt/exact-real';
import { describe, expect, it } from 'vitest';
import { LemmaChecker } from '../src/index.js';
import { lemmaOf } from './notation.js';

/** Each true lemma, and then the same with a fault: a strictness, a rounding, a sign, a lost premise or domain. */
const CASES = [
  ['x >= 0 & y >= 0 => x*y >= 0', 'x >= 0 & y >= 0 => x*y > 0'],
  ['x > 0 & y > 0 & z < 0 => x*y*z < 0', 'x > 0 & z < 0 => x*y*z < 0'],
  [
    '=> x > 1/3 | y > 2/7 | x*y >= 2/7*x + 1/3*y - 2/21',
    '=> x > 1/3 | y > 2/7 | x*y > 2/7*x + 1/3*y - 2/21',
    '=> x > 1/3 | y < 2/7 | x*y >= 2/7*x + 1/3*y - 2/21',
  ],
  [
    '=> (x + y)^2 >= 2/3*(x + y) - 1/9',
    '=> (x + y)^2 >= 2/3*(x + y) - 1/9 + 1e-30',
    '=> (x + y)^2 > 2/3*(x + y) - 1/9',
  ],
  ['=> x < 0 | x^3 >= x/3 - 2/27', '=> x^3 >= x/3 - 2/27'],
  ['=> x < 0 | y < 0 | x > u | y > v | x*y <= u*v', '=> x < 0 | x > u | y > v | x*y <= u*v'],
  ['=> i != 3 | i*y = 3*y', '=> i < 3 | i*y = 3*y'],
  ['=> x*(y + z) = x*y + x*z', '=> x*(y + z) = x*y - x*z'],
  ['y <= 1/x & x > 0 => x <= 12/19 | y < 19/12', 'y <= 1/x & x > 0 => x < 12/19 | y < 19/12'],
  ['=> x + y <= 0 | z < 2*(x + y) | z/(x + y) >= 2', '=> x + y < 0 | z < 2*(x + y) | z/(x + y) >= 2'],
  ['=> x < 0 | 2*sqrt(x) <= x + 1', '=> 2*sqrt(x) <= x + 1'],
  ['sqrt(x) >= 0 => x >= 0', '=> sqrt(x) < 0 | x >= 0'],
  ['=> x <= 0 | log(x) <= x - 1', '=> x < 0 | log(x) <= x - 1'],
  ['=> exp(x) >= 1 + x', '=> exp(x) > 1 + x'],
  ['=> exp(x) > 0', '=> exp(x) > 1e-320'],
  ['=> exp(x) >= 2.718*x', '=> exp(x) >= 2.7183*x'],
  ['x >= 1 => exp(x) >= 2.71828182845904523536', 'x >= 1 => exp(x) >= 2.71828182845904523537'],
  ['=> x >= y | atan(x) < atan(y)', '=> x > y | atan(x) < atan(y)'],
  ['=> x <= 0 | x >= pi | sin(x) > 0', '=> x <= 0 | x >= 3.1416 | sin(x) > 0'],
  ['=> x < 0 | x >= y | y > pi | cos(x) > cos(y)', '=> x >= y | y > pi | cos(x) > cos(y)'],
  ['=> sin(x)^2 + cos(x)^2 = 1', '=> sin(x)^2 - cos(x)^2 = 1'],
  ['=> x < y | sin(x) - sin(y) <= x - y', '=> sin(x) - sin(y) <= x - y'],
  ['x >= 0 & x <= 1.5 => tan(x) < 15', 'x >= 0 & x <= 1.6 => tan(x) < 15'],
  ['=> x > 0 | abs(x) <= -x', '=> abs(x) <= -x'],
  ['=> max(x, y) + min(x, y) = x + y', '=> max(x, y) - min(x, y) = x - y'],
  ['x < 0 & y < 0 => atan2(y, x) < -1.5', 'x < 0 & y <= 0 => atan2(y, x) < -1.5'],
  ['x > 1 & y > 0 => pow(x, y) > 1', 'x > 0 & y > 0 => pow(x, y) > 1'],
  ['asin(x) > 1.6 =>', 'asin(x) > 1.57 =>'],
  ['x^2 + y^2 = 1 & x*y = 0.51 =>', 'x^2 + y^2 = 1 & x*y = 0.49 =>'],
  ['x^2 = 2 & x > 0 & x^3 > 2.8285 =>', 'x^2 = 2 & x > 0 & x^3 > 2.8284 =>'],
  ['y = exp(x) & z = y*y + x & x >= 0 => z >= 1', 'y = exp(x) & z = y*y + x & x >= 0 => z > 1'],
  [
    'x >= -3 & x <= 3 & y >= -3 & y <= 3 & (1 - x)^2 + 10*(y - x^2)^2 + sin(x*y) < -0.7 =>',
    'x >= -3 & x <= 3 & y >= -3 & y <= 3 & (1 - x)^2 + 10*(y - x^2)^2 + sin(x*y) < -0.55 =>',
  ],
  ['i*j = 7 & i > 1 & j > 1 =>', 'i*j = 6 & i > 1 & j > 1 =>'],
  ['i^2 > 0 => i^2 >= 1', 'x^2 > 0 => x^2 >= 1'],
  ['x >= 1e300 => x^2 >= 1e599', 'x >= 1e300 => x^2 <= 1e700'],
  ['x > 0 & x < 1e-300 => x^2 > 0', 'x > 0 & x < 1e-300 => x^2 = 0'],
];

describe('a lemma', () => {
  it.each(CASES.map(([truth]) => truth))('is proved: %s', (text) => {
    expect(new LemmaChecker().check(lemmaOf(text), 300_000).status).toBe('proved');
  });

  it.each(CASES.flatMap(([, ...faulty]) => faulty))('is rejected: %s', (text) => {
    expect(new LemmaChecker().check(lemmaOf(text), 300_000).status).toBe('rejected');
  });

  it('is reported with its counterexample', () => {
    expect(new LemmaChecker().check(lemmaOf('x >= 1/3 => x^2 > 1/9'))).toEqual({
      status: 'rejected',
      counterexample: [['x', '1/3']],
      report: [
        'a linearisation (region) does not follow',
        '  premise: x ≥ 1/3',
        '  alternative: x^2 > 1/9',
        '  every premise holds and no alternative does at',
        '    x = 1/3',
      ].join('\n'),
    });
  });

  it('is only sampled when no proof is found, within about the effort given', () => {
    const checker = new LemmaChecker();
    expect(checker.check(lemmaOf('=> sin(3*x) = 3*sin(x) - 4*sin(x)^3'), 50_000).status).toBe('sampled');
    expect(checker.spent).toBeLessThan(60_000);
    expect(checker.counts).toEqual({ proved: 0, sampled: 1, rejected: 0 });
  });

  it("is checked through a user's machine", () => {
    const graph = new Graph();
    const x = graph.variable('x');
    const cube = graph.call(
      defineFunction({ name: 'cube', domain: [{}], machine: machineFromReals((t) => t.pow(3)) }),
      [x],
    );
    const atMost = (node, bound: string) => ({
      term: graph.scale(Rational.ONE, node, Rational.parse(bound).neg()),
      relation: '<=' as const,
    });
    const check = (bound: string) =>
      new LemmaChecker().check({
        premises: [atMost(x, '2.01'), atMost(graph.neg(x), '-2')],
        conclusion: [atMost(cube, bound)],
        evidence: { method: 'local' },
      }).status;
    expect([check('8.5'), check('8.1')]).toEqual(['proved', 'rejected']);
  });

  it('can be interrupted', () => {
    const checker = new LemmaChecker(() => {
      if (checker.spent > 1000) throw new Error('enough');
    });
    expect(() => checker.check(lemmaOf('=> sin(3*x) = 3*sin(x) - 4*sin(x)^3'), 1e9)).toThrow('enough');
  });
});
