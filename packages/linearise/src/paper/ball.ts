/** The clause "x ∉ B(α, ε)": some variable is at least ε from its value. */
import { Rational } from '@ksmt/linear';
import type { Constraint, Problem, VariableNode } from '@ksmt/terms';

export function powerOfTwo(exponent: number): Rational {
  return Rational.of(2).pow(exponent);
}

export function valueOf(variable: VariableNode, { point }: Problem): Rational {
  const value = point.get(variable);
  if (!value) throw new RangeError(`the point gives no value to ${variable.name}`);
  return value;
}

/** The ball is open, except that a radius of zero excludes the point alone. */
export function outsideBall(variables: readonly VariableNode[], radius: Rational, problem: Problem): Constraint[] {
  const [below, above] = radius.isZero() ? (['<', '>'] as const) : (['<=', '>='] as const);
  return variables.flatMap((variable) => {
    const centre = valueOf(variable, problem);
    return [
      { term: problem.graph.scale(Rational.ONE, variable, radius.sub(centre)), relation: below },
      { term: problem.graph.scale(Rational.ONE, variable, radius.add(centre).neg()), relation: above },
    ];
  });
}
