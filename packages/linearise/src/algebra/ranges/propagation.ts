/**
 * Constraint propagation over the nodes of the term graph, as in HC4 (Benhamou and others, 1999): a node's range is cut
 * by those of its children, and each child's by those of the node and its siblings, until one is empty or little
 * changes. A range speaks of a node only where it is defined, so a step on a partial node also rests on a premise that
 * makes it defined.
 */
import { Rational } from '@ksmt/linear';
import { childrenOf, nodesBelow, type Effort, type Node, type Task } from '@ksmt/terms';
import { definedNodes, NON_ZERO, ZERO, type Claim, type Reason } from '../claim.js';
import type { ElementaryRanges } from './elementary.js';
import { invert, multiply, power, quotient, root, shorten, withMagnitude } from './products.js';
import { add, because, EVERYTHING, integerPart, intersect, isEmpty, negate, pointRange } from './range.js';
import { rangeOfSigns, reasonOf, reasonOfSigns, scale, signsOfRange, type Range } from './range.js';

const REVISIONS_PER_NODE = 5;
const PAUSE_EVERY = 16;

/** For each part, the start combined with all the other parts. */
function allButEach(start: Range, parts: readonly Range[], combine: (a: Range, b: Range) => Range): Range[] {
  const others = [start];
  for (let i = 1; i < parts.length; i++) others.push(combine(others[i - 1], parts[i - 1]));
  for (let i = parts.length - 2, after = parts[i + 1]; i >= 0; i--) {
    others[i] = combine(others[i], after);
    if (i > 0) after = combine(after, parts[i]);
  }
  return others;
}

export class Ranges {
  private readonly known: Map<Node, Range>;
  private readonly elementary: ElementaryRanges;
  private readonly effort: Effort;

  constructor(elementary: ElementaryRanges, effort: Effort, box: Iterable<readonly [Node, Range]> = []) {
    this.known = new Map(box);
    this.elementary = elementary;
    this.effort = effort;
  }

  /** Holds the node's value wherever it is defined. */
  of(root: Node): Range {
    if (!this.known.has(root)) {
      for (const node of nodesBelow([root])) if (!this.known.has(node)) this.known.set(node, this.#image(node));
    }
    return this.known.get(root)!;
  }

  /** Narrows the ranges by the claims, and returns the premises of a contradiction if it meets one. */
  *assume(claims: readonly Claim[]): Task<never, Reason | undefined> {
    const defined = definedNodes(claims);
    const parents = new Map<Node, Node[]>();
    const nonZero = new Map<Node, Reason>();
    const pending = new Set(defined.keys());
    let conflict: Reason | undefined;
    const narrow = (node: Node, range: Range): void => {
      const before = this.known.get(node)!;
      let after = intersect(before, node.integer ? integerPart(range) : range);
      if (nonZero.has(node)) after = intersect(after, withoutZero(after, nonZero.get(node)!));
      if (after === before) return;
      if (isEmpty(after)) conflict ??= reasonOf(after) | defined.get(node)!;
      else this.known.set(node, after);
      pending.add(node);
      for (const parent of parents.get(node)!) pending.add(parent);
    };
    for (const node of pending) {
      this.known.set(node, EVERYTHING);
      parents.set(node, []);
      for (const child of childrenOf(node)) parents.get(child)!.push(node);
    }
    this.effort.spend(pending.size + claims.length);
    for (const { term, signs, why } of claims) {
      if (signs === NON_ZERO) nonZero.set(term, why);
      narrow(term, rangeOfSigns(signs, why));
    }
    let revisions = REVISIONS_PER_NODE * pending.size;
    for (const node of pending) {
      if (conflict !== undefined || revisions-- === 0) break;
      if (revisions % PAUSE_EVERY === 0) yield;
      // Only rounding to integers can make a second revision of the same node pay.
      pending.delete(node);
      if (node.kind !== 'variable') this.#revise(node, defined.get(node)!, narrow);
      if (!node.integer) pending.delete(node);
    }
    return conflict;
  }

  #revise(node: Node, defined: Reason, narrow: (node: Node, range: Range) => void): void {
    const image = this.#image(node);
    narrow(node, image);
    const range = this.known.get(node)!;
    if (intersect(image, range) === image && !(node.partial && 'args' in node)) return;
    const children = childrenOf(node);
    this.#preimages(node, range).forEach((preimage, i) => narrow(children[i], because(preimage, defined)));
  }

  #image(node: Node): Range {
    const ranges = this.#childRanges(node);
    switch (node.kind) {
      case 'sum':
        return ranges.reduce(
          (total, range, i) => add(total, scale(range, node.summands[i].coefficient)),
          pointRange(node.constant),
        );
      case 'product':
        return ranges.map((range, i) => power(range, node.factors[i].exponent)).reduce(multiply);
      case 'apply':
      case 'call':
        return this.elementary.image(node, ranges);
      default:
        return EVERYTHING;
    }
  }

  /** Ranges for the first few children, or all of them, given one for the node. */
  #preimages(node: Node, range: Range): Range[] {
    const ranges = this.#childRanges(node);
    if (node.kind === 'sum' && ranges.length > 0) {
      const parts = ranges.map((part, i) => scale(part, node.summands[i].coefficient.neg()));
      return allButEach(add(range, negate(pointRange(node.constant))), parts, add).map((rest, i) => {
        const { lower, upper } = scale(rest, node.summands[i].coefficient.inverse());
        return ranges.length > 1 ? { lower: shorten(lower, -1), upper: shorten(upper, 1) } : { lower, upper };
      });
    }
    if (node.kind === 'product') {
      const parts = ranges.map((part, i) => power(part, node.factors[i].exponent));
      return allButEach(pointRange(Rational.ONE), parts, multiply).map((rest, i) => {
        const { exponent } = node.factors[i];
        const value = quotient(range, rest);
        if (exponent > 1) this.effort.spend(6);
        const base = root(exponent < 0 ? invert(value) : value, Math.abs(exponent));
        return exponent % 2 === 0 ? withMagnitude(base, ranges[i]) : base;
      });
    }
    return 'args' in node && ranges.length > 0 ? [this.elementary.preimage(node, range, ranges)] : [];
  }

  #childRanges(node: Node): Range[] {
    const ranges = childrenOf(node).map((child) => this.known.get(child)!);
    let bits = 0;
    for (const { lower, upper } of ranges) bits += (lower?.value.bitLength() ?? 0) + (upper?.value.bitLength() ?? 0);
    this.effort.spend(0.5 + ranges.length * 0.7 + bits / 40);
    return ranges;
  }
}

function withoutZero(range: Range, why: Reason): Range {
  const signs = signsOfRange(range);
  return signs & ZERO ? rangeOfSigns(signs & NON_ZERO, why | reasonOfSigns(range)) : range;
}
