/** Runs the real command, as it was built. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const BIN = fileURLToPath(new URL('../bin/ksmt.js', import.meta.url));
export const example = (name) => fileURLToPath(new URL(`../../../examples/${name}`, import.meta.url));

/** With δ = 0 and no search for points, this equation is never decided. */
export const ENDLESS = `(set-option :precision 0) (set-option :linearisation local) (set-option :refine false)
  ${[...'abcdef'].map((name) => `(declare-const ${name} Real [1, 2])`).join(' ')}
  (assert (= (+ (sin a) (sin b) (sin c) (sin d) (sin e) (sin f)) (+ 5 (* a b c d e f 0.1))))`;

export function ksmt(args, input = '', nodeFlags = []) {
  const { stdout, stderr, status } = spawnSync(process.execPath, [...nodeFlags, BIN, ...args], {
    input,
    encoding: 'utf8',
    timeout: 100_000,
  });
  return { stdout, stderr, status };
}

/** The command on pipes that stay open. */
export function converse(args = []) {
  const child = spawn(process.execPath, [BIN, ...args]);
  const closed = once(child, 'close');
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const hear = async () => (await lines.next()).value;
  onTestFinished(() => void child.kill('SIGKILL'));
  const ask = (text) => {
    child.stdin.write(text);
    return hear();
  };
  return { child, hear, ask, status: async () => (await closed)[0] };
}

/** The path of a new file with those contents, which lasts for the test. */
export function file(name, contents) {
  const folder = mkdtempSync(join(tmpdir(), 'ksmt-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}
