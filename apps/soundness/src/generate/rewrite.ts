import { operandsOf, subexpressions, withOperands, type Expression } from '@ksmt/terms';

/** Copies the roots from the leaves up, and passes each copy through `change`, which must keep terms terms. */
export function rewrite<Root extends Expression>(
  roots: readonly Root[],
  change: (part: Expression) => Expression,
  images = new Map<Expression, Expression>(),
): Root[] {
  const image = <Part extends Expression>(part: Part): Part => images.get(part) as Part;
  for (const part of subexpressions(roots, (known) => images.has(known))) {
    images.set(part, change(withOperands(part, operandsOf(part).map(image))));
  }
  return roots.map(image);
}
