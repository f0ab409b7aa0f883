import type { Formula, Term } from '@ksmt/core';
import { Call, Comparison, Conditional, Connective, Operation, subexpressions, type Expression } from '@ksmt/terms';

/** Copies the roots from the leaves up, and passes each copy through `change`, which must keep terms terms. */
export function rewrite<Root extends Expression>(
  roots: readonly Root[],
  change: (part: Expression) => Expression,
  images = new Map<Expression, Expression>(),
): Root[] {
  const image = <Part extends Expression>(part: Part): Part => images.get(part) as Part;
  for (const part of subexpressions(roots, (known) => images.has(known))) images.set(part, change(copy(part, image)));
  return roots.map(image);
}

function copy(part: Expression, image: <Part extends Expression>(part: Part) => Part): Expression {
  if (part instanceof Operation) return new Operation(part.op, part.args.map<Term>(image));
  if (part instanceof Call) return new Call(part.callee, part.args.map<Term>(image));
  if (part instanceof Connective) return new Connective(part.op, part.args.map<Formula>(image));
  if (part instanceof Comparison) return new Comparison(image(part.args[0]), part.relation, image(part.args[1]));
  if (part instanceof Conditional)
    return new Conditional(image(part.args[0]), image(part.args[1]), image(part.args[2]));
  return part;
}
