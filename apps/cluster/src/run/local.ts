/**
 * A server and a worker for one run. The server listens on a socket that only this user can reach. Its data are in the
 * user's cache, under a name that the same command finds again, until the run has ended well.
 */
import { fork, spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { addressOf, type Address } from '../queue/redis.js';
import { digestOf } from '../queue/work.js';
import type { RunCommand } from '../usage.js';

export interface Local {
  readonly address: Address;
  /** Rejects if the server, or the worker, has ended by itself. */
  readonly failure: Promise<never>;
  stop(keepsData: boolean): Promise<void>;
}

const MISSING =
  "redis-server is not installed. Get it with 'apt install redis-server', 'brew install redis' or " +
  "'conda install -c conda-forge redis-server', or name a server with --redis URL";

/** The shell ends the server once its input closes, which it does even if this process is killed. */
const KEEPER = `exec 3<&0; redis-server "$@" & server=$!
  { read -r _ <&3; kill $server; } & wait $server; rmdir "$0"`;

export async function startLocal({ jobs, request }: RunCommand, program: string): Promise<Local> {
  if (spawnSync('redis-server', ['--version']).error) throw new Error(MISSING);
  const data = await dataFolder(request.files);
  const folder = mkdtempSync(join(tmpdir(), 'ksmt-'));
  const socket = join(folder, 'redis');
  const settings = {
    port: '0',
    unixsocket: socket,
    dir: data,
    pidfile: join(data, 'pid'),
    appendonly: 'yes',
    save: '',
    'maxmemory-policy': 'noeviction',
  };
  const flags = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, value]);
  const server = spawn('/bin/sh', ['-c', KEEPER, folder, ...flags], { detached: true });
  let said = '';
  for (const stream of [server.stdout, server.stderr])
    stream.on('data', (text) => (said = `${said}${text}`.slice(-300)));
  const ended = once(server, 'exit');
  const lost = ended.then(() => Promise.reject(new Error(`redis-server has ended: …${said}`)));
  while (!existsSync(socket)) await Promise.race([sleep(5), lost]);

  const args = ['worker', `--jobs=${jobs}`, ...request.functions.map((path) => `--functions=${path}`)];
  const env = { ...process.env, KSMT_REDIS_URL: `unix:${socket}`, KSMT_REDIS_PASSWORD: undefined };
  let [worker, isStopping]: [ChildProcess | undefined, boolean] = [undefined, false];
  const keepWorker = async (): Promise<void> => {
    while (!isStopping) {
      worker = fork(program, args, { env, detached: true, stdio: ['ignore', 2, 2, 'ipc'] });
      const [status] = await once(worker, 'exit');
      if (status) throw new Error('the worker could not start');
    }
  };
  const kept = keepWorker();
  const failure = Promise.race([lost, kept.then(() => lost)]);
  failure.catch(() => {});

  const stop = async (keepsData: boolean): Promise<void> => {
    isStopping = true;
    worker?.kill(keepsData ? 'SIGTERM' : 'SIGKILL');
    await kept.catch(() => {});
    server.stdin.on('error', () => {}).end();
    await ended;
    if (!keepsData) rmSync(data, { recursive: true, force: true });
  };
  return { address: addressOf(`unix:${socket}`), failure, stop };
}

/** Two runs of the same files at once have a folder each. */
async function dataFolder(files: readonly string[]): Promise<string> {
  const name = digestOf(JSON.stringify(files.map((path) => resolve(path)))).slice(0, 16);
  for (let copy = 0; ; copy++) {
    const folder = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'ksmt-cluster', `${name}-${copy}`);
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    // The server of a run that was just killed takes a moment to end.
    for (let tries = 0; tries < 20 && isInUse(folder); tries++) await sleep(100);
    if (!isInUse(folder)) return folder;
  }
}

function isInUse(folder: string): boolean {
  try {
    return process.kill(Number(readFileSync(join(folder, 'pid'), 'utf8')), 0);
  } catch {
    return false;
  }
}
