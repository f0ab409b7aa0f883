// Tries the built command behind the real Why3, pySMT and SBV: `npm run test:clients`. A client that is not installed is
// skipped, with a word on how to get it. PYTHON names the interpreter that has pySMT.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'ksmt-clients-'));
const ksmt = join(folder, 'ksmt');
symlinkSync(here('../bin/ksmt.js'), ksmt);
const env = { ...process.env, PATH: folder + delimiter + process.env.PATH };
const run = (command, ...args) =>
  spawnSync(command, args, { cwd: here('../why3'), env, encoding: 'utf8', timeout: 600_000 });
const faultOf = ({ status, stdout, stderr }) => (status === 0 ? undefined : stdout + stderr);
const python = process.env.PYTHON ?? 'python3';

function tryWhy3() {
  const config = ['--extra-config', 'ksmt.conf'];
  const { stdout, stderr } = run('why3', ...config, 'prove', '-P', 'ksmt', '-t', '20', here('goals.mlw'));
  const goals = [...stdout.matchAll(/Goal (holds|fails)\S*\s+Prover result is: (\w+)/g)];
  const wrong = goals.filter(([, kind, verdict]) => !(kind === 'holds' ? /Valid/ : /Unknown|Timeout/).test(verdict));
  if (goals.length === 0) return stdout + stderr;
  return wrong.map(([text]) => text).join('\n') || undefined;
}

const CLIENTS = [
  ['Why3', ['why3', '--version'], "Debian's why3", tryWhy3],
  [
    'pySMT',
    [python, '-c', 'import pysmt'],
    "conda-forge's pysmt",
    () => faultOf(run(python, here('pysmt_client.py'), ksmt)),
  ],
  ['SBV', ['ghc-pkg', 'latest', 'sbv'], "Debian's libghc-sbv-dev", () => faultOf(run('runghc', here('Sbv.hs'), ksmt))],
];

for (const [name, probe, source, attempt] of CLIENTS) {
  const isInstalled = run(...probe).status === 0;
  const fault = isInstalled ? attempt() : undefined;
  console.log(
    `${name}: ${!isInstalled ? `skipped; install ${source}` : fault === undefined ? 'passed' : `FAILED\n${fault}`}`,
  );
  if (fault !== undefined) process.exitCode = 1;
}
rmSync(folder, { recursive: true });
