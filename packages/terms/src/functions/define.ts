/** Turns a definition, which may come from plain JavaScript and be anything at all, into a function on terms. */
import { Call, toTerm, type Operand, type Term } from '../syntax/expression.js';
import { guardDerivative, guardEnclosure, guardMachine, guardModulus } from './guards.js';
import { encloseSlopes, readFacts } from './read-facts.js';
import { UserFunctionError } from './user-function.js';
import type { Facts } from './facts.js';
import type { FunctionDefinition, Span, UserFunction } from './user-function.js';

/** Builds a term when it is called. */
export interface DefinedFunction extends UserFunction {
  (...args: readonly Operand[]): Term;
  readonly definition: FunctionDefinition;
}

const PARTS = ['machine', 'modulus', 'enclosure', 'derivative'] as const;

/** Throws a `UserFunctionError` if the definition is malformed. It runs none of the definition's code. */
export function defineFunction(definition: FunctionDefinition): DefinedFunction {
  checkShape(definition);
  const { name, machine, modulus, enclosure, derivative } = definition;
  const facts = checkFacts(definition);
  const { domain, slopes } = facts;
  const bySlopes = slopes && ((box: readonly Span[]): Span[] => encloseSlopes(slopes, box, defined.enclosure?.(box)));
  const apply = (...args: readonly Operand[]): Term => {
    if (args.length === domain.length) return new Call(defined, args.map(toTerm));
    const count = `${domain.length} argument${domain.length === 1 ? '' : 's'}`;
    throw new UserFunctionError(name, `it takes ${count}, but was given ${args.length}`);
  };
  const defined: DefinedFunction = Object.assign(Object.defineProperty(apply, 'name', { value: name }), {
    ...facts,
    definition,
    machine: guardMachine(name, machine.bind(definition)),
    modulus: modulus && guardModulus(name, modulus.bind(definition)),
    enclosure: enclosure && guardEnclosure(name, enclosure.bind(definition)),
    derivative: derivative ? guardDerivative(name, derivative.bind(definition)) : bySlopes,
  });
  return defined;
}

function checkShape(definition: FunctionDefinition): void {
  const name: unknown = typeof definition === 'object' ? definition?.name : undefined;
  if (typeof name !== 'string' || name === '') {
    throw new UserFunctionError('without a name', 'a definition is an object with a name, a domain and a machine');
  }
  if (!Array.isArray(definition.domain)) {
    throw new UserFunctionError(name, 'its domain must be an array with a range for each argument, such as [{}]');
  }
  for (const part of PARTS) {
    const isOmitted = definition[part] === undefined && part !== 'machine';
    if (isOmitted || typeof definition[part] === 'function') continue;
    throw new UserFunctionError(name, `its ${part} must be a function`);
  }
}

function checkFacts(definition: FunctionDefinition): Facts {
  try {
    return readFacts(definition);
  } catch (error) {
    throw new UserFunctionError(definition.name, (error as Error).message);
  }
}
