import { cube, decimal, script, square, sum, upTo } from './script.js';

/** Points in the unit square, each at least `distance` from the others. */
export function packing(points: number, distance: number, status: 'sat' | 'unsat'): string {
  const names = upTo(points).flatMap((point) => [`x${point}`, `y${point}`]);
  const apart = (a: number, b: number): string =>
    `(>= (+ ${square(`(- x${a} x${b})`)} ${square(`(- y${a} y${b})`)}) ${square(decimal(distance))})`;
  const pairs = upTo(points).flatMap((a) => upTo(a).map((b) => apart(a, b)));
  return script('QF_NRA', cube(names, 0, 1), pairs, status);
}

/** A planar arm of unit links, whose tip must be at `reach` times its full length, in a direction of 3 : 4. */
export function arm(links: number, reach: number): string {
  const joints = upTo(links).map((joint) => `q${joint}`);
  const tip = (along: string): string => sum(joints.map((_, link) => `(${along} ${sum(joints.slice(0, link + 1))})`));
  const target = [
    `(= ${tip('cos')} ${decimal(0.6 * reach * links)})`,
    `(= ${tip('sin')} ${decimal(0.8 * reach * links)})`,
  ];
  return script('ALL', cube(joints, -2.5, 2.5), target, reach < 1 ? 'sat' : 'unsat');
}
