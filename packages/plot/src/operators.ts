/**
 * Each operation in plain doubles, which is enough for a picture and is used for nothing else. An undefined term is
 * NaN. A formula is 1, 0 or, if it is neither true nor false, 1/2, which makes Kleene's connectives min and max.
 */
import { encloseCall, Meter, PRIMITIVES } from '@ksmt/terms';
import type { Call, Comparison, Connective, Elementary, Expression, Operator } from '@ksmt/terms';

type Operation = (args: Float64Array) => number;

const UNDEFINED = 0.5;

const OPERATIONS: Readonly<Record<Exclude<Operator, Elementary> | 'pow' | Connective['op'] | 'ite', Operation>> = {
  '+': (args) => args.reduce((total, arg) => total + arg, 0),
  '-': (args) => (args.length === 1 ? -args[0] : args.reduce((total, arg) => total - arg)),
  '*': (args) => args.reduce((total, arg) => total * arg, 1),
  '/': (args) => (args[1] === 0 ? NaN : args[0] / args[1]),
  div: (args) => quotient(args[0], args[1]),
  mod: (args) => args[0] - args[1] * quotient(args[0], args[1]),
  floor: (args) => Math.floor(args[0]),
  pow: (args) => args[0] ** args[1],
  not: (args) => 1 - args[0],
  and: (args) => args.reduce((least, arg) => Math.min(least, arg), 1),
  or: (args) => args.reduce((most, arg) => Math.max(most, arg), 0),
  iff: (args) => (args.includes(UNDEFINED) ? UNDEFINED : Number(args[0] === args[1])),
  if: (args) => (args[0] === UNDEFINED ? UNDEFINED : args[2 - args[0]]),
  ite: (args) => (args[0] === UNDEFINED ? NaN : args[2 - args[0]]),
};

const RELATIONS: Readonly<Record<Comparison['relation'], (left: number, right: number) => boolean>> = {
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '=': (left, right) => left === right,
  '!=': (left, right) => left !== right,
  '>=': (left, right) => left >= right,
  '>': (left, right) => left > right,
};

/** How an expression's value follows from those of its operands. A variable's is looked up. */
export function operationOf(expression: Expression, lookUp: (name: string) => number): Operation {
  switch (expression.op) {
    case 'constant':
      return () => expression.value.toNumber();
    case 'truth':
      return () => Number(expression.value);
    case 'variable':
    case 'proposition':
      return () => lookUp(expression.name);
    case 'compare':
      return comparison(RELATIONS[expression.relation]);
    case 'call':
      return call(expression);
    case 'application':
      return () => NaN;
    case 'predication':
      return () => UNDEFINED;
    case 'forall':
    case 'exists':
      return (args) => args[0];
    default:
      return OPERATIONS[expression.op as keyof typeof OPERATIONS] ?? primitive(expression.op as Elementary);
  }
}

function primitive(name: Elementary): Operation {
  const { double, domain } = PRIMITIVES[name];
  const end = domain.at(0)?.lower;
  const excluded = end?.strict ? end.value.toNumber() : NaN;
  return (args) => (args[0] === excluded ? NaN : double(args[0], args[1]));
}

function comparison(holds: (left: number, right: number) => boolean): Operation {
  return (args) => (Number.isNaN(args[0]) || Number.isNaN(args[1]) ? UNDEFINED : Number(holds(args[0], args[1])));
}

function call({ callee }: Call): Operation {
  const meter = new Meter();
  return (args) => {
    const value =
      args.every(Number.isFinite) &&
      encloseCall(
        callee,
        Array.from(args, (arg) => [arg, arg]),
        meter,
      );
    return value ? (value[0] + value[1]) / 2 : NaN;
  };
}

function quotient(dividend: number, divisor: number): number {
  return Math.sign(divisor) * Math.floor(dividend / Math.abs(divisor));
}
