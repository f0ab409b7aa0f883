#!/usr/bin/env node
const { existsSync } = require('node:fs');
const { join } = require('node:path');

const bundle = join(__dirname, '..', 'dist', 'main.js');
if (!existsSync(bundle)) {
  console.error('ksmt-cluster: the command has not been built: run `npm run build` in the repository');
  process.exit(2);
}
require(bundle)
  .main(process.argv.slice(2), __filename)
  .then((status) => process.exit(status));
