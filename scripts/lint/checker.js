/** The lint rule that keeps the certificate checker small enough to read, and free of dependencies. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readManifest, ROOT } from '../workspace.js';

const FOLDERS = [join(ROOT, 'packages', 'check'), join(ROOT, 'apps', 'check')];
/** 4,000, and 100 for reading differential equations. */
const MOST_LINES = 4000;

/** @param {string} folder */
function linesIn(folder) {
  const names = readdirSync(join(folder, 'src'), { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.ts'),
  );
  return names.reduce(
    (total, name) => total + readFileSync(join(folder, 'src', name), 'utf8').split('\n').length - 1,
    0,
  );
}

/** @type {import('eslint').Rule.RuleModule} */
export const checker = {
  meta: { type: 'problem', schema: [] },
  create: (context) => ({
    Program(node) {
      if (context.filename !== join(FOLDERS[0], 'src', 'index.ts')) return;
      const lines = FOLDERS.reduce((total, folder) => total + linesIn(folder), 0);
      if (lines > MOST_LINES) context.report({ node, message: `The checker has ${lines} lines, over ${MOST_LINES}.` });
      for (const { name, dependencies, peerDependencies } of FOLDERS.map(readManifest)) {
        if (dependencies ?? peerDependencies) context.report({ node, message: `${name} may have no dependencies.` });
      }
    },
    /** @param {import('eslint').Rule.Node & { value: unknown }} node */
    'Literal.source'(node) {
      if (/^(\.|node:|@ksmt\/check$)/.test(String(node.value))) return;
      context.report({ node, message: 'The checker imports nothing but itself.' });
    },
  }),
};
