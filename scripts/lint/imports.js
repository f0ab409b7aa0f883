/**
 * The lint rule that keeps imports running one way. A package's source may import the layers listed for it below,
 * through their public entries, and only what its package.json declares, so that its tarball installs on its own.
 */
import { existsSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { ROOT } from '../workspace.js';

const TERMS_AND_BELOW = ['terms', 'exact-real', 'linear', 'algebra', 'simplex', 'interval'];

/** What each library may import from the others. The apps may import any library. */
const LAYERS = new Map([
  ['exact-real', []],
  ['linear', []],
  ['interval', []],
  ['check', []],
  ['simplex', ['linear']],
  ['algebra', ['linear']],
  ['terms', ['exact-real', 'linear', 'algebra', 'interval']],
  ['ode', ['terms', 'exact-real', 'linear', 'interval']],
  ['audit', ['check', 'elaborate', 'terms', 'exact-real', 'linear']],
  ['linearise', TERMS_AND_BELOW],
  ['witness', TERMS_AND_BELOW],
  ['elaborate', ['check', 'linearise', ...TERMS_AND_BELOW]],
  ['core', ['linearise', 'witness', 'audit', 'elaborate', 'check', ...TERMS_AND_BELOW]],
  ['flows', ['core', 'ode', 'witness', ...TERMS_AND_BELOW]],
  ['smtlib', ['core', 'flows', 'check', 'terms', 'algebra']],
  ['parallel', ['smtlib', 'core', 'terms']],
  ['plot', ['core', 'terms']],
]);

/** @param {string} folder */
function manifestOf(folder) {
  const path = join(folder, 'package.json');
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {};
}

/** @param {string} file */
function placeOf(file) {
  const [group, name, part] = relative(ROOT, file).split(sep);
  const folder = join(ROOT, group, name);
  const isSource = part === 'src';
  return { file, name, folder, isSource, isLibrary: isSource && group === 'packages', manifest: manifestOf(folder) };
}

/** @typedef {ReturnType<typeof placeOf>} Place */

/** @param {Place} place @param {string} specifier */
function faultOfRelative(place, specifier) {
  const target = resolve(dirname(place.file), specifier);
  const [group] = relative(ROOT, target).split(sep);
  const isInside = (target + sep).startsWith(place.folder + sep);
  if (!isInside && (place.isLibrary || group === 'packages' || group === 'apps')) {
    return 'leaves this package; import the other one by its name';
  }
  return /\.(js|json|css)$|\?/.test(specifier) ? undefined : 'must end in .js';
}

/** @param {Place} place @param {string} specifier */
function faultOfPackage(place, specifier) {
  if (isBuiltin(specifier)) return place.isLibrary ? 'is a Node API, and a library must run in a page too' : undefined;
  const parts = specifier.split('/');
  const name = parts.splice(0, specifier.startsWith('@') ? 2 : 1).join('/');
  const layer = name.startsWith('@ksmt/') ? name.slice('@ksmt/'.length) : undefined;
  if (layer && !(['.', ...parts].join('/') in (manifestOf(join(ROOT, 'packages', layer)).exports ?? {}))) {
    return 'is not a public entry';
  }
  if (layer && place.isLibrary && !LAYERS.get(place.name)?.includes(layer)) {
    return `is not among the layers below ${place.name}, which scripts/lint/imports.js lists`;
  }
  const { dependencies, devDependencies, peerDependencies } = place.manifest;
  const declared = { ...dependencies, ...peerDependencies, ...(place.isLibrary ? {} : devDependencies) };
  const isDeclared = name in declared || name === place.manifest.name;
  return isDeclared || !(layer || place.isSource) ? undefined : 'is not among the dependencies in package.json';
}

/** @type {import('eslint').Rule.RuleModule} */
export const imports = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const place = placeOf(context.filename);
    return {
      /** @param {import('eslint').Rule.Node & { value: unknown }} node */
      'Literal.source'(node) {
        const specifier = String(node.value);
        const fault = (specifier.startsWith('.') ? faultOfRelative : faultOfPackage)(place, specifier);
        if (fault) context.report({ node, message: `'${specifier}' ${fault}.` });
      },
    };
  },
};
