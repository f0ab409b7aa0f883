/** A check as plain data, and the way back: another thread or machine reads the script, and so has the same check. */
import { OPTIONS, type Options, type Result, type Statistics } from '@ksmt/core';
import { Session, type OpenCheck, type SessionOptions } from '@ksmt/smtlib';

export interface Order {
  readonly script: string;
  readonly presets: Readonly<Record<string, string>>;
  /** The solver's options that were set, as text. */
  readonly options: Readonly<Record<string, string>>;
}

const SKIPPED: Result = { status: 'unknown', reason: 'interrupted', detail: 'the check was skipped' };

export function orderOf(check: OpenCheck): Order {
  return { script: check.script(), presets: check.presets, options: writeOptions(check.options) };
}

export function writeOptions(options: Options): Order['options'] {
  return Object.fromEntries(
    OPTIONS.flatMap(({ name }) => (options[name] === undefined ? [] : [[name, String(options[name])]])),
  );
}

export function readOptions(texts: Order['options']): Options {
  const parts = OPTIONS.flatMap((option) =>
    Object.hasOwn(texts, option.name) ? option.parse(texts[option.name]) : [],
  );
  return Object.assign({}, ...parts) as Options;
}

/** The last check of the script. It has no time limit: whoever gave the order keeps the time. */
export async function reopen({ script, presets, options }: Order, setting: SessionOptions): Promise<OpenCheck> {
  let last: OpenCheck | undefined;
  const delegate = (check: OpenCheck): Promise<{ result: Result; statistics: Statistics }> => {
    last = check;
    return Promise.resolve({ result: SKIPPED, statistics: {} });
  };
  const overrides = { ...setting.overrides, ...readOptions(options), timeout: 0 };
  await new Session({ ...setting, presets, overrides, delegate }).feedAsync(script);
  if (!last) throw new RangeError('the script has no check');
  return last;
}
