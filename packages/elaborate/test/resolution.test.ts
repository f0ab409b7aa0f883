import { expect, test } from 'vitest';
import { propagate } from '../src/proof/resolution.js';
import { faultOf, hole } from '../src/proof/step.js';
import { createBench } from './notation.js';

test('propagation goes through premises and conjunctions, and keeps only the literals that it needs', () => {
  const { terms, read } = createBench();
  const premises = ['(not p) (= x 1)', '(> x 1) q'].map((text) => hole(read(text), 'given'));
  const step = propagate(terms, read('(not p) q (< y 0)'), premises)!;
  expect(step.clause).toEqual(read('(not p) q'));
  expect(faultOf(terms, step)).toBeUndefined();
  expect(propagate(terms, read('q'), premises)).toBeUndefined();
});
