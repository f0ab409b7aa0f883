/** From start to answer on the paper's example, against a Node that does nothing. The two take turns, so that a busy spell slows both. */
import { fileURLToPath } from 'node:url';
import { KSMT } from './ksmt.js';
import { figure, machine, table } from './markdown.js';
import { measure, peakOfAll, type Measurement } from './measure.js';
import { clearProgress, showProgress } from './progress.js';
import type { Settings } from './settings.js';

const ROUNDS = 31;
const EXAMPLE = fileURLToPath(new URL('../../../examples/hyperbola.smt2', import.meta.url));

export async function startUpTable({ limit }: Settings): Promise<string> {
  const idle: Measurement[] = [];
  const solving: Measurement[] = [];
  for (let round = 1; round <= ROUNDS; round++) {
    showProgress(`round ${round} of ${ROUNDS}`);
    idle.push(await measure([process.execPath, '-e', '0'], limit));
    solving.push(await measure([...KSMT, EXAMPLE], limit));
  }
  clearProgress();
  const failed = solving.find(({ output }) => output !== 'unsat\n');
  if (failed) throw new Error(`ksmt did not refute the example: ${failed.output}`);
  const [base, own] = [idle, solving].map((runs) => [medianMilliseconds(runs), peakOfAll(runs) ?? NaN]);
  const rows = [
    ['node -e 0', ...base.map((value) => figure(value))],
    ['ksmt examples/hyperbola.smt2', ...own.map((value) => figure(value))],
    ['ratio', ...own.map((value, index) => figure(value / base[index], 2))],
  ];
  const method = `Median wall time and peak memory of ${ROUNDS} runs. ${machine()}.`;
  return `${method}\n\n${table(['command', 'ms', 'MB'], rows)}`;
}

function medianMilliseconds(runs: readonly Measurement[]): number {
  return 1000 * runs.map(({ seconds }) => seconds).sort((a, b) => a - b)[runs.length >> 1];
}
