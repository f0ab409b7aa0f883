import { negate, Rational, type Relation } from '@ksmt/linear';
import {
  ARITY,
  encloseAt,
  Graph,
  Meter,
  Random,
  type Constraint,
  type Elementary,
  type Lemma,
  type Node,
} from '@ksmt/terms';

const NAMES = Object.keys(ARITY) as Elementary[];

/** A lemma that is false at a known point, by as little as possible: its constraints are pinched around that point. */
export function plantFalseLemma(seed: number, graph = new Graph()): Lemma {
  const random = new Random(seed);
  const pick = <Item>(items: readonly Item[]) => items[random.below(items.length)];
  const number = () => Rational.of(random.below(9) - 4, pick([1, 1, 2, 3, 10]));
  const variables = Array.from({ length: 1 + random.below(3) }, (_, i) =>
    graph.variable(`x${i}`, random.next() < 0.15),
  );
  const point = new Map(variables.map((variable) => [variable, variable.integer ? number().floor() : number()]));
  const valueOf = (node: Node) => encloseAt([node], point, 128, new Meter())[0];

  const nodes: Node[] = [...variables];
  for (let count = 2 + random.below(6); count > 0; count--) {
    const [a, b, name] = [pick(nodes), pick(nodes), pick(NAMES)];
    const node = pick([
      () =>
        graph.sum(
          [a, b].map((each) => ({ coefficient: number(), node: each })),
          number(),
        ),
      () => graph.product([a, b].map((each) => ({ node: each, exponent: pick([1, 1, 1, 2, 3, -1, -2]) }))),
      () => graph.apply(name, [a, b].slice(0, ARITY[name])),
    ])();
    const value = valueOf(node);
    if (value && value.upper.abs().toNumber() < 1e6) nodes.push(node);
  }

  const pinched = (node: Node): Constraint => {
    const { lower, upper } = valueOf(node);
    const offset = (value: Rational) => graph.scale(Rational.ONE, node, value.neg());
    if (lower.equals(upper) && random.next() < 0.5)
      return { term: offset(lower), relation: pick<Relation>(['=', '<=', '>=']) };
    const slack = Rational.parse(pick(['1', '1e-3', '1e-12', '1e-20']));
    if (random.next() < 0.5) return { term: offset(lower.sub(slack)), relation: pick<Relation>(['>', '>=', '!=']) };
    return { term: offset(upper.add(slack)), relation: pick<Relation>(['<', '<=']) };
  };
  const constraints = [...nodes.slice(-2), ...Array.from({ length: random.below(6) }, () => pick(nodes))].map(pinched);
  const split = random.below(constraints.length + 1);
  return {
    premises: constraints.slice(0, split),
    conclusion: constraints.slice(split).map(({ term, relation }) => ({ term, relation: negate(relation) })),
    evidence: seed % 2 === 0 ? { method: 'region' } : { method: 'cut', rule: 'planted' },
  };
}

/** A lemma that denies the order in which one function's arguments, its values and some landmarks lie at a known point. */
export function plantFalseOrder(seed: number): Lemma {
  const [graph, random] = [new Graph(), new Random(seed)];
  const name = NAMES[1 + (seed % (NAMES.length - 1))];
  const [x, y] = [graph.variable('x'), graph.variable('y')];
  const number = () => Rational.of(random.below(13) - 6, 1 + random.below(2) * random.below(6));
  const point = new Map([x, y].map((variable) => [variable, number()]));
  const landmarks = ['0', '1', '1/2'].map((text) => graph.scale(Rational.parse(text), graph.apply('pi', [])));
  const values = [
    [x, y],
    [y, x],
  ].map((args) => graph.apply(name, args.slice(0, ARITY[name])));
  const nodes = [x, y, ...values, graph.sub(values[0], x), graph.constant(Rational.ONE), ...landmarks];
  const terms = nodes
    .slice(0, 5)
    .flatMap((a, i) => nodes.slice(i + 1).flatMap((b) => [graph.sub(a, b), graph.add(a, b)]));
  const conclusion = encloseAt(terms, point, 64, new Meter()).flatMap((value, i): Constraint[] => {
    if (!value || value.lower.sign() !== value.upper.sign()) return [];
    return [{ term: terms[i], relation: (['>=', '!=', '<='] as const)[value.lower.sign() + 1] }];
  });
  return { premises: [], conclusion, evidence: { method: 'cut', rule: 'planted' } };
}
