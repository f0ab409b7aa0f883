/** Reads the command line. It takes Z3's spelling of flags (`-in`, `-T:10`) too, which Node's own parser cannot. */
import { commandFlags, foreignFlags, solverFlags, UsageError, type Flag, type Request } from './flags.js';

export const STANDARD_INPUT = '-';

export function readArguments(args: readonly string[]): Request {
  const request: Request = { files: [], options: {}, functions: [], switches: new Set() };
  const flags = [...commandFlags(), ...solverFlags(), ...foreignFlags()];
  const rest = [...args];
  for (let arg; (arg = rest.shift()) !== undefined;) {
    if (arg === '--') request.files.push(...rest.splice(0));
    else if (arg === STANDARD_INPUT || !arg.startsWith('-')) request.files.push(arg);
    else readFlag(arg, rest, flags, request);
  }
  checkCombination(request);
  if (request.files.length === 0) request.files.push(STANDARD_INPUT);
  return request;
}

function readFlag(arg: string, rest: string[], flags: readonly Flag[], request: Request): void {
  const separator = arg.search(arg.startsWith('--') ? /=/ : /[:=]/);
  const name = separator < 0 ? arg : arg.slice(0, separator);
  const flag = flags.find(({ names }) => names.includes(name));
  if (!flag) throw new UsageError(`unknown flag '${name}'${hintFor(name, flags)}`);
  if (separator >= 0 && !flag.value) throw new UsageError(`${name} takes no value`);
  const value = separator >= 0 ? arg.slice(separator + 1) : flag.value ? rest.shift() : '';
  if (flag.value && (!value || value.startsWith('--')))
    throw new UsageError(`${name} needs a value: ${name} ${flag.value}`);
  try {
    flag.apply?.(request, value ?? '');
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

function checkCombination({ files, switches, plot, axes }: Request): void {
  if (switches.has('in') && files.length > 0) throw new UsageError('--in reads standard input, so it takes no file');
  if (plot !== undefined && files.length > 1) throw new UsageError('--plot draws one file at a time');
  if (axes && plot === undefined) throw new UsageError('--axes needs --plot');
}
