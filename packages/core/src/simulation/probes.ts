/** The atoms of the input in doubles, as a simulation reads and solves them. */
import { signSatisfies, type Relation } from '@ksmt/linear';
import { childrenOf, variablesOf, type Constraint, type VariableNode } from '@ksmt/terms';
import { Estimator } from '@ksmt/witness';

/** A value this small is taken for zero. */
const ROUNDING = 1e-11;

export class Probe extends Estimator {
  readonly relation: Relation;
  /** The variables that occur only as summands of the term, with their coefficients. */
  readonly linear = new Map<VariableNode, number>();

  constructor({ term, relation }: Constraint) {
    super(term);
    this.relation = relation;
    if (term.kind === 'variable') this.linear.set(term, 1);
    if (term.kind !== 'sum') return;
    const inner = new Set(variablesOf(term.summands.flatMap(({ node }) => childrenOf(node))));
    for (const { coefficient, node } of term.summands) {
      if (node.kind === 'variable' && !inner.has(node)) this.linear.set(node, coefficient.toNumber());
    }
  }

  /** 0 if the atom holds; otherwise up to 1, the more the further it is from holding. */
  missAt(values: Float64Array): number {
    const value = this.valueAt(values);
    if (!Number.isFinite(value)) return 1;
    const size = Math.abs(value);
    return signSatisfies(size < ROUNDING ? 0 : Math.sign(value), this.relation) ? 0 : ROUNDING + size / (1 + size);
  }

  /** The value of a linear variable that makes the term zero, given the others. It overwrites the variable. */
  rootFor(variable: VariableNode, values: Float64Array): number {
    values[variable.id] = 0;
    return -this.valueAt(values) / (this.linear.get(variable) ?? NaN);
  }
}
