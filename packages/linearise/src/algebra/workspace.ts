/** What the exact methods share while they work on one problem. */
import { Ring } from '@ksmt/algebra';
import { Rational } from '@ksmt/linear';
import { Graph, type Effort, type Node } from '@ksmt/terms';
import type { Reason } from './claim.js';
import { ElementaryRanges } from './ranges/elementary.js';
import { Ranges } from './ranges/propagation.js';
import type { Range } from './ranges/range.js';

export class Workspace {
  /** A graph of its own, so that the many terms tried here are gone with it. */
  readonly graph = new Graph();
  readonly effort: Effort;
  readonly ring: Ring;
  /** The first bit that stands for no premise, and is free to mark the assumption of a case split. */
  readonly firstFreeReason: Reason;
  elementary: ElementaryRanges;

  constructor(effort: Effort, bits: number, premises: number) {
    this.firstFreeReason = 1n << BigInt(premises);
    this.effort = effort;
    this.ring = new Ring((work) => effort.spend(work));
    this.elementary = new ElementaryRanges(bits, effort);
  }

  ranges(box?: Iterable<readonly [Node, Range]>): Ranges {
    return new Ranges(this.elementary, this.effort, box);
  }

  number(numerator: number | bigint, denominator: number | bigint = 1): Node {
    return this.graph.constant(Rational.of(numerator, denominator));
  }

  divide(top: Node, bottom: Node): Node {
    return this.graph.mul(top, this.graph.power(bottom, -1));
  }

  /** 1 + sign·x². */
  onePlusSquare(x: Node, sign: -1 | 1): Node {
    return this.graph.scale(Rational.of(sign), this.graph.power(x, 2), Rational.ONE);
  }
}
