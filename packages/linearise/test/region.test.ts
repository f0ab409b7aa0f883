import { Rational, signSatisfies } from '@ksmt/linear';
import { type Constraint, meets, Meter, type Node } from '@ksmt/terms';
import { describe, expect, it } from 'vitest';
import { excludeNeighbourhood } from '../src/index.js';
import { bowl, planted, rational, Workbench } from './region-terms.js';

const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed);

describe('a planted solution is never refuted', () => {
  it.each([
    { variables: 1, steps: 2, count: 100 },
    { variables: 2, steps: 4, count: 60 },
    { variables: 3, steps: 12, count: 20 },
    { variables: 6, steps: 60, count: 3 },
    { variables: 30, steps: 40, count: 2 },
  ])('with $variables variables and $steps operations', ({ variables, steps, count }) => {
    expect(seeds(count).filter((seed) => planted(seed, variables, steps).refute(500 * variables).lemma)).toEqual([]);
  });

  it.each([2, 5])('at the only point of a bowl in %i variables', (dimension) => {
    for (const seed of seeds(4)) expect(bowl(seed, dimension, 0).refute(10_000).lemma).toBeUndefined();
  });

  it('between a bound and the next double', () => {
    const bench = new Workbench();
    const x = bench.variable(0.25, 0, 1);
    bench.require(x, '>=', Rational.of(1, 3));
    const excess = bench.graph.scale(Rational.ONE, x, Rational.fromNumber(-Rational.of(1, 3).roundUp()));
    bench.require(bench.graph.mul(excess, x), '<', 0);
    expect(bench.refute().lemma).toBeUndefined();
  });

  it('at any integer of a range', () => {
    for (const value of seeds(24)) {
      const bench = new Workbench();
      const x = bench.variable(value, 0, 23, true);
      const waves = bench.sum(
        ...[3, 7, 11].map((rate): [number, Node] => [1, bench.graph.apply('sin', [bench.sum([rate, x])])]),
      );
      const { lower, upper } = bench.valueOf(waves)!;
      bench.require(waves, '>=', lower);
      bench.require(waves, '<=', upper);
      expect(bench.refute().lemma, `${value}`).toBeUndefined();
    }
  });

  it('of an equation whose variable occurs on both sides, directly or through another', () => {
    const bench = new Workbench();
    const [x, y] = [bench.variable(1, 0.5, 2), bench.variable(1, 0.5, 2)];
    bench.require(bench.sum([1, x], [-1, bench.graph.power(y, 2)]), '=', 0);
    bench.require(bench.sum([1, y], [-1, bench.graph.power(x, 3)]), '=', 0);
    bench.require(bench.sum([1, y], [-1, bench.graph.power(y, 2)]), '=', 0);
    expect(bench.refute().lemma).toBeUndefined();
  });
});

describe('refutes', () => {
  it('a bowl that misses by 1e-9, in a few boxes', () => {
    for (const seed of seeds(5)) {
      const { lemma, boxes } = bowl(seed, 4, 1e-9).refute();
      expect(lemma?.conclusion).toEqual([]);
      expect(boxes).toBeLessThan(400);
    }
  });

  it('an identity that is off by a little', () => {
    const bench = new Workbench();
    const { graph } = bench;
    const [x, y] = [bench.variable(0, -2, 2), bench.variable(0, -2, 2)];
    const [sin, cos] = (['sin', 'cos'] as const).map((name) => (node: Node) => graph.apply(name, [node]));
    bench.require(
      bench.sum([1, sin(graph.add(x, y))], [-1, graph.mul(sin(x), cos(y))], [-1, graph.mul(cos(x), sin(y))]),
      '>',
      1e-3,
    );
    expect(bench.refute(100_000).lemma).toBeDefined();
  });

  it('constraints that contradict each other only together', () => {
    const bench = new Workbench();
    const { graph } = bench;
    const xs = seeds(5).map(() => bench.variable(0, -1, 1));
    const squares = xs.map((x): [number, Node] => [1, graph.power(x, 2)]);
    bench.require(bench.sum(...squares), '<=', 1);
    bench.require(bench.sum(...xs.map((x): [number, Node] => [1, x])), '>=', 2.2361);
    const { lemma, boxes } = bench.refute();
    expect(lemma).toBeDefined();
    expect(boxes).toBeLessThan(3000);
  });

  it('on unbounded variables, and only if there is no solution however far out', () => {
    const far = (limit: string) => {
      const bench = new Workbench();
      const x = bench.variable(1);
      bench.require(bench.graph.apply('log', [x]), '>=', 600);
      bench.require(bench.graph.apply('sqrt', [x]), '<=', limit);
      return bench.refute().lemma;
    };
    expect(far('1e130')).toBeDefined();
    expect(far('1e131')).toBeUndefined();
  });

  it('nothing whose solutions lie beyond the doubles, or between zero and the least of them', () => {
    for (const [relation, value] of [
      ['>=', 2000],
      ['<=', -2000],
    ] as const) {
      const bench = new Workbench();
      bench.require(bench.graph.apply('log', [bench.variable(1)]), relation, value);
      expect(bench.refute().lemma).toBeUndefined();
      const inverse = new Workbench();
      inverse.require(inverse.graph.apply('exp', [inverse.variable(1)]), relation, `1e${value}`);
      expect(inverse.refute().lemma).toBeUndefined();
    }
  });

  it('a strict constraint that touches, but not the weak one', () => {
    for (const [relation, refuted] of [
      ['<', true],
      ['<=', false],
    ] as const) {
      const bench = new Workbench();
      bench.require(bench.graph.power(bench.variable(0), 2), relation, 0);
      expect(!!bench.refute().lemma).toBe(refuted);
    }
  });

  it('where a term is undefined', () => {
    const bench = new Workbench();
    bench.require(bench.graph.apply('sqrt', [bench.variable(-1, -2, -1)]), '>=', -5);
    expect(bench.refute().lemma).toBeDefined();
  });

  it('by integrality, exactly the numbers that have no two factors', () => {
    for (const target of seeds(60).map((k) => 100 + k)) {
      const bench = new Workbench();
      const [x, y] = [bench.variable(2, 2, 100, true), bench.variable(2, 2, 100, true)];
      bench.require(bench.graph.mul(x, y), '=', target);
      bench.require(bench.graph.sub(x, y), '<=', 0);
      expect(!!bench.refute().lemma, `${target}`).toBe([2, 3, 5, 7, 11].every((prime) => target % prime !== 0));
    }
  });

  it('through a long chain of definitions, in one dimension', () => {
    const bench = new Workbench();
    const first = bench.variable(0, 0, 1);
    let last = first;
    for (let i = 0; i < 200; i++) {
      const next = bench.variable(0);
      bench.require(bench.sum([1, next], [-1, bench.graph.apply('sin', [last])]), '=', 0);
      last = next;
    }
    bench.require(bench.graph.sub(last, first), '>', 0.001);
    const { lemma, boxes } = bench.refute();
    expect(lemma?.premises.length).toBeGreaterThanOrEqual(202);
    expect(boxes).toBeLessThan(500);
  });
});

