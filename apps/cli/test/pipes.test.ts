import { once } from 'node:events';
import { describe, expect, it } from 'vitest';
import { converse, ENDLESS, file, ksmt } from './command.js';

/** A function that takes for ever and never looks at the clock. It says when it has started. */
const STUCK = `import { writeSync } from 'node:fs';
  export default { name: 'stuck', domain: [{}], machine() { writeSync(2, '.'); for (let n = 3n; ; ) n = n * n % 7n ** 3000000n; } };`;
const CALL_STUCK = '(declare-const x Real [0, 1]) (push) (assert (> (stuck x) 0)) (check-sat)';

describe('over pipes', () => {
  it('answers each command as it arrives, with no line end to wait for', async () => {
    const { ask, child, status } = converse(['-in', '-smt2']);
    expect(await ask('(set-option :print-success true)')).toBe('success');
    expect(await ask('(declare-const x Real)')).toBe('success');
    child.stdin.write('(assert (= (* x x) ');
    expect(await ask('4))')).toBe('success');
    expect(await ask('(check-sat-assuming ((< x 0)))')).toBe('sat');
    expect(await ask('(get-value (x))')).toBe('((x (- 2.0)))');
    expect(await ask('\n(get-value (y))')).toBe(`(error "line 2 column 13: unknown name 'y'")`);
    expect(await ask('(check-sat-assuming ((> x 2)))')).toBe('unsat');
    expect(await ask('(exit)')).toBe('success');
    expect(await status()).toBe(1);
  });

  it('ends quietly when the reader goes away', async () => {
    const { ask, child, status } = converse();
    let errors = '';
    child.stderr.on('data', (data) => (errors += data));
    await ask('(echo "one")');
    child.stdout.destroy();
    await once(child.stdout, 'close');
    child.stdin.write('(echo "two")');
    expect([await status(), errors]).toEqual([0, '']);
  });
});

describe('a check that does not end', () => {
  it('stops at the time limit, which the flag sets over the script', () => {
    const script = `(set-option :timeout 0) ${ENDLESS} (check-sat) (get-info :reason-unknown)`;
    expect(ksmt(['--timeout', '0.2'], script)).toEqual({
      stdout: 'unknown\n(:reason-unknown timeout)\n',
      stderr: '',
      status: 0,
    });
  });

  it('stops even inside a big-number operation, and the script goes on', () => {
    const script = `(set-option :timeout 300) ${CALL_STUCK} (get-info :reason-unknown) (pop) (set-option :timeout 0) (check-sat-assuming ((> x 1)))`;
    const { stdout, status } = ksmt(['--functions', file('stuck.mjs', STUCK)], script);
    expect([stdout, status]).toEqual(['unknown\n(:reason-unknown timeout)\nunsat\n', 0]);
  });

  it('stops on Ctrl-C, and the conversation goes on', async () => {
    const { ask, hear, child } = converse(['--functions', file('stuck.mjs', STUCK)]);
    child.stdin.write(CALL_STUCK);
    await once(child.stderr, 'data');
    child.kill('SIGINT');
    expect(await hear()).toBe('unknown');
    expect(await ask('(get-info :reason-unknown)')).toBe('(:reason-unknown interrupted)');
    expect(await ask('(pop) (check-sat)')).toBe('sat');
  });

  it('stops on Ctrl-C in a file, with the checks after it', async () => {
    const script = file('twice.smt2', `${CALL_STUCK} (check-sat)`);
    const { hear, child, status } = converse(['--functions', file('stuck.mjs', STUCK), script]);
    await once(child.stderr, 'data');
    child.kill('SIGINT');
    expect([await hear(), await hear(), await status()]).toEqual(['unknown', 'unknown', 0]);
  });
});

it('reports a full heap instead of crashing', () => {
  const script = `(declare-const x Real) ${`(assert (< ${'(- '.repeat(50)}x${')'.repeat(50)} 0))\n`.repeat(40_000)}`;
  const { stdout, status } = ksmt([file('large.smt2', script)], '', ['--max-old-space-size=100']);
  expect([stdout, status]).toEqual([expect.stringContaining("Node's heap is full"), 1]);
});
