#!/usr/bin/env node
// Start-up time matters to a command that tools call thousands of times. So this file is CommonJS, which Node starts
// sooner, and the bundle comes with the code that V8 compiled from it at build time. Another version of V8 ignores
// that cache and compiles the bundle afresh.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const bundle = join(__dirname, '..', 'dist', 'ksmt.js');
const cache = join(__dirname, '..', 'dist', 'ksmt.cache');

function readIfPresent(path) {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

const source = readIfPresent(bundle);
if (!source) {
  console.error('ksmt: the command has not been built: run `npm run build` in the repository');
  process.exit(2);
}
const script = new Script(source.toString(), { filename: bundle, cachedData: readIfPresent(cache) });
const { main } = script.runInThisContext()(require);
main(process.argv.slice(2), (url) => import(url), __filename).then((status) => process.exit(status));

module.exports = { script, cache };
