import { bool, ite, num, or, Rational, real, sin, sqrt, sum, type Formula, type Step, type Term } from '@ksmt/core';
import { Solver } from '@ksmt/core';
import { describe, expect, test } from 'vitest';
import { axesOf, Plot } from '../src/index.js';

const [x, y, z] = ['x', 'y', 'z'].map(real);
const box = [x.between(0, 4), y.between(0, 4)];
const hyperbola = [...box, y.le(num(1).div(x)), x.div(4).add(1).le(y), y.le(x.sub(1).mul(4))];

const assign = (variable: string, value: string): Step => ({
  rule: 'A',
  text: '',
  variable,
  value: Rational.parse(value),
});
const atMost = (name: string, bound: string) => ({
  text: '',
  premise: false,
  linear: {
    coefficients: new Map([[name, Rational.ONE]]),
    constant: Rational.parse(bound).neg(),
    relation: '<=' as const,
  },
});
const linearise = (...clause: ReturnType<typeof atMost>[]): Step => ({ rule: 'L', text: '', clause });

/** The run in the paper's figure. */
const steps: Step[] = [
  assign('x', '2'),
  assign('y', '8/3'),
  linearise(atMost('x', '12/19'), atMost('y', '19/12')),
  assign('y', '84/55'),
  linearise(atMost('x', '220/223'), atMost('y', '223/220')),
  { rule: 'F', text: 'unsat' },
];

/** Reads the paths of a class back into the problem's coordinates, by the labels of the axes. */
function shapes(picture: string, className: string) {
  const svg = picture.replace(/<g class="legend">.*?<\/g>/, '');
  const scale = (label: RegExp, shift: number) => {
    const ticks = [...svg.matchAll(label)].map(([, at, value]) => [
      Number(at) - shift,
      Number(value.replace('−', '-')),
    ]);
    const [[p, a], [q, b]] = [ticks[0], ticks.at(-1)!];
    return (pixel: number) => a + ((pixel - p) * (b - a)) / (q - p);
  };
  const across = scale(/<text x="([\d.]+)" y="\d+" text-anchor="middle">([^<]*)/g, 0);
  const up = scale(/<text x="\d+" y="([\d.]+)" text-anchor="end">([^<]*)/g, 4);
  const data = new RegExp(`<path class="${className}" d="M([^"]*)"`).exec(svg)?.[1].split('M') ?? [];
  return data.map((piece) => [...piece.matchAll(/([\d.]+),([\d.]+)/g)].map(([, p, q]) => [across(+p), up(+q)]));
}

function crossings(ring: number[][], [px, py]: number[]) {
  return ring.filter(([ax, ay], index) => {
    const [bx, by] = ring[(index + 1) % ring.length];
    return ay > py !== by > py && px < ax + ((py - ay) * (bx - ax)) / (by - ay);
  }).length;
}

const fills = (rings: number[][][], point: number[]) =>
  rings.reduce((n, ring) => n + crossings(ring, point), 0) % 2 === 1;
const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 1.5));
const draw = (assertions: Formula[]) => new Plot({ assertions, steps: [] }).svg();

describe('the constraints', () => {
  const probes = [0.3, 0.9, 1.7, 2.6, 3.7].flatMap((a) => [0.2, 0.8, 1.6, 2.4, 3.4].map((b) => [a, b]));

  test.for<[string, Formula[], string, (a: number, b: number) => boolean]>([
    ['under the hyperbola', hyperbola, 'non-linear region', (a, b) => b <= 1 / a],
    ['the wedge', hyperbola, 'linear region', (a, b) => a / 4 + 1 <= b && b <= 4 * (a - 1)],
    ['a negated disjunction', [...box, or(x.lt(1), y.gt(x)).not()], 'linear region', (a, b) => a >= 1 && b <= a],
    ['a linear disjunction', [...box, or(x.lt(1), y.gt(3))], 'linear region', (a, b) => a < 1 || b > 3],
    [
      'a hole',
      [...box, x.sub(2).pow(2).add(y.sub(2).pow(2)).gt(1)],
      'non-linear region',
      (a, b) => Math.hypot(a - 2, b - 2) > 1,
    ],
    [
      'nothing outside a domain',
      [...box, sqrt(x.sub(2)).gt(y).not()],
      'non-linear region',
      (a, b) => Math.sqrt(a - 2) <= b,
    ],
    ['a conditional', [...box, ite(x.lt(2), x, 1).gt(y)], 'non-linear region', (a, b) => (a < 2 ? a : 1) > b],
    ['the overlap', [...box, x.mul(y).le(2), x.le(y)], 'both', (a, b) => a * b <= 2 && a <= b],
  ])('fills %s', ([, assertions, className, holds]) => {
    const rings = shapes(draw(assertions), className);
    expect(probes.filter((point) => fills(rings, point))).toEqual(probes.filter(([a, b]) => holds(a, b)));
  });

  test('a curve follows the zeros, and not the pole between them', () => {
    const svg = draw([x.between(-2, 2), y.between(-2, 2), y.eq(num(1).div(x))]);
    const points = shapes(svg, 'non-linear equation').flat();
    expect(new Set(points.map(([a]) => Math.sign(a)))).toEqual(new Set([-1, 1]));
    for (const [a, b] of points) expect(a * b).toBeCloseTo(1, 1);
  });

  test('a single variable gets the graph of its atom', () => {
    const points = shapes(draw([x.between(0, 6), sin(x).gt(0.5)]), 'non-linear equation').flat();
    expect(points.length).toBeGreaterThan(10);
    for (const [a, b] of points) expect(b).toBeCloseTo(Math.sin(a) - 0.5, 1);
  });
});

