// Joins the command and its library into one file. It is not minified, since it is there to be read.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const cwd = fileURLToPath(new URL('.', import.meta.url));
const { version } = JSON.parse(readFileSync(`${cwd}package.json`, 'utf8'));

buildSync({
  absWorkingDir: cwd,
  entryPoints: ['src/main.ts'],
  outfile: 'dist/ksmt-check.js',
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'esm',
  conditions: ['@ksmt/source'],
  define: { VERSION: JSON.stringify(version) },
});
