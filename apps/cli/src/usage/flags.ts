/** The command's flags. Those of the solver come from its one table of options. */
import { OPTIONS, type Options } from '@ksmt/core';
import { audit } from '@ksmt/core/audit';

/** What the command line asks for. */
export interface Request {
  files: string[];
  options: Options;
  functions: string[];
  switches: Set<Switch>;
  plot?: string;
  axes?: [string, string];
}

export type Switch = 'in' | 'model' | 'stats' | 'json' | 'trace' | 'smtlib2-compliant' | 'help' | 'version';

export interface Flag {
  /** The first is its own, and the others are what other solvers call it. */
  readonly names: readonly string[];
  /** What its value is called in the help; a switch has none. */
  readonly value?: string;
  /** A flag without help is not listed. */
  readonly help?: string;
  /** Throws a `RangeError` on a value that it cannot take. */
  readonly apply?: (request: Request, value: string) => void;
}

export class UsageError extends Error {}

const SYNONYMS: Partial<Record<keyof Options, string[]>> = { delta: ['--precision'], seed: ['--random-seed'] };
const VALUES: Partial<Record<keyof Options, string>> = { timeout: 'SECONDS', memory: 'MB' };

export function solverFlags(): Flag[] {
  return OPTIONS.flatMap((option): Flag[] => {
    const { name, help } = option;
    const apply = (request: Request, text: string): void => {
      request.options = { ...request.options, ...option.parse(text) };
    };
    if (option.kind === 'boolean') {
      const isOn = option.default === 'true';
      return [
        { names: [`--${name}`], help: isOn ? undefined : help, apply: (request) => apply(request, 'true') },
        {
          names: [`--no-${name}`],
          help: isOn ? `turn off: ${help}` : undefined,
          apply: (request) => apply(request, 'false'),
        },
      ];
    }
    const names = [`--${name}`, ...(SYNONYMS[name] ?? [])];
    const value = option.choices?.join('|') ?? VALUES[name] ?? 'NUMBER';
    return [{ names, value, help: `${help} (default: ${option.default})`, apply }];
  });
}

export function commandFlags(): Flag[] {
  return [
    switchFlag('model', 'show each model, with decimals beside the exact values', '-model'),
    switchFlag('json', 'write one JSON object a line instead of SMT-LIB'),
    switchFlag('stats', 'write the statistics of each check to standard error', '-st'),
    switchFlag('trace', 'write each rule that is applied to standard error'),
    {
      names: ['--audit'],
      help: 'derive every learnt clause again by independent code, and stop at one that does not follow',
      apply: (request) => void (request.options = { ...request.options, audit }),
    },
    {
      names: ['--plot'],
      value: 'FILE.svg',
      help: 'draw the search of the last check',
      apply: (request, path) => void (request.plot = path),
    },
    { names: ['--axes'], value: 'X,Y', help: 'the variables to draw (default: the first two)', apply: setAxes },
    {
      names: ['--functions'],
      value: 'FILE.js',
      help: 'let scripts use the functions that a module defines',
      apply: (request, path) => void request.functions.push(path),
    },
    switchFlag('smtlib2-compliant', "answer a bare 'delta-sat'"),
    switchFlag('in', 'read standard input, as with no file', '-in'),
    switchFlag('help', 'show this help', '-h'),
    switchFlag('version', 'show the version', '-v', '-version'),
  ];
}

/** What scripts pass to dReal, Z3 and cvc5. All but the time limits mean nothing here. */
export function foreignFlags(): Flag[] {
  const ignored = (list: string, value?: string): Flag => ({ names: list.split(' '), value });
  return [
    ignored('--polytope --forall-polytope --worklist-fixpoint --local-optimization --debug-scanning --debug-parsing'),
    ignored('--nlopt-ftol-rel --nlopt-ftol-abs --nlopt-maxeval --nlopt-maxtime --sat-default-phase', 'VALUE'),
    ignored('--jobs -j --verbose --format --lang', 'VALUE'),
    ignored('-smt2 --incremental -i --interactive --no-interactive --produce-models --quiet -q'),
    { names: ['-T'], value: 'SECONDS', apply: (request, text) => setTimeLimit(request, text, 1) },
    {
      names: ['-t', '--tlimit', '--tlimit-per'],
      value: 'MS',
      apply: (request, text) => setTimeLimit(request, text, 1000),
    },
  ];
}

function switchFlag(name: Switch, help: string, ...synonyms: string[]): Flag {
  return { names: [`--${name}`, ...synonyms], help, apply: (request) => void request.switches.add(name) };
}

function setAxes(request: Request, text: string): void {
  const names = text.split(',').map((name) => name.trim());
  if (names.length !== 2) throw new RangeError('give two variables with a comma between them, such as x,y');
  request.axes = [names[0], names[1]];
}

function setTimeLimit(request: Request, text: string, unitsPerSecond: number): void {
  if (!/^\d+$/.test(text)) throw new RangeError(`expected a whole number, not '${text}'`);
  request.options = { ...request.options, timeout: Number(text) / unitsPerSecond };
}
