/** The command's flags. Those of the solver come from its one table of options. */
import type * as Os from 'node:os';
import { OPTIONS, type Options } from '@ksmt/core';
import { audit } from '@ksmt/core/audit';
import type { Flag, Output, OutputFlag, Request, Switch } from './request.js';

const MOST_JOBS = 1024;
const DIALECTS = ['standard', 'dreal'] as const;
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
    outputFlag('--certificate', 'write a proof of the last unsat, for ksmt-check', {
      extension: '.cert',
      start: /^\(ksmt-certificate\b/,
    }),
    outputFlag('--plot', 'draw the search of the last check', { extension: '.svg', start: /^<svg\b/ }),
    { names: ['--axes'], value: 'X,Y', help: 'the variables to draw (default: the first two)', apply: setAxes },
    {
      names: ['--format'],
      value: 'auto|smt2|dr',
      help: "read SMT-LIB, or dReal's infix format (default: auto, by the file's name)",
      apply: (request, text) => void (request.format = text === 'smt2' || text === 'dr' ? text : undefined),
    },
    switchFlag('translate', 'write an infix file as SMT-LIB, and solve nothing'),
    {
      names: ['--functions'],
      value: 'FILE.js',
      help: 'let scripts use the functions that a module defines',
      apply: (request, path) => void request.functions.push(path),
    },
    {
      names: ['--jobs', '-j'],
      value: 'N|auto',
      help: 'solve a hard check on so many threads, or so many files at a time (default: 1)',
      apply: (request, text) => void (request.jobs = readJobs(text)),
    },
    {
      names: ['--dialect'],
      value: DIALECTS.join('|'),
      help: 'answer as Z3 and cvc5 do, or as dReal does, for a program that expects one of them',
      apply: setDialect,
    },
    {
      names: ['--smtlib2-compliant'],
      help: "answer a bare 'delta-sat', and write no comments",
      apply: ({ presets }) => void (presets[':smtlib2-compliant'] = 'true'),
    },
    switchFlag('in', 'read standard input, as with no file', '-in'),
    switchFlag('help', 'show this help', '-h', '-help', '--usage'),
    switchFlag('version', 'show the version', '-v', '-version'),
  ];
}

function switchFlag(name: Switch, help: string, ...synonyms: string[]): Flag {
  return { names: [`--${name}`, ...synonyms], help, apply: (request) => void request.switches.add(name) };
}

/** A flag that names a file to write is made here, so that `guardOutputs` hears of the file. */
function outputFlag(name: OutputFlag, help: string, kind: Omit<Output, 'path'>): Flag {
  const apply = ({ outputs }: Request, path: string): void => void outputs.set(name, { path, ...kind });
  return { names: [name], value: `FILE${kind.extension}`, help, apply };
}

/** Throws a `RangeError` unless the text is `auto` or a count. */
export function readJobs(text: string): number {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only if it is needed
  if (text === 'auto') return (require('node:os') as typeof Os).availableParallelism();
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MOST_JOBS) return Number(text);
  throw new RangeError(`expected auto, or a whole number from 1 to ${MOST_JOBS}, not '${text}'`);
}

function setDialect(request: Request, text: string): void {
  request.dialect = DIALECTS.find((dialect) => dialect === text);
  if (!request.dialect) throw new RangeError(`the dialects are ${DIALECTS.join(' and ')}, not '${text}'`);
}

function setAxes(request: Request, text: string): void {
  const names = text.split(',').map((name) => name.trim());
  if (names.length !== 2) throw new RangeError('give two variables with a comma between them, such as x,y');
  request.axes = [names[0], names[1]];
}
