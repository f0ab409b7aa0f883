/** dReal 3's syntax for differential equations. Pass `flows` among the options of `run`, `parse` or a `Session`. */
import { defineFlow, findMisplaced, type Flow } from '@ksmt/flows';
import type { Expression, Formula, Term, Variable } from '@ksmt/terms';
import type { FlowSyntax, ReadTerm } from '../read/flow-syntax.js';
import type { Scope } from '../read/scope.js';
import type { Builtin } from '../read/signature.js';
import { quoted } from '../text/error.js';
import type { Span } from '../text/tokens.js';

/** A flow is known to the script as the function from a duration, a start and an end to its integral. */
type FlowCallee = Builtin & { readonly flow: Flow };

export const flows: FlowSyntax = {
  define,
  formula: (scope, read, start) => {
    if (scope.isInFlow) throw scope.tokens.error('an integral or an invariant cannot stand inside another');
    scope.isInFlow = true;
    const formula = scope.tokens.is('[') ? readIntegral(scope, read, start) : readInvariant(scope, read, start);
    scope.isInFlow = false;
    return formula;
  },
  check: ({ tokens, flowPlaces }, formula, start) => {
    const found = findMisplaced(formula);
    if (found) throw tokens.error(found.reason, flowPlaces?.get(found.atom) ?? tokens.spanSince(start));
  },
};

function define(scope: Scope, read: ReadTerm): void {
  const { tokens } = scope;
  const name = scope.newName();
  const { start } = tokens;
  const equations = new Map<Variable, Term>();
  scope.isInFlow = true;
  tokens.expect('(', 'a list of equations, such as ((= d/dt[x] (- x)))');
  do {
    tokens.expect('(', 'an equation, such as (= d/dt[x] (- x))');
    for (const word of ['=', 'd/dt']) expectWord(scope, word);
    tokens.expect('[');
    const span = tokens.span();
    const variable = read('Real', 'what is differentiated');
    if (variable.op !== 'variable') throw tokens.error('only a declared variable can be differentiated', span);
    if (equations.has(variable))
      throw tokens.error(`${quoted(variable.name)} has two equations in ${quoted(name)}`, span);
    tokens.expect(']');
    equations.set(variable, read('Real', `the rate of ${quoted(variable.name)}`) as Term);
    tokens.expect(')', "')' to end the equation");
  } while (!tokens.accept(')'));
  const flow = located(scope, start, () => defineFlow(name, [...equations]));
  const size = equations.size;
  const build = ([duration, ...states]: readonly Expression[]): Formula =>
    flow.integral({
      duration: duration as Term,
      start: states.slice(0, size) as Term[],
      end: states.slice(size) as Term[],
    });
  const callee: FlowCallee = {
    fewest: 1 + 2 * size,
    most: 1 + 2 * size,
    expects: () => 'Real',
    sort: 'Bool',
    build,
    flow,
  };
  scope.add(name, { kind: 'function', callee });
  scope.symbols.hasFlows = true;
}

/** `[end…] (integral from to [start…] flow))` */
function readIntegral(scope: Scope, read: ReadTerm, start: number): Formula {
  const { tokens } = scope;
  const end = readVector(scope, read);
  tokens.expect('(', 'an integral, such as (integral 0. time [x_0] flow_1)');
  expectWord(scope, 'integral');
  const [from, to] = [read('Real', 'the first time'), read('Real', 'the last time')] as Term[];
  const beginning = readVector(scope, read);
  const callee = flowNamed(scope, tokens.span(), tokens.symbol('the name of a flow'));
  const size = callee.flow.variables.length;
  for (const { terms, span } of [end, beginning]) {
    if (terms.length === size) continue;
    const equations = `${size} equation${size === 1 ? '' : 's'}`;
    throw tokens.error(
      `${quoted(callee.flow.name)} has ${equations}, but this vector has the length ${terms.length}`,
      span,
    );
  }
  tokens.expect(')', "')' to end the integral");
  tokens.expect(')', "')' to end the equation");
  const subtract = scope.symbols.builtins.get('-') as Builtin;
  const duration = from.op === 'constant' && from.value.isZero() ? to : scope.apply(subtract, [to, from], start);
  return placed(scope, scope.apply(callee, [duration, ...beginning.terms, ...end.terms], start), start);
}

/** `forall_t n [0 time] φ)`. The integral gives the time, so the range is only read. */
function readInvariant(scope: Scope, read: ReadTerm, start: number): Formula {
  const { tokens } = scope;
  tokens.advance();
  const span = tokens.span();
  const written = tokens.expect('word', 'the number of a flow');
  const { flow } = flowNamed(
    scope,
    span,
    /^\d+(\.0*)?$/.test(written) ? `flow_${BigInt(written.split('.')[0])}` : written,
  );
  const range = readVector(scope, read);
  if (range.terms.length !== 2) throw tokens.error('expected a range of times, such as [0 time]', range.span);
  const body = read('Bool', 'an invariant');
  tokens.expect(')', "')' to end the 'forall_t'");
  const callee: Builtin = {
    fewest: 1,
    most: 1,
    expects: () => 'Bool',
    build: ([invariant]) => flow.always(invariant as Formula),
  };
  return placed(
    scope,
    located(scope, start, () => scope.apply(callee, [body], start)),
    start,
  );
}

function readVector({ tokens }: Scope, read: ReadTerm): { terms: Expression[]; span: Span } {
  const { start } = tokens;
  const terms: Expression[] = [];
  tokens.expect('[', 'a vector in brackets');
  for (; !tokens.accept(']'); tokens.accept(',')) terms.push(read('Real', 'an entry of a vector'));
  return { terms, span: tokens.spanSince(start) };
}

function flowNamed({ tokens, symbols }: Scope, span: Span, name: string): FlowCallee {
  const meaning = symbols.meanings.get(name);
  if (meaning?.kind === 'function' && 'flow' in meaning.callee) return meaning.callee as FlowCallee;
  throw tokens.error(`unknown flow ${quoted(name)}: no 'define-ode' has that name`, span);
}

function expectWord({ tokens }: Scope, word: string): void {
  if (!tokens.is('word') || tokens.text !== word) throw tokens.unexpected(quoted(word));
  tokens.advance();
}

/** Notes where the atom stands, which is the formula or its first conjunct. */
function placed(scope: Scope, formula: Expression, start: number): Formula {
  (scope.flowPlaces ??= new Map()).set(formula.op === 'and' ? formula.args[0] : formula, scope.tokens.spanSince(start));
  return formula as Formula;
}

function located<Value>({ tokens }: Scope, start: number, make: () => Value): Value {
  try {
    return make();
  } catch (error) {
    throw error instanceof TypeError ? tokens.error(error.message, tokens.spanSince(start)) : error;
  }
}
