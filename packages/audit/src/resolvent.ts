/**
 * Checks a linear resolvent by Farkas' lemma: constraints contradict each other if their multiples add up to a false
 * comparison of constants. Each summand, linear or not, is read as a variable. An inequality over integers is first
 * rounded, as in a Chvátal–Gomory cut: with whole coefficients, 2x < 5 is 2x ≤ 4.
 */
import { gcd, Rational } from '@ksmt/linear';
import { formatConstraint, type Constraint, type Node, type Summand } from '@ksmt/terms';

/** `term ≥ 0` and `term > 0` are read as `-term ≤ 0` and `-term < 0`. Only an equation's multiplier may be negative. */
export interface WeightedConstraint extends Constraint {
  readonly multiplier: Rational;
}

/** Σ summands + constant ≤ 0, or < 0. */
interface Inequality {
  readonly summands: readonly Summand[];
  readonly constant: Rational;
  readonly strict: boolean;
}

/** A report on why the weighted constraints are no contradiction, or undefined if they are one. */
export function findResolventFault(constraints: readonly WeightedConstraint[]): string | undefined {
  const fault = faultOf(constraints.filter(({ multiplier }) => !multiplier.isZero()));
  const lines = fault
    ? constraints.map((each) => `\n  ${each.multiplier.toString()} times ${formatConstraint(each)}`)
    : [];
  return fault && `a resolvent does not follow: ${fault}${lines.join('')}`;
}

function faultOf(constraints: readonly WeightedConstraint[]): string | undefined {
  const totals = new Map<Node, Rational>();
  let total = Rational.ZERO;
  let isStrict = false;
  for (const constraint of constraints) {
    const { relation, multiplier } = constraint;
    if (relation === '!=') return 'a disequality cannot be added';
    if (relation !== '=' && multiplier.sign() < 0) return 'an inequality has a negative multiplier';
    const { summands, constant, strict } = rounded(weighted(constraint));
    for (const { coefficient, node } of summands) totals.set(node, coefficient.add(totals.get(node) ?? Rational.ZERO));
    total = total.add(constant);
    isStrict ||= strict;
  }
  if ([...totals.values()].some((coefficient) => !coefficient.isZero())) return 'the variables do not cancel';
  return total.sign() > 0 || (total.isZero() && isStrict)
    ? undefined
    : `the sum is ${total.toString()} ${isStrict ? '<' : '≤'} 0, which is true`;
}

function weighted({ term, relation, multiplier }: WeightedConstraint): Inequality {
  const factor = relation.startsWith('>') ? multiplier.neg() : multiplier;
  const { summands, constant } =
    term.kind === 'sum' ? term : { summands: [{ coefficient: Rational.ONE, node: term }], constant: Rational.ZERO };
  return {
    summands: summands.map(({ coefficient, node }) => ({ coefficient: coefficient.mul(factor), node })),
    constant: constant.mul(factor),
    strict: relation === '<' || relation === '>',
  };
}

/** Over integers the summands add up to a multiple of their coefficients' greatest common divisor. */
function rounded(inequality: Inequality): Inequality {
  const { summands, constant, strict } = inequality;
  if (summands.length === 0 || !summands.every(({ node }) => node.integer)) return inequality;
  const step = summands.reduce((all, { coefficient }) => commonDivisor(all, coefficient.abs()), Rational.ZERO);
  const steps = constant.div(step);
  return { summands, constant: (strict ? steps.floor().add(Rational.ONE) : steps.ceil()).mul(step), strict: false };
}

function commonDivisor(a: Rational, b: Rational): Rational {
  return Rational.of(gcd(a.numerator * b.denominator, b.numerator * a.denominator), a.denominator * b.denominator);
}
