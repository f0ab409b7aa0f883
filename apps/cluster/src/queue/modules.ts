import { readFileSync } from 'node:fs';
import type { DefinedFunction } from '@ksmt/core';
import { loadFunctions } from 'ksmt/parts';
import { digestOf } from './work.js';

export function functionsIn(paths: readonly string[]): Promise<DefinedFunction[]> {
  return loadFunctions(paths, (url) => import(url));
}

/** The functions of each module, by the digest of its text. */
export async function loadModules(paths: readonly string[]): Promise<Map<string, DefinedFunction[]>> {
  const modules = new Map<string, DefinedFunction[]>();
  for (const path of paths) {
    const functions = await functionsIn([path]);
    modules.set(digestOf(readFileSync(path)), functions);
  }
  return modules;
}
