/** Runs a user's code so that whatever goes wrong in it becomes an error that names the function. */
import { Dyadic, type Machine, type Oracle } from '@ksmt/exact-real';
import { UserFunctionError, type FunctionDefinition, type Span, type UserFunction } from './user-function.js';

type Written<Part extends keyof FunctionDefinition> = NonNullable<FunctionDefinition[Part]>;
type Guarded<Part extends keyof UserFunction> = NonNullable<UserFunction[Part]>;

/** No honest question comes near this, and the answer to a deeper one would not fit in memory. */
const MAX_DEPTH = 2 ** 20;

export function guardMachine(name: string, machine: Machine): Guarded<'machine'> {
  return (precision, ...oracles) => {
    // An oracle throws to stop the run, at a time limit for one. That is no fault of the machine, nor can it catch it.
    const stops: unknown[] = [];
    const watch =
      (oracle: Oracle): Oracle =>
      (depth) => {
        if (!Number.isInteger(depth) || depth > MAX_DEPTH) {
          stops.push(new UserFunctionError(name, `its machine asked an oracle for the precision ${show(depth)}`));
        }
        if (stops.length > 0) throw stops[0];
        try {
          return oracle(Math.max(0, depth));
        } catch (stop) {
          stops.push(stop);
          throw stop;
        }
      };
    const answer = run(name, 'machine', () => machine(precision, ...oracles.map(watch)), stops);
    if (stops.length > 0) throw stops[0];
    return checkedNumber(name, answer);
  };
}

/** `Dyadic.from` also takes a dyadic from another copy of the library, which a user's file may have imported. */
function checkedNumber(name: string, answer: unknown): Dyadic {
  try {
    if (['number', 'bigint', 'object'].includes(typeof answer) && !Array.isArray(answer))
      return Dyadic.from(answer as Dyadic);
  } catch {
    // Reported below.
  }
  throw nonsense(name, 'machine', answer, 'a Dyadic, a finite number or a bigint');
}

export function guardModulus(name: string, modulus: Written<'modulus'>): Guarded<'modulus'> {
  return (precision, box) => {
    const answer = run(name, 'modulus', () => modulus(precision, ...box));
    if (typeof answer === 'number' && Math.abs(answer) <= MAX_DEPTH) return Math.ceil(answer);
    throw nonsense(name, 'modulus', answer, 'a number of bits');
  };
}

export function guardEnclosure(name: string, enclosure: Written<'enclosure'>): Guarded<'enclosure'> {
  return (box) =>
    checkedSpan(
      name,
      'enclosure',
      run(name, 'enclosure', () => enclosure(...box)),
      box,
    );
}

export function guardDerivative(name: string, derivative: Written<'derivative'>): Guarded<'derivative'> {
  return (box) => {
    const answer = run(name, 'derivative', () => derivative(...box));
    const spans: unknown[] = Array.isArray(answer) && Array.isArray(answer[0]) ? answer : [answer];
    if (spans.length !== box.length) throw nonsense(name, 'derivative', answer, 'a [lower, upper] for each argument');
    return spans.map((span) => checkedSpan(name, 'derivative', span, box));
  };
}

function checkedSpan(name: string, part: string, answer: unknown, box: readonly Span[]): Span {
  if (Array.isArray(answer) && answer.length === 2 && answer.every((end) => typeof end === 'number')) {
    const [lower, upper] = answer;
    if (lower <= upper && lower < Infinity && upper > -Infinity) return [lower, upper];
    // Overflow, as in ∞ - ∞, is easy to forget, and the search does look at unbounded boxes.
    const overflowed = !answer.every(Number.isFinite) && box.flat().some((end) => Math.abs(end) > 2 ** 32);
    if (overflowed || (lower === upper && !Number.isFinite(lower))) return [-Infinity, Infinity];
  }
  throw nonsense(name, part, answer, 'two numbers [lower, upper] in order');
}

/** Once the run has been stopped, what the code throws is no longer its fault. */
function run(name: string, part: string, code: () => unknown, stops: readonly unknown[] = []): unknown {
  try {
    return code();
  } catch (cause) {
    if (stops.length > 0) return undefined;
    throw new UserFunctionError(name, `its ${part} threw: ${cause instanceof Error ? cause.message : show(cause)}`, {
      cause,
    });
  }
}

function nonsense(name: string, part: string, answer: unknown, expected: string): UserFunctionError {
  return new UserFunctionError(name, `its ${part} must return ${expected}, but returned ${show(answer)}`);
}

function show(value: unknown): string {
  if (!Array.isArray(value)) return showItem(value);
  return `[${value.slice(0, 4).map(showItem).join(', ')}${value.length > 4 ? ', …' : ''}]`;
}

function showItem(value: unknown): string {
  if (value instanceof Promise) return 'a promise';
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 80));
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}
