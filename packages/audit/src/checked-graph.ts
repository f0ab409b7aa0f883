/**
 * A term graph that tests each of its own rewrites. Every node has a value at each of a few fixed points, so a request and
 * the node that answers it can be compared there at the cost of one operation. All simplification and all substitution go
 * through these three methods. The points have small whole and half values of each sign, where rewrites tend to go wrong,
 * and ordinary fractions. This is sampling: a rewrite that is wrong only elsewhere passes.
 */
import { Arithmetic } from '@ksmt/exact-real';
import { Rational } from '@ksmt/linear';
import { childrenOf, formatNode, Graph, Random, variablesOf } from '@ksmt/terms';
import type { Elementary, Factor, Node, Summand, VariableNode } from '@ksmt/terms';
import { evaluate, formatValue, subtract, type Failure, type Operation, type Value } from './points/value.js';

/** A variable's value at each point is a random multiple of 1/denominator from `least` to `most`. */
const POINTS = [
  { least: -1, most: 1, denominator: 1 },
  { least: -2, most: 2, denominator: 2 },
  { least: 0, most: 1, denominator: 61 },
  { least: -1, most: 0, denominator: 59 },
  { least: 1, most: 9, denominator: 7 },
  { least: -9, most: 9, denominator: 11 },
] as const;

export class CheckedGraph extends Graph {
  private readonly samples = new Map<Node, readonly (Value | Failure)[]>();
  private readonly arithmetic = new Arithmetic(96, { maxBits: 1 << 12 });
  private readonly reject: (report: string) => void;

  /** `reject` is told of each rewrite that changes a value or loses one. It may throw. */
  constructor(reject: (report: string) => void) {
    super();
    this.reject = reject;
  }

  override sum(parts: readonly Summand[], offset: Rational = Rational.ZERO): Node {
    return this.check(
      { kind: 'sum', constant: offset, summands: parts },
      parts.map(({ node }) => node),
      super.sum(parts, offset),
    );
  }

  override product(parts: readonly Factor[]): Node {
    return this.check(
      { kind: 'product', factors: parts },
      parts.map(({ node }) => node),
      super.product(parts),
    );
  }

  override apply(name: Elementary, args: readonly Node[]): Node {
    return this.check({ kind: 'apply', name }, args, super.apply(name, args));
  }

  private check(request: Operation, operands: readonly Node[], result: Node): Node {
    if (isVerbatim(request, operands, result)) return result;
    const [found, ...inputs] = [result, ...operands].map((node) => this.samplesOf(node));
    const wanted = this.combine(request, inputs);
    const point = POINTS.findIndex((_, i) => this.contradicts(wanted[i], found[i]));
    if (point < 0) return result;
    const show = (value: Value | Failure): string => (typeof value === 'string' ? 'undefined' : formatValue(value));
    const place = variablesOf(operands).map(
      (variable) => `${variable.name} = ${show(this.samplesOf(variable)[point])}`,
    );
    const name = request.kind === 'apply' ? request.name : request.kind;
    this.reject(
      `a rewrite changes a value: ${name} of ${operands.map(formatNode).join(', ')} became ${formatNode(result)}\n` +
        `  the first is ${show(wanted[point])} and the second ${show(found[point])}${place.length > 0 ? ' at ' : ''}${place.join(', ')}`,
    );
    return result;
  }

  private contradicts(wanted: Value | Failure, found: Value | Failure): boolean {
    if (typeof wanted === 'string' || found === 'unknown') return false;
    return found === 'outside' || Boolean(subtract(wanted, found, this.arithmetic).sign());
  }

  private samplesOf(root: Node): readonly (Value | Failure)[] {
    const pending = [root];
    for (let node = pending.at(-1); node; node = pending.at(-1)) {
      const children = this.samples.has(node) ? [] : childrenOf(node);
      const missing = children.filter((child) => !this.samples.has(child));
      for (const child of missing) pending.push(child);
      if (missing.length > 0) continue;
      pending.pop();
      if (this.samples.has(node)) continue;
      const inputs = children.map((child) => this.samples.get(child) ?? []);
      this.samples.set(node, node.kind === 'variable' ? samplesFor(node) : this.combine(node, inputs));
    }
    return this.samples.get(root) ?? [];
  }

  private combine(operation: Operation, inputs: readonly (readonly (Value | Failure)[])[]): (Value | Failure)[] {
    return POINTS.map((_, i) => {
      const operands = inputs.map((samples) => samples[i]);
      if (operands.includes('outside')) return 'outside';
      // A user's machine may be slow, so what depends on one goes untested.
      if (operands.includes('unknown') || operation.kind === 'call') return 'unknown';
      return evaluate(operation, operands as Value[], this.arithmetic);
    });
  }
}

function samplesFor({ id, integer }: VariableNode): Rational[] {
  const random = new Random(id);
  return POINTS.map(({ least, most, denominator }) => {
    const parts = integer ? 1 : denominator;
    return Rational.of(least * parts + random.below((most - least) * parts + 1), parts);
  });
}

/** Whether the node is the request as it stands, with nothing to test. */
function isVerbatim(request: Operation, operands: readonly Node[], result: Node): boolean {
  const children = childrenOf(result);
  if (children.length !== operands.length || children.some((child, i) => child !== operands[i])) return false;
  if (request.kind === 'sum' && result.kind === 'sum') {
    const same = request.summands.every(({ coefficient }, i) => coefficient.equals(result.summands[i].coefficient));
    return same && request.constant.equals(result.constant);
  }
  if (request.kind === 'product' && result.kind === 'product') {
    return request.factors.every(({ exponent }, i) => exponent === result.factors[i].exponent);
  }
  return request.kind === 'apply' && result.kind === 'apply' && request.name === result.name;
}
