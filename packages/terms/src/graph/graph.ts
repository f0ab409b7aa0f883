/**
 * Builds nodes in normal form, and keeps one copy of each (hash-consing).
 *
 * One contract covers every rewrite: wherever the requested term is defined, the node returned is defined and has the
 * same value. The node may be defined at more points (x·x⁻¹ is 1), so a caller that needs the original domain keeps it
 * as constraints of its own.
 */
import { Rational } from '@ksmt/linear';
import { PRIMITIVES, type Elementary } from '../functions/elementary.js';
import { isPartial } from '../functions/facts.js';
import type { UserFunction } from '../functions/user-function.js';
import { LimitError } from '../inference/meter.js';
import { constantOf, nodesBelow, type Factor, type Node, type Summand, type VariableNode } from './node.js';
import { checkedSize, MAX_EXPONENT, MAX_POWER_BITS } from './size.js';
import { byFacts, simplify } from './simplify.js';

const byId = (a: { node: Node }, b: { node: Node }): number => a.node.id - b.node.id;

export class Graph {
  private readonly interned = new Map<string, Node>();
  private readonly callees = new Map<UserFunction, number>();
  private count = 0;

  /** One more than the greatest id. */
  get size(): number {
    return this.count;
  }

  /** A new variable, distinct from every other. */
  variable(name: string, integer = false): VariableNode {
    return { kind: 'variable', id: this.count++, linear: true, partial: false, integer, name };
  }

  constant(value: Rational): Node {
    return this.sum([], value);
  }

