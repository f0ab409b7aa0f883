import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { EXAMPLES } from './snippets.js';

test('the replay applies the rules of the figure, in its order', () => {
  const lines = execFileSync(process.execPath, ['paper-run.js'], { cwd: EXAMPLES, encoding: 'utf8' })
    .trim()
    .split('\n');
  expect(lines.map((line) => line[0]).join('')).toBe('AALBALBRRBRF');
  expect(lines.at(-1)).toBe('F unsat');
});
