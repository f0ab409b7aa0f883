/** Functions of which nothing is known, but that equal arguments give equal values. A model chooses them. */
import { Application, isFormula, Predication, toTerm } from './expression.js';
import type { Call, Expression, Formula, Operand, Operation, Sort, Term, UninterpretedFunction } from './expression.js';
import type { UserFunction } from '../functions/user-function.js';

/** Builds a term, or a formula, when it is called. */
export interface DeclaredFunction<Value extends Expression = Expression> extends UninterpretedFunction {
  (...args: readonly (Operand | Formula)[]): Value;
}

/** An operation whose value a model may have to choose: by zero, outside its domain, or uninterpreted. */
export type Choosing = Operation | Call | Application | Predication;

const SORTS: readonly unknown[] = ['Real', 'Int', 'Bool'];

/** An uninterpreted function, or with the sort `Bool` a predicate. An `Int` may be given for a `Real` parameter. */
export function declareFunction(name: string, parameters: readonly Sort[], sort: 'Bool'): DeclaredFunction<Formula>;
export function declareFunction(
  name: string,
  parameters: readonly Sort[],
  sort: 'Real' | 'Int',
): DeclaredFunction<Term>;
export function declareFunction(name: string, parameters: readonly Sort[], sort: Sort): DeclaredFunction;
export function declareFunction(name: string, parameters: readonly Sort[], sort: Sort): DeclaredFunction {
  if (!Array.isArray(parameters) || ![...(parameters as unknown[]), sort].every((given) => SORTS.includes(given))) {
    throw new TypeError(`${name} needs a list of sorts and a sort, each of them Real, Int or Bool`);
  }
  const apply = (...operands: readonly (Operand | Formula)[]): Expression => {
    const args = operands.map((operand) => (isFormula(operand) ? operand : toTerm(operand)));
    const fits = (arg: Expression, i: number): boolean =>
      arg.sort === parameters[i] || (arg.sort === 'Int' && parameters[i] === 'Real');
    if (args.length !== parameters.length || !args.every(fits)) {
      const given = args.map((arg) => arg.sort).join(', ');
      throw new TypeError(`${name} takes (${parameters.join(', ')}), but was given (${given})`);
    }
    return sort === 'Bool' ? new Predication(declared, args) : new Application(declared, args);
  };
  const declared = Object.assign(Object.defineProperty(apply, 'name', { value: name }), { parameters, sort });
  return declared;
}

/**
 * The value of the named function outside its domain: undefined or unspecified, as the option `partial` says. A partial
 * function that is spelt out in others is `ite(inside, definition, outsideDomain(name, args))`, so that it shares no
 * unspecified value with those, and a warning has its name.
 */
export function outsideDomain(name: string, args: readonly Term[]): Term {
  return new Application({ name, parameters: args.map(() => 'Real'), sort: 'Real', outside: true }, args);
}

/** Equal for operations whose chosen values are values of one function. */
export function functionOf(operation: Choosing): string | UserFunction | UninterpretedFunction {
  if (operation.op === 'call') return operation.callee;
  if (operation.op === 'predication' && operation.callee.theory) return operation.callee;
  return 'callee' in operation ? signatureOf(operation.callee) : operation.op;
}

export function signatureOf({ name, parameters, sort, outside }: UninterpretedFunction): string {
  return `${outside ? 'outside' : sort} (${parameters.join()}) ${name}`;
}
