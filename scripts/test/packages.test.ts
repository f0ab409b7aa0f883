import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { publint } from 'publint';
import { beforeAll, describe, expect, test } from 'vitest';
import { publishedFolders, readManifest, ROOT } from '../workspace.js';
import { projectWith, run, SCRATCH, tool } from './project.js';

const HYPERBOLA = join(ROOT, 'examples', 'hyperbola.smt2');

const packages = publishedFolders().map((folder) => {
  const { name, exports = {} } = readManifest(folder);
  const entries = Object.keys(exports).filter((subpath) => exports[subpath].types);
  const tarball = join(SCRATCH, `${name.replace('@ksmt/', '')}.tgz`);
  return { folder, name, tarball, entries: entries.map((subpath) => name + subpath.slice(1)) };
});
const tarballOf = (wanted: string) => packages.find(({ name }) => name === wanted)!.tarball;

let project: ReturnType<typeof projectWith>;

beforeAll(() => {
  for (const { folder, tarball } of packages) run(folder, 'pnpm', 'pack', '--out', tarball);
  project = projectWith(...packages.map(({ tarball }) => tarball));
});

describe.for(packages)('$name', ({ name, tarball, entries }) => {
  test('has its licence, its README and its fields, and no install script', () => {
    const folder = join(project.folder, 'node_modules', name);
    expect(readFileSync(join(folder, 'LICENSE'), 'utf8')).toContain('Apache License');
    expect(existsSync(join(folder, 'README.md'))).toBe(true);
    const manifest = readManifest(folder);
    expect(manifest).toMatchObject({ license: 'Apache-2.0', engines: { node: '>=20' } });
    expect(Object.keys(manifest)).toEqual(expect.arrayContaining(['exports', 'files', 'sideEffects']));
    expect(Object.keys(manifest.scripts ?? {}).filter((script) => /install|prepare/.test(script))).toEqual([]);
  });

  test('passes publint', async () => {
    const { messages } = await publint({
      pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer },
      level: 'warning',
    });
    expect(messages).toEqual([]);
  });

  test.runIf(entries.length > 0)('passes attw', () => {
    const report = JSON.parse(
      run(ROOT, tool('attw'), tarball, '--profile', 'esm-only', '--no-definitely-typed', '--format', 'json'),
    );
    expect(report.analysis.types).toEqual({ kind: 'included' });
  });
});

describe('installed together', () => {
  const entries = packages.flatMap(({ entries }) => entries);

  test('the command solves a file, and draws its search', () => {
    expect(project.ksmt('--plot', 'search.svg', HYPERBOLA)).toBe('unsat\n');
    expect(readFileSync(join(project.folder, 'search.svg'), 'utf8')).toMatch(/^<svg /);
  });

  test.for(entries)('%s imports', (entry) => {
    expect(Number(project.evaluate(`console.log(Object.keys(await import('${entry}')).length)`))).toBeGreaterThan(0);
  });

  test('the types check, and reject a misuse', () => {
    const imports = entries.map((entry, index) => `export * as entry${index} from '${entry}';`);
    const misuse = [
      "import { real, Solver } from '@ksmt/core';",
      '// @ts-expect-error',
      "new Solver().assert(real('x'));",
    ];
    project.write('use.ts', [...imports, ...misuse].join('\n'));
    const flags = '--noEmit --strict --module nodenext --target es2022'.split(' ');
    expect(run(project.folder, tool('tsc'), ...flags, 'use.ts')).toBe('');
  });

  test('Vite bundles the whole solver with no configuration, into less than 180 kB', () => {
    project.write('index.html', '<script type="module" src="main.js"></script>');
    project.write(
      'main.js',
      `import * as core from '@ksmt/core';
       import * as smtlib from '@ksmt/smtlib';
       globalThis.ksmt = { core, smtlib };`,
    );
    run(project.folder, tool('vite'), 'build');
    const assets = readdirSync(join(project.folder, 'dist', 'assets'));
    const size = assets.reduce(
      (total, name) => total + gzipSync(readFileSync(join(project.folder, 'dist', 'assets', name))).length,
      0,
    );
    console.log(`The solver is ${(size / 1000).toFixed(1)} kB, minified and gzipped.`);
    expect(size).toBeLessThan(180_000);

    const answer = project.evaluate(`
      globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) };
      await import('./dist/assets/${assets.find((name) => name.startsWith('index'))}');
      console.log(ksmt.smtlib.run(${JSON.stringify(readFileSync(HYPERBOLA, 'utf8'))}).output);`);
    expect(answer).toBe('unsat');
  });
});

describe('installed alone', () => {
  test('@ksmt/linear', () => {
    const code =
      "import { Rational } from '@ksmt/linear'; console.log(`${Rational.parse('0.1').add(Rational.of(1, 5))}`)";
    expect(projectWith(tarballOf('@ksmt/linear')).evaluate(code)).toBe('3/10');
  });

  test('@ksmt/exact-real, through both entries', () => {
    const alone = projectWith(tarballOf('@ksmt/exact-real'));
    for (const entry of ['@ksmt/exact-real', '@ksmt/exact-real/jsbi']) {
      expect(alone.evaluate(`import { Real } from '${entry}'; console.log(Real.from(2).sqrt().toFixed(10))`)).toBe(
        '1.4142135624',
      );
    }
  });
});

test('a changeset versions its package, and leaves unrelated ones alone', () => {
  const clone = join(SCRATCH, 'clone');
  run(SCRATCH, 'git', 'clone', '--quiet', ROOT, clone);
  run(clone, 'git', 'rm', '--quiet', '--ignore-unmatch', '.changeset/*.md');
  symlinkSync(join(ROOT, 'node_modules'), join(clone, 'node_modules'));
  writeFileSync(join(clone, '.changeset', 'trial.md'), "---\n'@ksmt/linear': patch\n---\n\nA trial.\n");
  run(clone, tool('changeset'), 'version');
  const hasMoved = (name: string) =>
    readManifest(join(clone, 'packages', name)).version !== readManifest(join(ROOT, 'packages', name)).version;
  expect(['linear', 'exact-real', 'interval'].filter(hasMoved)).toEqual(['linear']);
});

test('the last commit, installed from git, gives a working command', () => {
  expect(projectWith(`git+${pathToFileURL(ROOT).href}`).ksmt(HYPERBOLA)).toBe('unsat\n');
});
