/** Reads the command line. It takes Z3's spelling of flags (`-in`, `-T:10`) too, which Node's own parser cannot. */
import { existsSync } from 'node:fs';
import { commandFlags, solverFlags } from './flags.js';
import { peerFlags, setParameter, tuningOf } from './peers.js';
import { STANDARD_INPUT, UsageError, type Flag, type Request } from './request.js';

const PARAMETER = /^([a-z][\w.-]*)=(?!.*\.(?:smt2?|dr)$)(.*)$/i;
const PLAIN_VALUE = /^(\w[\w-]*|[\d.]+)$/;

export function readArguments(args: readonly string[]): Request {
  const request: Request = {
    files: [],
    options: {},
    presets: {},
    functions: [],
    jobs: 1,
    switches: new Set(),
    outputs: new Map(),
  };
  const flags = [...commandFlags(), ...solverFlags(), ...peerFlags()];
  const rest = [...args];
  for (let arg; (arg = rest.shift()) !== undefined;) {
    if (arg === '--') request.files.push(...rest.splice(0));
    else if (arg === STANDARD_INPUT || !arg.startsWith('-')) readOperand(arg, request);
    else if (/^-j\d+$/.test(arg)) rest.unshift('-j', arg.slice(2));
    else readFlag(arg, rest, flags, request);
  }
  checkCombination(request);
  if (request.files.length === 0) request.files.push(STANDARD_INPUT);
  return request;
}

/** A file may have `=` in its name. */
function readOperand(arg: string, request: Request): void {
  const parameter = PARAMETER.exec(arg);
  if (!parameter || existsSync(arg)) request.files.push(arg);
  else blaming(parameter[1], () => setParameter(request, parameter[1], parameter[2]));
}

function readFlag(arg: string, rest: string[], flags: readonly Flag[], request: Request): void {
  const separator = arg.search(arg.startsWith('--') ? /=/ : /[:=]/);
  const name = separator < 0 ? arg : arg.slice(0, separator);
  const flag = flags.find(({ names }) => names.includes(name));
  const fits = flag && (separator < 0 || flag.value);
  const tuning = fits ? undefined : tuningOf(arg);
  if (tuning === 'open' && PLAIN_VALUE.test(rest.at(0) ?? '') && !existsSync(rest[0])) rest.shift();
  if (tuning) return;
  if (!flag) throw new UsageError(`unknown flag '${name}'${hintFor(name, flags)}`);
  if (!fits) throw new UsageError(`${name} takes no value`);
  const value = separator >= 0 ? arg.slice(separator + 1) : flag.value ? rest.shift() : '';
  if (flag.value && (!value || value.startsWith('--')))
    throw new UsageError(`${name} needs a value: ${name} ${flag.value}`);
  blaming(name, () => flag.apply?.(request, value ?? ''));
}

function blaming(name: string, apply: () => void): void {
  try {
    apply();
  } catch (error) {
    throw error instanceof RangeError ? new UsageError(`${name}: ${error.message}`) : error;
  }
}

/** Points to a flag that starts with the same three letters. */
function hintFor(name: string, flags: readonly Flag[]): string {
  const start = `--${name.replace(/^-+/, '').toLowerCase().slice(0, 3)}`;
  const similar = flags.flatMap(({ names, help }) => (help ? names : [])).find((each) => each.startsWith(start));
  return similar && start.length > 2 ? `: did you mean '${similar}'?` : '';
}

function checkCombination({ files, switches, outputs, axes }: Request): void {
  if (switches.has('in') && files.length > 0) throw new UsageError('--in reads standard input, so it takes no file');
  if (outputs.has('--plot') && files.length > 1) throw new UsageError('--plot draws one file at a time');
  if (outputs.has('--certificate') && files.length > 1) throw new UsageError('--certificate takes one file at a time');
  if (switches.has('translate') && (files.length > 1 || outputs.size > 0))
    throw new UsageError('--translate takes one file, and writes to standard output only');
  if (axes && !outputs.has('--plot')) throw new UsageError('--axes needs --plot');
}
