/** Runs a command under a time limit. Memory is the peak resident set, which is sampled from /proc and so needs Linux. */
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';

export interface Measurement {
  readonly output: string;
  /** Wall time, from start to exit. */
  readonly seconds: number;
  readonly megabytes: number | undefined;
  readonly timedOut: boolean;
  readonly succeeded: boolean;
}

const MOST_OUTPUT = 1 << 24;

export function measure([program, ...args]: readonly string[], limit: number): Promise<Measurement> {
  const start = performance.now();
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'ignore'] });
  let [output, timedOut] = ['', false];
  let megabytes: number | undefined;
  let sampler: NodeJS.Timeout;
  const sample = (): void => {
    megabytes = peakOf(child.pid) ?? megabytes;
    sampler = setTimeout(sample, Math.min(50, (performance.now() - start) / 50));
  };
  sample();
  const deadline = setTimeout(() => {
    timedOut = true;
    child.kill('SIGKILL');
    // A wrapper script's own child may still hold the pipe open.
    child.stdout.destroy();
  }, limit * 1000);
  child.stdout.setEncoding('utf8').on('data', (chunk: string) => (output += output.length < MOST_OUTPUT ? chunk : ''));
  return new Promise((resolve) => {
    const finish = (status: unknown): void => {
      clearTimeout(sampler);
      clearTimeout(deadline);
      resolve({ output, seconds: (performance.now() - start) / 1000, megabytes, timedOut, succeeded: status === 0 });
    };
    child.on('error', finish).on('close', finish);
  });
}

function peakOf(pid: number | undefined): number | undefined {
  try {
    const kilobytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
    return kilobytes === undefined ? undefined : Number(kilobytes) / 1024;
  } catch {
    return undefined;
  }
}

/** The highest of the measurements' peaks, if any was seen. */
export function peakOfAll(runs: readonly { megabytes: number | undefined }[]): number | undefined {
  return runs.reduce((peak, { megabytes }) => Math.max(peak, megabytes ?? 0), 0) || undefined;
}
