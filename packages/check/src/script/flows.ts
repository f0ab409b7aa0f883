/**
 * dReal 3's differential equations. No rule knows what a flow does, so each atom reads as "some number is positive", and
 * a proof that needs more has a hole. Whatever the atoms mean, there are such numbers.
 */
import type { Term } from '../logic/term.js';
import type { Call } from '../recursion.js';
import { demand } from '../refusal.js';
import { isWord, listOf, shown, wordOf, type Expression } from '../text/expressions.js';
import { nameOf, type Meaning, type Names } from './names.js';
import { quantity, statement, type Quantity, type Reading, type Readings } from './readings.js';

type Read = (expression: Expression) => Call<Reading>;

export const isVector = (expression: Expression): boolean => !isWord(expression) && expression[0] === '[';

/** Such as the `[0.001]` after an atom or a declaration, which means nothing. */
export function isPrecision(expression: Expression): boolean {
  return isVector(expression) && expression.length === 2 && isWord(expression[1]) && /^[\d.]/.test(expression[1]);
}

/** `((= d/dt[x] RATE)...)`. */
export function flowOf(equations: Expression | undefined, read: (expression: Expression) => Reading): Meaning {
  for (const [equals, derivative, variable, rate, ...rest] of listOf(equations).map(listOf)) {
    demand(equals === '=' && derivative === 'd/dt' && rate && rest.length === 0, 'an equation of a flow is malformed');
    for (const term of [...entriesOf(variable, 1), rate]) quantity(read(term));
  }
  return { kind: 'flow', size: listOf(equations).length };
}

export class Flows {
  private readonly readings: Readings;
  private invariants = 0;

  constructor(readings: Readings) {
    this.readings = readings;
  }

  /** `[END...] (integral FROM TO [START...] FLOW)`. Its number is a function of the duration, the start and the end. */
  *integral([end, right, ...others]: readonly Expression[], names: Names, read: Read): Call<Reading> {
    const [head, from, to, start, flow, ...rest] = listOf(right);
    demand(head === 'integral' && others.length + rest.length === 0, 'an integral is malformed');
    const size = sizeOf(nameOf(flow), names);
    const operands: Quantity[] = [];
    for (const term of [from, to, ...entriesOf(start, size), ...entriesOf(end, size)]) {
      operands.push(quantity(yield read(term)));
    }
    const [first, last, ...states] = operands.map((operand) => operand.value);
    return this.atom(`integral of |${nameOf(flow)}|`, [this.readings.terms.sub(last, first), ...states], operands);
  }

  /** `NUMBER [FROM TO] FORMULA`. Its truth is no function of the formula's, so each has a number of its own. */
  *invariant([flow, times, formula, ...rest]: readonly Expression[], names: Names, read: Read): Call<Reading> {
    demand(formula && rest.length === 0 && isVector(times), "a 'forall_t' is malformed");
    const name = /^\d/.test(wordOf(flow)) ? `flow_${wordOf(flow).replace(/^0+(?=\d)|\.0*$/g, '')}` : nameOf(flow);
    sizeOf(name, names);
    const { holds } = statement(yield read(formula));
    return this.atom(`invariant ${++this.invariants} of |${name}|`, [holds], []);
  }

  private atom(name: string, args: readonly Term[], operands: readonly Quantity[]): Reading {
    const { terms } = this.readings;
    return this.readings.of(terms.compare(terms.symbol(name, 'Real', args), '>'), operands);
  }
}

function sizeOf(name: string, names: Names): number {
  const meaning = names.get(name);
  demand(meaning?.kind === 'flow', `${shown(name)} is no flow`);
  return meaning.size;
}

function entriesOf(vector: Expression, size: number): Expression[] {
  const entries = listOf(vector).filter((entry) => entry !== '[' && entry !== ',');
  demand(isVector(vector) && entries.length === size, 'a vector has the wrong length');
  return entries;
}
