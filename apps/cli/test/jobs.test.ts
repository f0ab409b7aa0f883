import { describe, expect, it } from 'vitest';
import { readArguments } from '../src/usage/arguments.js';
import { converse, ENDLESS, example, file, ksmt } from './command.js';

describe('--jobs', () => {
  it('prints several files as one thread does, in the order given', () => {
    const files = [
      example('packing.smt2'),
      'missing.smt2',
      example('erf.smt2'),
      file('a.smt2', '(assert z)(check-sat)'),
    ];
    const [one, three] = ['1', '3'].map((jobs) => {
      const { stdout, status } = ksmt(['--jobs', jobs, '--model', '--functions', example('erf.js'), ...files]);
      return { status, stdout: stdout.replace(/ +\d+\.\d\d s/g, '') };
    });
    expect(three).toEqual(one);
    expect(one.status).toBe(1);
  });

  it('obeys the time limit, and the script goes on', () => {
    const { stdout } = ksmt(
      ['-j2', '--timeout', '0.6'],
      `${ENDLESS} (check-sat) (get-info :reason-unknown) (assert false) (check-sat)`,
    );
    expect(stdout).toBe('unknown\n(:reason-unknown timeout)\nunsat\n');
  });

  it('ends a check at Ctrl-C', async () => {
    const { child, ask, hear } = converse(['-j', '2']);
    await ask(`${ENDLESS} (echo "ready") (check-sat)\n`);
    await new Promise((resolve) => setTimeout(resolve, 100));
    child.kill('SIGINT');
    expect(await hear()).toBe('unknown');
    expect(await ask('(get-info :reason-unknown)\n')).toBe('(:reason-unknown interrupted)');
  });

  it.each(['0', 'many', '1.5'])('refuses %s', (jobs) =>
    expect(() => readArguments(['--jobs', jobs])).toThrow('whole number'),
  );
});
