import { cube, decimal, randomFrom, script, upTo } from './script.js';

/** A job shop: each job visits every machine in an order of its own, and all must be done by the deadline. */
export function jobShop(jobs: number, machines: number, deadline: number): string {
  const random = randomFrom(jobs * machines);
  const lengths = upTo(jobs).map(() => upTo(machines).map(() => 1 + Math.floor(9 * random())));
  const start = (job: number, machine: number): string => `t${job}_${machine}`;
  const end = (job: number, machine: number): string => `(+ ${start(job, machine)} ${decimal(lengths[job][machine])})`;
  const routes = upTo(jobs).flatMap((job) => {
    const keys = upTo(machines).map(random);
    const route = upTo(machines).sort((a, b) => keys[a] - keys[b]);
    const next = (leg: number): string => (leg + 1 < machines ? start(job, route[leg + 1]) : decimal(deadline));
    return route.map((machine, leg) => `(<= ${end(job, machine)} ${next(leg)})`);
  });
  const turns = upTo(machines).flatMap((machine) =>
    upTo(jobs).flatMap((job) =>
      upTo(job).map(
        (other) =>
          `(or (<= ${end(job, machine)} ${start(other, machine)}) (<= ${end(other, machine)} ${start(job, machine)}))`,
      ),
    ),
  );
  const starts = upTo(jobs).flatMap((job) => upTo(machines).map((machine) => start(job, machine)));
  return script('QF_LRA', cube(starts, 0, deadline), [...routes, ...turns]);
}
