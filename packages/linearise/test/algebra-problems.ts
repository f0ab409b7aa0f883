/** Conjunctions written as text, such as `x*y > 1, x < 0`. The variables i, j and k are integers. */
import { Rational, type Relation } from '@ksmt/linear';
import { ARITY, Graph, Meter, Random, type Constraint, type Elementary, type Node, type Point } from '@ksmt/terms';
import type { VariableNode } from '@ksmt/terms';
import { refuteExactly } from '../src/index.js';

export class Reader {
  readonly graph = new Graph();
  readonly variables = new Map<string, VariableNode>();
  /** Every power and application read, though the graph may have simplified it away since. */
  readonly steps: Node[] = [];
  private tokens: string[] = [];

  constraint(text: string): Constraint {
    const [left, relation, right] = text.split(/(<=|>=|!=|<|>|=)/);
    return { term: this.graph.sub(this.term(left), this.term(right)), relation: relation as Relation };
  }

  term(text: string): Node {
    this.tokens = text.match(/[\d.]+(e-?\d+)?|\w+|\S/g)!.reverse();
    return this.sum();
  }

  private step(node: Node) {
    this.steps.push(node);
    return node;
  }

  private take(token: string) {
    return this.tokens.at(-1) === token && this.tokens.pop();
  }

  private sum(): Node {
    for (let total = this.product(); ;) {
      if (this.take('+')) total = this.graph.add(total, this.product());
      else if (this.take('-')) total = this.graph.sub(total, this.product());
      else return total;
    }
  }

  private product(): Node {
    for (let total = this.power(); ;) {
      if (this.take('*')) total = this.graph.mul(total, this.power());
      else if (this.take('/')) total = this.graph.mul(total, this.step(this.graph.power(this.power(), -1)));
      else return total;
    }
  }

  private power(): Node {
    if (this.take('-')) return this.graph.neg(this.power());
    const base = this.atom();
    return this.take('^') ? this.step(this.graph.apply('pow', [base, this.power()])) : this.step(base);
  }

  private atom(): Node {
    if (this.tokens.at(-1) === '(') return this.arguments()[0];
    const token = this.tokens.pop()!;
    if (/^\d/.test(token)) return this.graph.constant(Rational.parse(token));
    if (token in ARITY) return this.graph.apply(token as Elementary, token === 'pi' ? [] : this.arguments());
    if (!this.variables.has(token)) this.variables.set(token, this.graph.variable(token, /^[ijk]$/.test(token)));
    return this.variables.get(token)!;
  }

  private arguments(): Node[] {
    const args = [];
    while (this.take('(') || this.take(';')) {
      args.push(this.sum());
      if (this.take(')')) break;
    }
    return args;
  }
}

/** Runs the method until it ends or has spent the budget. Arguments of a function are separated by `;`. */
export function attempt(text: string, budget = 3e6, method: typeof refuteExactly = refuteExactly) {
  const reader = new Reader();
  const parts = text.split(',').map((part) => part.trim());
  const constraints = parts.map((part) => reader.constraint(part));
  const meter = new Meter();
  const point = new Map([...reader.variables.values()].map((variable) => [variable, Rational.ZERO]));
  const task = method({
    graph: reader.graph,
    constraints,
    point,
    delta: Rational.ZERO,
    meter,
    random: new Random(1),
  });
  const candidates: Point[] = [];
  let longestSlice = 0;
  for (;;) {
    const before = meter.spent;
    const step = task.next();
    longestSlice = Math.max(longestSlice, meter.spent - before);
    if (step.done || meter.spent > budget) {
      const lemma = step.done ? step.value : undefined;
      const premises = lemma?.premises.map((premise) => parts[constraints.indexOf(premise)]);
      return { lemma, premises, candidates, constraints, reader, spent: meter.spent, longestSlice };
    }
    if (step.value) candidates.push(step.value);
  }
}
