import { cube, script, sum, upTo } from './script.js';

/** Broyden's function, with so many neighbours on either side: a square system whose solutions are irrational. */
export function broyden(count: number, band: number): string {
  const names = upTo(count).map((index) => `x${index}`);
  const equations = names.map((x, index) => {
    const [before, after] = [names.slice(Math.max(0, index - band), index), names.slice(index + 1, index + 1 + band)];
    const neighbours = sum([...before, ...after.map((name) => `(* 2 ${name})`)]);
    return `(= (+ (* (- 3 (* 2 ${x})) ${x}) 1) (/ ${neighbours} ${band}))`;
  });
  return script('QF_NRA', cube(names, -2, 2), equations, 'sat');
}
