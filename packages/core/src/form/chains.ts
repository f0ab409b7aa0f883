/**
 * Nested sums, and nested products, are read as one operation. Normalising each level on its own would copy the operands
 * once for each level, which is quadratic in the depth.
 */
import { Rational } from '@ksmt/linear';
import { operandsOf, type Expression, type Operation, type Term } from '@ksmt/terms';

export interface Link {
  readonly coefficient: Rational;
  readonly term: Term;
}

/** A product with a constant counts as a sum of one summand. */
export function chainKind(expression: Expression): 'sum' | 'product' | undefined {
  if (expression.op === '+' || expression.op === '-') return 'sum';
  if (expression.op !== '*') return undefined;
  return expression.args.length === 2 && expression.args.some((arg) => arg.op === 'constant') ? 'sum' : 'product';
}

/** The expressions that are used once, by an operation of their own kind. */
export function innerLinks(expressions: readonly Expression[]): Set<Expression> {
  const inner = new Set<Expression>();
  const unused = new Set(expressions.filter((expression) => chainKind(expression)));
  for (const parent of expressions) {
    const kind = chainKind(parent);
    for (const operand of operandsOf(parent)) {
      if (unused.delete(operand) && chainKind(operand) === kind) inner.add(operand);
      else inner.delete(operand);
    }
  }
  return inner;
}

/** The operands of the whole chain that starts at `top`. In a product every coefficient is 1. */
export function linksOf(top: Operation, inner: ReadonlySet<Expression>): Link[] {
  const links: Link[] = [];
  const pending: Link[] = [{ coefficient: Rational.ONE, term: top }];
  for (let link = pending.pop(); link; link = pending.pop()) {
    const { coefficient, term } = link;
    if (term !== top && !inner.has(term)) {
      links.push(link);
    } else if (term.op === '*' && chainKind(term) === 'sum') {
      const [a, b] = term.args;
      if (a.op === 'constant') pending.push({ coefficient: coefficient.mul(a.value), term: b });
      else if (b.op === 'constant') pending.push({ coefficient: coefficient.mul(b.value), term: a });
    } else if (term.op === '+' || term.op === '-' || term.op === '*') {
      for (const [i, arg] of term.args.entries()) {
        const subtracted = term.op === '-' && (i > 0 || term.args.length === 1);
        pending.push({ coefficient: subtracted ? coefficient.neg() : coefficient, term: arg });
      }
    }
  }
  return links;
}
