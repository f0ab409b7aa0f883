import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { EXAMPLES, ROOT } from './snippets.js';

const read = (name: string) => readFileSync(join(EXAMPLES, name), 'utf8');

function ksmt(script: string, ...flags: string[]) {
  const command = [join(ROOT, 'apps/cli/bin/ksmt.js'), '--timeout', '60', ...flags];
  return execFileSync(process.execPath, command, { cwd: EXAMPLES, input: script, encoding: 'utf8' });
}

/** The model's values, as doubles. */
function modelOf(script: string) {
  const entries = ksmt(script).matchAll(/define-fun (\S+) \(\) Real (.*)\)$/gm);
  const valueOf = (text: string) => {
    const [numerator, denominator = 1] = text.match(/[\d.]+/g)!.map(Number);
    return ((text.includes('-') ? -1 : 1) * numerator) / denominator;
  };
  return Object.fromEntries([...entries].map(([, name, text]) => [name, valueOf(text)]));
}

test.for(readdirSync(EXAMPLES).filter((name) => name.endsWith('.smt2')))(
  '%s gets the answer that it states',
  (name) => {
    const functions = name.replace(/smt2$/, 'js');
    const output = ksmt(read(name), ...(existsSync(join(EXAMPLES, functions)) ? ['--functions', functions] : []));
    expect(output.split('\n')[0]).toBe(/:status (\w+)/.exec(read(name))?.[1]);
  },
);

test('the arm reaches its target, above the shelf', () => {
  const { shoulder, elbow } = modelOf(read('kinematics.smt2'));
  expect(Math.cos(shoulder) + 0.8 * Math.cos(shoulder + elbow)).toBeCloseTo(1.2, 12);
  expect(Math.sin(shoulder) + 0.8 * Math.sin(shoulder + elbow)).toBeCloseTo(0.9, 12);
  expect(Math.sin(shoulder)).toBeGreaterThanOrEqual(0.5);
});

test('the discs do not overlap', () => {
  const model = modelOf(read('packing.smt2'));
  const centres = [1, 2, 3, 4, 5].map((disc) => [model[`x${disc}`], model[`y${disc}`]]);
  const gaps = centres.flatMap(([x, y], disc) => centres.slice(0, disc).map(([u, v]) => Math.hypot(x - u, y - v)));
  expect(Math.min(...gaps)).toBeGreaterThan(0.4 - 1e-12);
});

test('a tighter bound on the error of the polynomial fails', () => {
  const { x } = modelOf(
    `${read('sine-error.smt2').replace('0.00007))', '0.00006))').replace(':status unsat', ':status sat')}(get-model)`,
  );
  expect(Math.abs(0.9996968 * x - 0.1656731 * x ** 3 + 0.0075144 * x ** 5 - Math.sin(x))).toBeGreaterThan(0.00006);
});

test('on the bounded hyperbola, local needs a fraction of the linearisations of full-box', () => {
  const [local, fullBox] = ['local', 'full-box'].map((mode) =>
    JSON.parse(ksmt(read('hyperbola-bounded.smt2'), '--json', '--linearisation', mode)),
  );
  expect([local.answer, fullBox.answer]).toEqual(['unsat', 'unsat']);
  expect(5 * local.statistics.linearisations).toBeLessThan(fullBox.statistics.linearisations);
});
