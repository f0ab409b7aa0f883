import { Rational } from '@ksmt/linear';
import { Graph, variablesOf, type Elementary } from '@ksmt/terms';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { CheckedGraph } from '../src/index.js';
import { lemmaOf } from './notation.js';
import { plantFalseLemma } from './planting.js';

function reportsOn(build: (graph: Graph) => unknown) {
  const reports: string[] = [];
  build(new CheckedGraph((report) => reports.push(report)));
  return reports;
}

describe('a checked graph', () => {
  afterEach(() => vi.restoreAllMocks());

  it("accepts the simplifier's rewrites", () => {
    const text =
      'sqrt(x^2*y^4) + sqrt(x)^2 + x/x + sin(3*pi/2 - x) + exp(log(y)) + atan2(-1, -2) + pow(x, 1.5) > acos(0.5) =>';
    expect(reportsOn((graph) => lemmaOf(text, graph))).toEqual([]);
    for (let seed = 0; seed < 100; seed++) expect(reportsOn((graph) => plantFalseLemma(seed, graph))).toEqual([]);
  });

  it.each([
    ['sqrt(x^2)', (_, x) => x],
    ['cos(-x)', (graph, x) => graph.neg(graph.apply('cos', [x]))],
    ['atan(tan(x))', (_, x) => x],
    ['abs(x)', (graph, x) => graph.apply('pow', [graph.power(x, 3), graph.constant(Rational.of(1, 3))])],
    ['tanh(x)', (graph, x) => graph.scale(Rational.ONE, graph.apply('tanh', [x]), Rational.parse('1e-20'))],
  ])('reports a wrong rewrite of %s', (text, wrong) => {
    const reports = reportsOn((graph) => {
      const name = text.slice(0, text.indexOf('('));
      const { term } = lemmaOf(`${text.slice(name.length)} = 0 =>`, graph).premises[0];
      const result = wrong(graph, variablesOf([term])[0]);
      vi.spyOn(Graph.prototype, 'apply').mockReturnValueOnce(result);
      graph.apply(name as Elementary, [term]);
    });
    expect(reports).toEqual([expect.stringMatching(/^a rewrite changes a value: .* at x = /s)]);
  });
});