  sum(parts: readonly Summand[], offset: Rational = Rational.ZERO): Node {
    const flat: Summand[] = [];
    let constant = offset;
    for (const part of parts) {
      const { coefficient, node } = part;
      if (node.kind !== 'sum') {
        flat.push(part);
        continue;
      }
      constant = checkedSize(constant.add(coefficient.mul(node.constant)));
      for (const inner of node.summands) {
        flat.push({ coefficient: checkedSize(inner.coefficient.mul(coefficient)), node: inner.node });
      }
    }
    const summands = collectSummands(flat);
    if (summands.length === 1 && constant.isZero() && summands[0].coefficient.equals(Rational.ONE)) {
      return summands[0].node;
    }
    let key = `+${constant.toString()}`;
    for (const { coefficient, node } of summands) key += ` ${coefficient.toString()}:${node.id}`;
    return this.#intern(key, (id) => ({
      kind: 'sum',
      id,
      linear: summands.every(({ node }) => node.linear),
      partial: summands.some(({ node }) => node.partial),
      integer:
        constant.isInteger() && summands.every(({ coefficient, node }) => node.integer && coefficient.isInteger()),
      constant,
      summands,
    }));
  }

  add(a: Node, b: Node): Node {
    return this.sum([a, b].map((node) => ({ coefficient: Rational.ONE, node })));
  }

  sub(a: Node, b: Node): Node {
    return this.sum([
      { coefficient: Rational.ONE, node: a },
      { coefficient: Rational.ONE.neg(), node: b },
    ]);
  }

  /** coefficient·node + offset. */
  scale(coefficient: Rational, node: Node, offset: Rational = Rational.ZERO): Node {
    return this.sum([{ coefficient, node }], offset);
  }

  neg(node: Node): Node {
    return this.scale(Rational.ONE.neg(), node);
  }

  /** Exponents are integers, and x⁰ is 1. Constant factors move to a sum around the product. */
  product(parts: readonly Factor[]): Node {
    const exponents = new Map<Node, number>();
    const pending = [...parts];
    let coefficient = Rational.ONE;
    for (let part = pending.pop(); part; part = pending.pop()) {
      const { node, exponent } = part;
      if (Math.abs(exponent) > MAX_EXPONENT) throw new LimitError('incomplete', 'an exponent is too large');
      if (exponent === 0) continue;
      const value = constantOf(node);
      const pieces = value ? undefined : this.#piecesOf(node);
      if (pieces) {
        for (const piece of pieces) pending.push({ node: piece.node, exponent: piece.exponent * exponent });
      } else if (value && isFoldable(value, exponent)) {
        coefficient = checkedSize(coefficient.mul(value.pow(exponent)));
      } else if (value) {
        if (value.sign() < 0 && exponent % 2 !== 0) coefficient = coefficient.neg();
        const power = [value.abs(), Rational.of(exponent)].map((number) => this.constant(number));
        pending.push({ node: this.#opaque('pow', power), exponent: 1 });
      } else {
        const total = (exponents.get(node) ?? 0) + exponent;
        const square = total % 2 === 0 ? squareOf(node) : undefined;
        exponents.set(node, square ? 0 : total);
        if (square) pending.push({ node: square.node, exponent: (square.exponent * total) / 2 });
      }
    }
    const factors = Array.from(exponents, ([node, exponent]) => ({ node, exponent }));
    const monomial = this.#monomial(factors.filter(({ exponent }) => exponent !== 0).sort(byId));
    return coefficient.equals(Rational.ONE) ? monomial : this.scale(coefficient, monomial);
  }

  mul(a: Node, b: Node): Node {
    return this.product([a, b].map((node) => ({ node, exponent: 1 })));
  }

  power(node: Node, exponent: number): Node {
    return this.product([{ node, exponent }]);
  }

  apply(name: Elementary, args: readonly Node[]): Node {
    return simplify(this, name, args) ?? this.#opaque(name, args);
  }

  call(callee: UserFunction, args: readonly Node[]): Node {
    const simpler = byFacts(this, callee, args, (x) => this.call(callee, [x]));
    if (simpler) return simpler;
    if (!this.callees.has(callee)) this.callees.set(callee, this.callees.size);
    const partial = isPartial(callee) || args.some((arg) => arg.partial);
    const key = `call ${this.callees.get(callee)} ${args.map((arg) => arg.id).join()}`;
    return this.#intern(key, (id) => ({ kind: 'call', id, linear: false, partial, integer: false, callee, args }));
  }

  /** The roots, with each key of `replacements` (a variable or any other node) replaced by its value. */
  substitute(roots: readonly Node[], replacements: ReadonlyMap<Node, Node>): Node[] {
    const images = new Map<Node, Node>();
    const image = (node: Node): Node => images.get(node) ?? node;
    for (const node of nodesBelow(roots)) images.set(node, replacements.get(node) ?? this.rebuild(node, image));
    return roots.map(image);
  }

  /** The same operation on the images of the node's children. */
  rebuild(node: Node, image: (child: Node) => Node): Node {
    const kept = (child: Node): boolean => image(child) === child;
    switch (node.kind) {
      case 'variable':
        return node;
      case 'sum':
        if (node.summands.every((summand) => kept(summand.node))) return node;
        return this.sum(
          node.summands.map((summand) => ({ coefficient: summand.coefficient, node: image(summand.node) })),
          node.constant,
        );
      case 'product':
        if (node.factors.every((factor) => kept(factor.node))) return node;
        return this.product(node.factors.map((factor) => ({ node: image(factor.node), exponent: factor.exponent })));
      case 'apply':
        return node.args.every(kept) ? node : this.apply(node.name, node.args.map(image));
      case 'call':
        return node.args.every(kept) ? node : this.call(node.callee, node.args.map(image));
    }
  }

  /** The node as a product of simpler factors, unless it is fit to be a factor itself. */
  #piecesOf(node: Node): readonly Factor[] | undefined {
    if (node.kind === 'product') return node.factors;
    if (node.kind !== 'sum') return undefined;
    const [first] = node.summands;
    const isMultiple = node.summands.length === 1 && node.constant.isZero();
    if (!isMultiple && first.coefficient.sign() > 0) return undefined;
    const pieces = isMultiple
      ? [this.constant(first.coefficient), first.node]
      : [this.constant(Rational.ONE.neg()), this.neg(node)];
    return pieces.map((piece) => ({ node: piece, exponent: 1 }));
  }

  #monomial(factors: readonly Factor[]): Node {
    if (factors.length === 0) return this.constant(Rational.ONE);
    if (factors.length === 1 && factors[0].exponent === 1) return factors[0].node;
    return this.#intern(`*${factors.map(({ node, exponent }) => `${node.id}^${exponent}`).join()}`, (id) => ({
      kind: 'product',
      id,
      linear: false,
      partial: factors.some(({ node, exponent }) => node.partial || exponent < 0),
      integer: factors.every(({ node, exponent }) => node.integer && exponent > 0),
      factors,
    }));
  }

  #opaque(name: Elementary, args: readonly Node[]): Node {
    return this.#intern(`${name} ${args.map((arg) => arg.id).join()}`, (id) => ({
      kind: 'apply',
      id,
      linear: false,
      partial: isPartial(PRIMITIVES[name]) || args.some((arg) => arg.partial),
      integer: PRIMITIVES[name].selects === true && args.every((arg) => arg.integer),
      name,
      args,
    }));
  }

  #intern(key: string, create: (id: number) => Node): Node {
    let node = this.interned.get(key);
    if (!node) this.interned.set(key, (node = create(this.count++)));
    return node;
  }
}

/** Sorts the summands, adds those of one node, and drops the zeros. */
function collectSummands(flat: Summand[]): Summand[] {
  const summands: Summand[] = [];
  for (const summand of flat.sort(byId)) {
    const last = summands.length - 1;
    if (last < 0 || summands[last].node !== summand.node) summands.push(summand);
    else summands[last] = { coefficient: summands[last].coefficient.add(summand.coefficient), node: summand.node };
  }
  return summands.filter(({ coefficient }) => !coefficient.isZero());
}

/** Whether value^exponent is defined and small enough to write out. */
function isFoldable(value: Rational, exponent: number): boolean {
  if (value.isZero()) return exponent > 0;
  if (Math.abs(exponent) === 1 || value.abs().equals(Rational.ONE)) return true;
  return value.bitLength() * Math.abs(exponent) <= MAX_POWER_BITS;
}

/** A simpler form of node², if there is one. */
function squareOf(node: Node): Factor | undefined {
  if (node.kind !== 'apply') return undefined;
  if (node.name === 'sqrt') return { node: node.args[0], exponent: 1 };
  return node.name === 'abs' ? { node: node.args[0], exponent: 2 } : undefined;
}
