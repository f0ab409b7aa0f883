/**
 * `npm run api` writes a report of each library's public API to api/. With `--check` it fails if a report is out of
 * date, so that no change to an API goes unreviewed.
 */
import { mkdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { spawnSync } from 'node:child_process';
import { build, publishedFolders, readManifest, ROOT } from './workspace.js';

build();
const { CompilerState, Extractor, ExtractorConfig } = await import('@microsoft/api-extractor');

const REPORTS = join(ROOT, 'api');
const FRESH = join(ROOT, 'node_modules', '.cache', 'ksmt', 'api');
const isCheck = process.argv.includes('--check');

/** One configuration for each typed entry of the package. @param {string} folder */
function configurationsOf(folder) {
  const entries = Object.entries(readManifest(folder).exports ?? {}).filter(([, entry]) => entry.types);
  return entries.map(([subpath, { types }]) =>
    ExtractorConfig.prepare({
      configObjectFullPath: undefined,
      packageJsonFullPath: join(folder, 'package.json'),
      configObject: {
        projectFolder: folder,
        mainEntryPointFilePath: join(folder, types),
        newlineKind: 'lf',
        compiler: {
          overrideTsconfig: { compilerOptions: { module: 'nodenext', target: 'es2023', strict: true, types: [] } },
        },
        apiReport: {
          enabled: true,
          includeForgottenExports: true,
          reportFileName: basename(folder) + subpath.slice(1).replaceAll('/', '-'),
          reportFolder: REPORTS,
          reportTempFolder: FRESH,
        },
      },
    }),
  );
}

const configurations = publishedFolders().flatMap(configurationsOf);
const compilerState = CompilerState.create(configurations[0], {
  additionalEntryPoints: configurations.map(({ mainEntryPointFilePath }) => mainEntryPointFilePath),
});
rmSync(isCheck ? FRESH : REPORTS, { recursive: true, force: true });
mkdirSync(REPORTS, { recursive: true });
for (const configuration of configurations) {
  Extractor.invoke(configuration, {
    compilerState,
    localBuild: !isCheck,
    messageCallback: (message) => (message.handled = message.logLevel !== 'error'),
  });
}

if (
  isCheck &&
  spawnSync('git', ['--no-pager', 'diff', '--no-index', REPORTS, FRESH], { stdio: 'inherit' }).status !== 0
) {
  console.error('A public API has changed. If that is meant, run `npm run api`, and add a changeset.');
  process.exit(1);
}
