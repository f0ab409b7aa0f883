/** The way to the server, set up as BullMQ's guide to production asks. */
import { Redis } from 'ioredis';
import { UsageError } from 'ksmt/parts';
import { log, messageOf } from '../log.js';

export interface Address {
  /** It has no password, so it may be printed. */
  readonly name: string;
  readonly options: {
    readonly path?: string;
    readonly host?: string;
    readonly port?: number;
    readonly db?: number;
    readonly username?: string;
    readonly password?: string;
    readonly tls?: { readonly servername?: string };
  };
}

const CONNECT_MILLISECONDS = 10_000;
const QUIET_MILLISECONDS = 30_000;

export function addressOf(text: string, password?: string): Address {
  const path = /^unix:(?:\/\/)?(\/.*)$/.exec(text)?.[1];
  if (path) return { name: path, options: { path, password } };
  try {
    const url = new URL(text);
    const { hostname, protocol } = url;
    if (!/^rediss?:$/.test(protocol) || !hostname || !/^\/?\d*$/.test(url.pathname + url.search + url.hash))
      throw new RangeError();
    const [host, port] = [hostname.replace(/^\[|\]$/g, ''), Number(url.port || 6379)];
    const options = {
      host,
      port,
      db: Number(url.pathname.slice(1)),
      username: decodeURIComponent(url.username) || undefined,
      password: decodeURIComponent(url.password) || password,
      tls: protocol === 'rediss:' ? { servername: /^[\d.]+$|:/.test(host) ? undefined : host } : undefined,
    };
    return { name: `${hostname}:${port}`, options };
  } catch {
    throw new UsageError('--redis: expected redis://HOST:PORT/DATABASE, with any special sign of a password as %XX');
  }
}

/** Commands wait for a server that is away, for as long as it takes. */
export function connectionTo({ options }: Address): Address['options'] & {
  maxRetriesPerRequest: null;
  retryStrategy: (tries: number) => number;
} {
  return { ...options, maxRetriesPerRequest: null, retryStrategy: (tries) => Math.min(100 * tries, 2000) };
}

/** Throws if the server cannot be reached now, or could drop jobs. */
export async function inspect({ name, options }: Address): Promise<void> {
  const client = new Redis({ ...options, lazyConnect: true, retryStrategy: () => null });
  let cause: unknown;
  client.on('error', (error) => (cause ??= error));
  const timer = setTimeout(() => {
    cause ??= new Error('it does not answer');
    client.disconnect();
  }, CONNECT_MILLISECONDS);
  try {
    await client.connect();
    const memory = await client.info('memory');
    const policy = /^maxmemory_policy:(\S+)/m.exec(memory)?.[1] ?? 'noeviction';
    if (policy !== 'noeviction') throw new Error(`its maxmemory-policy is ${policy}, which drops jobs; set noeviction`);
    if (cause) throw cause;
  } catch (error) {
    const message = messageOf(cause ?? error);
    const shown = options.password ? message.replaceAll(options.password, '…') : message;
    throw new Error(`cannot use Redis at ${name}: ${shown}`, { cause: error });
  } finally {
    clearTimeout(timer);
    client.disconnect();
  }
}

/** A listener for the errors of connections, which mend themselves. It says each at most twice a minute. */
export function complainer({ name, options: { password } }: Address): (error: unknown) => void {
  const said = new Map<string, number>();
  return (error) => {
    const message = password ? messageOf(error).replaceAll(password, '…') : messageOf(error);
    if (Date.now() - (said.get(message) ?? 0) < QUIET_MILLISECONDS) return;
    said.set(message, Date.now());
    log(`Redis at ${name}: ${message}; trying again`);
  };
}
