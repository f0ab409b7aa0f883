/**
 * The natural interval extension of a term, in arbitrary precision. It encloses the term on the part of a box where it
 * is defined, so it still converges at the closed edge of a domain, as for √x at 0.
 */
import { Dyadic, DomainError, Enclosure, encloseMachine, type Arithmetic } from '@ksmt/exact-real';
import type { Rational } from '@ksmt/linear';
import { childrenOf, nodesBelow, type ApplyNode, type CallNode, type Meter, type Node } from '@ksmt/terms';
import type { Range, VariableNode } from '@ksmt/terms';

/** Why a term has no enclosure on a box. */
export interface Obstacle {
  readonly node: Node;
  /** The node is undefined on the whole box. Otherwise a smaller box may do. */
  readonly certain: boolean;
}

/** Every node's enclosure, with the arguments of each cut down to its domain. */
export interface Ranges {
  readonly values: ReadonlyMap<Node, Enclosure>;
  readonly args: ReadonlyMap<Node, readonly Enclosure[]>;
  /** A node whose arguments had to be cut, and which may thus be undefined somewhere in the box. */
  readonly cut: Node | undefined;
}

export class Extension {
  readonly term: Node;
  /** Each after its children. */
  readonly nodes: readonly Node[];
  readonly variables: readonly VariableNode[];
  private readonly meter: Meter;

  constructor(term: Node, meter: Meter) {
    this.term = term;
    this.nodes = nodesBelow([term]);
    this.variables = this.nodes.filter((node) => node.kind === 'variable');
    this.meter = meter;
  }

  /** The box has a side for each variable. Throws an `OverflowError` for values beyond all measure. */
  over(box: readonly Enclosure[], arithmetic: Arithmetic): Ranges | Obstacle {
    const values = new Map<Node, Enclosure>(this.variables.map((variable, index) => [variable, box[index]]));
    const args = new Map<Node, readonly Enclosure[]>();
    let cut: Node | undefined;
    for (const node of this.nodes) {
      if (node.kind === 'variable') continue;
      const whole = childrenOf(node).map((child) => values.get(child) as Enclosure);
      this.meter.spend((node.kind === 'call' ? 200 : node.kind === 'apply' ? 30 : 6) * (1 + arithmetic.bits / 200));
      const inside = cutToDomain(node, whole, arithmetic);
      const value = inside ? evaluate(node, inside, arithmetic) : 'outside';
      if (!inside || typeof value === 'string') return { node, certain: value === 'outside' };
      if (inside.some((side, index) => !side.contains(whole[index]))) cut ??= node;
      values.set(node, value);
      args.set(node, inside);
    }
    return { values, args, cut };
  }
}

export function encloseRational({ numerator, denominator }: Rational, arithmetic: Arithmetic): Enclosure {
  return denominator === 1n ? Enclosure.point(numerator) : arithmetic.fraction(numerator, denominator);
}

function cutToDomain(node: Node, args: Enclosure[], arithmetic: Arithmetic): Enclosure[] | undefined {
  const cutSide = (side: Enclosure, index: number): Enclosure | undefined => {
    if (node.kind === 'call') return cutToRange(side, node.callee.domain[index], arithmetic);
    if (node.kind !== 'apply' || index > 0) return side;
    if (node.name === 'asin' || node.name === 'acos') return side.intersect(Enclosure.between(-1, 1));
    if (node.name !== 'sqrt' && node.name !== 'pow') return side;
    return side.upper.sign < 0 ? undefined : side.max(Enclosure.point(Dyadic.ZERO));
  };
  const sides = args.map(cutSide);
  return sides.every((side) => side !== undefined) ? sides : undefined;
}

function cutToRange(side: Enclosure, { lower, upper }: Range, arithmetic: Arithmetic): Enclosure | undefined {
  const from = lower ? side.lower.max(encloseRational(lower.value, arithmetic).lower) : side.lower;
  const to = upper ? side.upper.min(encloseRational(upper.value, arithmetic).upper) : side.upper;
  return from.compare(to) <= 0 ? Enclosure.between(from, to) : undefined;
}

type Outcome = Enclosure | 'outside' | 'undecided';

function evaluate(node: Exclude<Node, VariableNode>, args: readonly Enclosure[], arithmetic: Arithmetic): Outcome {
  try {
    switch (node.kind) {
      case 'sum':
        return node.summands
          .map(({ coefficient }, index) => arithmetic.multiply(encloseRational(coefficient, arithmetic), args[index]))
          .reduce((total, next) => arithmetic.add(total, next), encloseRational(node.constant, arithmetic));
      case 'product':
        return node.factors
          .map(({ exponent }, index) => (exponent === 1 ? args[index] : arithmetic.pow(args[index], exponent)))
          .reduce((total, next) => arithmetic.multiply(total, next));
      case 'apply':
        return applyElementary(node, args, arithmetic);
      case 'call':
        return applyMachine(node, args, arithmetic) ?? 'undecided';
    }
  } catch (error) {
    if (error instanceof DomainError) return error.certain ? 'outside' : 'undecided';
    throw error;
  }
}

function applyElementary({ name }: ApplyNode, [x, y]: readonly Enclosure[], arithmetic: Arithmetic): Enclosure {
  switch (name) {
    case 'pi':
      return arithmetic.pi();
    case 'abs':
      return x.abs();
    case 'min':
    case 'max':
      return x[name](y);
    case 'pow':
    case 'atan2':
      return arithmetic[name](x, y);
    default:
      return arithmetic[name](x);
  }
}

/** A machine may run for ever outside its domain, so it is run only on a box that is sure to meet the domain. */
function applyMachine({ callee }: CallNode, args: readonly Enclosure[], arithmetic: Arithmetic): Enclosure | undefined {
  const meetsRange = ({ lower, upper }: Range, index: number): boolean => {
    const side = args[index];
    const [from, to] = [lower, upper].map((end) => end && encloseRational(end.value, arithmetic));
    const passesLower =
      !from || side.lower.compare(from.upper) > 0 || (!lower?.strict && side.upper.compare(from.upper) >= 0);
    return (
      passesLower && (!to || side.upper.compare(to.lower) < 0 || (!upper?.strict && side.lower.compare(to.lower) <= 0))
    );
  };
  if (!callee.domain.every(meetsRange)) return undefined;
  return encloseMachine(
    callee.machine,
    args,
    Math.min(arithmetic.bits, ...args.map((arg) => 2 - arg.width().magnitude)),
  );
}
