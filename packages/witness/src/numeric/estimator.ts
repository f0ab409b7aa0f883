/** A term's value in plain doubles, for a search that assigns its variables one by one. Nothing may rest on it. */
import { nodesBelow, type Node, type VariableNode } from '@ksmt/terms';
import { valueOf } from './functions.js';

type Operation = (values: Float64Array) => number;

export class Estimator {
  readonly variables: readonly VariableNode[];
  /** How many operations a value takes. */
  readonly size: number;
  private readonly root: number;
  private readonly operations: readonly (readonly [number, Operation])[];

  constructor(term: Node) {
    const nodes = nodesBelow([term]);
    this.variables = nodes.filter((node) => node.kind === 'variable');
    this.operations = nodes.flatMap((node) =>
      node.kind === 'variable' ? [] : [[node.id, operationOf(node)] as const],
    );
    this.size = nodes.length;
    this.root = term.id;
  }

  /** `values` is indexed by id; the variables are read from it, and the other nodes written. NaN outside the domain. */
  valueAt(values: Float64Array): number {
    for (const [id, operation] of this.operations) values[id] = operation(values);
    return values[this.root];
  }
}

function operationOf(node: Exclude<Node, VariableNode>): Operation {
  switch (node.kind) {
    case 'sum': {
      const constant = node.constant.toNumber();
      const coefficients = node.summands.map(({ coefficient }) => coefficient.toNumber());
      return (values) => node.summands.reduce((sum, part, i) => sum + coefficients[i] * values[part.node.id], constant);
    }
    case 'product':
      return (values) =>
        node.factors.reduce((product, factor) => product * values[factor.node.id] ** factor.exponent, 1);
    case 'apply': {
      const [x = 0, y = 0] = node.args.map(({ id }) => id);
      return (values) => valueOf(node.name, values[x], values[y]);
    }
    case 'call':
      return () => NaN;
  }
}
