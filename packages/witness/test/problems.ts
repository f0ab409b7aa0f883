// Builds problems from constraints in infix notation, such as `x^2 + y^2 = 1; x > 0`. Variables named i, j, k, m and n
// are integers.
import { Rational } from '@ksmt/linear';
import { ARITY, Graph, meets, Meter, Random, type Node, type Problem, type Task } from '@ksmt/terms';
import { expect } from 'vitest';
import { findWitnesses, type Witness } from '../src/index.js';

function parse(text: string, graph: Graph, variables: Map<string, Node>, functions) {
  const tokens = text.match(/[\d.]+(e-?\d+)?|\w+|[<>!]=|\S/g);
  const take = (...options) => (options.includes(tokens[0]) ? tokens.shift() : undefined);
  const sum = () => {
    let total = take('-') ? graph.neg(product()) : product();
    for (let sign; (sign = take('+', '-'));) total = graph[sign === '+' ? 'add' : 'sub'](total, product());
    return total;
  };
  const product = () => {
    let total = power();
    for (let sign; (sign = take('*', '/'));) total = graph.mul(total, graph.power(power(), sign === '*' ? 1 : -1));
    return total;
  };
  const power = () => {
    const base = atom();
    return take('^') ? graph.apply('pow', [base, atom()]) : base;
  };
  const list = () => {
    const items = [sum()];
    while (take(',')) items.push(sum());
    take(')');
    return items;
  };
  const atom = () => {
    const token = tokens.shift();
    if (token === '(') return list()[0];
    if (/^[\d.]/.test(token)) return graph.constant(Rational.parse(token));
    if (token in ARITY) return graph.apply(token, take('(') ? list() : []);
    if (take('(')) return graph.call(functions[token], list());
    if (!variables.has(token)) variables.set(token, graph.variable(token, /^[ijkmn]$/.test(token)));
    return variables.get(token);
  };
  const left = sum();
  const relation = tokens.shift();
  return { term: graph.sub(left, sum()), relation };
}

export function problemOf(text: string, { delta = '0.001', seed = 1, functions = {} } = {}) {
  const graph = new Graph();
  const variables = new Map();
  const constraints = text.split(';').map((part) => parse(part, graph, variables, functions));
  const point = new Map([...variables.values()].map((variable) => [variable, Rational.ZERO]));
  const problem: Problem = {
    graph,
    constraints,
    point,
    delta: Rational.parse(delta),
    meter: new Meter(),
    random: new Random(seed),
  };
  return { ...problem, variables };
}

/** What the task finds within an effort. Each witness is checked against the promise of its kind. */
export function run(task: Task<Witness>, problem: Problem, effort: number): Witness[] {
  const found = [];
  for (const witness of task) {
    if (witness) found.push(witness);
    if (problem.meter.spent > effort) break;
  }
  for (const { kind, point, box } of found) {
    const slack = { exact: Rational.ZERO, proved: Rational.parse('1e-30'), near: problem.delta }[kind];
    expect(meets(problem.constraints, point, slack, new Meter())).toBe(true);
    for (const [variable, { lower, upper }] of box ?? []) {
      expect(lower.compare(point.get(variable))).toBeLessThanOrEqual(0);
      expect(upper.compare(point.get(variable))).toBeGreaterThanOrEqual(0);
    }
  }
  return found;
}

export function search(text: string, { effort = 300_000, ...options } = {}) {
  const problem = problemOf(text, options);
  const witness = run(findWitnesses(problem), problem, effort).at(-1);
  return {
    kind: witness?.kind,
    spent: problem.meter.spent,
    value: (name) => witness.point.get(problem.variables.get(name)),
    span: (name) => witness.box.get(problem.variables.get(name)),
  };
}
