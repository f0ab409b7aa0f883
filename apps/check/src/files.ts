import { closeSync, fstatSync, openSync, readFileSync, readSync, statSync, writeSync } from 'node:fs';
import { isatty } from 'node:tty';

const [STDIN, STDERR] = [0, 2];
const MOST_BYTES = 2 ** 28;

/** Bytes that are no UTF-8 are read as Latin-1, so that names which differ stay different. */
export function readProblem(path: string): string {
  const bytes = reading(path, () => {
    if (statSync(path).size > MOST_BYTES) throw new Error(`it is longer than the limit of ${MOST_BYTES} bytes`);
    return readFileSync(path);
  });
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    return bytes.toString('latin1');
  }
}

/** The text of a file, as it is asked for. Once that takes long, standard error shows how far it has come. */
export function* piecesOf(path: string): Generator<string> {
  const file = path === '-' ? STDIN : reading(path, () => openSync(path, 'r'));
  const { size } = fstatSync(file);
  const buffer = Buffer.alloc(4096);
  const [lineStart, lineEnd, every] = isatty(STDERR) ? ['\r\x1b[K', '', 200] : ['', '\n', 5000];
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let [done, due] = [0, Date.now() + Math.max(every, 1000)];
  try {
    for (let count; (count = reading(path, () => readSync(file, buffer))) > 0; done += count) {
      const progress = size > 0 ? `${Math.floor((100 * done) / size)}%` : `${done} bytes`;
      if (Date.now() > due) writeSync(STDERR, `${lineStart}checked ${progress}${lineEnd}`);
      if (Date.now() > due) due = Date.now() + every;
      yield (decoder ??= new TextDecoder(encodingOf(buffer))).decode(buffer.subarray(0, count), { stream: true });
    }
  } finally {
    writeSync(STDERR, lineStart);
    closeSync(file);
  }
}

function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : 'utf-8';
}

function reading<Value>(path: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    const reason = (error as Error).message.replace(/^\w+: |, \w+( '.*')?$/gs, '');
    throw new Error(`cannot read ${path}: ${reason}`, { cause: error });
  }
}
