import { Rational } from '@ksmt/linear';
import { describe, expect, it } from 'vitest';
import {
  ARITY,
  compileTape,
  createCells,
  defineFunction,
  type Elementary,
  encloseAt,
  encloseTape,
  Expansion,
  Graph,
  Meter,
  Narrower,
  type Node,
  Random,
  type VariableNode,
} from '../src/index.js';

type Ends = readonly [number, number];
type Build = (graph: Graph, x: Node, y: Node) => Node;

const ALL: Ends = [-Infinity, Infinity];
const number = (graph: Graph, text: string) => graph.constant(Rational.parse(text));
const apply =
  (name: Elementary): Build =>
  (graph, x, y) =>
    graph.apply(name, [x, y].slice(0, ARITY[name]));
const power =
  (n: number): Build =>
  (graph, x) =>
    graph.power(x, n);
const realPower =
  (exponent: string): Build =>
  (graph, x) =>
    graph.apply('pow', [x, number(graph, exponent)]);
const product: Build = (graph, x, y) => graph.mul(x, y);
const quotient: Build = (graph, x, y) => graph.mul(x, graph.power(y, -1));
const sum =
  (a: string, b: string, constant: string): Build =>
  (graph, x, y) =>
    graph.sum(
      [
        { coefficient: Rational.parse(a), node: x },
        { coefficient: Rational.parse(b), node: y },
      ],
      Rational.parse(constant),
    );

function compile(build: Build) {
  const graph = new Graph();
  const variables = [graph.variable('x'), graph.variable('y')];
  const term = build(graph, variables[0], variables[1]);
  const { tape, slots } = compileTape([term, ...variables], new Map(), new Meter());
  const root = slots.get(term)!;
  const cellsOf = (x: Ends, y: Ends, value: Ends) => {
    const cells = createCells(tape.size);
    cells.set([...x, ...y]);
    cells.set(value, 2 * root);
    return cells;
  };
  /** The box that is left, or nothing. */
  const narrow = (x: Ends, y: Ends, value: Ends) => {
    const [cells, narrower] = [cellsOf(x, y, value), new Narrower(tape)];
    return narrower.forward(cells) && narrower.backward(cells) ? Array.from(cells.subarray(0, 4)) : undefined;
  };
  return { variables, term, tape, root, cellsOf, narrow };
}

const TERMS: [string, Build][] = [
  ...(Object.keys(ARITY) as Elementary[])
    .filter((name) => name !== 'pi')
    .map((name): [string, Build] => [name, apply(name)]),
  ...[2, 3, 4, -1, -2, -3].map((n): [string, Build] => [`x^${n}`, power(n)]),
  ...['1/3', '-0.7'].map((exponent): [string, Build] => [`x^${exponent}`, realPower(exponent)]),
  ['x·y', product],
  ['x/y', quotient],
  ['a sum', sum('0.1', '-1/3', '0.7')],
  ['a sum beyond the doubles', sum('1e-400', '-1e400', '1e-320')],
  ['πx', (graph, x) => graph.mul(graph.apply('pi', []), x)],
];

describe.each(TERMS)('%s', (_name, build) => {
  it('keeps a point whose value is allowed, in intervals, in narrowing and in forms', () => {
    const { variables, term, tape, root, cellsOf, narrow } = compile(build);
    const random = new Random(7);
    const pick = <T>(choices: T[]) => choices[random.below(choices.length)];
    const gap = () => pick([0, 0, 0, 1e-9, 0.1, 1, 10, Infinity]) * (1 - random.next());
    const expansion = new Expansion(tape, 3);
    for (let run = 0; run < 150; run++) {
      const point = variables.map(() =>
        pick([0, 1, -1, ...[1, 1, 4, 4, 30].map((size) => size * (2 * random.next() - 1))]),
      );
      const [exact] = encloseAt(
        [term],
        new Map(variables.map((variable, i) => [variable, Rational.fromNumber(point[i])])),
        200,
        new Meter(),
      );
      if (!exact) continue;
      const [x, y] = point.map((value): Ends => [value - gap(), value + gap()]);
      const allowed: Ends = [exact.lower.roundDown() - gap(), exact.upper.roundUp() + gap()];
      const holdsValue = (cells: Float64Array) =>
        cells[2 * root] <= exact.upper.roundDown() && cells[2 * root + 1] >= exact.lower.roundUp();
      const [plain, formed, left] = [cellsOf(x, y, ALL), cellsOf(x, y, ALL), narrow(x, y, allowed)];
      const outcome = {
        intervals: encloseTape(tape, plain) && holdsValue(plain),
        forms: expansion.expand(formed) && holdsValue(formed),
        narrowing: point.every((value, i) => left && left[2 * i] <= value && value <= left[2 * i + 1]),
      };
      if (Object.values(outcome).includes(false)) expect.fail(JSON.stringify({ outcome, point, x, y, allowed }));
    }
  });
});