describe('a lemma', () => {
  it('has just the premises that it needs', () => {
    const bench = new Workbench();
    const { graph } = bench;
    const [x, y, z, other] = seeds(4).map(() => bench.variable(1));
    bench.require(graph.apply('sin', [other]), '>', 0);
    bench.require(graph.mul(x, z), '<', 100);
    const needed: Constraint[] = [
      bench.require(x, '>=', 2),
      bench.require(y, '>=', 3),
      bench.require(graph.mul(x, y), '<=', 5),
    ];
    bench.require(x, '<=', 9);
    bench.require(graph.add(y, z), '<=', 50);
    expect(new Set(bench.refute().lemma?.premises)).toEqual(new Set(needed));
  });
});

describe('candidates', () => {
  it('include a δ-point of a curve that no box satisfies', () => {
    const bench = new Workbench();
    const { graph } = bench;
    const [x, y, other] = seeds(3).map(() => bench.variable(0, -3, 3));
    const curved = [
      bench.require(bench.sum([1, graph.power(x, 2)], [1, graph.power(y, 2)]), '=', 2),
      bench.require(bench.sum([1, graph.apply('exp', [x])], [-1, graph.power(y, 3)]), '=', 0),
      bench.require(graph.apply('cos', [other]), '=', 0.3),
    ];
    const { lemma, candidates, finished } = bench.refute();
    expect({ lemma, finished }).toEqual({ lemma: undefined, finished: true });
    expect(meets(curved, candidates[0], rational(0.001), new Meter())).toBe(true);
  });
});

describe('the neighbourhood of a conflict', () => {
  const isOutside = (bench: Workbench, conclusion: readonly Constraint[]) =>
    conclusion.some(({ term, relation }) => signSatisfies(bench.valueOf(term)!.lower.sign(), relation));

  it('holds the point and no solution', () => {
    let found = 0;
    for (const seed of seeds(100)) {
      const bench = planted(seed, 2, 5);
      const solution = new Map(bench.point);
      const step = rational(bench.pick([1, 0.1, 1e-4, 1e-9]));
      for (const [variable, value] of solution)
        bench.point.set(variable, value.add(step.mul(Rational.of(bench.random.below(7) - 3, 3))));
      const lemma = excludeNeighbourhood(bench.problem());
      if (!lemma) continue;
      found++;
      expect(isOutside(bench, lemma.conclusion)).toBe(false);
      for (const [variable, value] of solution) bench.point.set(variable, value);
      expect(isOutside(bench, lemma.conclusion)).toBe(true);
    }
    expect(found).toBeGreaterThan(45);
  });

  it('reaches to infinity where it can', () => {
    const bench = new Workbench();
    bench.require(bench.graph.mul(bench.variable(3), bench.variable(3)), '<=', 1);
    expect(excludeNeighbourhood(bench.problem())?.conclusion.map(({ relation }) => relation)).toEqual(['<', '<']);
  });

  it('does not exist at a solution', () => {
    expect(seeds(40).filter((seed) => excludeNeighbourhood(planted(seed, 2, 5).problem()))).toEqual([]);
  });
});