describe('the search', () => {
  const plot = new Plot({ assertions: hyperbola, steps });

  test("shows the paper's points and the corners of its two linearisations", () => {
    expect(shapes(plot.svg(), 'point').flat()).toEqual([near(2, 8 / 3), near(2, 84 / 55)]);
    const [first, second] = shapes(plot.svg(), 'excluded');
    expect(first).toContainEqual(near(12 / 19, 19 / 12));
    expect(second).toContainEqual(near(220 / 223, 223 / 220));
    expect([fills([first], [2, 2]), fills([first], [0.5, 2]), fills([first], [2, 1.4])]).toEqual([true, false, false]);
  });

  test('shows only what has happened by a step, and marks that step', () => {
    expect([0, 2, 3, 4, 5].map((count) => shapes(plot.svg(count), 'excluded').length)).toEqual([0, 0, 1, 1, 2]);
    expect(shapes(plot.svg(1), 'current guide')[0].map(([a]) => a)).toEqual(near(2, 2));
    expect(shapes(plot.svg(3), 'current')).toEqual(shapes(plot.svg(3), 'excluded'));
  });

  test('a refutation of everything covers the linear part, and no more', () => {
    const refuted = shapes(new Plot({ assertions: hyperbola, steps: [linearise()] }).svg(), 'excluded');
    expect([fills(refuted, [2, 3]), fills(refuted, [0.5, 1])]).toEqual([true, false]);
  });

  test('swaps the axes on request', () => {
    const swapped = new Plot({ assertions: hyperbola, steps }, { axes: ['y', 'x'] });
    expect(shapes(swapped.svg(), 'point')[0]).toEqual([near(8 / 3, 2)]);
  });

  test('only outlines a region that misses the slice', () => {
    const inThree = [
      assign('z', '1'),
      linearise(atMost('x', '1'), atMost('z', '0')),
      linearise(atMost('y', '1'), atMost('z', '2')),
    ];
    const svg = new Plot({ assertions: [...box, x.mul(y).le(z)], steps: inThree }).svg();
    expect(svg).toContain('a slice at z = 1');
    expect(fills(shapes(svg, 'excluded'), [2, 0.5])).toBe(true);
    expect(fills(shapes(svg, 'excluded'), [0.5, 2])).toBe(false);
    expect(fills(shapes(svg, 'shadow'), [0.5, 2])).toBe(true);
  });

  test("puts the star on the solver's model", () => {
    const assertions = [...box, x.mul(y).eq(3), x.eq(1), bool('p')];
    const solver = new Solver();
    solver.assert(...assertions);
    const result = solver.check();
    const [tips] = shapes(
      new Plot({ assertions, steps: [], model: 'model' in result ? result.model : undefined }).svg(),
      'solution',
    );
    expect([0, 1].map((axis) => tips.reduce((total, tip) => total + tip[axis], 0) / tips.length)).toEqual(near(1, 3));
  });
});

describe('awkward input', () => {
  test('names stay text', () => {
    const names = ['</text><script>alert(1)</script>', '" onload="alert(1)', '&\u0000\ud800<b>'];
    const svg = draw([sum(names.map(real)).pow(2).le(1)]);
    const elements = new Set([...svg.matchAll(/<(\w+)/g)].map(([, name]) => name));
    expect([...elements].sort()).toEqual(['g', 'path', 'rect', 'style', 'svg', 'text']);
    expect(svg).not.toMatch(/" onload|&(?!#\d+;)|[\p{Cc}\p{Cs}]/u);
    expect(svg).toContain('&#60;script&#62;');
  });

  test.for<[string, Formula[]]>([
    ['no bounds', [x.mul(y).gt(1)]],
    ['huge bounds', [x.between('-1e400', '1e400'), y.between('1e300', '2e300'), x.mul('1e400').le(y)]],
    ['tiny bounds', [x.between('1e-320', '2e-320'), y.between(1, '1.00000000000000000001'), sin(x).le(y)]],
    ['bounds that cross', [x.between(2, 1), y.eq(5)]],
    ['a function defined nowhere', [sqrt(x.mul(x).add(1).neg()).gt(0)]],
  ])('%s gives a finite picture', ([, assertions]) => {
    for (const zoom of [false, true])
      expect(new Plot({ assertions, steps }, { zoom }).svg(3)).not.toMatch(/NaN|Infinity|undefined/);
  });

  test('a deep term does not overflow the stack', () => {
    const deep = Array.from({ length: 20_000 }).reduce<Term>((term) => term.add(0.0001), x);
    expect(fills(shapes(draw([...box, deep.le(y)]), 'linear region'), [1, 3.5])).toBe(true);
  });

  test('axes are numeric variables of the problem', () => {
    expect(axesOf([z.le(y), bool('p'), y.le(x)])).toEqual(['x', 'y', 'z']);
    expect(() => draw([bool('p')])).toThrow('no numeric variable');
    expect(() => new Plot({ assertions: box, steps }, { axes: ['x', 'w'] })).toThrow(/cannot plot 'w'.* x, y/);
    expect(() => new Plot({ assertions: box, steps }, { axes: ['x', 'x'] })).toThrow('two different');
  });
});
