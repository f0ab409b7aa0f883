/** A link carries the problem in its fragment, which a browser sends to no server. */
import type { Problem } from './protocol.js';

export const DEFAULTS = { delta: '0.001', timeout: '10', linearisation: 'auto' };

export function fragmentOf({ script, ...settings }: Problem): string {
  return `#${new URLSearchParams({ ...settings, script })}`;
}

export function problemIn(fragment: string): Problem | undefined {
  const fields = Object.fromEntries(new URLSearchParams(fragment.slice(1)));
  return 'script' in fields ? { ...DEFAULTS, ...fields, script: fields.script } : undefined;
}
