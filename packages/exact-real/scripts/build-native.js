// Derives the default build from the jsbi one that tsc has written: Babel turns each jsbi call into the native BigInt
// operator and drops the import. The declarations are the same for both.

import { transformFileSync } from '@babel/core';
import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { URL, fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const options = { cwd: root, configFile: false, babelrc: false, plugins: ['transform-jsbi-to-bigint'] };

for (const file of readdirSync(join(root, 'dist/jsbi'), { recursive: true })) {
  const source = join(root, 'dist/jsbi', file);
  const target = join(root, 'dist/native', file);
  mkdirSync(dirname(target), { recursive: true });
  if (file.endsWith('.js')) writeFileSync(target, transformFileSync(source, options).code);
  else if (file.endsWith('.d.ts')) copyFileSync(source, target);
}