describe('narrowing', () => {
  const { PI, E } = Math;
  it.each<[string, Build, x: Ends, y: Ends, value: Ends, left: Ends]>([
    ['a sum with one unbounded term', sum('2', '-1', '1'), ALL, [0, 4], [1, 3], [0, 3]],
    ['a product whose other factor holds zero', product, [-0.1, 9], [-2, 4], [1, 2], [0.25, 9]],
    ['a quotient', quotient, ALL, [1, 2], [3, 4], [3, 8]],
    ['a square', power(2), [-1, 9], ALL, [4, 9], [2, 3]],
    ['a cube', power(3), ALL, ALL, [-8, 27], [-2, 3]],
    ['a reciprocal', power(-1), [-0.1, 9], ALL, [-1, 2], [0.5, 9]],
    ['a real power', realPower('1/3'), ALL, ALL, [1, 2], [1, 8]],
    ['a power', apply('pow'), ALL, [2, 3], [8, 16], [2, 4]],
    ['sqrt', apply('sqrt'), ALL, ALL, [-1, 2], [0, 4]],
    ['exp', apply('exp'), ALL, ALL, [1, E], [0, 1]],
    ['log', apply('log'), ALL, ALL, [0, 1], [1, E]],
    ['sin over several turns', apply('sin'), [-1, 10], ALL, [0.5, 1], [PI / 6, (17 * PI) / 6]],
    ['cos', apply('cos'), [0, 6], ALL, [-1, 0], [PI / 2, (3 * PI) / 2]],
    ['tan', apply('tan'), [-1, 4.5], ALL, [0, 1], [0, (5 * PI) / 4]],
    ['asin', apply('asin'), ALL, ALL, [0, PI / 6], [0, 0.5]],
    ['acos', apply('acos'), ALL, ALL, [0, PI / 3], [0.5, 1]],
    ['atan', apply('atan'), ALL, ALL, [-PI / 4, PI / 4], [-1, 1]],
    ['sinh', apply('sinh'), ALL, ALL, [0.75, Math.sinh(2)], [Math.LN2, 2]],
    ['cosh', apply('cosh'), ALL, ALL, [0, 1.25], [-Math.LN2, Math.LN2]],
    ['tanh', apply('tanh'), ALL, ALL, [-0.6, 0.6], [-Math.LN2, Math.LN2]],
    ['abs', apply('abs'), [-5, 1], ALL, [2, 3], [-3, -2]],
    ['min', apply('min'), ALL, [5, 6], [1, 2], [1, 2]],
    ['max', apply('max'), ALL, [-6, -5], [1, 2], [1, 2]],
    ['atan2', apply('atan2'), ALL, [-1, 2], [0, PI / 4], [0, 2]],
  ])('is sharp for %s', (_name, build, x, y, value, [lower, upper]) => {
    const left = compile(build).narrow(x, y, value)!;
    expect(left[0]).toBeCloseTo(lower, 5);
    expect(left[1]).toBeCloseTo(upper, 5);
  });

  it('rounds a coefficient outward, even next to 1 where nothing else is rounded', () => {
    const { tape, root, cellsOf, narrow } = compile(sum('0.99999999999999999999', '0', '0'));
    const cells = cellsOf([-1, 1], ALL, ALL);
    expect(
      narrow(ALL, ALL, [-1, 1])!
        .slice(0, 2)
        .map((end) => Math.abs(end) > 1),
    ).toEqual([true, true]);
    encloseTape(tape, cells);
    expect(Math.min(-cells[2 * root], cells[2 * root + 1])).toBeGreaterThanOrEqual(1);
    const above = compile(sum('1.00000000000000000001', '0', '0'));
    expect(above.narrow([1, 1], ALL, [1 + 2 ** -52, 2])).toBeDefined();
  });

  it('sees that an exponential is not zero', () => {
    expect(compile(apply('exp')).narrow(ALL, ALL, [-1, 0])).toBeUndefined();
  });
});

describe('a tape', () => {
  it('reads a defined variable as its definition, to any depth', () => {
    const graph = new Graph();
    const first = graph.variable('x');
    const definitions = new Map<VariableNode, Node>();
    let last = first;
    for (let i = 0; i < 30_000; i++) {
      const next = graph.variable('y');
      definitions.set(next, graph.scale(Rational.ONE, last, Rational.ONE));
      last = next;
    }
    const { tape, slots } = compileTape([last], definitions, new Meter());
    const cells = createCells(tape.size);
    cells.set([0, 1]);
    encloseTape(tape, cells);
    expect(tape.variables).toEqual([first]);
    expect([cells[2 * slots.get(last)!], cells[2 * slots.get(last)! + 1]]).toEqual([30_000, 30_001]);
  });

  it("uses a user's enclosure and derivative", () => {
    const square = defineFunction({
      name: 'square',
      domain: [{ atLeast: 0 }],
      machine: (precision, x) =>
        x(precision + 20)
          .multiply(x(precision + 20))
          .round(precision + 1),
      enclosure: ([lower, upper]) => [lower * lower * (1 - 1e-15), upper * upper * (1 + 1e-15)],
      derivative: ([lower, upper]) => [[2 * lower, 2 * upper]],
    });
    const { tape, root, cellsOf } = compile((graph, x) => graph.sub(graph.call(square, [x]), graph.add(x, x)));
    const cells = cellsOf([0.9, 1.1], ALL, ALL);
    expect(new Expansion(tape, 2).expand(cells)).toBe(true);
    expect(cells[2 * root]).toBeLessThanOrEqual(-1);
    expect(cells[2 * root + 1]).toBeGreaterThanOrEqual(-0.99);
    expect(cells[2 * root + 1] - cells[2 * root]).toBeLessThan(0.05);
    expect(encloseTape(tape, cellsOf([-2, -1], ALL, ALL))).toBe(false);
  });
});
