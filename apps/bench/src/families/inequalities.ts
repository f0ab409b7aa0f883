import { cube, decimal, script, sum, upTo } from './script.js';

/**
 * Whether exp on [0, 1] exceeds its Taylor polynomial by `share` / (degree + 1)!. The remainder is largest at 1,
 * where it lies between one and two such units.
 */
export function taylor(degree: number, share: 1 | 2): string {
  const horner = upTo(degree).reduceRight((inner, index) => `(+ 1.0 (* (/ x ${decimal(index + 1)}) ${inner}))`, '1.0');
  const factorial = upTo(degree + 1).reduce((product, index) => product * (index + 1), 1);
  const exceeds = `(> (* ${decimal(factorial)} (- (exp x) ${horner})) ${decimal(share)})`;
  return script('ALL', { x: [0, 1] }, [exceeds], share === 1 ? 'sat' : 'unsat');
}

/** Whether the arithmetic mean of the n-th powers of n numbers can fall short of their product by `margin`. */
export function means(count: number, margin: number): string {
  const names = upTo(count).map((index) => `x${index}`);
  const powers = sum(names.map((name) => `(* ${names.map(() => name).join(' ')})`));
  const short = `(< (+ (/ ${powers} ${decimal(count)}) ${decimal(margin)}) (* ${names.join(' ')}))`;
  return script('QF_NRA', cube(names, 0.5, 1.5), [short], 'unsat');
}
