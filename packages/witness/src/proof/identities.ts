/** Polynomial relations among the sines and cosines in some terms, as terms that vanish wherever those are defined. */
import { gcd, Rational } from '@ksmt/linear';
import { asSum, nodesBelow, type Graph, type Node, type Summand } from '@ksmt/terms';

/** An angle is taken apart if it is a sum of at most so many others, counted with their multiples. */
const MOST_PARTS = 6;

export function trigonometricIdentities(graph: Graph, terms: readonly Node[], takesApart: boolean): Node[] {
  const angles = new Set(
    nodesBelow(terms).flatMap((node) =>
      node.kind === 'apply' && (node.name === 'sin' || (takesApart && node.name === 'cos')) ? node.args : [],
    ),
  );
  const [sin, cos] = (['sin', 'cos'] as const).map((name) => (angle: Node) => graph.apply(name, [angle]));
  const units = unitsOf(angles);
  const identities: Node[] = [];
  for (const angle of angles) {
    const [a, b] = (takesApart && halvesOf(graph, angle, units)) || [];
    if (a && b) {
      angles.add(a).add(b);
      identities.push(
        graph.sub(sin(angle), graph.add(graph.mul(sin(a), cos(b)), graph.mul(cos(a), sin(b)))),
        graph.sub(cos(angle), graph.sub(graph.mul(cos(a), cos(b)), graph.mul(sin(a), sin(b)))),
      );
    } else {
      const squares = graph.add(graph.power(sin(angle), 2), graph.power(cos(angle), 2));
      identities.push(graph.scale(Rational.ONE, squares, Rational.ONE.neg()));
    }
  }
  return identities;
}

/** For each summand of the angles, the greatest number of which all its coefficients are multiples. */
function unitsOf(angles: Iterable<Node>): Map<Node, Rational> {
  const units = new Map<Node, Rational>();
  for (const { coefficient: a, node } of [...angles].flatMap((angle) => asSum(angle).summands)) {
    const b = units.get(node) ?? a;
    const top = gcd(a.numerator * b.denominator, b.numerator * a.denominator);
    units.set(node, Rational.of(top, a.denominator * b.denominator).abs());
  }
  return units;
}

function halvesOf(graph: Graph, angle: Node, units: ReadonlyMap<Node, Rational>): [Node, Node] | undefined {
  const { constant, summands } = asSum(angle);
  const unitOf = ({ coefficient, node }: Summand): Rational => units.get(node) ?? coefficient.abs();
  const counts = summands.map((summand) => Math.abs(summand.coefficient.div(unitOf(summand)).toNumber()));
  const parts = counts.reduce((sum, count) => sum + count, Number(!constant.isZero()));
  if (parts < 2 || parts > MOST_PARTS) return undefined;
  const [first] = summands;
  const part = graph.scale(unitOf(first).mul(Rational.of(first.coefficient.sign())), first.node);
  return [part, graph.sub(angle, part)];
}
