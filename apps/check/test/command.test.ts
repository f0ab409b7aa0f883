import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'ksmt-check-'));
afterAll(() => rmSync(folder, { recursive: true }));

function run(command: string, args: string[], input = '') {
  const { stdout, stderr, status } = spawnSync(process.execPath, [here(command), ...args], {
    cwd: folder,
    input,
    encoding: 'utf8',
  });
  return { stdout, stderr, status };
}
const check = (...args: string[]) => run('../bin/ksmt-check.js', args);
const ksmt = (...args: string[]) => run('../../cli/bin/ksmt.js', args);
const write = (name: string, contents: string | Buffer) => writeFileSync(join(folder, name), contents);

const PROBLEM = '(declare-const é Real)\n(assert (< 0 é 1))\n(assert (> (sin é) 0.9))\n(check-sat)\n';

/** Users keep their certificates, so these files never change. A new version of the format adds a folder. */
const KEPT = readdirSync(here('.'), { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.cert'));

test.for(KEPT)('%s is still valid', (name) => {
  expect(check(here(name.replace(/cert$/, 'smt2')), here(name))).toMatchObject({ status: 0, stderr: '' });
});

test('the kept certificates use every rule', () => {
  const text = KEPT.map((name) => readFileSync(here(name), 'utf8')).join('');
  const rules = 'assume resolve linear combine rewrite congruence instance witness axiom range enclose'.split(' ');
  expect(rules.filter((rule) => !text.includes(`] ${rule}`))).toEqual([]);
});

test('what the solver writes is valid for its problem, however that is saved, and for no other', () => {
  write('a.smt2', PROBLEM);
  expect(ksmt('--certificate', 'a.cert', 'a.smt2')).toEqual({ stdout: 'unsat\n', stderr: '', status: 0 });
  const valid = { stdout: 'valid\ncheck 1 of the script is unsat, with partial = undefined\n', stderr: '', status: 0 };
  const windows = `\ufeff; saved again\r\n${PROBLEM.replaceAll('\n', '\r\n')}`;
  for (const bytes of [Buffer.from(windows), Buffer.from(windows, 'utf16le'), Buffer.from(PROBLEM, 'latin1')]) {
    write('b.smt2', bytes);
    expect(check('b.smt2', 'a.cert')).toEqual(valid);
  }
  write('b.smt2', PROBLEM.replace('0.9', '0.8'));
  expect(check('b.smt2', 'a.cert')).toMatchObject({
    stdout: expect.stringMatching(/^invalid\nline \d+, step 's\d+': /),
    status: 1,
  });
  expect(ksmt('--certificate', 'b.smt2', 'a.smt2').status).toBe(2);
});

test("a user's function is named by both commands", () => {
  const [problem, functions] = ['erf.smt2', 'erf.js'].map((name) => here(`../../../examples/${name}`));
  write('c.smt2', '(declare-const x Real) (assert (< 0 x 1)) (assert (> (erf x) 0.9)) (check-sat)');
  expect(ksmt('--functions', functions, '--certificate', 'c.cert', 'c.smt2').stderr).toMatch(
    /has holes: the user's function erf/,
  );
  expect(check('c.smt2', 'c.cert')).toMatchObject({
    stdout: expect.stringMatching(/^incomplete\nhole from .* erf: step/),
    status: 1,
  });
  expect(check(problem, 'c.cert').stdout).toMatch(/^invalid/);
});

test('a model is read from a pipe', () => {
  write('d.smt2', `${PROBLEM.replace('0.9', '0.8')}(get-model)`);
  const model = ksmt('d.smt2').stdout;
  expect(run('../bin/ksmt-check.js', ['d.smt2', '-'], model).stdout).toMatch(/^valid\ncheck 1 of the script is sat/);
  write('e.smt2', PROBLEM);
  expect(run('../bin/ksmt-check.js', ['e.smt2', '-'], model).stdout).toBe(
    'invalid\nthe model: an assertion is not true in the model\n',
  );
});

test('a wrong command line or a missing file has status 2', () => {
  expect(check('none.smt2', 'none.cert')).toEqual({
    stdout: '',
    stderr: 'ksmt-check: cannot read none.smt2: no such file or directory\n',
    status: 2,
  });
  expect([check('one').status, check('--nonsense').status, check('--help').status]).toEqual([2, 2, 0]);
});
