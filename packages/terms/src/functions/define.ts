/** Turns a definition, which may come from plain JavaScript and be anything at all, into a function on terms. */
import { Call, toRational, toTerm, type Operand, type Term } from '../syntax/term.js';
import { guardDerivative, guardEnclosure, guardMachine, guardModulus } from './guards.js';
import { UserFunctionError } from './user-function.js';
import type { End, Range } from './facts.js';
import type { ArgumentRange, FunctionDefinition, UserFunction } from './user-function.js';

/** Builds a term when it is called. */
export interface DefinedFunction extends UserFunction {
  (...args: readonly Operand[]): Term;
  readonly definition: FunctionDefinition;
}

const PARTS = ['machine', 'modulus', 'enclosure', 'derivative'] as const;
const ENDS = ['above', 'atLeast', 'below', 'atMost'];

/** Throws a `UserFunctionError` if the definition is malformed. It runs none of the definition's code. */
export function defineFunction(definition: FunctionDefinition): DefinedFunction {
  checkShape(definition);
  const { name, machine, modulus, enclosure, derivative } = definition;
  const domain = Array.from(definition.domain, (range, index) => readRange(name, range, index));
  const apply = (...args: readonly Operand[]): Term => {
    if (args.length === domain.length) return new Call(defined, args.map(toTerm));
    const count = `${domain.length} argument${domain.length === 1 ? '' : 's'}`;
    throw new UserFunctionError(name, `it takes ${count}, but was given ${args.length}`);
  };
  const defined: DefinedFunction = Object.assign(Object.defineProperty(apply, 'name', { value: name }), {
    definition,
    domain,
    machine: guardMachine(name, machine.bind(definition)),
    modulus: modulus && guardModulus(name, modulus.bind(definition)),
    enclosure: enclosure && guardEnclosure(name, enclosure.bind(definition)),
    derivative: derivative && guardDerivative(name, derivative.bind(definition)),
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

function readRange(name: string, range: ArgumentRange, index: number): Range {
  const fault = (what: string): UserFunctionError =>
    new UserFunctionError(name, `the range of argument ${index + 1} ${what}`);
  if (typeof range !== 'object' || range === null || Object.keys(range).some((key) => !ENDS.includes(key))) {
    throw fault(`must be an object with some of ${ENDS.join(', ')}`);
  }
  const readEnd = (open: keyof ArgumentRange, closed: keyof ArgumentRange): End | undefined => {
    const strict = range[open] !== undefined;
    if (strict && range[closed] !== undefined) throw fault(`has both ${open} and ${closed}`);
    const value = range[strict ? open : closed];
    try {
      return value === undefined ? undefined : { value: toRational(value), strict };
    } catch {
      throw fault(`needs a finite number for ${strict ? open : closed}`);
    }
  };
  const [lower, upper] = [readEnd('above', 'atLeast'), readEnd('below', 'atMost')];
  if (lower && upper && lower.value.compare(upper.value) > (lower.strict || upper.strict ? -1 : 0)) {
    throw fault('is empty');
  }
  return { lower, upper };
}
