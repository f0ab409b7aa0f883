/** Plants each fault in a copy of the workspace, and sees that a test fails. */
import { fileURLToPath } from 'node:url';
import { FAULTS, type Fault } from './list.js';
import { Scratch } from './scratch.js';

const WORKSPACE = fileURLToPath(new URL('../../../..', import.meta.url));

function verdictOn({ file, sound, faulty, test }: Fault, scratch: Scratch, healthy: Map<string, boolean>): string {
  const source = scratch.read(file);
  const [before, after, ...more] = source.split(sound);
  if (after === undefined || more.length > 0) return 'STALE (its text does not occur exactly once)';
  if (!healthy.has(test)) healthy.set(test, scratch.passes(test));
  if (!healthy.get(test)) return `UNTRIED (${test} fails without it)`;
  scratch.write(file, before + faulty + after);
  const survived = scratch.passes(test);
  scratch.write(file, source);
  return survived ? `MISSED by ${test}` : 'caught';
}

/** Plants the faults whose file or name holds one of the words, or all of them, and returns the exit status. */
export function plantFaults(words: readonly string[]): number {
  const chosen = FAULTS.filter(
    ({ file, name }) => words.length === 0 || words.some((word) => `${file} ${name}`.includes(word)),
  );
  if (chosen.length === 0) throw new RangeError(`no fault has any of these in its file or name: ${words.join(', ')}`);
  const scratch = new Scratch(WORKSPACE);
  const healthy = new Map<string, boolean>();
  let caught = 0;
  try {
    for (const fault of chosen) {
      const verdict = verdictOn(fault, scratch, healthy);
      if (verdict === 'caught') caught++;
      console.log(`${verdict}: ${fault.name} (${fault.file})`);
    }
  } finally {
    scratch.remove();
  }
  console.log(`${caught} of ${chosen.length} faults caught`);
  return caught === chosen.length ? 0 : 1;
}
