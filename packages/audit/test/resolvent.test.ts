import { Rational } from '@ksmt/linear';
import { describe, expect, it } from 'vitest';
import { findResolventFault } from '../src/index.js';
import { lemmaOf } from './notation.js';

function faultOf(text: string, ...multipliers: number[]) {
  const { premises } = lemmaOf(`${text} =>`);
  return findResolventFault(premises.map((premise, i) => ({ ...premise, multiplier: Rational.of(multipliers[i]) })));
}

describe('a resolvent', () => {
  it('follows when its multiples add up to a contradiction', () => {
    expect(faultOf('2*x + y <= 1 & x >= 1 & y >= 0', 1, 2, 1)).toBeUndefined();
    expect(faultOf('x*y = 3 & x*y < 3 & z != 0', -1, 1, 0)).toBeUndefined();
  });

  it('needs strictness where the constants cancel', () => {
    expect(faultOf('x < 1 & x >= 1', 1, 1)).toBeUndefined();
    expect(faultOf('x <= 1 & x >= 1', 1, 1)).toContain('0 ≤ 0, which is true');
    expect(faultOf('x <= 1 & x >= 1 & 0 < 1', 1, 1, 0)).toContain('which is true');
  });

  it('rounds over integers only', () => {
    expect(faultOf('2*i + 4*j < 2 & i + 2*j > 0', 1, 2)).toBeUndefined();
    expect(faultOf('2*i + 4*j <= 2 & i + 2*j > 0', 1, 2)).toContain('which is true');
    expect(faultOf('2*i + 4*x < 2 & i + 2*x > 0', 1, 2)).toContain('which is true');
  });

  it('is refused with a reason', () => {
    expect(faultOf('x + y <= 0 & x >= 1', 1, 1)).toContain('do not cancel');
    expect(faultOf('x <= 0 & x <= 1', 1, -1)).toContain('negative multiplier');
    expect(faultOf('x != 0 & x >= 1', 1, 1)).toContain('disequality');
  });
});
