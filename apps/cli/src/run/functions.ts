/** `--functions`: a module exports each definition by name, or one or an array of them as its default. */
import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { defineFunction, type FunctionDefinition, type DefinedFunction } from '@ksmt/core';
import { InputError } from '../io/input.js';

/** `import()`, which the bundle cannot call itself. */
export type Importer = (url: string) => Promise<Record<string, unknown>>;

export async function loadFunctions(paths: readonly string[], importModule: Importer): Promise<DefinedFunction[]> {
  const functions = new Map<string, DefinedFunction>();
  for (const path of paths) {
    try {
      if (!existsSync(path)) throw new Error('no such file');
      for (const definition of definitionsIn(await importModule(pathToFileURL(path).href))) {
        const defined = defineFunction(definition);
        if (functions.has(defined.name)) throw new Error(`function ${defined.name} is defined twice`);
        functions.set(defined.name, defined);
      }
    } catch (error) {
      throw new InputError(`cannot load ${path}: ${error instanceof Error ? error.message : String(error)}`);
    }
  }
  return [...functions.values()];
}

function definitionsIn(exports: Record<string, unknown>): Set<FunctionDefinition> {
  const definitions = Object.values(exports)
    .flat()
    .map((value) => (typeof value === 'function' && 'definition' in value ? value.definition : value))
    .filter((value) => typeof value === 'object' && value !== null && ('machine' in value || 'domain' in value));
  if (definitions.length === 0) throw new Error('it exports no object with a name, a domain and a machine');
  return new Set(definitions as FunctionDefinition[]);
}
