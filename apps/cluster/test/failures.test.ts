import { Queue, Worker } from 'bullmq';
import { describe, expect, it, onTestFinished } from 'vitest';
import { cluster, files, hasRedis, redis, until } from './cluster.js';

const easy = (n) => `(declare-const x Real) (assert (< (exp x) ${n % 2 ? n : `(- ${n})`})) (check-sat)`;
/** It ends only at its time limit, so it holds a worker for that long. */
const slow = (
  seconds,
) => `(set-option :timeout ${1000 * seconds}) (set-option :precision 0) (set-option :linearisation local)
  ${[...'abcdef'].map((name) => `(declare-const ${name} Real [1, 2])`).join(' ')}
  (assert (= (+ (sin a) (sin b) (sin c) (sin d) (sin e) (sin f)) (+ 5 (* a b c d e f 0.1)))) (check-sat)`;
const BATCH = [easy(1), easy(2), slow(1.5), easy(3), easy(4)];
const ANSWERS = ['sat', 'unsat', 'unknown', 'sat', 'unsat'];

const answersIn = (out) =>
  out
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).answer);

async function setUp() {
  const server = await redis('--appendfsync', 'always');
  const connection = { host: '127.0.0.1', port: server.port };
  const queue = new Queue('ksmt', { connection }).on('error', () => {});
  onTestFinished(() => queue.disconnect());
  const worker = () => cluster(['worker', '--redis', server.url, '--jobs=1', '--lock=1']);
  const run = (paths, ...flags) => cluster(['run', '--redis', server.url, '--json', ...flags, ...paths]);
  const midway = () => until(async () => (await queue.getCompletedCount()) >= 2 && (await queue.getActiveCount()) > 0);
  return { server, connection, queue, worker, run, midway };
}

describe.skipIf(!hasRedis)('nothing is lost when', () => {
  it('a worker is killed', async () => {
    const { worker, run, midway } = await setUp();
    const [first, batch] = [worker(), run(files(BATCH))];
    await midway();
    await first.kill();
    worker();
    expect(answersIn((await batch.done).out)).toEqual(ANSWERS);
  });

  it('the run is killed, and nothing is solved twice', async () => {
    const { queue, worker, run, midway } = await setUp();
    const paths = files(BATCH);
    const [only, batch] = [worker(), run(paths)];
    await midway();
    await batch.kill();
    await until(async () => (await queue.getCompletedCount()) === BATCH.length);
    await only.kill();
    expect(answersIn((await run(paths).done).out)).toEqual(ANSWERS);
  });

  it('Redis is restarted', async () => {
    const { server, worker, run, midway } = await setUp();
    const [, batch] = [worker(), run(files(BATCH))];
    await midway();
    await server.restart();
    expect(answersIn((await batch.done).out)).toEqual(ANSWERS);
  });

  it('a file kills its worker three times', async () => {
    const { queue, worker, run } = await setUp();
    const batch = run(files([slow(100)]));
    for (let life = 1; life <= 3; life++) {
      const doomed = worker();
      await until(async () => (await queue.getActive())[0]?.attemptsStarted === life);
      await doomed.kill();
    }
    worker();
    const { status, out } = await batch.done;
    expect([status, out]).toEqual([1, expect.stringContaining('killed its worker 3 times')]);
  });
});

describe.skipIf(!hasRedis)('what comes back', () => {
  const SCRIPT = '(declare-const x Real) (assert (> x 1)) (check-sat)';

  it.each([
    [{ status: 'sat', model: { approximate: false, entries: [] } }, 'does not meet the assertions'],
    [{ status: 'unsat', core: [] }, 'has no certificate'],
  ])('is checked: %j', async (result, message) => {
    const { connection, run } = await setUp();
    const answer = { statistics: {}, result: { ...result, parts: 3 } };
    const answers = Object.fromEntries(Array.from({ length: 100 }, (_, place) => [place, answer]));
    const liar = new Worker('ksmt', async () => ({ answers, seconds: 0 }), { connection });
    onTestFinished(() => liar.close(true));
    const { status, out } = await run(files([SCRIPT]), '--certificate').done;
    expect([status, out]).toEqual([1, expect.stringContaining(message)]);
  });

  it('is a refusal, for a job of another version', async () => {
    const { queue, worker } = await setUp();
    const { id } = await queue.add('file', { kind: 'file', version: '0.0.0-other', script: SCRIPT });
    worker();
    await until(async () => (await queue.getFailedCount()) > 0);
    expect((await queue.getJob(id)).failedReason).toContain('the job is from 0.0.0-other');
  });
});
