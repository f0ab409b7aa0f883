// Bundles the command with all the libraries, then solves a few small problems with it and saves the code that V8
// compiled on the way, for bin/ksmt.js to start from. With --no-cache it only bundles, and keeps names for a profiler.
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const isQuick = process.argv.includes('--no-cache');
const cwd = fileURLToPath(new URL('.', import.meta.url));
const { version } = JSON.parse(readFileSync(`${cwd}package.json`, 'utf8'));

rmSync(`${cwd}dist/ksmt.cache`, { force: true });
/** @type {import('esbuild').BuildOptions} */
const common = {
  absWorkingDir: cwd,
  bundle: true,
  platform: 'node',
  target: 'node20',
  conditions: ['@ksmt/source'],
  define: { VERSION: JSON.stringify(version) },
  supported: { 'dynamic-import': false },
  minifySyntax: true,
  minifyWhitespace: true,
  minifyIdentifiers: !isQuick,
  lineLimit: 200,
  format: 'cjs',
  footer: { js: 'return module.exports; })' },
};
buildSync({
  ...common,
  entryPoints: ['src/main.ts'],
  outfile: 'dist/ksmt.js',
  banner: { js: "(function (require) { 'use strict'; const module = {};" },
});
// See src/run/flows.ts.
buildSync({
  ...common,
  entryPoints: ['src/flows.ts'],
  outfile: 'dist/flows.js',
  external: ['@ksmt/linear', '@ksmt/simplex', '@ksmt/terms', '@ksmt/witness'],
  banner: { js: "module.exports = (function (require) { 'use strict'; const module = {};" },
});

// A cache is good only under the V8 flags that it was saved with, so the warm-up must leave them as a run finds them.
const saveCache = `
  require('node:v8').setFlagsFromString = () => {};
  process.argv = ['node', 'ksmt', 'warm-up.smt2'];
  const { script, cache } = require('./bin/ksmt.js');
  process.on('exit', () => require('node:fs').writeFileSync(cache, script.createCachedData()));`;
if (!isQuick)
  spawnSync(process.execPath, ['-e', saveCache], { cwd, stdio: ['ignore', 'ignore', 'inherit'], timeout: 60_000 });
