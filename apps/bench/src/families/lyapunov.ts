import { cube, decimal, randomFrom, script, sum, upTo } from './script.js';

/**
 * A neural Lyapunov function V = Σ log cosh(wᵢ · x) / width for a rotating, damped flow. Asks for a state off the
 * origin where V falls more slowly than `rate` · |x|². tanh is written with exp, which more solvers know.
 */
export function lyapunov(width: number, dimension: number, rate: number): string {
  const random = randomFrom(width + dimension);
  const states = upTo(dimension).map((index) => `x${index}`);
  const flow = states.map((state, index) => {
    const [next, previous] = [states[(index + 1) % dimension], states.at(index - 1)];
    return `(f${state} (- (* 0.3 (sin ${next})) (* 0.2 ${previous}) ${state}))`;
  });
  const neurons = upTo(width).map(() => {
    const weights = states.map(() => decimal(2 * random() - 1));
    const along = (prefix: string): string =>
      sum(states.map((state, index) => `(* ${weights[index]} ${prefix}${state})`));
    return `(* (- 1.0 (/ 2.0 (+ (exp (* 2.0 ${along('')})) 1.0))) ${along('f')})`;
  });
  const norm = sum(states.map((state) => `(* ${state} ${state})`));
  const slow = `(let (${flow.join(' ')}) (> (/ ${sum(neurons)} ${decimal(width)}) (* ${decimal(-rate)} ${norm})))`;
  return script('ALL', cube(states, -1, 1), [`(>= ${norm} 0.04)`, slow]);
}
