// Each fact of each row, against @ksmt/exact-real, at random points and at the edges that the rows themselves name.
import { Arithmetic, Enclosure, ExactRealError } from '@ksmt/exact-real';
import { Rational, signSatisfies } from '@ksmt/linear';
import { describe, expect, test } from 'vitest';
import { domainOf, encloseAt, Graph, interpret, interpretClauses, Meter, PRIMITIVES, Random } from '../src/index.js';

const a = new Arithmetic(320);
const exact = (value) => a.fraction(value.numerator, value.denominator);
const reals = {
  constant: exact,
  add: (x, y) => a.add(x, y),
  mul: (x, y) => a.multiply(x, y),
  power: (x, n) => a.pow(x, n),
  apply: (name, args) =>
    name === 'abs' ? args[0].abs() : name === 'min' || name === 'max' ? args[0][name](args[1]) : a[name](...args),
};
const read = (text, args = [], value = undefined) => interpret(text, reals, args, value);

/** What is too close to zero to tell counts as zero. No sample is near enough to an edge for a true gap to be that small. */
const sign = (x) => x.sign() ?? 0;
const compare = (x, y) => sign(a.subtract(x, y));
const holds = (clause) => clause.some(({ term, relation }) => signSatisfies(sign(term), relation));
const show = (args) => `at ${args.map((x) => x.midpoint().toNumber()).join(', ')}`;

const endOf = (stretch, end) => a.multiply(exact(end.value), stretch.timesPi ? a.pi() : 1);
const isIn = (stretch, x) =>
  [stretch.lower, stretch.upper].every(
    (end, i) => !end || compare(x, endOf(stretch, end)) * (1 - 2 * i) >= (end.strict ? 1 : 0),
  );

const EDGES = ['0', '1/2', '1', '2', '6', 'pi/2', 'pi', '3*pi/2', '2*pi'];
const SHAPES = ['increasing', 'decreasing', 'convex', 'concave'];

function placesOf(row, random) {
  const stretches = [...row.domain, ...SHAPES.flatMap((shape) => row[shape] ?? [])];
  const ends = stretches.flatMap((s) => [s.lower, s.upper].flatMap((end) => (end ? endOf(s, end) : [])));
  const edges = [...ends, ...[...EDGES, ...Object.keys(row.values ?? {})].map((text) => read(text))];
  const near = edges.flatMap((x) => [x, a.add(x, 2 ** -24), a.subtract(x, 2 ** -24)]);
  const drawn = Array.from({ length: 16 }, (_, i) => Enclosure.point(random.next() * (i % 2 ? 1 : 9)));
  const sorted = [...near, ...drawn].flatMap((x) => [x, x.negate()]).sort(compare);
  return sorted.filter((x, i) => i === 0 || compare(x, sorted[i - 1]) !== 0);
}

function valueOf(name, args) {
  try {
    // The graph's power has a smaller domain than the library's.
    if (name === 'pow' && sign(args[0]) <= 0 && (sign(args[0]) < 0 || sign(args[1]) <= 0)) return undefined;
    return reals.apply(name, args);
  } catch (error) {
    if (error instanceof ExactRealError) return undefined;
    throw error;
  }
}

