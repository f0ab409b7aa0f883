import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { axiomAt, AXIOMS, Terms, termsOf, type Fraction, type Term } from '../src/kernel.js';
import { createRandom, evaluate } from './reference.js';

const terms = new Terms({ spend() {}, store() {} });
const read = (text: string): Term[] => termsOf(terms, text, [], []);
const EDGES = read('0 1 -1 1/2 -7/5 3 pi (* -1 pi) (* 1/2 pi) (* -1/2 pi) 4 -2');
const values = new Map<Term, Fraction>();

test.each([...AXIOMS])('%s holds at the edges and at random points', (name, clause) => {
  const { below, pick } = createRandom(name.length);
  const parameters = ['x', 'y', 'z'].filter((parameter) => new RegExp(` ${parameter}\\b`).test(clause));
  const random = (): Term => read(`${below(801) - 400}/${pick([61, 97, 401])}`)[0];
  const points = [
    ...EDGES.flatMap((x) => EDGES.slice(0, parameters.length > 1 ? 10 : 1).map((y) => [x, y, pick(EDGES)])),
    ...Array.from({ length: 12 }, () => [random(), random(), random()]),
  ];
  const whole = parameters.findIndex((parameter) =>
    new RegExp(`\\(\\^ (x|\\((\\(inv y\\)|[^()])*\\)) ${parameter}\\)`).test(clause),
  );
  for (const point of points) {
    const args = parameters.map((_, i) => (i === whole ? terms.number(below(4)) : point[i]));
    const truths = axiomAt(terms, name, args).map((literal) => evaluate(literal, values).sign());
    expect(truths, `at ${args.map((arg) => evaluate(arg, values).toString().slice(0, 20)).join(', ')}`).toContain(1);
  }
});

test('the specification lists the same axioms', () => {
  const page = readFileSync(new URL('../../../docs/certificate-format.md', import.meta.url), 'utf8');
  const rows = [...page.matchAll(/^(?:\{(.+)\})?([\w-]+): (\(.*)$/gm)].flatMap(([, names, law, clause]) =>
    (names ?? '').split(' ').map((name) => [name + law, clause.replaceAll('(f ', `(${name} `)] as const),
  );
  expect(new Map(rows)).toEqual(AXIOMS);
});
