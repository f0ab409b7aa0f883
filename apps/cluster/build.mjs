// Two bundles: the command, and the process that solves, which loads no BullMQ. That of flows is the `ksmt` command's.
import { copyFileSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const cwd = fileURLToPath(new URL('.', import.meta.url));
const { version, dependencies } = JSON.parse(readFileSync(`${cwd}package.json`, 'utf8'));

buildSync({
  absWorkingDir: cwd,
  entryPoints: { main: 'src/main.ts', solver: 'src/worker/solver.ts' },
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  conditions: ['@ksmt/source'],
  external: Object.keys(dependencies),
  define: { VERSION: JSON.stringify(version) },
  minify: true,
  lineLimit: 200,
});
copyFileSync(`${cwd}node_modules/ksmt/dist/flows.js`, `${cwd}dist/flows.js`);
