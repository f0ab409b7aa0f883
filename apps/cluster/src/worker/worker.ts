/** `ksmt-cluster worker`: takes jobs until it is told to stop, and then hands back those that it holds. */
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue, UnrecoverableError, WaitingError, Worker, type Job } from 'bullmq';
import { log, messageOf } from '../log.js';
import { loadModules } from '../queue/modules.js';
import { complainer, connectionTo, inspect } from '../queue/redis.js';
import { LIVES, QUEUE, WITHDRAWN, type Outcome, type Work } from '../queue/work.js';
import type { WorkerCommand } from '../usage.js';
import { Pool } from './pool.js';

const LOOK_MILLISECONDS = 250;
const CLOSE_MILLISECONDS = 3000;

export async function work({ address, jobs, functions, lock }: WorkerCommand): Promise<number> {
  await loadModules(functions);
  await inspect(address);
  const connection = connectionTo(address);
  const complain = complainer(address);
  const pool = new Pool(functions);
  // A worker that a run has started has a channel to it, and keeps quiet.
  const isLocal = process.connected === true;
  const queue = new Queue(QUEUE, { connection, skipMetasUpdate: true }).on('error', complain);

  const take = async (job: Job<Work>, token?: string, signal?: AbortSignal): Promise<Outcome> => {
    const refuse = (reason: string): never => {
      if (!isLocal) log(`refused a job: ${reason}`);
      throw new UnrecoverableError(`a worker refused the job: ${reason}`);
    };
    const { version } = job.data;
    if (version !== VERSION) refuse(`it is ksmt-cluster ${VERSION}, and the job is from ${version}`);
    const id = job.id as string;
    const look = async (): Promise<void> => {
      if ((await queue.getJobLogs(id)).logs.includes(WITHDRAWN)) worker.cancelJob(id, WITHDRAWN);
    };
    const timer = setInterval(() => void look().catch(complain), LOOK_MILLISECONDS);
    let reply;
    try {
      reply = await pool.ask(job.data, signal as AbortSignal);
    } catch (error) {
      if (!signal?.aborted)
        throw new Error(`it has killed its solver ${LIVES} times (${messageOf(error)})`, { cause: error });
      if (signal.reason === WITHDRAWN) throw new UnrecoverableError(WITHDRAWN);
      if (signal.reason === 'stop') await job.moveToWait(token);
      throw new WaitingError();
    } finally {
      clearInterval(timer);
    }
    return 'outcome' in reply ? reply.outcome : refuse(reply.refusal);
  };

  const worker = new Worker<Work, Outcome>(QUEUE, (job, token, signal) => take(job, token, signal), {
    connection,
    concurrency: jobs,
    lockDuration: Math.round(1000 * lock),
    lockRenewTime: Math.round((1000 * lock) / 3),
    stalledInterval: Math.round((1000 * lock) / 3),
    maxStalledCount: LIVES - 1,
    runRetryDelay: 1000,
  });
  worker.on('error', complain);
  // A job whose lock is lost is another worker's by now.
  worker.on('lockRenewalFailed', (ids) => ids.forEach((id) => worker.cancelJob(id, 'lost')));
  worker.on('failed', (job, { message }) => void (message === WITHDRAWN && job?.remove().catch(() => {})));
  if (!isLocal) log(`taking work from ${address.name} on ${jobs} ${jobs === 1 ? 'core' : 'cores'}`);

  await new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve).once('disconnect', resolve));
  const closed = worker.close();
  worker.cancelAllJobs('stop');
  await Promise.race([closed, sleep(CLOSE_MILLISECONDS)]);
  return 0;
}
