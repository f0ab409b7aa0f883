/**
 * The nodes of the term graph: real-valued terms in a normal form, with no Boolean structure and no division by zero.
 * Equal terms are one node, so `===` compares them, and a node's id is greater than the ids of its children.
 */
import type { Rational } from '@ksmt/linear';
import { PRIMITIVES, type Elementary } from '../functions/elementary.js';
import type { Facts } from '../functions/facts.js';
import type { UserFunction } from '../functions/user-function.js';

export type Node = VariableNode | SumNode | ProductNode | ApplyNode | CallNode;

interface Common {
  /** Dense from 0 in its graph, so it can index an array. */
  readonly id: number;
  /** A variable, a constant, or a sum of multiples of variables. */
  readonly linear: boolean;
  /** Undefined at some points, as far as its shape tells. */
  readonly partial: boolean;
  /** Takes integer values only. */
  readonly integer: boolean;
}

export interface VariableNode extends Common {
  readonly kind: 'variable';
  /** For display only: two variables may share a name. */
  readonly name: string;
}

export interface Summand {
  readonly coefficient: Rational;
  readonly node: Node;
}

/** constant + Σ coefficient·node, in order of id. No node is a sum, and a constant is a sum with no summands. */
export interface SumNode extends Common {
  readonly kind: 'sum';
  readonly constant: Rational;
  readonly summands: readonly Summand[];
}

export interface Factor {
  readonly node: Node;
  /** A non-zero integer. A negative one makes the product undefined where the node is zero. */
  readonly exponent: number;
}

/** Π node^exponent, in order of id. No node is a product or a constant; sums are not multiplied out. */
export interface ProductNode extends Common {
  readonly kind: 'product';
  readonly factors: readonly Factor[];
}

/** Here `pow(a, b)` is defined where a > 0, or a = 0 and b > 0; `atan2` takes y first. */
export interface ApplyNode extends Common {
  readonly kind: 'apply';
  readonly name: Elementary;
  readonly args: readonly Node[];
}

export interface CallNode extends Common {
  readonly kind: 'call';
  readonly callee: UserFunction;
  readonly args: readonly Node[];
}

/** The node's value, if it is a rational constant. */
export function constantOf(node: Node): Rational | undefined {
  return node.kind === 'sum' && node.summands.length === 0 ? node.constant : undefined;
}

/** What is known of the function that a node applies, be it built in or a user's. It is one object for each function. */
export function factsOf(node: ApplyNode | CallNode): Facts {
  return node.kind === 'apply' ? PRIMITIVES[node.name] : node.callee;
}

export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'variable':
      return [];
    case 'sum':
      return node.summands.map((summand) => summand.node);
    case 'product':
      return node.factors.map((factor) => factor.node);
    case 'apply':
    case 'call':
      return node.args;
  }
}

/** The roots and everything below them, each once and after its children. */
export function nodesBelow(roots: Iterable<Node>): Node[] {
  const found = new Set(roots);
  for (const node of found) for (const child of childrenOf(node)) found.add(child);
  return [...found].sort((a, b) => a.id - b.id);
}

export function variablesOf(roots: Iterable<Node>): VariableNode[] {
  return nodesBelow(roots).filter((node) => node.kind === 'variable');
}
