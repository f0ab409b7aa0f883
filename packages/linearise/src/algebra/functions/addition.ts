/**
 * The addition theorems, applied until each exponential, sine and cosine has a single summand for its argument, and all
 * multiples of one summand share a unit: sin 2x and cos 3x become polynomials in sin x and cos x. Identities between
 * such terms then follow from sin² + cos² = 1 alone.
 */
import { gcd, Rational } from '@ksmt/linear';
import { asMultiple, asSum, factsOf, interpret, nodesBelow, type Node, type Summand } from '@ksmt/terms';
import type { Claim } from '../claim.js';
import { rewrite } from '../rewriting.js';
import type { Workspace } from '../workspace.js';

/** A cosine and a sine. */
type Turn = readonly [Node, Node];

const MAX_MULTIPLE = 16;
const MAX_ANGLES = 5;

function familyOf(node: Node): 'exp' | 'wave' | undefined {
  if (node.kind !== 'apply') return undefined;
  return node.name === 'exp' ? 'exp' : node.name === 'sin' || node.name === 'cos' ? 'wave' : undefined;
}

/** The summands of a function's argument; its constant is a multiple of the node 1. */
function partsOf(space: Workspace, application: Node): readonly Summand[] {
  const [x] = 'args' in application ? application.args : [];
  const { constant, summands } = asSum(x);
  return constant.isZero() ? summands : [...summands, { coefficient: constant, node: space.number(1) }];
}

export function applyAdditionTheorems(space: Workspace, claims: readonly Claim[]): Claim[] {
  const { graph } = space;
  const units = new Map<string, Rational>();
  for (const node of nodesBelow(claims.map(({ term }) => term)).filter(familyOf)) {
    for (const { coefficient, node: part } of partsOf(space, node)) {
      const key = `${familyOf(node)} ${part.id}`;
      units.set(key, commonUnit(units.get(key) ?? (isInverse(part) ? Rational.ONE : coefficient), coefficient));
    }
  }
  return rewrite(space, claims, (node, image) => {
    const family = familyOf(node);
    if (!family || node.kind !== 'apply') return undefined;
    const multiples = partsOf(space, node).map(({ coefficient, node: part }) => {
      const common = units.get(`${family} ${part.id}`)!;
      const isKept = part === graph.apply('pi', []) || coefficient.div(common).abs().toNumber() > MAX_MULTIPLE;
      const unit = isKept ? coefficient.abs() : common;
      return { node: graph.scale(unit, image(part) ?? part), exponent: coefficient.div(unit).toNumber() };
    });
    if (family === 'exp')
      return graph.product(multiples.map((part) => ({ ...part, node: exponential(space, part.node) })));
    if (multiples.length > MAX_ANGLES) return undefined;
    let turn: Turn = [space.number(1), space.number(0)];
    for (const { node: angle, exponent } of multiples) {
      const [cosine, sine] = turnOf(space, angle);
      space.effort.spend(20 * Math.abs(exponent));
      for (let i = 0; i < Math.abs(exponent); i++)
        turn = compose(space, turn, [cosine, exponent < 0 ? graph.neg(sine) : sine]);
    }
    return turn[node.name === 'cos' ? 0 : 1];
  });
}

function isInverse(node: Node): boolean {
  return node.kind === 'apply' && (node.name === 'log' || factsOf(node).turn !== undefined);
}

/** The greatest rational of which both are whole multiples. */
function commonUnit(a: Rational, b: Rational): Rational {
  return Rational.of(gcd(a.numerator * b.denominator, b.numerator * a.denominator), a.denominator * b.denominator);
}

function exponential({ graph }: Workspace, x: Node): Node {
  const { coefficient, node } = asMultiple(x);
  const isLogarithm = node.kind === 'apply' && node.name === 'log';
  return isLogarithm ? graph.apply('pow', [node.args[0], graph.constant(coefficient)]) : graph.apply('exp', [x]);
}

function turnOf({ graph }: Workspace, angle: Node): Turn {
  const turn = angle.kind === 'apply' && factsOf(angle).turn;
  if (!turn) return [graph.apply('cos', [angle]), graph.apply('sin', [angle])];
  return [interpret(turn[0], graph, angle.args), interpret(turn[1], graph, angle.args)];
}

function compose({ graph }: Workspace, [a, b]: Turn, [c, d]: Turn): Turn {
  return [graph.sub(graph.mul(a, c), graph.mul(b, d)), graph.add(graph.mul(a, d), graph.mul(b, c))];
}
