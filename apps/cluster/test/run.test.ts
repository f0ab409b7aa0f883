import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Queue } from 'bullmq';
import { describe, expect, it } from 'vitest';
import { cluster, files, folder, freePort, hasRedis, ksmt, redis } from './cluster.js';

const X = '(declare-const x Real)';
const SCRIPTS = [
  `${X} (assert (= (* x x) 4)) (assert (> x 0)) (check-sat) (get-model) (assert (> x 3)) (check-sat)`,
  `${X} (assert (> (sin x) 1)) (check-sat)`,
  `${X} (assert (<= 1 x 3)) (minimize (+ (exp x) (/ 9 x))) (check-sat) (get-objectives)`,
  `${X} (assert (> x nothing)) (check-sat)`,
];

describe('bad usage', () => {
  it.each([
    [[], "the first argument is 'run' or 'worker'"],
    [['worker'], 'a worker needs --redis URL'],
    [['run'], 'run needs files'],
    [['run', '--redis', 'http://user:secret@127.0.0.1', 'a.smt2'], 'expected redis://'],
  ])('is refused: %j', async (args, message) => {
    const { status, err } = await cluster(args).done;
    expect(status).toBe(2);
    expect(err).toContain(message);
    expect(err).not.toContain('secret');
  });

  it('says how to get the server', async () => {
    const { status, err } = await cluster(['run', ...files(SCRIPTS)], { PATH: folder() }).done;
    expect([status, err]).toEqual([1, expect.stringContaining('apt install redis-server')]);
  });

  it('names a server that is not there, without the password', async () => {
    const place = `127.0.0.1:${await freePort()}`;
    const { status, err } = await cluster(['run', '--redis', `redis://:secret@${place}`, ...files(SCRIPTS)]).done;
    expect([status, err]).toEqual([1, expect.stringContaining(`cannot use Redis at ${place}`)]);
    expect(err).not.toContain('secret');
  });
});

describe.skipIf(!hasRedis)('a run', () => {
  it('prints what ksmt prints, on a server of its own that leaves nothing behind', async () => {
    const [paths, cache] = [files(SCRIPTS), folder()];
    const [ours, theirs] = await Promise.all([
      cluster(['run', '--certificate', '--jobs=2', ...paths], { XDG_CACHE_HOME: cache }).done,
      ksmt(paths),
    ]);
    const untimed = ({ out, status }) => [out.replace(/ +[\d.]+ s\b/g, ''), status];
    expect(untimed(ours)).toEqual(untimed(theirs));
    expect(ours.out).toContain('unsat');
    expect(readdirSync(join(cache, 'ksmt-cluster'))).toEqual([]);
  });

  it('reads .dr files and flows', async () => {
    const [infix] = files(['var: [0, 2] x; ctr: x^2 > 5;'], 'dr');
    const [flow] = files([
      `(set-logic QF_NRA_ODE) (declare-fun x () Real [0, 9]) (declare-fun a () Real [1, 1]) (declare-fun b () Real [0, 2])
       (declare-fun t () Real [1, 2]) (define-ode up ((= d/dt[x] x))) (assert (= [b] (integral 0. t [a] up))) (check-sat)`,
    ]);
    const { out } = await cluster(['run', '--json', '--jobs=1', infix, flow]).done;
    expect(out.match(/(?<="answer":")[\w-]+/g)).toEqual(['unsat', 'unsat']);
  });

  it('splits a hard check', async () => {
    const x = (i) => `x${i % 6}`;
    const each = (text) => Array.from({ length: 6 }, (_, i) => text(i)).join(' ');
    const wave = (i) =>
      `(* (sin (+ (* 3 ${x(i)}) ${x(i + 2)})) (cos (+ ${i} (* ${x(i)} ${x(i + 1)}))) (sin (- ${x(i + 3)} (* 2 ${x(i)}))))`;
    const paths = files([
      `${each((i) => `(declare-const ${x(i)} Real [0, 3])`)} (assert (> (+ ${each(wave)}) 4.3)) (check-sat)`,
    ]);
    const { status, out } = await cluster(['run', '--split', '--jobs=2', ...paths]).done;
    expect([status, out]).toEqual([0, 'unsat\n']);
  });

  it('takes a password from the environment, and removes its jobs', async () => {
    const server = await redis('--requirepass', 'secret');
    const env = { KSMT_REDIS_URL: server.url, KSMT_REDIS_PASSWORD: 'secret' };
    const worker = cluster(['worker', '--jobs=1'], env);
    const { out, err } = await cluster(['run', ...files(SCRIPTS.slice(1, 2))], env).done;
    expect(out).toBe('unsat\n');
    expect(err + worker.said.err).not.toContain('secret');
    const queue = new Queue('ksmt', { connection: { host: '127.0.0.1', port: server.port, password: 'secret' } });
    expect(await queue.getJobs().finally(() => queue.close())).toEqual([]);
  });

  it('refuses a server that may drop jobs', async () => {
    const { url } = await redis('--maxmemory-policy', 'allkeys-lru');
    expect((await cluster(['worker', '--redis', url]).done).err).toContain('set noeviction');
  });

  it('needs the same functions on the worker, and sends no code', async () => {
    const { url } = await redis();
    cluster(['worker', '--redis', url, '--jobs=1']);
    const erf = new URL('../../../examples/erf.js', import.meta.url).pathname;
    const { status, out, err } = await cluster([
      'run',
      '--redis',
      url,
      '--functions',
      erf,
      ...files(SCRIPTS.slice(1, 2)),
    ]).done;
    expect([status, out + err]).toEqual([1, expect.stringContaining('a worker refused the job')]);
  });
});