describe.each(Object.entries(PRIMITIVES))('%s', (name, row) => {
  const random = new Random(1);
  const places = placesOf(row, random);
  const draw = () => places[random.below(places.length)];
  const simple = ['-1', '0', '1', '2'].map((text) => read(text));
  const pairs = [...places.map((x) => [x, draw()]), ...simple.flatMap((x) => simple.map((y) => [x, y]))];
  const points = [[[]], places.map((x) => [x]), pairs][row.domain.length];
  const samples = points.map((args) => ({ args, f: valueOf(name, args) })).filter(({ f }) => f);
  const each = (what, fact, check) =>
    fact !== undefined &&
    test(what, () => {
      expect(samples.filter(({ args, f }) => !check(args, f)).map(({ args }) => show(args))).toEqual([]);
    });

  test('the domain', () => {
    for (const args of points) {
      const inside = args.every((x, i) => isIn(row.domain[i], x));
      const isDefined = inside && interpretClauses(row.provided, reals, args).every(holds);
      expect(isDefined, show(args)).toBe(valueOf(name, args) !== undefined);
    }
  });

  each('the range', row.range, (_, f) => isIn(row.range, f));
  each('lines', row.lines, (args, f) => interpretClauses(row.lines, reals, args, f).every(holds));
  each('laws', row.laws, (args, f) => interpretClauses(row.laws, reals, args, f).every(holds));
  each('the other form', row.equals, (args, f) => compare(read(row.equals, args), f) === 0);
  each('the inverse', row.inverse, ([x], f) => compare(reals.apply(row.inverse, [f]), x) === 0);
  each('the root', row.root, ([x], f) => compare(a.pow(f, row.root), x) === 0);
  each('the symmetry', row.symmetry, ([x], f) => {
    return compare(valueOf(name, [x.negate()]), row.symmetry === 'odd' ? f.negate() : f) === 0;
  });
  each('the period', row.period, ([x], f) => compare(valueOf(name, [a.add(x, read(`${row.period}*pi`))]), f) === 0);
  each('the cosine and the sine', row.turn, (args, f) =>
    [a.cos(f), a.sin(f)].every((part, i) => compare(read(row.turn[i], args), part) === 0),
  );
  each('it selects', row.selects, (args, f) => args.some((x) => compare(x.abs(), f.abs()) === 0));
  each('exact values', row.values, ([x], f) =>
    Object.entries(row.values).every(([at, value]) => compare(x, read(at)) !== 0 || compare(f, read(value)) === 0),
  );
  each('no other value is a short fraction', row.irrational, (args, f) => {
    const isListed = Object.keys(row.values ?? {}).some((at) => compare(args[0], read(at)) === 0);
    const scaled = a.multiply(f, 720720);
    return isListed || !args.every((x) => x.isPoint()) || !scaled.contains(scaled.midpoint().round(0));
  });

  const step = 2 ** -100;
  const moved = (args, i, by) => valueOf(name, args.with(i, a.add(args[i], by)));
  const isSingular = (args) => [row.kink, row.pole].some((text) => text && sign(read(text, args)) === 0);
  each('the slopes', row.domain.at(0), (args, f) =>
    args.every((_, i) => {
      const [before, after] = [moved(args, i, -step), moved(args, i, step)];
      if (!before || !after || isSingular(args)) return true;
      const slope = read(row.slopes[i], args, f);
      const quotients = [a.subtract(after, f), a.subtract(f, before)].map((rise) => a.divide(rise, step));
      const room = a.multiply(a.add(slope.abs(), 1), 2 ** -60);
      return quotients.every((quotient) => compare(a.subtract(quotient, slope).abs(), room) < 0);
    }),
  );
  each('the tolerance', row.tolerance, (args, f) =>
    [1, 0.3, 2 ** -20].every((t) => {
      const reach = read(row.tolerance, [Enclosure.point(t)]);
      return [1, 0.5, -0.5, -1].every((share) => {
        const other = valueOf(
          name,
          args.map((x) => a.add(x, a.multiply(reach, share))),
        );
        return !other || compare(a.subtract(other, f).abs(), t) <= 0;
      });
    }),
  );

  test.each(SHAPES.filter((shape) => row[shape]))('where it is %s', (shape) => {
    const inside = samples.filter(({ args: [x] }) => isIn(row[shape], x));
    const chords = inside
      .slice(1)
      .map((q, i) => a.divide(a.subtract(q.f, inside[i].f), a.subtract(q.args[0], inside[i].args[0])));
    const signs = shape.endsWith('ing')
      ? chords.map(sign)
      : chords.slice(1).map((chord, i) => compare(chord, chords[i]));
    expect(new Set(signs)).toEqual(new Set([shape === 'increasing' || shape === 'convex' ? 1 : -1]));
  });

  test('the kernels, and exact evaluation', () => {
    const graph = new Graph();
    const variables = row.domain.map(() => graph.variable('x'));
    expect(domainOf(graph, row, variables).length > 0).toBe(graph.apply(name, variables).partial);
    for (const { args, f } of samples.filter((sample) => sample.args.every((x) => x.isPoint()))) {
      const numbers = args.map((x) => x.lower.toNumber());
      const [lower, upper] = f.toNumbers();
      const room = 1e-13 * Math.abs(lower) + 1e-300;
      expect(compare(row.precise(a, ...args), f)).toBe(0);
      expect(Math.abs(row.double(...numbers) - lower), show(args)).toBeLessThan(room);
      const cells = Float64Array.of(0, 0, ...numbers.flatMap((x) => [x, x]));
      (row.intervals.curve ?? row.intervals).enclose(cells, 0, 2, 4);
      expect(cells[0] <= upper && lower <= cells[1] && cells[1] - cells[0] < 20 * room, show(args)).toBe(true);
      const rationals = numbers.map((x) => Rational.fromNumber(x));
      const nodes = [variables, rationals.map((x) => graph.constant(x))].map((inner) => graph.apply(name, inner));
      for (const bounds of encloseAt(nodes, new Map(variables.map((x, i) => [x, rationals[i]])), 60, new Meter())) {
        expect(exact(bounds.lower).hull(exact(bounds.upper)).intersect(f), show(args)).toBeDefined();
      }
    }
  });
});

test.each([
  ['-2^2', -4],
  ['2 - 3 - 4', -5],
  ['12/2/3*5', 10],
  ['max(1.5, -(1 + 2))^2', 2.25],
])('%s is %d', (text, value) => {
  expect(read(text).midpoint().toNumber()).toBe(value);
});

test.each(['', '1 +', '2 3', 'x', 'sin 1', 'min(1)', '(1', '2^1.5', 'toString(1)', 'pi()'])(
  '"%s" is no formula',
  (text) => {
    expect(() => read(text)).toThrow(SyntaxError);
  },
);
