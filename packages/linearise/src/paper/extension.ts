/**
 * The natural interval extension of a term, in arbitrary precision. It encloses the term on the part of a box where it
 * is defined, so it still converges at the closed edge of a domain, as for √x at 0.
 */
import { DomainError, type Arithmetic, type Enclosure } from '@ksmt/exact-real';
import { childrenOf, factsOf, nodesBelow, PRIMITIVES, type Meter, type Node } from '@ksmt/terms';
import type { VariableNode } from '@ksmt/terms';
import { encloseRational } from './rational.js';
import { applyUserFunction, cutToRange } from './user-function.js';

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

function cutToDomain(node: Node, args: Enclosure[], arithmetic: Arithmetic): Enclosure[] | undefined {
  if (!('args' in node)) return args;
  const sides = args.map((side, index) => cutToRange(side, factsOf(node).domain[index], arithmetic));
  return sides.every((side) => side !== undefined) ? sides : undefined;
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
        return PRIMITIVES[node.name].precise(arithmetic, args[0], args[1]);
      case 'call':
        return applyUserFunction(node.callee, args, arithmetic) ?? 'undecided';
    }
  } catch (error) {
    if (error instanceof DomainError) return error.certain ? 'outside' : 'undecided';
    throw error;
  }
}
