/**
 * The values that a cut must exclude. The linear search gives a value of its own to each non-linear node that it knows.
 * Any other node gets the value that its children suggest. Values only choose among valid cuts, so these may be rounded.
 */
import { Rational } from '@ksmt/linear';
import type { Meter, Node, ProductNode, SumNode } from '@ksmt/terms';
import { encloseApplication, isSampled } from './functions/enclosure.js';

export type ValueOf = (node: Node) => Rational | undefined;

/** Products that would be longer than this are worked out in doubles. */
const LONGEST_PRODUCT = 600;

export class Values {
  private readonly given: ValueOf;
  private readonly meter: Meter;
  private readonly known = new Map<Node, Rational | undefined>();

  /** `nodes` has children before parents; asking for them first keeps later recursion shallow. */
  constructor(given: ValueOf, nodes: readonly Node[], meter: Meter) {
    this.meter = meter;
    this.given = given;
    for (const node of nodes) this.of(node);
  }

  /** Whether the linear search has a value for the node. */
  isGiven(node: Node): boolean {
    return this.given(node) !== undefined;
  }

  of(node: Node): Rational | undefined {
    if (this.known.has(node)) return this.known.get(node);
    const value = node.kind === 'sum' ? this.#sum(node) : (this.given(node) ?? this.suggested(node));
    this.known.set(node, value);
    return value;
  }

  /** The node's operation on the values of its children. */
  suggested(node: Node): Rational | undefined {
    if (node.kind === 'product') return this.#product(node);
    if (!('args' in node && isSampled(node))) return undefined;
    const point = node.args.map((arg) => this.of(arg)?.toNumber() ?? NaN).flatMap((x) => [x, x]);
    const [lower, upper] = encloseApplication(node, point, this.meter);
    return finite((lower + upper) / 2);
  }

  #sum({ constant, summands }: SumNode): Rational | undefined {
    let total = constant;
    for (const { coefficient, node } of summands) {
      const value = this.of(node);
      if (!value) return undefined;
      total = total.add(coefficient.mul(value));
    }
    return total;
  }

  #product({ factors }: ProductNode): Rational | undefined {
    let total: Rational | undefined = Rational.ONE;
    for (const { node, exponent } of factors) {
      const value = this.of(node);
      if (!total || !value || (exponent < 0 && value.isZero())) return undefined;
      const isShort: boolean = total.bitLength() + value.bitLength() * Math.abs(exponent) <= LONGEST_PRODUCT;
      total = isShort ? total.mul(value.pow(exponent)) : finite(total.toNumber() * value.toNumber() ** exponent);
    }
    return total;
  }
}

function finite(x: number): Rational | undefined {
  return Number.isFinite(x) ? Rational.fromNumber(x) : undefined;
}
