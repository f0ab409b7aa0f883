import { decimal, randomFrom, script, upTo } from './script.js';

/**
 * A template for invariants, by Farkas' lemma. A program starts at x = y = 0 and runs through so many loops, each of which
 * raises both; between them it adds constants. Wanted is a·x + b·y + c ≥ 0 for each loop, such that in the end x - y is at
 * least what the constants add up to, plus the excess. There is one unless the excess is positive.
 */
export function invariants(loops: number, excess: number): string {
  const random = randomFrom(loops);
  const shifts = upTo(loops - 1).map(() => upTo(2).map(() => Math.floor(9 * random()) - 4));
  const claim = shifts.reduce((total, [x, y]) => total + x - y, excess);
  const after = (loop: number, [x, y]: readonly number[]): string[] => [
    `a${loop}`,
    `b${loop}`,
    `(+ c${loop} (* ${decimal(x)} a${loop}) (* ${decimal(y)} b${loop}))`,
  ];
  const implications = [
    ...upTo(loops).map((loop) => ({ loop, goal: after(loop, [1, 1]) })),
    ...shifts.map((shift, loop) => ({ loop, goal: after(loop + 1, shift) })),
    { loop: loops - 1, goal: ['1.0', '(- 1.0)', decimal(-claim)] },
  ];
  const conditions = implications.map(({ loop, goal: [a, b, c] }, i) => {
    const gap = (given: string, wanted: string): string => `(- (* m${i} ${given}${loop}) (* n${i} ${wanted}))`;
    const signs = `(>= m${i} 0) (>= n${i} 0) (or (< ${gap('c', c)} 0) (> n${i} 0))`;
    return `(and ${signs} (= ${gap('a', a)} 0) (= ${gap('b', b)} 0) (<= ${gap('c', c)} 0))`;
  });
  const names = [
    ...upTo(loops).flatMap((loop) => [`a${loop}`, `b${loop}`, `c${loop}`]),
    ...implications.flatMap((_, i) => [`m${i}`, `n${i}`]),
  ];
  return script('QF_NRA', names, ['(>= c0 0)', ...conditions], excess > 0 ? 'unsat' : 'sat');
}
