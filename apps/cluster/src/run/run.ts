/** `ksmt-cluster run`. */
import { log } from '../log.js';
import { functionsIn, loadModules } from '../queue/modules.js';
import { inspect, type Address } from '../queue/redis.js';
import type { RunCommand } from '../usage.js';
import { Batch } from './batch.js';
import { Jobs } from './jobs.js';
import { startLocal } from './local.js';
import { Progress } from './progress.js';

const INTERRUPTED = 130;

export async function run(command: RunCommand, program: string): Promise<number> {
  const { files, functions } = command.request;
  // This finds a function that two modules define.
  await functionsIn(functions);
  const modules = await loadModules(functions);
  const local = command.address ? undefined : await startLocal(command, program);
  const address = command.address ?? (local?.address as Address);
  const interruption = new Promise<undefined>((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => resolve(undefined));
  });
  let isWell: boolean | undefined;
  try {
    await inspect(address);
    const jobs = new Jobs(address);
    const progress = new Progress(files.length, jobs);
    const batch = new Batch(command, modules, jobs, progress);
    isWell = await Promise.race([batch.run(), interruption, ...(local ? [local.failure] : [])]);
    progress.stop();
    jobs.close();
    if (isWell === undefined) log('interrupted: the same command takes the run up again');
    else if (!local) await Promise.race([jobs.clear(), interruption]);
  } finally {
    await local?.stop(isWell === undefined);
  }
  return isWell === undefined ? INTERRUPTED : Number(!isWell);
}
