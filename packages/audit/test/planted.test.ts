import { describe, expect, it } from 'vitest';
import { LemmaChecker } from '../src/index.js';
import { plantFalseLemma, plantFalseOrder } from './planting.js';

describe('a lemma that is false at a planted point', () => {
  it('is never proved, and nearly always rejected', () => {
    const checker = new LemmaChecker();
    for (let seed = 0; seed < 300; seed++)
      expect(checker.check(plantFalseLemma(seed), 40_000).status, `seed ${seed}`).not.toBe('proved');
    expect(checker.counts.rejected).toBeGreaterThanOrEqual(290);
  });

  it('is not proved from the axioms of any function', () => {
    const checker = new LemmaChecker();
    for (let seed = 0; seed < 136; seed++)
      expect(checker.check(plantFalseOrder(seed), 60_000).status, `seed ${seed}`).not.toBe('proved');
  });
});
