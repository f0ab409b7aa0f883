/**
 * Sets the workspace up with nothing but Node and npm. pnpm is fetched by npm, at the version that package.json pins.
 * A step is skipped while its inputs are as it last left them, and never writes to standard output, which belongs to
 * the solver's answers.
 */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = dirname(dirname(fileURLToPath(import.meta.url)));

const STAMPS = join(ROOT, 'node_modules', '.cache', 'ksmt');
const COMMANDS = ['cli', 'check', 'cluster'];

/** The folders of the packages that are published: the libraries and the commands. */
export function publishedFolders() {
  return [...foldersIn('packages'), ...COMMANDS.map((name) => join(ROOT, 'apps', name))];
}

/** @param {string} folder */
export function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/**
 * Runs the pinned pnpm, which is then on the PATH for turbo too, and exits if it fails.
 * @param {string[]} args
 * @param {{ quiet?: boolean, cwd?: string }} options `quiet` shows the output only on failure.
 */
export function pnpm(args, { quiet = false, cwd = ROOT } = {}) {
  const command = ['exec', '--yes', `--package=${readManifest(ROOT).packageManager}`, '--', 'pnpm', ...args];
  const { status, error, stdout, stderr } = spawnSync('npm', command, {
    cwd,
    // `npm install --global` of the repository hands its flag down, and pnpm would obey it.
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1', npm_config_global: 'false' },
    stdio: quiet ? ['ignore', 'pipe', 'pipe'] : 'inherit',
    shell: process.platform === 'win32',
    maxBuffer: Infinity,
  });
  if (status === 0) return;
  if (quiet || error) console.error(error?.message ?? `${stdout}${stderr}`);
  process.exit(status ?? 1);
}

export function install() {
  const manifests = [ROOT, ...foldersIn('packages'), ...foldersIn('apps')].map((path) => join(path, 'package.json'));
  whenChanged('install', [join(ROOT, 'pnpm-lock.yaml'), ...manifests], () => {
    console.error('Installing dependencies…');
    pnpm(['install', '--frozen-lockfile', '--prod=false', '--config.confirm-modules-purge=false'], { quiet: true });
  });
}

/** Builds the libraries and the commands. */
export function build() {
  install();
  whenChanged('build', buildPaths(), () => {
    console.error('Building ksmt…');
    const commands = COMMANDS.map((name) => `--filter=./apps/${name}`);
    pnpm(['exec', 'turbo', 'run', 'build', '--filter=./packages/*', ...commands], { quiet: true });
  });
}

/** Builds the command alone, which is far quicker: it is bundled from the sources of every library but one. */
export function buildCommand() {
  install();
  if (isUpToDate('build', buildPaths())) return;
  whenChanged('command', buildPaths(), () => {
    console.error('Building the ksmt command…');
    pnpm(['exec', 'turbo', 'run', 'build', '--filter=@ksmt/exact-real'], { quiet: true });
    pnpm(['--filter=./apps/cli', '--filter=./apps/check', 'build'], { quiet: true });
  });
}

/** Makes relative paths mean what they meant where the user typed `npm …`, which moves to the root. */
export function returnToCaller() {
  process.chdir(process.env.INIT_CWD ?? '.');
}

function buildPaths() {
  return [join(ROOT, 'tsconfig.base.json'), ...publishedFolders()];
}

/** @param {string} group */
function foldersIn(group) {
  const folders = readdirSync(join(ROOT, group)).map((name) => join(ROOT, group, name));
  return folders.filter((folder) => existsSync(join(folder, 'package.json')));
}

/** @param {string} name @param {string[]} paths @param {() => void} step */
function whenChanged(name, paths, step) {
  if (isUpToDate(name, paths)) return;
  step();
  mkdirSync(STAMPS, { recursive: true });
  writeFileSync(join(STAMPS, name), paths.flatMap(describe).join('\n'));
}

/** @param {string} name @param {string[]} paths */
function isUpToDate(name, paths) {
  const stamp = join(STAMPS, name);
  return existsSync(stamp) && readFileSync(stamp, 'utf8') === paths.flatMap(describe).join('\n');
}

/**
 * A line for each file under the path, which changes when the file does. Outputs count too, so that a deleted `dist`
 * is built again.
 * @param {string} path
 * @returns {string[]}
 */
function describe(path) {
  const stats = statSync(path);
  if (!stats.isDirectory()) return [`${path} ${stats.size} ${stats.mtimeMs}`];
  const names = readdirSync(path).filter((name) => !/^(\..*|node_modules|test|.*\.(md|tgz))$/.test(name));
  return names.flatMap((name) => describe(join(path, name)));
}
