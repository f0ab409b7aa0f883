import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { Redis } from 'ioredis';
import { onTestFinished } from 'vitest';

export const hasRedis = !spawnSync('redis-server', ['--version']).error;

const CLUSTER = fileURLToPath(new URL('../bin/ksmt-cluster.js', import.meta.url));
const KSMT = fileURLToPath(new URL('../../cli/bin/ksmt.js', import.meta.url));

export function folder() {
  const path = mkdtempSync(join(tmpdir(), 'ksmt-cluster-'));
  onTestFinished(() => rmSync(path, { recursive: true, force: true }));
  return path;
}

export function files(texts, extension = 'smt2') {
  const home = folder();
  return texts.map((text, index) => {
    const path = join(home, `${index}.${extension}`);
    writeFileSync(path, text);
    return path;
  });
}

/** The process is killed with its test. `done` has what it printed. */
function start(program, args, env = {}) {
  const child = spawn(program, args, { env: { ...process.env, KSMT_REDIS_URL: '', ...env } });
  const said = { out: '', err: '' };
  child.stdout.on('data', (text) => (said.out += text));
  child.stderr.on('data', (text) => (said.err += text));
  const done = once(child, 'close').then(([status]) => ({ ...said, status }));
  const kill = (signal = 'SIGKILL') => (child.kill(signal), done);
  onTestFinished(async () => void (await kill()));
  return { said, done, kill };
}

export const cluster = (args, env = {}) =>
  start(process.execPath, [CLUSTER, ...args], { XDG_CACHE_HOME: folder(), ...env });
export const ksmt = (args) => start(process.execPath, [KSMT, ...args]).done;

export async function until(holds) {
  while (!(await holds())) await sleep(20);
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A real server on a free local port, which writes each change to disk. */
export async function redis(...flags) {
  const [port, home] = [await freePort(), folder()];
  const settings = ['--port', `${port}`, '--bind', '127.0.0.1', '--dir', home, '--appendonly', 'yes', ...flags];
  let server;
  const begin = async () => {
    server = start('redis-server', settings);
    await until(() => server.said.out.includes('Ready to accept'));
  };
  await begin();
  const ask = async (question) => {
    const client = new Redis({ port, host: '127.0.0.1' });
    return question(client).finally(() => client.disconnect());
  };
  const restart = () => server.kill().then(begin);
  return { url: `redis://127.0.0.1:${port}`, port, ask, restart };
}
