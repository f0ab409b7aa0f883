/** The process that solves, one job at a time. Its arguments are the worker's process id, and its modules of functions. */
import { messageOf } from '../log.js';
import { loadModules } from '../queue/modules.js';
import type { Outcome, Work } from '../queue/work.js';
import { solve } from './solve.js';

export type Reply = { readonly outcome: Outcome } | { readonly refusal: string };

const [parent, ...paths] = process.argv.slice(2);
const modules = loadModules(paths);

/** A busy process doesn't hear that its channel has closed. */
function endIfOrphaned(): void {
  if (process.ppid !== Number(parent)) process.exit(1);
}

async function answer(work: Work): Promise<Reply> {
  try {
    const known = await modules;
    const functions = work.modules.flatMap((digest) => {
      const found = known.get(digest);
      if (!found) throw new Error('it was not started with the same --functions');
      return found;
    });
    return { outcome: await solve(work, functions, endIfOrphaned) };
  } catch (error) {
    return { refusal: messageOf(error) };
  }
}

// A terminal sends Ctrl-C to every process, and it is for the worker to act on.
process.on('SIGINT', () => {});
process.on('disconnect', () => process.exit());
process.on('message', (work: Work) => void answer(work).then((reply) => process.send?.(reply, () => {})));
