import { readFileSync } from 'node:fs';
import { checkCertificate } from '@ksmt/check';
import { expect, test } from 'vitest';
import { file, ksmt } from './command.js';

const PARABOLA = 'var: [0, 3] x;\ncost: x^2 - 2*x  # least at 1\n - 4;';
const EMPTY = 'var: [0, 1] x; ctr: sin(x) > 0.9;';

test('a file is infix by its name, and standard input by --format', () => {
  expect(ksmt([file('a.dr', EMPTY)]).stdout).toBe('unsat\n');
  expect(ksmt(['--format', 'dr'], EMPTY).stdout).toBe('unsat\n');
  expect(ksmt(['--format', 'smt2', file('a.dr', '(check-sat)')]).stdout).toBe('sat\n');
});

test('a cost gives the interval of its minimum', () => {
  const [, lower, upper] = /^sat\n; x\^2 - 2\*x - 4: minimum in \[(\S+), (\S+)\]\n$/.exec(
    ksmt([file('a.dr', PARABOLA)]).stdout,
  );
  expect([lower > -5.01, lower <= -5, upper >= -5, upper < -4.99]).toEqual([true, true, true, true]);
});

test("with dReal's dialect, the minimum follows the model", () => {
  const lines = ksmt(['--dialect', 'dreal', '--model', file('a.dr', PARABOLA)]).stdout.split('\n');
  expect(lines.slice(0, 2)).toEqual(['delta-sat with delta = 0.001', expect.stringMatching(/^x : \[/)]);
  expect(Number(/^Found minimum for x\^2 - 2\*x - 4 is (\S+)$/.exec(lines[2])[1])).toBeCloseTo(-5, 2);
});

test('an error points into the infix text, and nothing is solved', () => {
  const { stdout, status } = ksmt([file('a.dr', 'var: [0, 1] x;\nctr: x + yy > 0;')]);
  expect([stdout, status]).toEqual([expect.stringMatching(/^\(error "line 2 column 10: .*'yy'.*"\)\n$/), 1]);
});

test('a certificate is checked against the translation', () => {
  const [problem, certificate] = [file('a.dr', EMPTY), file('a.cert', '')];
  expect(ksmt(['--certificate', certificate, problem]).stderr).toContain('--translate');
  const script = ksmt(['--translate', problem]).stdout;
  expect(checkCertificate(script, readFileSync(certificate, 'utf8')).status).toBe('valid');
});
